// SPDX-License-Identifier: GPL-2.0-only
/* Draws a small picture on a character display, out of user glyphs. */

#include "icon.h"

#define MAX_GLYPHS	8

struct glyph {
	u8 rows[ICON_CELL_HEIGHT];
};

/* The different cells of a picture */
struct glyph_set {
	struct glyph *glyphs;
	unsigned int count;
};

/* List the user glyphs that have no bit in @used. Returns how many there are. */
static int find_free_glyphs(const struct display *display, unsigned int used,
			    unsigned int free_glyphs[MAX_GLYPHS])
{
	unsigned int glyphs = min(atoi(display_get(display, "glyphs")), MAX_GLYPHS);
	int count = 0;

	for (unsigned int glyph = 0; glyph < glyphs; glyph++)
		if (!(used & 1 << glyph))
			free_glyphs[count++] = glyph;
	return count;
}

/* The index in @set of one cell's dots, which are added if they are new; or -1 for a blank cell. */
static int glyph_of_cell(struct glyph_set *set, const struct bitmap *ink, unsigned int column,
			 unsigned int row)
{
	static const struct glyph blank;
	unsigned int left = column * ICON_CELL_WIDTH, top = row * ICON_CELL_HEIGHT;
	struct glyph glyph = {};

	for (unsigned int y = 0; y < ICON_CELL_HEIGHT; y++)
		for (unsigned int x = 0; x < ICON_CELL_WIDTH; x++)
			if (*bitmap_dot(ink, left + x, top + y))
				glyph.rows[y] |= 0x10 >> x;
	if (!memcmp(&glyph, &blank, sizeof(glyph)))
		return -1;
	for (unsigned int index = 0; index < set->count; index++)
		if (!memcmp(&glyph, &set->glyphs[index], sizeof(glyph)))
			return index;
	set->glyphs[set->count] = glyph;
	return set->count++;
}

/* The escapes that define the glyphs and print them, or NULL with the error set. */
static const char *compose(const struct display *display, const struct area *area,
			   const struct bitmap *ink, unsigned int used)
{
	struct glyph_set set = { arena_calloc(area->width * area->height, sizeof(*set.glyphs)) };
	unsigned int free_glyphs[MAX_GLYPHS];
	int available = find_free_glyphs(display, used, free_glyphs);
	const char *text = "";

	if (!set.glyphs)
		return NULL;
	for (unsigned int row = 0; row < area->height; row++) {
		for (unsigned int column = 0; column < area->width; column++) {
			int index = glyph_of_cell(&set, ink, column, row);
			bool has_glyph = index >= 0 && index < available;

			text = arena_printf("%s" DISPLAY_GO_TO "\033[LP%02x;", text,
					    area->x + column, area->y + row,
					    has_glyph ? free_glyphs[index] : ' ');
		}
	}
	if ((int)set.count > available) {
		error_set("the picture needs %u user glyphs, and %s has %d free",
			  set.count, display->name, available);
		return NULL;
	}
	for (unsigned int index = 0; index < set.count; index++) {
		const u8 *rows = set.glyphs[index].rows;

		text = arena_printf("\033[LG%u%02x%02x%02x%02x%02x%02x%02x%02x;%s",
				    free_glyphs[index], rows[0], rows[1], rows[2], rows[3], rows[4],
				    rows[5], rows[6], rows[7], text);
	}
	return arena_exhausted() ? NULL : text;
}

bool icon_draw(const struct display *display, int fd, const struct area *area,
	       const struct bitmap *ink, unsigned int used)
{
	const void *mark = arena_mark();
	const char *text = compose(display, area, ink, used);

	if (!text)
		return false;
	if (dprintf(fd, SAVE_CURSOR "%s" RESTORE_CURSOR, text) < 0 || fsync(fd))
		return error_from_errno(display->node);
	arena_release(mark);
	return true;
}
