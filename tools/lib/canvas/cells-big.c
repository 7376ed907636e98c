// SPDX-License-Identifier: GPL-2.0-only
/* Big figures on a character display, made of several cells each. */

#include <ctype.h>

#include "cells.h"

#define MAX_ROWS	4
#define MIDDLE_DOT	0x00b7
#define DEGREE_SIGN	0x00b0

/* The characters that have big forms, in the order of the styles' pictures */
static const u16 figures[] = u"0123456789-CF%°.: ";

struct style {
	int rows;
	int glyphs;	/* the most user glyphs that a line needs */
	int gap;	/* empty cells between two figures */
	bool for_lcdd;	/* digits that are three cells apart do not touch */
	/* Each figure ends with a comma. One of no width is written small. */
	const u16 *pictures[MAX_ROWS];
};

/* The best come first, and a line takes the first style that fits. */
static const struct style styles[] = {
	{ .rows = 4, .glyphs = 5, .gap = 1, .pictures = {
		u"█▀█,▄█ ,▀▀█,▀▀█,█ █,█▀▀,█▀▀,▀▀█,█▀█,█▀█,  ,█▀▀,█▀▀,▀ █,□, , , ,",
		u"█ █, █ ,▄▄█, ▄█,█▄█,█▄▄,█▄▄,  █,█▄█,█▄█,▄▄,█  ,█▄ , █ , , ,•, ,",
		u"█ █, █ ,█  ,  █,  █,  █,█ █,  █,█ █,  █,  ,█  ,█  ,▄▀ , , ,•, ,",
		u"█▄█, █ ,█▄▄,▄▄█,  █,▄▄█,█▄█,  █,█▄█,▄▄█,  ,█▄▄,█  ,█ ▄, ,▄, , ,",
	} },
	{ .rows = 4, .glyphs = 6, .for_lcdd = true, .pictures = {
		u"▐▀▍, ▐ , ▀▍, ▀▍,▐ ▍,▐▀ ,▐▀ , ▀▍,▐▀▍,▐▀▍,  ,▐▀,▐▀,  ,°, , , ,",
		u"▐ ▍, ▐ , ▄▍, ▄▍,▐▄▍,▐▄ ,▐▄ ,  ▍,▐▄▍,▐▄▍,▄▄,▐ ,▐▄,o/, , ,•, ,",
		u"▐ ▍, ▐ ,▐  ,  ▍,  ▍,  ▍,▐ ▍,  ▍,▐ ▍,  ▍,  ,▐ ,▐ ,/o, , ,•, ,",
		u"▐▄▍, ▐ ,▐▄ , ▄▍,  ▍, ▄▍,▐▄▍,  ▍,▐▄▍, ▄▍,  ,▐▄,▐ ,  , ,▖, , ,",
	} },
	{ .rows = 2, .glyphs = 6, .gap = 1, .pictures = {
		u"█⎺█,⎺█ ,⚌⚌█,⎺⚌█,█▂█,█⚌⚌,█⚌⚌,⎺⎺█,█⚌█,█⚌█,▂▂,█⎺⎺,█⚌⚌,o/,°, ,•, ,",
		u"█▂█,▂█▂,█▂▂,▂▂█,  █,▂▂█,█▂█,  █,█▂█,▂▂█,  ,█▂▂,█  ,/o, ,▄,•, ,",
	} },
	{ .rows = 2, .glyphs = 6, .for_lcdd = true, .pictures = {
		u"▐⎺▍, ▐ , ⚌▍, ⚌▍,▐▂▍,▐⚌ ,▐⚌ , ⎺▍,▐⚌▍,▐⚌▍,▂,▐⎺,▐⚌,o/,°, ,·, ,",
		u"▐▂▍, ▐ ,▐▂ , ▂▍,  ▍, ▂▍,▐▂▍,  ▍,▐▂▍, ▂▍, ,▐▂,▐ ,/o, ,▖,·, ,",
	} },
	{ .rows = 2, .glyphs = 8, .gap = 1, .pictures = {
		u"⊓,▕,⌉,⊐,⊔,⊏,⊏,⌉,▯,▯,_,,,,°, ,·, ,",
		u"⊔,▕,⊏,⌋,▕,⌋,⊔,▕,⊔,⌋, ,,,, ,.,·, ,",
	} },
	{ .rows = 3, .glyphs = 0, .gap = 1, .for_lcdd = true, .pictures = {
		u" _ ,   , _ , _ ,   , _ , _ , _ , _ , _ , , _, _,  , , , , ,",
		u"| |,  |, _|, _|,|_|,|_ ,|_ ,  |,|_|,|_|,_,| ,|_,o/,°, ,·, ,",
		u"|_|,  |,|_ , _|,  |, _|,|_|,  |,|_|, _|, ,|_,| ,/o, ,.,·, ,",
	} },
};

/* One figure of a style: where it begins in each row of the pictures, and its width */
struct figure {
	int start, width;
};

static struct figure find_figure(const struct style *style, u32 unicode)
{
	struct figure figure = {};

	for (const u16 *name = figures; *name; name++) {
		figure.width = 0;
		while (style->pictures[0][figure.start + figure.width] != ',')
			figure.width++;
		if (*name == unicode)
			return figure;
		figure.start += figure.width + 1;
	}
	return (struct figure){};
}

static bool rom_has(const struct canvas *canvas, u32 unicode)
{
	return st7066u_rom_code(to_cell_canvas(canvas)->rom, unicode) >= 0;
}

static void draw_figure(struct canvas *canvas, const struct style *style, struct figure figure,
			int top, int x)
{
	for (int y = 0; y < style->rows; y++) {
		for (int i = 0; i < figure.width; i++) {
			u32 cell = style->pictures[y][figure.start + i];

			/* These two must not take a glyph that a digit needs. */
			if (cell == MIDDLE_DOT && !rom_has(canvas, cell))
				cell = '.';
			if (cell == DEGREE_SIGN && !rom_has(canvas, cell))
				cell = 'o';
			cells_put(canvas, top + y, x + i, cell);
		}
	}
}

static bool is_letter_at(const struct line *line, unsigned int index)
{
	return index < line->length && line->text[index] < 0x80 && isalpha(line->text[index]);
}

/* The character whose big form stands at @index, or 0 for a letter that is part of a word. */
static u32 figure_at(const struct line *line, unsigned int index)
{
	u32 unicode = st7066u_plain_form(line->text[index]);
	bool in_word = is_letter_at(line, index + 1) || (index && is_letter_at(line, index - 1));

	if (is_letter_at(line, index) && in_word)
		return 0;
	return unicode == ',' ? '.' : unicode;
}

/* How a line is laid out */
struct setting {
	const struct style *style;
	bool gaps_at_colon;	/* its dots have some room round them even without */
};

/*
 * Lay a line out from @x on, and return where it ends. Characters with no big form, such as a unit,
 * are small and stand on the bottom row. With @top below the canvas, this only measures.
 */
static int lay_out(struct canvas *canvas, struct setting setting, const struct line *line, int top,
		   int x)
{
	const struct style *style = setting.style;
	struct line small = { .length = 1 };
	bool previous_wants_gap = false;

	for (unsigned int i = 0; i < line->length; i++) {
		u32 unicode = figure_at(line, i);
		struct figure figure = find_figure(style, unicode);
		bool wants_gap = figure.width && unicode != ' ' &&
				 (unicode != ':' || setting.gaps_at_colon);

		if (previous_wants_gap && wants_gap)
			x += style->gap;
		previous_wants_gap = wants_gap;
		if (figure.width) {
			draw_figure(canvas, style, figure, top, x);
			x += figure.width;
		} else {
			small.text[0] = line->text[i];
			canvas_write(canvas, top + style->rows - 1, x, &small);
			x += canvas_measure(canvas, &small).width;
		}
	}
	return x;
}

static bool can_show(const struct canvas *canvas, const struct style *style, int rows)
{
	return style->rows <= rows && style->glyphs <= to_cell_canvas(canvas)->glyphs;
}

/* Whether there is anything to enlarge. "--:--" counts, and words alone do not. */
static bool has_figures(const struct line *line)
{
	bool has_other = false;

	for (unsigned int i = 0; i < line->length; i++) {
		if (line->text[i] >= '0' && line->text[i] <= '9')
			return true;
		has_other |= !find_figure(&styles[0], figure_at(line, i)).width;
	}
	return !has_other;
}

bool cells_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align)
{
	if (!has_figures(line))
		return false;
	for (const struct style *style = styles; style < styles + ARRAY_SIZE(styles); style++) {
		struct setting setting = { style, .gaps_at_colon = true };
		int width = lay_out(canvas, setting, line, canvas->rows, 0);

		if (width > canvas->width) {
			setting.gaps_at_colon = false;
			width = lay_out(canvas, setting, line, canvas->rows, 0);
		}
		if (can_show(canvas, style, count) && width <= canvas->width) {
			lay_out(canvas, setting, line, first + (count - style->rows) / 2,
				canvas_align(canvas, width, align));
			return true;
		}
	}
	return false;
}

void cells_big_digit(struct canvas *canvas, int x, char digit)
{
	for (const struct style *style = styles; style < styles + ARRAY_SIZE(styles); style++) {
		if (style->for_lcdd && can_show(canvas, style, canvas->rows)) {
			draw_figure(canvas, style, find_figure(style, digit),
				    (canvas->rows - style->rows) / 2, x);
			return;
		}
	}
	cells_put(canvas, 0, digit == ':' ? x : x + 1, digit);
}
