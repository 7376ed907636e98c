/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a picture file into frames of dots. A still picture is an animation of one frame. */
#ifndef MONOLCD_ANIMATION_H
#define MONOLCD_ANIMATION_H

#include "lib/image/render.h"

/* How the bytes of a dump or a C array lie */
enum raw { RAW_AUTO, RAW_XRGB, RAW_RGB565, RAW_ROWS, RAW_PAGES, RAW_XBM };

struct frame {
	struct bitmap bitmap;
	unsigned int delay_ms;
};

struct animation {
	/* Set by the caller */
	struct renderer renderer;	/* only its options */
	enum raw raw;
	struct size raw_size;		/* of a dump, unless it has the renderer's size */
	unsigned int only_frame;	/* keep this frame alone, counted from 1; 0 keeps all */
	/*
	 * A stream of PNM pictures may never end, so its frames are not kept. Unless @only_frame is
	 * set, each goes to this function, which returns false to stop reading.
	 */
	bool (*on_stream_frame)(const struct frame *frame, void *context);
	void *context;

	/* The result, in the arena */
	struct frame *frames;
	unsigned int count;
	unsigned int plays;		/* 0 is for ever */
};

/* "-" is standard input. False sets the error, which says what is wrong with the file. */
bool animation_load(struct animation *animation, const char *path);

#endif /* MONOLCD_ANIMATION_H */
