/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands that draw on a canvas share. The functions die if they fail. */
#ifndef MONOLCD_DRAWING_H
#define MONOLCD_DRAWING_H

#include <unistd.h>

#include "output.h"
#include "turn.h"

/* For a message that a long-running command would otherwise repeat */
#define NOTE_ONCE(...)				\
	do {					\
		static bool told;		\
						\
		if (!told)			\
			note(__VA_ARGS__);	\
		told = true;			\
	} while (0)

/* A member for a command's struct config */
struct drawing_flags {
	const char *display;
	struct area area;
	const char *output;	/* a file in place of the display, or NULL */
	struct output_flags file;
};

/* A canvas on a display of that @kind, or for the file */
struct canvas *drawing_open(const struct drawing_flags *flags, struct canvas_options options,
			    enum display_kind kind);
/* Show some rows in this command's turn. Returns false if turn_begin() has refused that. */
bool drawing_send(struct canvas *canvas, int first, int count, bool keeps_drawing);
/* Save the file, or wait until the display is done. */
void drawing_close(struct canvas *canvas);

/* Say once that a line has a character which cannot be drawn. @font is NULL for the built-in. */
void tell_what_is_missing(const struct canvas *canvas, const struct line *line, const char *font);
/* Pass some of standard input on. Returns its size, or 0 at the end. Bad bytes clear @valid. */
size_t read_input(struct reader *reader, bool *valid);

#endif /* MONOLCD_DRAWING_H */
