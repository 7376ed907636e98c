// SPDX-License-Identifier: GPL-2.0-only
/* Figures that can be read across a room. Cells make them as seven segments would. */

#include "canvas.h"

enum segment { TOP = 1, UPPER_RIGHT = 2, LOWER_RIGHT = 4, BOTTOM = 8, LOWER_LEFT = 16,
	       UPPER_LEFT = 32, MIDDLE = 64 };

static const u8 sides[2][3] = { { UPPER_LEFT, 0, UPPER_RIGHT }, { LOWER_LEFT, 0, LOWER_RIGHT } };

#define FULL		0x2588
#define UPPER_HALF	0x2580
#define LOWER_HALF	0x2584
#define UPPER_BAR	0x23ba
#define LOWER_BAR	0x2582
#define BOTH_BARS	0x268c
#define DOT		0x00b7

/* 0 for a character that has none */
static u8 segments_of(u32 unicode)
{
	static const u8 digits[] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };

	if (unicode >= '0' && unicode <= '9')
		return digits[unicode - '0'];
	return unicode == '-' ? MIDDLE : unicode == 'C' ? 0x39 : unicode == 'F' ? 0x71 : 0;
}

static bool is_narrow(u32 unicode)
{
	return unicode == ':' || unicode == '.' || unicode == ' ' || unicode == 0x00b0;
}

static u32 cell_of_two(u8 segments, int x, int row)
{
	static const u32 bars[] = { ' ', UPPER_BAR, LOWER_BAR, BOTH_BARS };

	if (segments & sides[row][x])
		return FULL;
	return row ? bars[segments & BOTTOM ? 2 : 0] :
		     bars[!!(segments & TOP) + (segments & MIDDLE ? 2 : 0)];
}

/* On four rows a figure is 3 by 7 half cells. */
static bool is_inked(u8 segments, int x, int y)
{
	u8 here = y == 0 ? TOP : y == 3 ? MIDDLE : y == 6 ? BOTTOM : 0;

	if (y <= 3)
		here |= sides[0][x];
	if (y >= 3 && y <= 6)
		here |= sides[1][x];
	return segments & here;
}

static u32 cell_of_four(u8 segments, int x, int row)
{
	static const u32 halves[] = { ' ', UPPER_HALF, LOWER_HALF, FULL };

	return halves[is_inked(segments, x, 2 * row) + 2 * is_inked(segments, x, 2 * row + 1)];
}

static u32 narrow_cell(u32 unicode, int rows, int row)
{
	if (unicode == ':')
		return rows == 2 || row == 1 || row == 2 ? DOT : ' ';
	if (unicode == '.')
		return row < rows - 1 ? ' ' : rows == 2 ? LOWER_BAR : UPPER_HALF;
	return row ? ' ' : unicode;
}

void canvas_big_character(struct canvas *canvas, int row, int rows, int x, u32 unicode)
{
	u8 segments = segments_of(unicode);

	if (rows < 2) {
		canvas_put(canvas, row, x, unicode);
		return;
	}
	row += (rows - (rows < 4 ? 2 : 4)) / 2;
	rows = rows < 4 ? 2 : 4;
	for (int y = 0; y < rows; y++) {
		if (!segments)
			canvas_put(canvas, row + y, x, narrow_cell(unicode, rows, y));
		for (int i = 0; segments && i < BIG_DIGIT_WIDTH; i++)
			canvas_put(canvas, row + y, x + i * canvas->cell,
				  rows == 2 ? cell_of_two(segments, i, y) :
					      cell_of_four(segments, i, y));
	}
}

/* Returns the width, or more than the canvas has if a character cannot be big. */
static int lay_cells(struct canvas *canvas, int first, int count, int x, const struct line *line,
		     int gap)
{
	for (unsigned int i = 0; i < line->length; i++) {
		bool narrow = is_narrow(line->text[i]);

		if (!narrow && !segments_of(line->text[i]))
			return canvas->width + 1;
		if (i && !narrow && !is_narrow(line->text[i - 1]))
			x += gap;
		if (count)
			canvas_big_character(canvas, first, count, x, line->text[i]);
		x += narrow ? 1 : BIG_DIGIT_WIDTH;
	}
	return x;
}

static void big_cells(struct canvas *canvas, int first, int count, const struct line *line,
		      enum align align)
{
	for (int gap = 1; count > 1 && gap >= 0; gap--) {
		int width = lay_cells(canvas, first, 0, 0, line, gap);

		if (width <= canvas->width) {
			lay_cells(canvas, first, count, canvas_align(canvas, width, align), line, gap);
			return;
		}
	}
	canvas_write(canvas, first + (count - 1) / 2,
		    canvas_align(canvas, canvas_measure(canvas, line), align), line);
}

/* The canvas's own font, enlarged. */
static void big_dots(struct canvas *canvas, int first, int count, const struct line *line,
		     enum align align)
{
	struct font font = canvas->font;
	int width = max(canvas_measure(canvas, line), 1), room = count * font.height;
	int times = max(min(canvas->width / width, count), 1), x, top;

	font.scale *= times;
	font.height *= times;
	x = canvas_align(canvas, width * times, align);
	top = first * canvas->font.height + (room - font.height) / 2;
	for (unsigned int i = 0; i < line->length && x < canvas->width; i++)
		x += font.draw(&font, &canvas->ink, x, top, line->text[i]);
}

void canvas_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align)
{
	if (canvas->cells)
		big_cells(canvas, first, count, line, align);
	else
		big_dots(canvas, first, count, line, align);
}
