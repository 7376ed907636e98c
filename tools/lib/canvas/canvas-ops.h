/* SPDX-License-Identifier: GPL-2.0-only */
/* What each kind of canvas provides: cells.c for a character display, dots.c for a graphic one. */
#ifndef MONOLCD_CANVAS_OPS_H
#define MONOLCD_CANVAS_OPS_H

#include "canvas.h"

/* canvas.h describes these. The rows that they get are on the canvas. */
struct canvas_ops {
	bool (*send)(struct canvas *canvas, int first, int count);
	void (*erase_span)(struct canvas *canvas, int row, int x, int width);
	void (*bar)(struct canvas *canvas, const struct bar *bar);
	/* Draws nothing if it returns false. */
	bool (*big_line)(struct canvas *canvas, int first, int count, const struct line *line,
			 enum align align);
	void (*big_digit)(struct canvas *canvas, int x, char digit);
};

/* Fill in a canvas that has its area, its width and any display. False sets the error. */
bool cells_init(struct canvas *canvas, const struct canvas_options *options);
bool dots_init(struct canvas *canvas, const struct canvas_options *options);

/* cells.c: whether so many rows of the canvas are all of its display. */
bool cells_fill_display(const struct canvas *canvas, unsigned int rows);
/* Set a cell, if the canvas has it. */
void cells_put(struct canvas *canvas, int row, int x, u32 unicode);
/* cells-big.c */
bool cells_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align);
void cells_big_digit(struct canvas *canvas, int x, char digit);

/* canvas.c: where something of this @width begins, if it fits. */
int canvas_align(const struct canvas *canvas, int width, enum align align);
/* That many thousandths of @whole, rounded. */
int promille_of(int whole, int promille);

#endif /* MONOLCD_CANVAS_OPS_H */
