/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a decoded picture into dots: fits it to a size, and chooses how its greys become dots. */
#ifndef MONOLCD_RENDER_H
#define MONOLCD_RENDER_H

#include "bitmap.h"
#include "view.h"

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
