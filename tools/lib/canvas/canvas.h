/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rows of text, bars and big digits, on either kind of display. Places across are
 * counted in cells on a character display, and in dots on a graphic one.
 */
#ifndef MONOLCD_CANVAS_H
#define MONOLCD_CANVAS_H

#include "font.h"
#include "lib/display/framebuffer.h"
#include "reader.h"

#define BIG_DIGIT_WIDTH	3

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

struct canvas {
	const struct display *display;	/* NULL for a picture that goes to a file */
	int width, rows;
	int cell;			/* the width of a space */
	/* A character display */
	u32 *cells;
	enum st7066u_rom rom;
	u32 last_unicode;		/* that the driver's encoding can take */
	/* A graphic one; set dots are ink */
	struct bitmap ink;
	struct font font;
	bool dark_ink;
	struct framebuffer framebuffer;	/* its descriptor serves both kinds */
};

/* These two return false with errno set. @font is for a graphic display. */
bool canvas_open(struct canvas *canvas, const struct display *display, struct font font);
/* Send @count rows from @first on in one write. No other row changes. */
bool canvas_send(struct canvas *canvas, int first, int count);
void canvas_close(struct canvas *canvas);

struct canvas canvas_of_size(unsigned int width, unsigned int height, struct font font);
struct bitmap canvas_picture(const struct canvas *canvas);
void canvas_set_font(struct canvas *canvas, struct font font);

void canvas_erase(struct canvas *canvas, int first, int count);
int canvas_measure(const struct canvas *canvas, const struct line *line);
/* Where something of this @width begins. What is too wide keeps its beginning. */
int canvas_align(const struct canvas *canvas, int width, enum align align);
void canvas_put(struct canvas *canvas, int row, int x, u32 unicode);
void canvas_write(struct canvas *canvas, int row, int x, const struct line *line);
/* From @x to the right, @width is the whole and @promille of it is filled. */
void canvas_bar(struct canvas *canvas, int row, int x, int width, int promille);
/* From the bottom of @row upwards, one cell wide. */
void canvas_column(struct canvas *canvas, int row, int x, int rows, int promille);

/* big.c: figures that are made of cells, two or four rows high. */
void canvas_big_character(struct canvas *canvas, int row, int rows, int x, u32 unicode);
/* As large as fits in @count rows from @first on. */
void canvas_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		    enum align align);

#endif /* MONOLCD_CANVAS_H */
