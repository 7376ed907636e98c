// SPDX-License-Identifier: GPL-2.0-only
/* The character driver's 5x8 font, in cells of 6x8. */

#include "font.h"
#include "reader.h"

#define FIRST_BOX_DRAWING	0x2500
#define LAST_BLOCK		0x259f
#define FULL_BLOCK		0x2588
#define LEFT_EIGHTH_BLOCK	0x258f
#define DEGREE_SIGN		0x00b0

/* A character's dots. Bit 5 of a row is the left one. */
struct cell {
	u8 rows[CELL_HEIGHT];
	int width;
};

static const u8 *find_glyph(u32 unicode)
{
	static const u8 box[CELL_HEIGHT] = { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1f };

	for (u32 form = st7066u_plain_form(unicode); form; form = st7066u_base_letter(form)) {
		const u8 *glyph = st7066u_font_glyph(form) ?: katakana_glyph(form);

		if (glyph)
			return glyph;
	}
	return box;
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

/* Leave one empty column after the dots, and none before them. */
static void trim_cell(struct cell *cell)
{
	u8 columns = 0;
	int before = 0;

	for (int y = 0; y < CELL_HEIGHT; y++)
		columns |= cell->rows[y];
	if (!columns) {
		cell->width = CELL_WIDTH / 2;
		return;
	}
	while (!(columns << before & 1 << (CELL_WIDTH - 1)))
		before++;
	for (int y = 0; y < CELL_HEIGHT; y++)
		cell->rows[y] <<= before;
	cell->width = CELL_WIDTH - before - __builtin_ctz(columns) + 1;
}

/* Big text has narrow punctuation, so that the figures can be larger. */
static bool is_narrow(const struct font *font, u32 unicode)
{
	return font->is_big && (unicode == ':' || unicode == '.' || unicode == ',' ||
				unicode == ' ' || unicode == DEGREE_SIGN);
}

static struct cell make_cell(const struct font *font, u32 unicode)
{
	const u8 *glyph = find_glyph(unicode);
	struct cell cell = { .width = CELL_WIDTH };

	for (int y = 0; y < CELL_HEIGHT; y++)
		cell.rows[y] = widen_row(unicode, glyph[y]);
	if (is_narrow(font, unicode))
		trim_cell(&cell);
	return cell;
}

/* The none, one or two cells of a character. Kana have their voicing marks apart, as in ROM 0A. */
static unsigned int spell(u32 unicode, u32 parts[2])
{
	if (st7066u_is_zero_width(unicode))
		return 0;
	return st7066u_rom_spell(ST7066U_ROM_0A, unicode, parts);
}

static struct extent measure(const struct font *font, const struct line *line)
{
	int width = 0;
	u32 parts[2];

	for (unsigned int i = 0; i < line->length; i++) {
		if (is_narrow(font, line->text[i]))
			width += make_cell(font, line->text[i]).width;
		else
			width += CELL_WIDTH * spell(line->text[i], parts);
	}
	/* Big text may end at the display's edge with its last dots, and not with its last gap. */
	if (font->is_big && width)
		width--;
	return (struct extent){ width * font->size };
}

static void draw_cell(const struct cell *cell, const struct pen *pen, int left, int scale)
{
	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			if (cell->rows[y] & 1 << (CELL_WIDTH - 1 - x))
				bitmap_fill(pen->bitmap, left + x * scale, pen->top + y * scale,
					    scale, scale, pen->bright);
}

static void draw(const struct font *font, const struct line *line, const struct pen *pen)
{
	int left = pen->left;
	u32 parts[2];

	for (unsigned int i = 0; i < line->length && left < (int)pen->bitmap->width; i++) {
		unsigned int count = spell(line->text[i], parts);

		for (unsigned int part = 0; part < count; part++) {
			struct cell cell = make_cell(font, parts[part]);

			if (left + CELL_WIDTH * font->size > 0)
				draw_cell(&cell, pen, left, font->size);
			left += cell.width * font->size;
		}
	}
}

static struct font resize(const struct font *font, int size)
{
	return (struct font){ font->ops, size, CELL_HEIGHT * size, .is_big = true };
}

static const struct font_ops builtin_ops = { measure, draw, resize };

struct font font_builtin(int scale)
{
	return (struct font){ &builtin_ops, scale, CELL_HEIGHT * scale };
}

void draw_text(struct bitmap *bitmap, unsigned int left, unsigned int top, const char *text)
{
	struct pen pen = { bitmap, left, top, .bright = true };
	struct font font = font_builtin(1);

	for (char *rest = arena_printf("%s", text); rest; pen.top += CELL_HEIGHT + 1)
		draw(&font, line_from_string(strsep(&rest, "\n")), &pen);
}
