// SPDX-License-Identifier: GPL-2.0-only
/* Pictures of two tones: telling them from photographs, and keeping their lines whole. */

#include <math.h>
#include <stdlib.h>

#include "tone.h"

/* Closer tones are noise. */
#define LEAST_SPAN	20
/* Of the span: a grey this near to a tone is that tone. */
#define NEAR		0.15f
/* Of all pixels, the least that have one of the tones */
#define LEAST_TONED	0.7f
/* Of the pixels that are not ground, the most that are a third, even tone */
#define MOST_SHADED	0.12f

/* Otsu's method: the first bright grey of the split with the most variance between its sides. */
static int split(const u64 *histogram, u64 count)
{
	double sum = 0, below_sum = 0, below = 0, best = 0;
	int found = 0;

	for (int grey = 0; grey <= WHITE; grey++)
		sum += (double)grey * histogram[grey];
	for (int grey = 0; grey < WHITE; grey++) {
		double gap, variance;

		below += histogram[grey];
		below_sum += (double)grey * histogram[grey];
		if (!below || below == count)
			continue;
		gap = below_sum / below - (sum - below_sum) / (count - below);
		variance = below * (count - below) * gap * gap;
		if (variance > best) {
			best = variance;
			found = grey + 1;
		}
	}
	return found;
}

/* The grey of the pixel that has @rank darker ones. */
static int grey_at(const u64 *histogram, u64 rank)
{
	int grey = 0;

	for (; grey < WHITE && rank >= histogram[grey]; grey++)
		rank -= histogram[grey];
	return grey;
}

static bool is_even_around(const struct view *view, int x, int y, int step, float tolerance)
{
	int grey = view_grey(view, x, y);

	for (int side = -step; side <= step; side += 2 * step) {
		if ((unsigned int)(x + side) < view->width &&
		    abs(view_grey(view, x + side, y) - grey) > tolerance)
			return false;
		if ((unsigned int)(y + side) < view->height &&
		    abs(view_grey(view, x, y + side) - grey) > tolerance)
			return false;
	}
	return true;
}

/* Smoothed text has greys too, but only along its edges. */
static bool has_shades(const struct view *view, const struct two_tones *tones, int step)
{
	float span = tones->ink - tones->ground;
	u64 marked = 0, between = 0, shaded = 0;

	for (unsigned int y = 0; y < view->height; y++) {
		for (unsigned int x = 0; x < view->width; x++) {
			float ink = (view_grey(view, x, y) - tones->ground) / span;

			if (fabsf(ink) < NEAR)
				continue;
			marked++;
			if (ink > 1 - NEAR && ink < 1 + 2 * NEAR)
				continue;
			between++;
			shaded += is_even_around(view, x, y, step, NEAR * fabsf(span));
		}
	}
	return between > (1 - LEAST_TONED) * view->width * view->height ||
	       shaded > MOST_SHADED * marked;
}

bool tone_find_two(const struct view *view, unsigned int reach, struct two_tones *tones)
{
	u64 histogram[WHITE + 1] = {}, count = (u64)view->width * view->height, dark = 0, bright;
	int first_bright;

	for (unsigned int y = 0; y < view->height; y++)
		for (unsigned int x = 0; x < view->width; x++)
			histogram[view_grey(view, x, y)]++;
	first_bright = split(histogram, count);
	if (!first_bright)
		return false;

	for (int grey = 0; grey < first_bright; grey++)
		dark += histogram[grey];
	bright = count - dark;
	/* Thin strokes are mostly edge, so the ink is taken near the far end of its side. */
	if (dark > bright)
		*tones = (struct two_tones){ grey_at(histogram, dark / 2),
					     grey_at(histogram, count - 1 - bright / 4) };
	else
		*tones = (struct two_tones){ grey_at(histogram, dark + bright / 2),
					     grey_at(histogram, dark / 4) };
	return abs(tones->ink - tones->ground) >= LEAST_SPAN &&
	       !has_shades(view, tones, max(reach / 2, 1));
}

void tone_ink_levels(const struct two_tones *tones, u8 levels[WHITE + 1])
{
	for (int grey = 0; grey <= WHITE; grey++) {
		float ink = (float)(grey - tones->ground) / (tones->ink - tones->ground);

		levels[grey] = lroundf(WHITE * fminf(fmaxf((ink - NEAR) / (1 - 2 * NEAR), 0), 1));
	}
}

static float ink_at(const struct plane *ink, int x, int y)
{
	if (x < 0 || y < 0 || x >= ink->width || y >= ink->height)
		return 0;
	return ink->dots[y * ink->stride + x] / WHITE;
}

/* A line is wherever a dot has more ink than those on both sides of it. */
static bool is_ridge(float before, float here, float after, float least)
{
	return here > before && here >= after &&
	       here - fminf(before, after) >= fmaxf(least, 0.4f * here);
}

/* And the gap between two strokes is where it has much less. */
static bool is_valley(float before, float here, float after)
{
	return here < 0.7f && here < fminf(before, after) - 0.2f;
}

/* At a sharp corner, two faint ridges may end with a dot between them that is neither's. */
static bool is_joint(const struct plane *ink, const bool *inked, int x, int y)
{
	static const int ring[8][2] = {
		{ 0, -1 }, { 1, -1 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 }
	};
	float here = ink_at(ink, x, y), faintest = 1;
	int lines = 0;
	bool set[8];

	for (int i = 0; i < 8; i++) {
		int u = x + ring[i][0], v = y + ring[i][1];

		set[i] = inked[v * ink->width + u];
		if (set[i])
			faintest = fminf(faintest, ink_at(ink, u, v));
	}
	/* Yokoi's count of the groups that the neighbours make */
	for (int i = 0; i < 8; i += 2)
		lines += !set[i] && (set[i + 1] || set[(i + 2) % 8]);
	return lines > 1 && faintest <= 0.6f && here >= 0.4f * faintest;
}

void tone_trace(const struct plane *ink, float reach)
{
	/* A line of one pixel that falls between two dots gives each 0.5 / reach. */
	float least = fminf(0.3f / reach, 0.2f);
	bool *inked = arena_calloc(ink->width * ink->height, sizeof(*inked));

	for (int y = 0; y < ink->height; y++) {
		for (int x = 0; x < ink->width; x++) {
			float here = ink_at(ink, x, y);
			float left = ink_at(ink, x - 1, y), right = ink_at(ink, x + 1, y);
			float up = ink_at(ink, x, y - 1), down = ink_at(ink, x, y + 1);
			bool gap = is_valley(left, here, right) || is_valley(up, here, down);

			inked[y * ink->width + x] = reach <= 1 ? here >= 0.5f :
						    is_ridge(left, here, right, least) ||
						    is_ridge(up, here, down, least) ||
						    (here >= 0.5f && !gap);
		}
	}
	for (int y = 1; reach > 1 && y < ink->height - 1; y++)
		for (int x = 1; x < ink->width - 1; x++)
			inked[y * ink->width + x] |= is_joint(ink, inked, x, y);
	for (int y = 0; y < ink->height; y++)
		for (int x = 0; x < ink->width; x++)
			ink->dots[y * ink->stride + x] = inked[y * ink->width + x] ? WHITE : 0;
}
