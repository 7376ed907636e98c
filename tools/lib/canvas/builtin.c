// SPDX-License-Identifier: GPL-2.0-only
/* The character driver's 5x8 font, in cells of 6x8. */

#include "font.h"

#define FIRST_BOX_DRAWING	0x2500
#define LAST_BLOCK		0x259f
#define LEFT_EIGHTH_BLOCK	0x258f

/* What stands for a character that the font lacks */
static const u8 box[CELL_HEIGHT] = { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f };

static const u8 *find_glyph(u32 unicode)
{
	u8 likeness;

	for (u32 form = st7066u_plain_form(unicode); form; form = st7066u_base_letter(form)) {
		const u8 *glyph = st7066u_font_glyph(form) ?: katakana_glyph(form);

		if (glyph)
			return glyph;
	}
	/* What a character display would show, such as A for a full-width A */
	likeness = st7066u_rom_nearest(ST7066U_ROM_A02, unicode);
	if (likeness == '?' && unicode != u'？')
		return box;
	return st7066u_font_glyph(st7066u_rom_unicode(ST7066U_ROM_A02, likeness)) ?: box;
}

/* Kana have their voicing marks apart, as in ROM 0A. */
static unsigned int spell(u32 unicode, u32 parts[2])
{
	if (st7066u_is_zero_width(unicode))
		return 0;
	return st7066u_rom_spell(ST7066U_ROM_0A, unicode, parts);
}

unsigned int builtin_glyphs(u32 unicode, const u8 *glyphs[2])
{
	u32 parts[2];
	unsigned int count = spell(unicode, parts);

	for (unsigned int i = 0; i < count; i++)
		glyphs[i] = find_glyph(parts[i]);
	return count;
}

static u32 first_missing(const struct font *font, const struct line *line)
{
	const u8 *glyphs[2];

	for (unsigned int i = 0; i < line->length; i++)
		if (builtin_glyphs(line->text[i], glyphs) && glyphs[0] == box)
			return line->text[i];
	return 0;
}

/* Blocks and lines reach across the gap, so that bars and frames are whole. */
static u8 widen_row(u32 unicode, u8 row)
{
	if (unicode > FULL_BLOCK && unicode <= LEFT_EIGHTH_BLOCK) {
		int eighths = LEFT_EIGHTH_BLOCK + 1 - unicode;
		int dots = (eighths * CELL_WIDTH + 4) / 8;

		return ((1 << dots) - 1) << (CELL_WIDTH - dots);
	}
	if (unicode >= FIRST_BOX_DRAWING && unicode <= LAST_BLOCK)
		return row << 1 | (row & 1);
	return row << 1;
}

static struct extent measure(const struct font *font, const struct line *line)
{
	int cells = 0;
	u32 parts[2];

	for (unsigned int i = 0; i < line->length; i++)
		cells += spell(line->text[i], parts);
	return (struct extent){ cells * CELL_WIDTH * font->size };
}

static void draw_cell(u32 unicode, const struct pen *pen, int left, int scale)
{
	const u8 *glyph = find_glyph(unicode);

	for (int y = 0; y < CELL_HEIGHT; y++) {
		u8 row = widen_row(unicode, glyph[y]);

		for (int x = 0; x < CELL_WIDTH; x++)
			if (row & 1 << (CELL_WIDTH - 1 - x))
				bitmap_fill(pen->bitmap, left + x * scale, pen->top + y * scale,
					    scale, scale, pen->bright);
	}
}

static void draw(const struct font *font, const struct line *line, const struct pen *pen)
{
	int left = pen->left, width = CELL_WIDTH * font->size;
	u32 parts[2];

	for (unsigned int i = 0; i < line->length && left < (int)pen->bitmap->width; i++) {
		unsigned int count = spell(line->text[i], parts);

		for (unsigned int part = 0; part < count; part++, left += width)
			if (left + width > 0)
				draw_cell(parts[part], pen, left, font->size);
	}
}

/* Strokes need some room: below twice the font's own size, its dots are the more readable. */
static struct font resize(const struct font *font, int size)
{
	return size < 2 * CELL_HEIGHT ? font_builtin(1) : font_strokes(size);
}

static const struct font_ops builtin_ops = { measure, draw, first_missing, resize };

struct font font_builtin(int scale)
{
	return (struct font){ &builtin_ops, scale, CELL_HEIGHT * scale, .cut_mark = ELLIPSIS };
}

void draw_text(struct bitmap *bitmap, unsigned int left, unsigned int top, const char *text)
{
	struct pen pen = { bitmap, left, top, .bright = true };
	struct font font = font_builtin(1);

	for (char *rest = arena_strdup(text); rest; pen.top += CELL_HEIGHT + 1)
		draw(&font, line_from_string(strsep(&rest, "\n")), &pen);
}
