/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of monolcd text. */
#ifndef MONOLCD_TEXT_H
#define MONOLCD_TEXT_H

#include "cmd/drawing.h"

/* screen.c: the lines that "monolcd text" shows, and where they go on its canvas. */
/* The flags that decide about the layout */
struct text_style {
	long row;		/* counted from 1; 0 to take all rows, used or not */
	enum align align;
	int bar_promille;	/* or UNSET */
	bool big, wrap, marquee, follow;
	const char *font;	/* its file, or NULL */
};

struct screen_line {
	struct line line;
	u64 marquee_offset;	/* how far it has moved */
};

struct screen {
	struct canvas *canvas;
	const struct text_style *style;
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
struct screen screen_new(struct canvas *canvas, const struct text_style *style);
/* A line_handler whose context is the screen */
void screen_add_line(const struct line *line, void *context);

/* Give @screen the lines of @draft, and @last after them unless it is empty. */
void screen_replace(struct screen *screen, const struct screen *draft, const struct line *last);

/* These return the rows of the canvas that they have drawn. What does not fit is told once. */
struct rows screen_draw(struct screen *screen);
struct rows screen_move_marquee(struct screen *screen, int distance);
void screen_tell_too_many(const struct screen *screen);
bool screen_has_marquee(const struct screen *screen);

/* follow.c: text --follow: collects standard input, and decides when it is ready to show. */
#define ENCODING_ADVICE	"name its encoding with --encoding"

struct follower {
	struct screen *screen;
	struct screen draft;	/* the lines so far */
	struct reader *reader;
	bool reading;		/* until the input ends */
	bool has_pages;		/* a form feed has come */
	u64 since_ms, due_ms;	/* since when input has waited, and until when; 0 if none does */
};

void follow_start(struct follower *follower, struct screen *screen, struct reader *reader);
/* Call this when standard input can be read, and at @due_ms. It may change the screen. */
void follow(struct follower *follower, bool has_input);

#endif /* MONOLCD_TEXT_H */
