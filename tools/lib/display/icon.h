/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws a small picture on a character display, out of user glyphs. */
#ifndef MONOLCD_ICON_H
#define MONOLCD_ICON_H

#include "display.h"
#include "lib/image/bitmap.h"

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"

/* The dots of one cell. The gaps between cells are no part of the picture. */
#define ICON_CELL_WIDTH		5
#define ICON_CELL_HEIGHT	8

/*
 * Fill @area, which is in cells and on the display, with the set dots of @ink. It leaves each glyph
 * alone that has a bit in @used. @fd is from display_open(). False sets the error.
 */
bool icon_draw(const struct display *display, int fd, const struct area *area,
	       const struct bitmap *ink, unsigned int used);

#endif /* MONOLCD_ICON_H */
