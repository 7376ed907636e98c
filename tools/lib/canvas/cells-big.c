// SPDX-License-Identifier: GPL-2.0-only
/* Big figures on a character display, made of several cells each. */

#include <wchar.h>

#include "canvas-ops.h"

#define MAX_ROWS		4
#define LCDD_DIGIT_WIDTH	3
#define MIDDLE_DOT		0x00b7
#define DEGREE_SIGN		0x00b0
/* The styles' pieces come after this, and the letters before it. */
#define FIRST_PIECE		0x2000

/* The characters that have big forms, in the order of the styles' pictures */
static const u16 figures[] = u"0123456789-CF%°.: ";

struct style {
	int rows;
	int glyphs;	/* the most user glyphs that a line needs */
	int gap;	/* empty cells between two figures */
	/* Each figure ends with a comma. One of no width is written small. */
	const u16 *pictures[MAX_ROWS];
};

static const struct style tall_wide = { .rows = 4, .glyphs = 5, .gap = 1, .pictures = {
	u"█▀█,▄█ ,▀▀█,▀▀█,█ █,█▀▀,█▀▀,▀▀█,█▀█,█▀█,  ,█▀▀,█▀▀,▀ █,□, , , ,",
	u"█ █, █ ,▄▄█, ▄█,█▄█,█▄▄,█▄▄,  █,█▄█,█▄█,▄▄,█  ,█▄ , █ , , ,•, ,",
	u"█ █, █ ,█  ,  █,  █,  █,█ █,  █,█ █,  █,  ,█  ,█  ,▄▀ , , ,•, ,",
	u"█▄█, █ ,█▄▄,▄▄█,  █,▄▄█,█▄█,  █,█▄█,▄▄█,  ,█▄▄,█  ,█ ▄, ,▄, , ,",
} };

static const struct style tall_narrow = { .rows = 4, .glyphs = 8, .gap = 1, .pictures = {
	u"⎡⎤, ⎥,⎺⎤,⎺⎤,▌⎥,⎡⎺,⎡⎺,⎺⎤,⎡⎤,⎡⎤, ,⎡⎺,⎡⎺,,°, , , ,",
	u"▌⎥, ⎥,▂⎦,▂⎦,⎣⎦,⎣▂,⎣▂, ⎥,⎣⎦,⎣⎦,▂,▌ ,⎣ ,, , ,·, ,",
	u"▌⎥, ⎥,▌ , ⎥, ⎥, ⎥,▌⎥, ⎥,▌⎥, ⎥, ,▌ ,▌ ,, , ,·, ,",
	u"⎣⎦, ⎥,⎣▂,▂⎦, ⎥,▂⎦,⎣⎦, ⎥,⎣⎦,▂⎦, ,⎣▂,▌ ,, ,▂, , ,",
} };

static const struct style tall_thin = { .rows = 4, .glyphs = 6, .pictures = {
	u"▐▀▍, ▐ , ▀▍, ▀▍,▐ ▍,▐▀ ,▐▀ , ▀▍,▐▀▍,▐▀▍,  ,▐▀,▐▀,,°, , , ,",
	u"▐ ▍, ▐ , ▄▍, ▄▍,▐▄▍,▐▄ ,▐▄ ,  ▍,▐▄▍,▐▄▍,▄▄,▐ ,▐▄,, , ,•, ,",
	u"▐ ▍, ▐ ,▐  ,  ▍,  ▍,  ▍,▐ ▍,  ▍,▐ ▍,  ▍,  ,▐ ,▐ ,, , ,•, ,",
	u"▐▄▍, ▐ ,▐▄ , ▄▍,  ▍, ▄▍,▐▄▍,  ▍,▐▄▍, ▄▍,  ,▐▄,▐ ,, ,▖, , ,",
} };

static const struct style wide = { .rows = 2, .glyphs = 6, .gap = 1, .pictures = {
	u"█⎺█,⎺█ ,⚌⚌█,⎺⚌█,█▂█,█⚌⚌,█⚌⚌,⎺⎺█,█⚌█,█⚌█,▂▂,█⎺⎺,█⚌⚌,,°, ,•, ,",
	u"█▂█,▂█▂,█▂▂,▂▂█,  █,▂▂█,█▂█,  █,█▂█,▂▂█,  ,█▂▂,█  ,, ,▪,•, ,",
} };

static const struct style narrow = { .rows = 2, .glyphs = 8, .gap = 1, .pictures = {
	u"⎡⎤, ⎥,▂⟧,▂⟧,⎣⎦,⟦▂,⟦▂,⎡⎤,⟦⟧,⟦⟧,▂,⎡,⎡,,°, ,·, ,",
	u"⎣⎦, ⎥,⎣▂,▂⎦, ⎥,▂⎦,⎣⎦, ⎥,⎣⎦,▂⎦, ,⎣,⎡,, ,.,·, ,",
} };

static const struct style thin = { .rows = 2, .glyphs = 6, .pictures = {
	u"▐⎺▍, ▐ , ⚌▍, ⚌▍,▐▂▍,▐⚌ ,▐⚌ , ⎺▍,▐⚌▍,▐⚌▍,▂,▐⎺,▐⚌,,°, ,·, ,",
	u"▐▂▍, ▐ ,▐▂ , ▂▍,  ▍, ▂▍,▐▂▍,  ▍,▐▂▍, ▂▍, ,▐▂,▐ ,, ,▖,·, ,",
} };

static const struct style one_column = { .rows = 2, .glyphs = 8, .gap = 1, .pictures = {
	u"⊓,▕,⌉,⊐,⊔,⊏,⊏,⌉,▯,▯,_,,,,°, ,·, ,",
	u"⊔,▕,⊏,⌋,▕,⌋,⊔,▕,⊔,⌋, ,,,, ,.,·, ,",
} };

static const struct style ascii = { .rows = 3, .glyphs = 0, .gap = 1, .pictures = {
	u" _ ,   , _ , _ ,   , _ , _ , _ , _ , _ , , _, _,, , , , ,",
	u"| |,  |, _|, _|,|_|,|_ ,|_ ,  |,|_|,|_|,_,| ,|_,,°, ,·, ,",
	u"|_|,  |,|_ , _|,  |, _|,|_|,  |,|_|, _|, ,|_,| ,, ,.,·, ,",
} };

/* In each of these lists the best style comes first, and a line takes the first that fits. */
static const struct style *const whole_display_styles[] = {
	&tall_wide, &tall_narrow, &tall_thin, &narrow, &wide, &thin, &one_column, &ascii, NULL
};

/* In an area, the wide style comes sooner: it leaves user glyphs for a bar or an icon. */
static const struct style *const area_styles[] = {
	&tall_wide, &tall_narrow, &tall_thin, &wide, &narrow, &thin, &one_column, &ascii, NULL
};

/* The digits of these do not touch when they are LCDD_DIGIT_WIDTH cells apart. */
static const struct style *const lcdd_styles[] = {
	&tall_narrow, &tall_thin, &narrow, &thin, &ascii, NULL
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
	return st7066u_rom_code(canvas->rom, unicode) >= 0;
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
	u32 unicode = st7066u_plain_form(line_room_at(line, index));
	bool in_word = is_letter_at(line, index + 1) || (index && is_letter_at(line, index - 1));

	if (is_letter_at(line, index) && in_word)
		return 0;
	return unicode == ',' ? '.' : unicode;
}

/* Which gaps a line does without, so that it fits. A colon and a letter have some room anyway. */
enum spacing {
	SPACING_WIDE,
	SPACING_CLOSE,	/* none before a colon or a small letter */
	SPACING_TIGHT,	/* nor after a colon */
};

/*
 * Lay a line out from @x on, and return where it ends. Characters with no big form, such as a unit,
 * are small and stand on the bottom row. With @top below the canvas, this only measures.
 */
static int lay_out(struct canvas *canvas, const struct style *style, enum spacing spacing,
		   const struct line *line, int top, int x)
{
	struct line small = { .length = 1 };
	bool gap_is_due = false;

	for (unsigned int i = 0; i < line->length; i++) {
		u32 unicode = figure_at(line, i);
		struct figure figure = find_figure(style, unicode);
		bool has_own_room = unicode == ':' || !figure.width;

		if (gap_is_due && unicode != ' ' && (!has_own_room || spacing == SPACING_WIDE))
			x += style->gap;
		gap_is_due = figure.width && unicode != ' ' &&
			     (unicode != ':' || spacing != SPACING_TIGHT);
		if (figure.width) {
			if (line->text[i] != ' ')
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
	return style->rows <= rows && style->glyphs <= canvas->glyphs;
}

/* Whether there is anything to enlarge. "--:--" counts, and words alone do not. */
static bool has_figures(const struct line *line)
{
	bool has_other = false;

	for (unsigned int i = 0; i < line->length; i++) {
		if (is_digit(line->text[i]))
			return true;
		has_other |= !find_figure(&tall_wide, figure_at(line, i)).width;
	}
	return !has_other;
}

/* Whether the lines of the canvas together, in their styles, need more glyphs than there are. */
static bool lacks_glyphs(const struct canvas *canvas)
{
	wchar_t pieces[MAX_GLYPHS + 1];
	int count = 0;

	for (int i = 0; i < canvas->rows * canvas->width && count <= MAX_GLYPHS; i++) {
		u32 cell = canvas->cells[i];

		if (cell >= FIRST_PIECE && !rom_has(canvas, cell) && !wmemchr(pieces, cell, count))
			pieces[count++] = cell;
	}
	return count > canvas->glyphs;
}

/* Draw a line in one style. If that does not fit, leave the rows empty and return false. */
static bool try_style(struct canvas *canvas, const struct style *style, int first, int count,
		      const struct line *line, enum align align)
{
	enum spacing spacing = SPACING_WIDE;
	int width = lay_out(canvas, style, spacing, line, canvas->rows, 0);

	while (width > canvas->width && spacing != SPACING_TIGHT)
		width = lay_out(canvas, style, ++spacing, line, canvas->rows, 0);
	if (!can_show(canvas, style, count) || width > canvas->width)
		return false;
	lay_out(canvas, style, spacing, line, first + (count - style->rows) / 2,
		canvas_align(canvas, width, align));
	if (!style->glyphs || !lacks_glyphs(canvas))
		return true;
	canvas_erase(canvas, first, count);
	return false;
}

bool cells_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align)
{
	bool is_whole = cells_fill_display(canvas, canvas->rows);
	const struct style *const *style = is_whole ? whole_display_styles : area_styles;

	if (!has_figures(line))
		return false;
	while (*style && !try_style(canvas, *style, first, count, line, align))
		style++;
	return *style;
}

void cells_big_digit(struct canvas *canvas, int x, char digit)
{
	const struct style *const *style = lcdd_styles;
	struct figure figure;

	while (*style && !can_show(canvas, *style, canvas->rows))
		style++;
	if (!*style) {
		cells_put(canvas, 0, digit == ':' ? x : x + 1, digit);
		return;
	}
	figure = find_figure(*style, digit);
	/* A narrow digit has its gap on the left, so that a colon has room after it. */
	if (digit != ':')
		x += LCDD_DIGIT_WIDTH - figure.width;
	draw_figure(canvas, *style, figure, (canvas->rows - (*style)->rows) / 2, x);
}
