/* SPDX-License-Identifier: GPL-2.0-only */
/* The canvas of a character display. */
#ifndef MONOLCD_CELLS_H
#define MONOLCD_CELLS_H

#include "canvas-ops.h"
#include "lib/display/icon.h"

/* The 256 characters from this one on stand for the chip's own codes. */
#define FIRST_CODE_CELL	0xe000

struct cell_canvas {
	struct canvas canvas;
	u32 *cells;		/* a character for each */
	enum st7066u_rom rom;
	u32 last_unicode;	/* that the driver's encoding can take */
	int glyphs;		/* how many characters that the ROM lacks can show at once */
	bool keeps_cursor;
};

static inline struct cell_canvas *to_cell_canvas(const struct canvas *canvas)
{
	return (struct cell_canvas *)canvas;
}

/* Whether so many rows of the canvas are all of its display. */
static inline bool cells_fill_display(const struct canvas *canvas, unsigned int rows)
{
	return rows == canvas->display->height && canvas->area.width == canvas->display->width;
}

/* Set a cell, if the canvas has it. */
void cells_put(struct canvas *canvas, int row, int x, u32 unicode);

/* cells-big.c */
bool cells_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align);
void cells_big_digit(struct canvas *canvas, int x, char digit);

#endif /* MONOLCD_CELLS_H */
