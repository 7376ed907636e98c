/* SPDX-License-Identifier: GPL-2.0-only */
/* What each kind of canvas provides: cells.c for a character display, dots.c for a graphic one. */
#ifndef MONOLCD_CANVAS_OPS_H
#define MONOLCD_CANVAS_OPS_H

#include "canvas.h"

/* canvas.h describes these. The rows that they get are on the canvas. */
struct canvas_ops {
	bool (*send)(struct canvas *canvas, int first, int count);
	bool (*send_placeholder)(struct canvas *canvas);
	bool (*sync)(struct canvas *canvas);
	void (*erase_span)(struct canvas *canvas, int row, int x, int width);
	struct extent (*measure)(const struct canvas *canvas, const struct line *line);
	u32 (*first_missing)(const struct canvas *canvas, const struct line *line);
	void (*write)(struct canvas *canvas, int row, int x, const struct line *line);
	void (*bar)(struct canvas *canvas, const struct bar *bar);
	/* Draws nothing if it returns false. */
	bool (*big_line)(struct canvas *canvas, int first, int count, const struct line *line,
			 enum align align);
	void (*big_digit)(struct canvas *canvas, int x, char digit);
};

struct canvas *cells_open(const struct display *display, const struct canvas_options *options);
struct canvas *dots_open(const struct display *display, const struct canvas_options *options);

/* Set the canvas's area and width on a display of @size. False sets errno and the error. */
bool canvas_set_area(struct canvas *canvas, struct size size, const struct area *area);
/* Where something of this @width begins, if it fits. */
int canvas_align(const struct canvas *canvas, int width, enum align align);
/* That many thousandths of @whole, rounded. */
int promille_of(int whole, int promille);

#endif /* MONOLCD_CANVAS_OPS_H */
