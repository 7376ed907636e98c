/* SPDX-License-Identifier: GPL-2.0-only */
/* A decoded picture, and the way that it should be seen. */
#ifndef MONOLCD_VIEW_H
#define MONOLCD_VIEW_H

#include "lib/util.h"

#define WHITE	255
#define HALF	128

struct pixel {
	u8 grey, alpha;
};

struct picture {
	unsigned int width, height;
	unsigned int orientation;	/* as in EXIF: 1 to 8 */
	struct pixel *pixels;
};

/* Pixel (x, y) is origin[x * right + y * down], and lies on a ground of the grey @background. */
struct view {
	const struct pixel *origin;
	ptrdiff_t right, down;
	unsigned int width, height;
	unsigned int background;
};

/* One direction of a fit: @source pixels become @scaled dots, the first of them at @start. */
struct axis {
	u64 source, scaled;
	int64_t start;
};

static inline int view_grey(const struct view *view, ptrdiff_t x, ptrdiff_t y)
{
	struct pixel pixel = view->origin[x * view->right + y * view->down];

	if (pixel.alpha == WHITE)
		return pixel.grey;
	return (pixel.grey * pixel.alpha + view->background * (WHITE - pixel.alpha) + WHITE / 2) /
	       WHITE;
}

struct view view_upright(const struct picture *picture, unsigned int quarter_turns);
/* The mean, over the area under one dot, of what @levels gives for each grey. */
float view_sample(const struct view *view, const struct axis *x, const struct axis *y,
		  u64 dot_x, u64 dot_y, const u8 levels[WHITE + 1]);

#endif /* MONOLCD_VIEW_H */
