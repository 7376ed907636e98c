// SPDX-License-Identifier: GPL-2.0-only
/* The character driver's 5x8 font, in cells of 6x8. */

#include <string.h>

#include "font.h"
#include "reader.h"

#define GLYPH_WIDTH	(CELL_WIDTH - 1)
#define FULL_BLOCK	0x2588
#define LAST_LEFT_BLOCK	0x258f

static const u8 *glyph_of(u32 unicode)
{
	static const u8 box[CELL_HEIGHT] = { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f };

	for (unicode = st7066u_plain_form(unicode); unicode; unicode = st7066u_base_letter(unicode))
		if (st7066u_font_glyph(unicode))
			return st7066u_font_glyph(unicode);
	return box;
}

/* Blocks and lines reach across the gap, so that bars and frames are whole. */
static u8 row_of(u32 unicode, const u8 *glyph, int y)
{
	if (unicode > FULL_BLOCK && unicode <= LAST_LEFT_BLOCK)
		return 0xfc0 >> ((LAST_LEFT_BLOCK + 1 - unicode) * CELL_WIDTH + 4) / 8 & 0x3f;
	return glyph[y] << 1 | (unicode >= 0x2500 && unicode <= 0x259f ? glyph[y] & 1 : 0);
}

static int draw(const struct font *font, struct bitmap *bitmap, int left, int top, u32 unicode)
{
	const u8 *glyph = glyph_of(unicode);
	int scale = font->scale;

	for (int y = 0; bitmap && y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			if (row_of(unicode, glyph, y) >> (GLYPH_WIDTH - x) & 1)
				bitmap_fill(bitmap, left + x * scale, top + y * scale, scale, scale,
					    true);
	return CELL_WIDTH * scale;
}

struct font font_builtin(int scale)
{
	return (struct font){ draw, CELL_HEIGHT * scale, scale };
}

void draw_text(struct bitmap *bitmap, unsigned int left, unsigned int top, const char *text)
{
	struct font font = font_builtin(1);

	for (char *rest = arena_printf("%s", text); rest; top += CELL_HEIGHT + 1) {
		const struct line *line = line_of(strsep(&rest, "\n"));

		for (unsigned int i = 0; i < line->length; i++)
			draw(&font, bitmap, left + i * CELL_WIDTH, top, line->text[i]);
	}
}
