/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of monolcd text. */
#ifndef MONOLCD_TEXT_H
#define MONOLCD_TEXT_H

#include "cmd/drawing.h"

#define ENCODING_ADVICE	"name its encoding with --encoding"

/* screen.c: the lines that "monolcd text" shows, and where they go on its canvas. */
/* The flags that decide about the layout */
extern struct text_style {
	long row;		/* counted from 1; 0 to take all rows, used or not */
	enum align align;
	int bar_promille;	/* or UNSET */
	bool big, wrap, marquee, follow;
	const char *font;	/* its file, or NULL */
} style;

struct screen_line {
	struct line line;
	u64 marquee_offset;	/* how far it has moved */
};

struct screen {
	struct canvas *canvas;
	int first_row;
	int capacity, used;	/* in lines */
	struct screen_line *lines;
	int rows_taken;		/* with --row, the most that it has used */
	bool changed;		/* since it was last drawn */
};

struct rows {
	int first, count;
};

/* Dies if the canvas lacks the row. */
struct screen screen_new(struct canvas *canvas);
/* A line_handler whose context is the screen */
void screen_add_line(const struct line *line, void *context);

/* Give @screen the lines of @draft, and @last after them unless it is empty. */
void screen_replace(struct screen *screen, const struct screen *draft, const struct line *last);

/* These return the rows of the canvas that they have drawn. What does not fit is told once. */
struct rows screen_draw(struct screen *screen);
struct rows screen_move_marquee(struct screen *screen, int distance);
void screen_tell_too_many(const struct screen *screen);
bool screen_has_marquee(const struct screen *screen);

/* follow.c: collects standard input for --follow, and decides when it is ready to show. */
void follow_start(struct screen *screen, struct reader *reader);
/*
 * Call this when standard input can be read, and at the time that it last set in @due_ms, unless
 * that was 0. It may change the screen. Returns false once the input has ended.
 */
bool follow(bool has_input, u64 *due_ms);

#endif /* MONOLCD_TEXT_H */
