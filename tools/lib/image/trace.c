// SPDX-License-Identifier: GPL-2.0-only
/* Shrinks line art so that thin lines stay whole, and letters stay apart. */

#include "stages.h"

const int ring[8][2] = {
	{ 0, -1 }, { 1, -1 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 }
};

struct trace {
	const struct plane *ink;	/* how much of each dot is ink */
	bool *inked;			/* the result */
};

static float ink_at(const struct trace *trace, int x, int y)
{
	return view_contains(trace->ink, x, y) ? *plane_dot(trace->ink, x, y) / WHITE : 0;
}

static bool is_inked(const struct trace *trace, int x, int y)
{
	return view_contains(trace->ink, x, y) && trace->inked[y * trace->ink->width + x];
}

/* A line is wherever a dot has more ink than those on both sides of it. */
static bool is_ridge(float before, float here, float after, float min_rise)
{
	return here > before && here >= after &&
	       here - min_real(before, after) >= max_real(min_rise, 0.4f * here);
}

/* The gap between two strokes is wherever a dot has much less ink than those on both sides. */
static bool is_valley(float before, float here, float after)
{
	return here < 0.7f && here < min_real(before, after) - 0.2f;
}

/* Whether a faint dot is only the edge of a thick stroke, and no line that leads away from it. */
static bool is_fringe(const struct trace *trace, int x, int y)
{
	float here = ink_at(trace, x, y);

	for (int side = 0; here < 0.5f && side < 8; side += 2) {
		float beyond = 0;

		if (ink_at(trace, x + ring[side][0], y + ring[side][1]) < 0.7f)
			continue;
		for (int i = side + 3; i <= side + 5; i++)
			beyond = max_real(beyond,
					  ink_at(trace, x + ring[i % 8][0], y + ring[i % 8][1]));
		if (beyond < 0.4f * here)
			return true;
	}
	return false;
}

static bool is_stroke(const struct trace *trace, int x, int y, float pixels_per_dot)
{
	/* A line of one pixel that falls between two dots gives each 0.5 / pixels_per_dot. */
	float min_rise = min_real(0.3f / pixels_per_dot, 0.2f);
	float left = ink_at(trace, x - 1, y), right = ink_at(trace, x + 1, y);
	float up = ink_at(trace, x, y - 1), down = ink_at(trace, x, y + 1);
	float here = ink_at(trace, x, y);

	/* A faint dot between two full ones is a letter's hole, even if it is a ridge too. */
	if (here < 0.5f && max_real(min_real(left, right), min_real(up, down)) > 0.7f)
		return false;
	if (is_ridge(left, here, right, min_rise) || is_ridge(up, here, down, min_rise))
		return !is_fringe(trace, x, y);
	return here >= 0.5f && !is_valley(left, here, right) && !is_valley(up, here, down);
}

/* How many separate strokes the neighbours in @set make, by Yokoi's connectivity number. */
static int count_strokes(const bool set[8])
{
	int strokes = 0;

	for (int i = 0; i < 8; i += 2)
		strokes += !set[i] && (set[i + 1] || set[(i + 2) % 8]);
	return strokes;
}

/* Whether this dot joins two faint lines. At a sharp corner both may end just short of it. */
static bool is_joint(const struct trace *trace, int x, int y)
{
	float faintest = 1;
	bool set[8];

	for (int i = 0; i < 8; i++) {
		int u = x + ring[i][0], v = y + ring[i][1];

		set[i] = is_inked(trace, u, v);
		if (set[i])
			faintest = min_real(faintest, ink_at(trace, u, v));
	}
	return count_strokes(set) > 1 && faintest <= 0.6f && ink_at(trace, x, y) >= 0.4f * faintest;
}

/* Whether a dot touches a dot of another shape that has at least @min_ink. */
static bool touches_other_shape(const struct trace *trace, const u32 *shapes, int x, int y,
				float min_ink)
{
	int width = trace->ink->width;

	for (int i = 0; i < 8; i++) {
		int u = x + ring[i][0], v = y + ring[i][1];

		if (is_inked(trace, u, v) && shapes[v * width + u] &&
		    shapes[v * width + u] != shapes[y * width + x] &&
		    ink_at(trace, u, v) >= min_ink)
			return true;
	}
	return false;
}

/* Whether a dot's own shape stays in one piece without the dot. */
static bool is_spare(const struct trace *trace, const u32 *shapes, int x, int y)
{
	int width = trace->ink->width, neighbours = 0;
	bool own[8];

	for (int i = 0; i < 8; i++) {
		int u = x + ring[i][0], v = y + ring[i][1];

		own[i] = is_inked(trace, u, v) &&
			 (!shapes[v * width + u] || shapes[v * width + u] == shapes[y * width + x]);
		neighbours += own[i];
	}
	return neighbours && count_strokes(own) == 1;
}

/* Where two shapes have come to touch, take a dot from the fainter side, or else the other. */
static void part_shapes(const struct trace *trace, const u32 *shapes)
{
	int width = trace->ink->width, count = width * trace->ink->height;

	for (int pass = 0; pass < 2; pass++) {
		for (int i = 0; i < count; i++) {
			int x = i % width, y = i / width;
			float min_ink = pass == 0 ? ink_at(trace, x, y) : 0;

			if (trace->inked[i] && shapes[i] &&
			    touches_other_shape(trace, shapes, x, y, min_ink) &&
			    is_spare(trace, shapes, x, y))
				trace->inked[i] = false;
		}
	}
}

void trace_line_art(const struct plane *ink, float pixels_per_dot, const u32 *shapes)
{
	struct trace trace = { ink, xcalloc(ink->width * ink->height, sizeof(bool)) };
	bool shrunk = pixels_per_dot > 1;

	for_each_place(x, y, ink)
		trace.inked[y * ink->width + x] =
			shrunk ? is_stroke(&trace, x, y, pixels_per_dot) :
				 ink_at(&trace, x, y) >= 0.5f;
	for (int y = 1; shrunk && y < ink->height - 1; y++)
		for (int x = 1; x < ink->width - 1; x++)
			trace.inked[y * ink->width + x] |= is_joint(&trace, x, y);
	if (shapes)
		part_shapes(&trace, shapes);

	for_each_place(x, y, ink) {
		*plane_dot(ink, x, y) = is_inked(&trace, x, y) ? WHITE : 0;
	}
}
