// SPDX-License-Identifier: GPL-2.0-only
/* From grey dots to bright and dark ones. */

#include "stages.h"

/*
 * Floyd and Steinberg's weights, with every other row backwards against slanted streaks.
 * Pure black and white take no error, or it would speckle margins and lettering.
 */
void dither_diffuse(const u8 *grey, struct bitmap *bitmap)
{
	int width = bitmap->width, height = bitmap->height;
	/* Sixteenths, with a spare column at each side. */
	int errors[2][DITHER_MAX_WIDTH + 2] = {};

	for (int y = 0; y < height; y++) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1;
		int step = y % 2 ? -1 : 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += step) {
			int value = grey[y * width + x], error;

			if (value != 0 && value != WHITE)
				value += here[x] / 16;
			*bitmap_dot(bitmap, x, y) = value >= HALF;
			error = value >= HALF ? value - WHITE : value;
			here[x + step] += 7 * error;
			below[x - step] += 3 * error;
			below[x] += 5 * error;
			below[x + step] += error;
		}
	}
}

/* Bayer's 8x8 matrix, as thresholds from 2 to 254. */
static int ordered_threshold(unsigned int x, unsigned int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

void dither_cut(const u8 *grey, struct bitmap *bitmap, int threshold)
{
	for_each_place(x, y, bitmap) {
		int limit = threshold < 0 ? ordered_threshold(x, y) : threshold;

		*bitmap_dot(bitmap, x, y) = *grey++ >= limit;
	}
}
