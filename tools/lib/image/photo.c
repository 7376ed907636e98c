// SPDX-License-Identifier: GPL-2.0-only
/* Raises the contrast of a photo, since a few thousand dots cannot show faint differences. */

#include <math.h>

#include "stages.h"

/* The share of the dots that may turn pure black, and the share that may turn pure white */
#define CLIPPED		0.01f
/* A picture whose greys span less than this is one grey with noise. */
#define MIN_SPAN	6
#define SHARPENING	0.9f
/* The strength of the S-shaped contrast curve, from 0 to 1 */
#define CONTRAST	0.45f

static float *dot(const struct plane *photo, int index)
{
	return plane_dot(photo, index % photo->width, index / photo->width);
}

static float within_range(float grey)
{
	return clamp_real(grey, 0, WHITE);
}

/* The grey below which a @share of the dots lie. */
static int percentile(const struct plane *photo, float share)
{
	int count = photo->width * photo->height, histogram[WHITE + 1] = {}, grey = 0;

	for (int i = 0; i < count; i++)
		histogram[round_real(*dot(photo, i))]++;
	for (int rank = share * (count - 1); rank >= histogram[grey]; grey++)
		rank -= histogram[grey];
	return grey;
}

static bool is_flat(const struct plane *photo)
{
	return percentile(photo, 1 - CLIPPED) - percentile(photo, CLIPPED) < MIN_SPAN;
}

void photo_stretch(const struct plane *photo)
{
	int low = percentile(photo, CLIPPED), high = percentile(photo, 1 - CLIPPED);

	if (is_flat(photo))
		return;
	for (int i = 0; i < photo->width * photo->height; i++)
		*dot(photo, i) = within_range((*dot(photo, i) - low) * WHITE / (high - low));
}

/* Dithering blurs edges, so each dot first moves away from the mean of its surroundings. */
void photo_sharpen(const struct plane *photo)
{
	int count = photo->width * photo->height;
	float *sharp = xcalloc(count, sizeof(*sharp));

	for (int i = 0; i < count; i++) {
		int x = i % photo->width, y = i / photo->width, around = 0;
		float sum = 0;

		for_each_around(u, v, x, y, 2) {
			if (!view_contains(photo, u, v))
				continue;
			sum += *plane_dot(photo, u, v);
			around++;
		}
		sharp[i] = *dot(photo, i) + SHARPENING * (*dot(photo, i) - sum / around);
	}
	for (int i = 0; i < count; i++)
		*dot(photo, i) = within_range(sharp[i]);
}

void photo_gamma(const struct plane *photo, float gamma)
{
	library_load("libm");
	for (int i = 0; i < photo->width * photo->height; i++)
		*dot(photo, i) = WHITE * LAZY(powf)(*dot(photo, i) / WHITE, 1 / gamma);
}

/*
 * Lone dots in shadows and highlights read as dirt, so both ends are flattened. A
 * dark or pale picture first moves part of the way to the middle.
 */
void photo_add_contrast(const struct plane *photo)
{
	float median = clamp_real(percentile(photo, 0.5f) / (float)WHITE, 0.2f, 0.7f);

	if (is_flat(photo))
		return;
	library_load("libm");
	/* A gamma of -log2(median) would move the median all the way. */
	photo_gamma(photo, LAZY(powf)(-LAZY(log2f)(median), 0.4f));
	for (int i = 0; i < photo->width * photo->height; i++) {
		float grey = *dot(photo, i) / WHITE;

		grey += CONTRAST * (grey * grey * (3 - 2 * grey) - grey);
		*dot(photo, i) = within_range(WHITE * grey);
	}
}
