// SPDX-License-Identifier: GPL-2.0-only
/* Tells line art, which has two tones, from a photograph. */

#include "stages.h"

/* Two tones that are closer than this are one tone with noise. */
#define MIN_SPAN	20
/* A grey counts as a tone if it is within this share of the distance between the two. */
#define NEAR		0.15f
/* At least this share of all pixels has one of the two tones. */
#define MIN_TONED	0.7f
/* At most this share of the pixels that are not ground lies in an area of a third tone. */
#define MAX_SHADED	0.12f

/* Otsu's method: the first bright grey of the split with the most variance between its sides. */
static int otsu_threshold(const u64 *histogram, u64 count)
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

/* Whether there are areas of other greys. Smoothed text has greys too, but only along its edges. */
static bool has_shades(const struct view *view, const struct two_tones *tones, int step)
{
	float span = tones->ink - tones->ground;
	u64 marked = 0, between = 0, shaded = 0;

	for_each_place(x, y, view) {
		float ink = (view_grey(view, x, y) - tones->ground) / span;

		if (abs_real(ink) < NEAR)
			continue;
		marked++;
		if (ink > 1 - NEAR && ink < 1 + 2 * NEAR)
			continue;
		between++;
		shaded += view_is_even_around(view, x, y, step, NEAR * abs_real(span));
	}
	return between > (1 - MIN_TONED) * view->width * view->height ||
	       shaded > MAX_SHADED * marked;
}

bool lineart_find_tones(const struct view *view, unsigned int pixels_per_dot,
			struct two_tones *tones)
{
	u64 histogram[WHITE + 1] = {}, count = (u64)view->width * view->height, dark = 0, bright;
	int first_bright;

	for_each_place(x, y, view)
		histogram[view_grey(view, x, y)]++;
	first_bright = otsu_threshold(histogram, count);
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
	return abs(tones->ink - tones->ground) >= MIN_SPAN &&
	       !has_shades(view, tones, max(pixels_per_dot / 2, 1));
}

void lineart_ink_levels(const struct two_tones *tones, u8 levels[WHITE + 1])
{
	for (int grey = 0; grey <= WHITE; grey++) {
		float ink = (float)(grey - tones->ground) / (tones->ink - tones->ground);

		levels[grey] = round_real(WHITE * clamp_real((ink - NEAR) / (1 - 2 * NEAR), 0, 1));
	}
}
