/* SPDX-License-Identifier: GPL-2.0-only */
/* Decoded pictures, made into frames of the display's size and depth. */
#ifndef MONOLCD_FILM_H
#define MONOLCD_FILM_H

#include "bitmap.h"
#include "tone.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };
enum raw { RAW_AUTO, RAW_XRGB, RAW_RGB565, RAW_ROWS, RAW_PAGES };
enum background { BACKGROUND_AUTO, BACKGROUND_BLACK, BACKGROUND_WHITE };

/* What the user wants made of a picture. */
struct look {
	unsigned int width, height;
	unsigned int quarter_turns;	/* clockwise */
	enum fit fit;
	bool fit_given;			/* so no whole-number scale is chosen */
	int threshold;			/* negative unless given */
	float gamma;			/* 0 unless given */
	enum raw raw;
	enum dither dither;
	enum background background;
	bool invert;
};

struct frame {
	struct bitmap bitmap;
	unsigned int delay_ms;
};

struct film {
	struct look look;
	struct frame *frames;
	unsigned int count;
	unsigned int plays;	/* 0 for ever */
	bool moving;		/* a still part must stay still from frame to frame */
	bool judged;		/* @art and @tones hold for the frames to come */
	bool art;		/* it has two tones */
	struct two_tones tones;
	/* A stream keeps no frames but the @wanted one, from 1. With 0, each goes to @live. */
	unsigned int wanted;
	bool (*live)(const struct frame *frame, void *context);
	void *context;
};

/* Make room for @count frames. */
void film_begin(struct film *film, unsigned int count);
void film_add(struct film *film, const struct picture *picture, unsigned int delay_ms);

/* Read a file, "-" for standard input, into @film, or die saying what is wrong with it. */
void film_load(struct film *film, const char *path);

#endif /* MONOLCD_FILM_H */
