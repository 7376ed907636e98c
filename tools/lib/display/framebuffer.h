/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws on /dev/fbN. The functions that return false set errno and the error. */
#ifndef MONOLCD_FRAMEBUFFER_H
#define MONOLCD_FRAMEBUFFER_H

#include "display.h"
#include "lib/image/bitmap.h"

struct framebuffer {
	const struct display *display;
	int fd;
	size_t stride, pixel_bytes;
	u8 *pixels;		/* room for one frame, in the arena */
	bool placeholder;	/* mark each whole frame as one, as ESC[Lp does for text */
	bool negative;		/* blank dots are dark */
};

/* For one that has only its display and a descriptor: fill in the rest, and wake the display. */
bool framebuffer_set_up(struct framebuffer *framebuffer);
/* Whether the display shows a placeholder, or has never been drawn on. This uses the pixels. */
bool framebuffer_holds_no_picture(const struct framebuffer *framebuffer);
/* Mark the pixels of a whole frame as a placeholder, if it is to be one. */
void framebuffer_mark(const struct framebuffer *framebuffer);

/*
 * Draw a bitmap with its top left corner at @x, @y, in one write. It must fit. No other dot
 * changes, unless the display holds no picture: then the rest becomes blank.
 * Writers side by side need the drawing lock of locks.c.
 */
bool framebuffer_draw(const struct framebuffer *framebuffer, const struct bitmap *bitmap,
		      unsigned int x, unsigned int y);

#endif /* MONOLCD_FRAMEBUFFER_H */
