// SPDX-License-Identifier: GPL-2.0-only
/* Draws a small picture on a character display, out of user glyphs. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "icon.h"

#define MAX_GLYPHS	8
/* read() gives the codes 0 to 15 as U+E000 and up. Codes 8 to 15 show the glyphs 0 to 7 again. */
#define CODE_PREFIX	"\xee\x80"
#define GLYPH_CODES	16

struct glyph {
	u8 rows[ICON_CELL_HEIGHT];
};

/* The different cells of a picture */
struct glyph_set {
	struct glyph *glyphs;
	unsigned int count;
};

static bool is_inside(const struct area *area, unsigned int x, unsigned int y)
{
	return x >= area->x && x < area->x + area->width &&
	       y >= area->y && y < area->y + area->height;
}

/* List the user glyphs that show nowhere outside @area. Returns how many there are, or -1. */
static int find_free_glyphs(const struct display *display, const struct area *area,
			    unsigned int free_glyphs[MAX_GLYPHS])
{
	unsigned int glyphs = min(atoi(read_line(display->device, "glyphs")), MAX_GLYPHS);
	const char *screen = read_file(display->node, NULL);
	bool in_use[MAX_GLYPHS] = {};
	unsigned int x = 0, y = 0;
	int count = 0;

	if (!screen) {
		error_from_errno(display->node);
		return -1;
	}
	for (const char *at = screen; *at; at++) {
		bool starts_cell = (*at & 0xc0) != 0x80;

		if (*at == '\n') {
			x = 0;
			y++;
		} else if (starts_cell) {
			if (starts_with(at, CODE_PREFIX) && (at[2] & 0x3f) < GLYPH_CODES &&
			    !is_inside(area, x, y))
				in_use[(at[2] & 0x3f) % MAX_GLYPHS] = true;
			x++;
		}
	}
	for (unsigned int glyph = 0; glyph < glyphs; glyph++)
		if (!in_use[glyph])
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
			   const struct bitmap *ink)
{
	struct glyph_set set = { arena_calloc(area->width * area->height, sizeof(*set.glyphs)) };
	unsigned int free_glyphs[MAX_GLYPHS];
	int available = find_free_glyphs(display, area, free_glyphs);
	const char *text = "";

	if (!set.glyphs || available < 0)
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

/* Take or drop the lock that keeps two of us from choosing the same glyph. */
static void lock_glyphs(int fd, short type)
{
	struct flock lock = { .l_type = type };

	fcntl(fd, F_OFD_SETLKW, &lock);
}

bool icon_draw(const struct display *display, int fd, const struct area *area,
	       const struct bitmap *ink)
{
	const void *mark = arena_mark();
	const char *text;
	bool drawn;

	lock_glyphs(fd, F_WRLCK);
	text = compose(display, area, ink);
	drawn = text;
	if (text && (dprintf(fd, "%s", text) < 0 || fsync(fd)))
		drawn = error_from_errno(display->node);
	lock_glyphs(fd, F_UNLCK);
	if (drawn)
		arena_release(mark);
	return drawn;
}
