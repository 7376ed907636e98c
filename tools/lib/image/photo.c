// SPDX-License-Identifier: GPL-2.0-only
/* Photographs: a few thousand dots have no room for faint differences. */

#include <math.h>

#include "tone.h"

/* Of the dots, the share that may turn pure black, and pure white */
#define CLIPPED		0.01f
/* A narrower picture is one grey with noise. */
#define LEAST_SPAN	6
#define SHARPENING	0.9f
/* How much of an S the curve has */
#define CONTRAST	0.45f

static float *dot(const struct plane *photo, int index)
{
	return &photo->dots[index / photo->width * photo->stride + index % photo->width];
}

static float within_range(float grey)
{
	return fminf(fmaxf(grey, 0), WHITE);
}

/* The grey below which a @share of the dots lie. */
static int percentile(const struct plane *photo, float share)
{
	int count = photo->width * photo->height, histogram[WHITE + 1] = {}, grey = 0;

	for (int i = 0; i < count; i++)
		histogram[lroundf(*dot(photo, i))]++;
	for (int rank = share * (count - 1); rank >= histogram[grey]; grey++)
		rank -= histogram[grey];
	return grey;
}

static bool is_flat(const struct plane *photo)
{
	return percentile(photo, 1 - CLIPPED) - percentile(photo, CLIPPED) < LEAST_SPAN;
}

void tone_stretch(const struct plane *photo)
{
	int low = percentile(photo, CLIPPED), high = percentile(photo, 1 - CLIPPED);

	if (is_flat(photo))
		return;
	for (int i = 0; i < photo->width * photo->height; i++)
		*dot(photo, i) = within_range((*dot(photo, i) - low) * WHITE / (high - low));
}

/* Dithering blurs edges, so each dot first moves away from the mean of its surroundings. */
void tone_sharpen(const struct plane *photo)
{
	int count = photo->width * photo->height;
	float *sharp = arena_calloc(count, sizeof(*sharp));

	for (int i = 0; i < count; i++) {
		int x = i % photo->width, y = i / photo->width, around = 0;
		float sum = 0;

		for (int v = y - 2; v <= y + 2; v++) {
			for (int u = x - 2; u <= x + 2; u++) {
				if (u < 0 || v < 0 || u >= photo->width || v >= photo->height)
					continue;
				sum += photo->dots[v * photo->stride + u];
				around++;
			}
		}
		sharp[i] = *dot(photo, i) + SHARPENING * (*dot(photo, i) - sum / around);
	}
	for (int i = 0; i < count; i++)
		*dot(photo, i) = within_range(sharp[i]);
}

void tone_gamma(const struct plane *photo, float gamma)
{
	for (int i = 0; i < photo->width * photo->height; i++)
		*dot(photo, i) = WHITE * powf(*dot(photo, i) / WHITE, 1 / gamma);
}

/*
 * Lone dots in shadows and highlights read as dirt, so both ends are flattened. A
 * dark or pale picture first moves part of the way to the middle.
 */
void tone_suit_glass(const struct plane *photo)
{
	float median = fminf(fmaxf(percentile(photo, 0.5f) / (float)WHITE, 0.2f), 0.7f);

	if (is_flat(photo))
		return;
	tone_gamma(photo, powf(logf(median) / logf(0.5f), 0.4f));
	for (int i = 0; i < photo->width * photo->height; i++) {
		float grey = *dot(photo, i) / WHITE;

		grey += CONTRAST * (grey * grey * (3 - 2 * grey) - grey);
		*dot(photo, i) = within_range(WHITE * grey);
	}
}
