// SPDX-License-Identifier: GPL-2.0-only
/* Pictures that are made of equal squares, as codes and enlarged icons are. */

#include "stages.h"

/* A picture with edges on fewer lines than this may fit a grid by chance. */
#define MIN_LINES	8
#define MIN_ON_GRID	0.97
/* The smallest Data Matrix has 10 squares on a side. */
#define MIN_CODE	10

/* For each gap between two columns, or two rows, how many edges lie in it. */
struct edges {
	unsigned int *counts;
	int first, last;
	u64 total;
};

/* Squares @from to @to, not included, are shown. Square 0 begins at @origin. */
struct span {
	double origin, pitch;
	int from, to;
};

static void add_edge(struct edges *edges, int at)
{
	if (!edges->total || at < edges->first)
		edges->first = at;
	edges->total++;
	edges->last = max(edges->last, at);
	edges->counts[at]++;
}

static void find_edges(const struct view *view, const struct two_tones *tones,
		       struct edges *across, struct edges *down)
{
	*across = (struct edges){ xcalloc(view->width + 1, sizeof(*across->counts)) };
	*down = (struct edges){ xcalloc(view->height + 1, sizeof(*down->counts)) };
	for_each_place(x, y, view) {
		bool ink = is_ink(tones, view_grey(view, x, y));

		if (x && ink != is_ink(tones, view_grey(view, x - 1, y)))
			add_edge(across, x);
		if (y && ink != is_ink(tones, view_grey(view, x, y - 1)))
			add_edge(down, y);
	}
}

/* Whether the edges lie on the lines between this many squares. Resizing moves them a little. */
static bool lies_on(const struct edges *edges, int squares)
{
	double pitch = (double)(edges->last - edges->first) / squares;
	double slack = pitch < 2.5 ? 0.01 : max_real(min_real(pitch / 3.2, 1.01), pitch / 8);
	long lines = 0, last_line = -1;
	u64 near = 0;

	for (int at = edges->first; at <= edges->last; at++) {
		long line = round_real((at - edges->first) / pitch);

		if (!edges->counts[at] || abs_real(at - edges->first - line * pitch) > slack)
			continue;
		near += edges->counts[at];
		lines += line != last_line;
		last_line = line;
	}
	return lines >= MIN_LINES && near >= MIN_ON_GRID * edges->total;
}

static struct span span_of(const struct edges *edges, int squares, unsigned int length)
{
	double pitch = (double)(edges->last - edges->first) / squares;

	return (struct span){ edges->first, pitch, -round_real(edges->first / pitch),
			      squares + round_real((length - edges->last) / pitch) };
}

static int scale_of(const struct span *x, const struct span *y, const struct bitmap *bitmap)
{
	return min(bitmap->width / (x->to - x->from), bitmap->height / (y->to - y->from));
}

/* The square under a dot, as a pixel in its middle; or -1 beside the picture. */
static long pixel_under(const struct span *span, int dot, int dots, int scale, long pixels)
{
	int offset = dot - (dots - scale * (span->to - span->from)) / 2;
	double middle;

	if (offset < 0 || offset >= scale * (span->to - span->from))
		return -1;
	middle = span->origin + (span->from + offset / scale + 0.5) * span->pitch;
	return clamp_real(middle, 0, pixels - 1);
}

static void draw(const struct view *view, const struct two_tones *tones, const struct span *x,
		 const struct span *y, bool white_margins, struct bitmap *bitmap)
{
	int scale = scale_of(x, y, bitmap);

	for (unsigned int dot_y = 0; dot_y < bitmap->height; dot_y++) {
		long row = pixel_under(y, dot_y, bitmap->height, scale, view->height);

		for (unsigned int dot_x = 0; dot_x < bitmap->width; dot_x++) {
			long column = pixel_under(x, dot_x, bitmap->width, scale, view->width);

			*bitmap_dot(bitmap, dot_x, dot_y) = row < 0 || column < 0 ? white_margins :
				is_bright(tones, view_grey(view, column, row));
		}
	}
}

bool grid_draw(const struct view *view, const struct two_tones *tones, bool white_margins,
	       struct bitmap *bitmap)
{
	struct edges across, down;
	int wide, high;

	find_edges(view, tones, &across, &down);
	wide = across.last - across.first;
	high = down.last - down.first;
	for (int columns = MIN_LINES - 1; columns <= (int)min(wide / 2, bitmap->width); columns++) {
		int rows = round_real((double)columns * high / wide);
		struct span x, y;

		if (!rows || !lies_on(&across, columns) || !lies_on(&down, rows))
			continue;
		x = span_of(&across, columns, view->width);
		y = span_of(&down, rows, view->height);
		/* A code's quiet zone shrinks to one square, since the margins continue it. */
		if (rows == columns && columns >= MIN_CODE && x.from && y.from) {
			x = (struct span){ x.origin, x.pitch, -1, columns + 1 };
			y = (struct span){ y.origin, y.pitch, -1, rows + 1 };
			white_margins = is_bright(tones, view_grey(view, 0, 0));
		}
		if (!scale_of(&x, &y, bitmap))
			return false;
		draw(view, tones, &x, &y, white_margins, bitmap);
		return true;
	}
	return false;
}
