/* SPDX-License-Identifier: GPL-2.0-only */
/* The letters of a graphic display. */
#ifndef MONOLCD_FONT_H
#define MONOLCD_FONT_H

#include "lib/image/bitmap.h"

#include <monolcd/charset.h>

/* A glyph of the built-in font, and the gap after it */
#define CELL_WIDTH	6
#define CELL_HEIGHT	ST7066U_GLYPH_ROWS

struct font {
	/* Sets a character's dots, unless @bitmap is NULL, and returns how far the pen moves. */
	int (*draw)(const struct font *font, struct bitmap *bitmap, int left, int top, u32 unicode);
	int height;	/* of a row */
	int scale;	/* the side of the square that each of the font's dots becomes */
	void *data;
};

/* The character driver's 5x8 font */
struct font font_builtin(int scale);
/* A font file, at about @size dots for a row before scaling. Dies if it cannot be used. */
struct font font_load(const char *path, int size, int scale);

/* Draws UTF-8 in the built-in font, with a row of space between its lines. */
void draw_text(struct bitmap *bitmap, unsigned int left, unsigned int top, const char *text);

#endif /* MONOLCD_FONT_H */
