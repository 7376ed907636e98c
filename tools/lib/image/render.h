/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a decoded picture into dots: fits it to a size, and chooses how its greys become dots. */
#ifndef MONOLCD_RENDER_H
#define MONOLCD_RENDER_H

#include "bitmap.h"

/* view.c: a decoded picture, and a view that turns or mirrors it without copying it. */
#define WHITE	255
#define HALF	128
#define OPAQUE	255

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

/* A rectangle of greys, one for each dot, with rows that are @stride apart. */
struct plane {
	float *dots;
	int width, height;
	size_t stride;
};

static inline float *plane_dot(const struct plane *plane, int x, int y)
{
	return &plane->dots[y * plane->stride + x];
}

/* This serves for anything that has a width and a height. */
#define view_contains(of, x, y) \
	((u32)(x) < (u32)(of)->width && (u32)(y) < (u32)(of)->height)
#define for_each_around(u, v, x, y, reach)			\
	for (int v = (y) - (reach); v <= (y) + (reach); v++)	\
		for (int u = (x) - (reach); u <= (x) + (reach); u++)

static inline struct pixel view_pixel(const struct view *view, ptrdiff_t x, ptrdiff_t y)
{
	return view->origin[x * view->right + y * view->down];
}

static inline int view_grey(const struct view *view, ptrdiff_t x, ptrdiff_t y)
{
	struct pixel pixel = view_pixel(view, x, y);

	if (pixel.alpha == OPAQUE)
		return pixel.grey;
	return (pixel.grey * pixel.alpha + view->background * (WHITE - pixel.alpha) + WHITE / 2) /
	       WHITE;
}

/* The picture as its EXIF orientation wants it, and then turned clockwise. */
struct view view_upright(const struct picture *picture, unsigned int quarter_turns);
void view_mirror(struct view *view);
/* Make @view show a copy with a border of the grey @grey. */
void view_add_border(struct view *view, unsigned int border, u8 grey);
/* Whether the pixels @step away on all four sides are within @tolerance of this one's grey. */
bool view_is_even_around(const struct view *view, int x, int y, int step, float tolerance);
/* The mean, over the area under one dot, of what @levels gives for each grey. */
float view_sample(const struct view *view, const struct axis *x, const struct axis *y,
		  u64 dot_x, u64 dot_y, const u8 levels[WHITE + 1]);

/* lineart.c: tells line art, which has two tones, from a photograph. */
/* The two greys of text, a drawing, a logo or a code. The ink is the rarer one. */
struct two_tones {
	int ground, ink;
};

static inline bool is_bright(const struct two_tones *tones, int grey)
{
	return 2 * grey > tones->ground + tones->ink;
}

static inline bool is_ink(const struct two_tones *tones, int grey)
{
	return is_bright(tones, grey) == (tones->ink > tones->ground);
}

/* Returns false for a photograph. */
bool lineart_find_tones(const struct view *view, unsigned int pixels_per_dot,
			struct two_tones *tones);
/* For view_sample(): how much of a pixel of each grey is ink. */
void lineart_ink_levels(const struct two_tones *tones, u8 levels[WHITE + 1]);

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };
enum background { BACKGROUND_AUTO, BACKGROUND_BLACK, BACKGROUND_WHITE };

struct render_options {
	unsigned int width, height;
	unsigned int quarter_turns;	/* clockwise */
	enum fit fit;
	bool fit_given;			/* do not choose a whole-number scale for line art */
	long threshold;			/* negative unless given */
	float gamma;			/* 0 unless given */
	enum dither dither;
	enum background background;
	bool invert;
};

/* The options, and the choices that must stay the same from frame to frame of an animation */
struct renderer {
	struct render_options options;
	bool animated;

	bool has_background;		/* the next two are chosen */
	bool white_transparency, white_margins;
	bool classified;		/* the rest holds for the frames to come */
	bool is_flat_art, is_line_art;
	struct two_tones tones;
};

/* Draw @picture on @bitmap, which has the size in the options. */
void render(struct renderer *renderer, const struct picture *picture, struct bitmap *bitmap);

#endif /* MONOLCD_RENDER_H */
