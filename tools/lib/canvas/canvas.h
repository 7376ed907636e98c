/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rows of text, bars and big figures, on all of a display or on an area of it. Drawing changes only
 * the canvas, and canvas_send() shows it. Rows count from 0 at the canvas's top. Places and widths
 * across are in cells on a character display, and in dots on a graphic one.
 */
#ifndef MONOLCD_CANVAS_H
#define MONOLCD_CANVAS_H

#include "font.h"
#include "lib/display/display.h"

/* The dots across a character display's cell, without the gap to the next */
#define CELL_DOTS	5
/* The 256 characters from this one on stand for such a display's own codes. */
#define FIRST_CODE_CELL	0xe000
#define MAX_GLYPHS	8

enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

enum bar_style {
	BAR_FRAMED,	/* its whole length shows */
	BAR_TALL,	/* framed, and as high as a graphic canvas */
	BAR_PLAIN,	/* only the filled part shows */
};

struct bar {
	int row, x, width;
	int promille;	/* how much of @width is filled, from the left */
	enum bar_style style;
};

/* Zero stands for the default of each member. */
struct canvas_options {
	struct area area;	/* in cells or dots; by default the whole display */
	struct font font;	/* graphic; by default the built-in one */
	bool invert;		/* graphic: swap ink and background */
	bool keeps_cursor;	/* character: even when it fills the display */
	struct size size;	/* of a picture with no display */
	bool positive;		/* its ink is dark */
};

/* The caller may read the members that the two kinds have in common. */
struct canvas {
	struct font font;		/* first, so that the cells' own font can find its canvas */
	const struct canvas_ops *ops;
	const struct display *display;	/* NULL for a picture that goes to a file */
	bool has_cells;			/* it is for a character display */
	/*
	 * The descriptor is from display_open(). With cells, a "pixel" is Unicode in a u32. Set its
	 * placeholder to send frames that are cleared when anybody else draws.
	 */
	struct framebuffer frame;
	struct size size;		/* of the display or the picture */
	struct area area;
	int width, rows;
	int space_width;
	void *content;			/* the cells or dots */
	size_t content_size;

	/* Dots alone */
	struct bitmap bitmap;		/* of @area */
	bool bright_ink;

	/* Cells alone */
	u32 *cells;			/* a character for each */
	enum st7066u_rom rom;
	u32 last_unicode;		/* that the driver's encoding can take */
	int glyphs;			/* how many that the ROM lacks can show at once */
	bool keeps_cursor;
	char definitions[MAX_GLYPHS * sizeof("\033[LG00123456789abcdef;")];	/* for an icon */
};

/* Check that an area lies on a display of @size. One of no width becomes all of it. */
bool area_resolve(struct area *area, struct size size);
bool area_contains(const struct area *outer, const struct area *inner);
bool area_overlaps(const struct area *a, const struct area *b);

/*
 * An empty canvas in the arena, for a display or with NULL for a picture. NULL sets the error and
 * errno, which is ERANGE for an area that reaches beyond the display.
 */
struct canvas *canvas_open(const struct display *display, const struct canvas_options *options);
/* The whole picture of a graphic canvas, blank outside its area. */
struct bitmap canvas_picture(const struct canvas *canvas);
void canvas_close(struct canvas *canvas);
/* The part of the display that @count rows from @first on take */
struct area canvas_area_of(const struct canvas *canvas, int first, int count);

/* These two return false with errno and the error set. ENODEV means that the display has gone. */
/* Show @count rows from @first on, in one write. Nothing else on the display changes. */
bool canvas_send(struct canvas *canvas, int first, int count);
/* Wait until the display shows what was sent. */
bool canvas_sync(struct canvas *canvas);

void canvas_erase(struct canvas *canvas, int first, int count);
void canvas_erase_span(struct canvas *canvas, int row, int x, int width);

struct extent canvas_measure(const struct canvas *canvas, const struct line *line);
/* @x may be negative. What lies outside the canvas is dropped. */
void canvas_write(struct canvas *canvas, int row, int x, const struct line *line);
/* Returns whether the line fits in @width. If not, it is cut to that, and ends with a mark. */
bool canvas_fit(const struct canvas *canvas, struct line *line, int width);
/* The first character of a line that the canvas has no shape for, or 0. */
u32 canvas_first_missing(const struct canvas *canvas, const struct line *line);
/* Returns whether the line fits. One that is too wide is cut as by canvas_fit(). */
bool canvas_write_aligned(struct canvas *canvas, int row, const struct line *line,
			  enum align align);
/*
 * Break a line between words, and pass on each part that fits in a row. Returns false if @rows are
 * too few: the last is then cut as by canvas_fit().
 */
bool canvas_wrap(const struct canvas *canvas, const struct line *line, int rows,
		 line_handler *on_row, void *context);

void canvas_bar(struct canvas *canvas, const struct bar *bar);
/* A bar that is one space wide and grows from the bottom of @row, over @rows rows at most. */
void canvas_column(struct canvas *canvas, int row, int x, int rows, int promille);

/* Write a line as large as fits in @count rows from @first on. False if it fits only small. */
bool canvas_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		     enum align align);
/*
 * The same for several lines, which share the rows. A line of words beside one of figures, such as
 * a date below the time, is a caption: it gets fewer rows, and may be small.
 */
bool canvas_big_lines(struct canvas *canvas, int first, int count, const struct line *lines[],
		      int line_count, enum align align);
/* A digit that is three spaces wide with its gap, or a colon of one, in the middle rows. */
void canvas_big_digit(struct canvas *canvas, int x, char digit);

/* These two are for a graphic canvas alone. Copy a bitmap as it is; fill a rectangle with ink. */
#define canvas_paste(canvas, from)	bitmap_paste(&(canvas)->bitmap, from, 0, 0)
void canvas_fill(struct canvas *canvas, int x, int y, int width, int height);
/*
 * icon.c, for cells alone: fill the canvas with user glyphs that show the @bright dots of @bitmap,
 * or its dark ones. It leaves each glyph alone that has a bit in @used. False sets the error.
 */
bool canvas_icon(struct canvas *canvas, const struct bitmap *bitmap, bool bright, u8 used);

/* screenshot.c: a copy of all that a display of either kind shows, which can be put back. */
struct screenshot {
	struct framebuffer frame;
	size_t size;	/* of the pixels */
};

/* Room for the whole of the canvas's display, in the arena */
struct screenshot screenshot_new(const struct canvas *canvas);
/* Read the display. */
void screenshot_take(struct screenshot *shot);
/* The same, and find out whether it is a placeholder. On a character display, that clears one. */
void screenshot_take_to_restore(struct screenshot *shot);
void screenshot_restore(const struct screenshot *shot);

void screenshot_copy(struct screenshot *to, const struct screenshot *from, const struct area *area);
u32 screenshot_checksum(const struct screenshot *shot, const struct area *area);
bool screenshot_is_blank(const struct screenshot *shot);
/* A bit for each user glyph that shows outside @area */
unsigned int screenshot_glyphs(const struct screenshot *shot, const struct area *area);

/* As words: one for a cell, or for 32 dots, which are then black or white. */
size_t screenshot_words(const struct screenshot *shot);
void screenshot_pack(const struct screenshot *shot, u32 *words);
void screenshot_unpack(struct screenshot *shot, const u32 *words, bool placeholder);

#endif /* MONOLCD_CANVAS_H */
