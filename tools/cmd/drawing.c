// SPDX-License-Identifier: GPL-2.0-only
/* What the commands that draw on a canvas share. */

#include "drawing.h"

static struct output output;

struct canvas *drawing_open(const struct drawing_flags *flags, struct canvas_options options,
			    enum display_kind kind)
{
	struct canvas *canvas;

	options.area = flags->area;
	options.keeps_cursor = turn_is_popup();
	if (flags->output) {
		output = output_prepare(&flags->file, flags->display, flags->output);
		canvas = canvas_for_picture((struct size){ output.width, output.height },
					    output.positive, &options);
	} else {
		canvas = canvas_open(target_find(flags->display, kind), &options);
	}
	if (!canvas && errno == ERANGE)
		die_usage("%s", error_message());
	if (!canvas || (canvas->display && !turn_open(canvas->display, canvas->fd)))
		die_error();
	if (canvas->display)
		target_take(canvas->display);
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

		output_save(&output, &picture);
		return;
	}
	turn_finish();
	if (!canvas_sync(canvas))
		die_error();
	canvas_close(canvas);
}

void tell_what_is_missing(const struct canvas *canvas, const struct line *line, const char *font)
{
	bool has_cells = canvas->display && canvas->display->kind == DISPLAY_CHARACTER;
	u32 missing = canvas_first_missing(canvas, line);

	/* Invalid bytes have a message of their own. */
	if (missing && missing != REPLACEMENT_CHARACTER)
		NOTE_ONCE("%s lacks characters of the text, such as U+%04X; 'monolcd text --font' takes another font%s",
			  font ?: "the built-in font", missing,
			  has_cells ? " on a graphic display" : "");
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
