/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands that draw share. The functions die if they fail. */
#ifndef MONOLCD_DRAWING_H
#define MONOLCD_DRAWING_H

#include "command.h"
#include "lib/canvas/canvas.h"

/* For a message that a long-running command would otherwise repeat */
#define NOTE_ONCE(...)				\
	do {					\
		static bool told;		\
						\
		if (!told)			\
			note(__VA_ARGS__);	\
		told = true;			\
	} while (0)

/* Where the picture goes, as these flags say */
extern struct drawing_flags {
	struct area area;
	const char *output;	/* a file in place of the display, "-", or NULL */
	struct size size;
	enum file_format format;
} drawing;

#define FLAG_AREA \
	{ "area", "X,Y,WxH", "draw only there, and leave the rest", .area = &drawing.area }
#define FLAG_SIZE { "size", "WxH", "default: the display's, or 128x64", .size = &drawing.size }
#define FLAG_FORMAT { "format", "auto|raw|png|pbm|text", "default: by the file name's ending", \
		      .choice = &drawing.format }
#define FLAG_OUTPUT(help) \
	{ "output", "FILE", help, .text = &drawing.output }, FLAG_SIZE, FLAG_FORMAT
#define FLAG_FOR { "for", "SECONDS", "show it for so long, and then put back what was there", \
		   .parse = turn_parse_for }

/* drawing.c: a canvas on @display; or with NULL for the file, else on a display of that @kind */
struct canvas *drawing_open(const struct display *display, enum display_kind kind,
			    struct canvas_options options);
/* Show some rows in this command's turn. Returns false if turn_begin() has refused that. */
bool drawing_send(struct canvas *canvas, int first, int count, bool keeps_drawing);
/* Save the file, or wait until the display is done. */
void drawing_close(struct canvas *canvas);
/* Say once that a line has a character which cannot be drawn. @font is NULL for the built-in. */
void tell_what_is_missing(const struct canvas *canvas, const struct line *line, const char *font);
/* Pass some of standard input on. Returns its size, or 0 at the end. Bad bytes clear @valid. */
size_t read_input(struct reader *reader, bool *valid);

/* output.c: a canvas for the file. The graphic display, if any, gives what the flags leave open. */
struct canvas *output_open(struct canvas_options *options);
/* Write @bitmap, or with @text that. Of existing files, it replaces only an earlier result. */
void output_save(const struct bitmap *bitmap, const char *text);

/*
 * turn.c: who has the display. Commands draw one at a time, and the latest picture stays. But while
 * a pop-up shows, a command that keeps drawing waits. Any other command that draws where the pop-up
 * is ends it. A command that is stopped or killed has no say.
 */
/* These make the command a pop-up, and say whether it is one. */
void turn_parse_for(const char *seconds);
bool turn_is_popup(void);
/* The memory is in the arena. */
void turn_open(const struct canvas *canvas);
/*
 * Returns whether the command may draw in @area, until turn_end(). It may not if it @keeps_drawing
 * and a pop-up shows, or if it is a pop-up that has ended.
 */
bool turn_begin(const struct area *area, bool keeps_drawing);
void turn_end(void);
/* Within a turn: a bit for each user glyph that an icon in @area must leave alone */
unsigned int turn_used_glyphs(const struct area *area);
/*
 * As wait_for_fd(), with -1 for no descriptor. After a turn was refused, it returns when it is
 * time to ask again. It returns false also when the command is a pop-up that has ended.
 */
bool turn_wait(int fd, u64 deadline_ms, bool *ready);
/* After the last picture: a pop-up waits for its end, and puts back what it covers. */
void turn_finish(void);

/* number.c: numbers as people and programs write them. */
struct number {
	double value;
	char text[32];	/* as C writes it, with the digits that it had; "" if that is too long */
};

/* Find the first number of a line. Returns how many it has: 0, 1, or 2 for several. */
int number_find(const struct line *line, struct number *first);
/* A flag's value, which may have a decimal comma and end in @unit. NAN if it is anything else. */
double number_parse(const char *text, const char *unit);

#endif /* MONOLCD_DRAWING_H */
