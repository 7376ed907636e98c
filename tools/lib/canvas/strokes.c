// SPDX-License-Identifier: GPL-2.0-only
/*
 * The built-in font for big text, drawn with a round nib at any size. Figures have curves of their
 * own. Any other character is the 5x8 font's, with its dots joined.
 */

#include "font.h"

/* A path's places run from 0 to these, across a figure and from its top down to the baseline. */
#define GRID_WIDTH	12
#define GRID_HEIGHT	24
#define GRID_DESCENT	26
#define CURVE_STEPS	8
/* Arrows, blocks and signs have filled parts, so their dots are enlarged as they are. */
#define FIRST_SIGN	0x2190
#define LAST_SIGN	0x2bff
#define FIRST_EMOJI	0x1f000

/* A path is written as in SVG: M moves, L draws a line, and Q a curve by way of one point. */
static const struct figure {
	u16 unicode;
	u8 width;	/* on the grid */
	const char *path, *second_path;
} figures[] = {
	{ '0', 12, "M6 0 Q12 0 12 8 L12 16 Q12 24 6 24 Q0 24 0 16 L0 8 Q0 0 6 0" },
	{ '1', 12, "M2 5 L8 0 L8 24" },
	{ '2', 12, "M0 5 Q1 0 6 0 Q12 0 12 6 Q12 10 8 14 L0 24 L12 24" },
	{ '3', 12, "M0 4 Q1 0 6 0 Q11 0 11 6 Q11 11 5 11 Q12 11 12 18 Q12 24 6 24 Q1 24 0 20" },
	{ '4', 12, "M10 24 L10 0 L9 0 L0 17 L0 18 L12 18" },
	{ '5', 12, "M11 0 L2 0 L1 11 Q3 9 6 9 Q12 9 12 16 Q12 24 6 24 Q1 24 0 20" },
	{ '6', 12, "M11 2 Q10 0 7 0 Q0 0 0 11 L0 17",
		   "M0 17 Q0 24 6 24 Q12 24 12 17 Q12 10 6 10 Q1 10 0 16" },
	{ '7', 12, "M0 0 L12 0 Q6 10 4 24" },
	{ '8', 12, "M6 11 Q1 11 1 5 Q1 0 6 0 Q11 0 11 5 Q11 11 6 11",
		   "M6 11 Q12 11 12 18 Q12 24 6 24 Q0 24 0 18 Q0 11 6 11" },
	{ '9', 12, "M1 22 Q2 24 5 24 Q12 24 12 13 L12 7",
		   "M12 7 Q12 0 6 0 Q0 0 0 7 Q0 14 6 14 Q11 14 12 8" },
	{ 'C', 12, "M12 4 Q11 0 6 0 Q0 0 0 8 L0 16 Q0 24 6 24 Q11 24 12 20" },
	{ '%', 22, "M4 0 Q8 0 8 5 Q8 10 4 10 Q0 10 0 5 Q0 0 4 0 M18 0 L4 24",
		   "M18 14 Q22 14 22 19 Q22 24 18 24 Q14 24 14 19 Q14 14 18 14" },
	{ u'°', 8, "M4 0 Q8 0 8 4 Q8 8 4 8 Q0 8 0 4 Q0 0 4 0" },
	{ '-', 8, "M0 13 L8 13" },
	{ '/', 8, "M8 0 L0 24" },
	{ ':', 1, "M0 7 L1 7 L1 8 L0 8 L0 7 M0 18 L1 18 L1 19 L0 19 L0 18" },
	{ '.', 1, "M0 23 L1 23 L1 24 L0 24 L0 23" },
	{ ',', 1, "M1 24 L0 24 L0 23 L1 23 L1 25 L0 26" },
	{ ' ', 4, "" },
};

struct point {
	float x, y;
};

/* A character's box in dots. The nib's own width comes on top of @width and @height. */
struct box {
	const struct pen *pen;
	int left, width, height, nib, gap;
	int margin, row_height;
};

/* A figure takes seven eighths of its row, and the margin below it has room for a comma. */
static struct box box_of(const struct font *font)
{
	int height = font->size * 7 / 8, nib = max((height + 3) / 7, 2);

	return (struct box){ .width = (height * 5 + 4) / 8 - nib, height - nib, nib,
			     max((height + 4) / 8, 1), (font->size - height) / 2, font->size };
}

/* The place of the nib's top left. It is a whole dot, so that all stems are equally thick. */
static struct point place(const struct box *box, int x, int y)
{
	return (struct point){ (x * box->width + GRID_WIDTH / 2) / GRID_WIDTH,
			       (y * box->height + GRID_HEIGHT / 2) / GRID_HEIGHT };
}

static struct point between(struct point from, struct point to, float part)
{
	return (struct point){ from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part };
}

/* Set each dot that is within half a nib of the line. */
static void draw_line(const struct box *box, struct point from, struct point to)
{
	float dx = to.x - from.x, dy = to.y - from.y, length2 = dx * dx + dy * dy;
	float middle = (box->nib - 1) / 2.0f, radius2 = box->nib * box->nib / 4.0f;
	int left = dx < 0 ? to.x : from.x, right = (dx < 0 ? from.x : to.x) + box->nib;
	int top = dy < 0 ? to.y : from.y, bottom = (dy < 0 ? from.y : to.y) + box->nib;

	for (int y = top; y <= bottom && box->margin + y < box->row_height; y++) {
		for (int x = left; x <= right; x++) {
			float px = x - middle - from.x, py = y - middle - from.y;
			float along = px * dx + py * dy;
			float part = along <= 0 ? 0 : along >= length2 ? 1 : along / length2;

			px -= dx * part;
			py -= dy * part;
			if (px * px + py * py < radius2)
				bitmap_fill(box->pen->bitmap, box->left + x,
					    box->pen->top + box->margin + y, 1, 1,
					    box->pen->bright);
		}
	}
}

static void draw_curve(const struct box *box, struct point from, struct point via, struct point to)
{
	struct point last = from;

	for (int step = 1; step <= CURVE_STEPS; step++) {
		float part = (float)step / CURVE_STEPS;
		struct point next = between(between(from, via, part), between(via, to, part), part);

		draw_line(box, last, next);
		last = next;
	}
}

static struct point read_point(const struct box *box, const char **path)
{
	int x = strtol(*path, (char **)path, 10);

	return place(box, x, strtol(*path, (char **)path, 10));
}

static void draw_path(const struct box *box, const char *path)
{
	struct point at = {};

	while (path && *path) {
		char command = *path++;
		struct point first = read_point(box, &path);
		struct point end = command == 'Q' ? read_point(box, &path) : first;

		if (command == 'L')
			draw_line(box, at, end);
		else if (command == 'Q')
			draw_curve(box, at, first, end);
		at = end;
		path += *path == ' ';
	}
}

static bool has_dot(const u8 *glyph, int x, int y)
{
	return x >= 0 && x < CELL_WIDTH - 1 && y < CELL_HEIGHT && glyph[y] & 0x10 >> x;
}

static struct point place_of_dot(const struct box *box, int x, int y)
{
	return place(box, x * GRID_WIDTH / 4, min(y * GRID_HEIGHT / 6, GRID_DESCENT));
}

/* Join a dot to its neighbours. A slanted line is needed only where no corner joins the two. */
static void join_dot(const struct box *box, const u8 *glyph, int x, int y)
{
	static const int steps[][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 }, { -1, 1 } };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int dx = steps[i][0], dy = steps[i][1];

		if (has_dot(glyph, x + dx, y + dy) &&
		    !(dx && dy && (has_dot(glyph, x + dx, y) || has_dot(glyph, x, y + dy))))
			draw_line(box, place_of_dot(box, x, y), place_of_dot(box, x + dx, y + dy));
	}
}

static void enlarge_dot(const struct box *box, int x, int y)
{
	int width = box->width + box->nib, height = box->row_height;
	int left = x * width / 5, top = y * height / CELL_HEIGHT;

	bitmap_fill(box->pen->bitmap, box->left + left, box->pen->top + top,
		    (x + 1) * width / 5 - left, (y + 1) * height / CELL_HEIGHT - top,
		    box->pen->bright);
}

static void draw_glyph(const struct box *box, const u8 *glyph, u32 unicode)
{
	bool is_sign = (unicode >= FIRST_SIGN && unicode <= LAST_SIGN) || unicode >= FIRST_EMOJI;

	for (int y = 0; y < CELL_HEIGHT; y++) {
		for (int x = 0; x < CELL_WIDTH - 1; x++) {
			if (has_dot(glyph, x, y) && is_sign)
				enlarge_dot(box, x, y);
			else if (has_dot(glyph, x, y))
				join_dot(box, glyph, x, y);
		}
	}
}

static const struct figure *find_figure(u32 unicode)
{
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if (figures[i].unicode == st7066u_plain_form(unicode))
			return &figures[i];
	return NULL;
}

/* Returns the line's width, without a gap at its end. With no @pen, this only measures. */
static int lay_out(const struct font *font, const struct line *line, const struct pen *pen)
{
	struct box box = box_of(font);
	int start = pen ? pen->left : 0;

	box.pen = pen;
	box.left = start;
	for (unsigned int i = 0; i < line->length; i++) {
		const struct figure *figure = find_figure(line_room_at(line, i));
		const u8 *glyphs[2];
		unsigned int count = figure ? 0 : builtin_glyphs(line->text[i], glyphs);

		if (figure && pen && line->text[i] != ' ') {
			draw_path(&box, figure->path);
			draw_path(&box, figure->second_path);
		}
		if (figure)
			box.left += place(&box, figure->width, 0).x + box.nib + box.gap;
		for (unsigned int part = 0; part < count; part++) {
			if (pen)
				draw_glyph(&box, glyphs[part], line->text[i]);
			box.left += box.width + box.nib + box.gap;
		}
	}
	return box.left > start ? box.left - box.gap - start : 0;
}

static struct extent measure(const struct font *font, const struct line *line)
{
	return (struct extent){ lay_out(font, line, NULL) };
}

static void draw(const struct font *font, const struct line *line, const struct pen *pen)
{
	lay_out(font, line, pen);
}

struct font font_strokes(int height)
{
	static const struct font_ops ops = { measure, draw };

	return (struct font){ &ops, height, height, .is_big = true };
}
