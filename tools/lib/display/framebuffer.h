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

/* This leaves the kernel's console alone: see console.h. */
bool framebuffer_open(struct framebuffer *framebuffer, const struct display *display);
void framebuffer_close(const struct framebuffer *framebuffer);

/*
 * Draw a bitmap with its top left corner at @x, @y, in one write. What lies beyond the display is
 * dropped. No other dot changes, even while other clients of ours draw beside it, unless the
 * display shows a placeholder or has never been drawn on: then the rest becomes blank.
 */
bool framebuffer_draw(const struct framebuffer *framebuffer, const struct bitmap *bitmap,
		      unsigned int x, unsigned int y);

#endif /* MONOLCD_FRAMEBUFFER_H */
