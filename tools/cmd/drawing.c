// SPDX-License-Identifier: GPL-2.0-only
/* What the commands that draw on a canvas share. */

#include "drawing.h"

struct drawing_flags drawing;

struct canvas *drawing_open(const struct display *display, enum display_kind kind,
			    struct canvas_options options)
{
	struct canvas *canvas;

	options.area = drawing.area;
	options.keeps_cursor = turn_is_popup();
	canvas = drawing.output ? output_open(&options) :
				  canvas_open(display ?: target_find(kind), &options);
	if (!canvas && errno == ERANGE)
		die_usage("%s", error_message());
	must(canvas);
	if (canvas->display) {
		turn_open(canvas);
		target_take(canvas->display);
	}
	return canvas;
}

bool drawing_send(struct canvas *canvas, int first, int count, bool keeps_drawing)
{
	struct area area = canvas_area_of(canvas, first, count);

	if (!turn_begin(&area, keeps_drawing))
		return false;
	/* The driver keeps the picture while its bus fails, so a command that goes on can too. */
	if (!canvas_send(canvas, first, count) &&
	    (errno == ENODEV || !(keeps_drawing || turn_is_popup())))
		die_error();
	turn_end();
	return true;
}

void drawing_close(struct canvas *canvas)
{
	if (!canvas->display) {
		struct bitmap picture = canvas_picture(canvas);

		output_save(&picture, NULL);
		return;
	}
	turn_finish();
	must(canvas_sync(canvas));
	canvas_close(canvas);
}

void tell_what_is_missing(const struct canvas *canvas, const struct line *line, const char *font)
{
	u32 missing = canvas_first_missing(canvas, line);

	/* Invalid bytes have a message of their own. */
	if (missing && missing != REPLACEMENT_CHARACTER)
		NOTE_ONCE("%s lacks characters of the text, such as U+%04X; 'monolcd text --font' takes another font%s",
			  font ?: "the built-in font", missing,
			  canvas->has_cells ? " on a graphic display" : "");
}

size_t read_input(struct reader *reader, bool *valid)
{
	u8 bytes[16384];
	ssize_t got = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (got < 0)
		die_errno("standard input");
	*valid &= got ? reader_put(reader, bytes, got) : reader_end(reader);
	return got;
}
