// SPDX-License-Identifier: GPL-2.0-only
/* The part of a canvas that is the same on both kinds of display. */

#include <errno.h>
#include <unistd.h>

#include "canvas-ops.h"

#define LOWER_EIGHTH_BLOCK	0x2581

struct canvas *canvas_open(const struct display *display, const struct canvas_options *options)
{
	return display->kind == DISPLAY_CHARACTER ? cells_open(display, options) :
						    dots_open(display, options);
}

void canvas_close(struct canvas *canvas)
{
	close(canvas->fd);
	canvas->fd = -1;
}

bool area_resolve(struct area *area, struct size size)
{
	if (area->x + area->width > size.width || area->y + area->height > size.height) {
		errno = ERANGE;
		return error_set("the area %u,%u,%ux%u reaches beyond the display, which is %ux%u",
				 area->x, area->y, area->width, area->height, size.width,
				 size.height);
	}
	if (!area->width)
		*area = (struct area){ 0, 0, size.width, size.height };
	return true;
}

bool canvas_set_area(struct canvas *canvas, struct size size, const struct area *area)
{
	canvas->area = *area;
	if (!area_resolve(&canvas->area, size))
		return false;
	canvas->width = canvas->area.width;
	return true;
}

bool canvas_send(struct canvas *canvas, int first, int count)
{
	return canvas->ops->send(canvas, first, count);
}

bool canvas_send_placeholder(struct canvas *canvas)
{
	return canvas->ops->send_placeholder(canvas);
}

bool canvas_sync(struct canvas *canvas)
{
	return canvas->ops->sync(canvas);
}

static bool has_row(const struct canvas *canvas, int row)
{
	return row >= 0 && row < canvas->rows;
}

void canvas_erase_span(struct canvas *canvas, int row, int x, int width)
{
	if (has_row(canvas, row))
		canvas->ops->erase_span(canvas, row, x, width);
}

void canvas_erase(struct canvas *canvas, int first, int count)
{
	for (int row = first; row < first + count; row++)
		canvas_erase_span(canvas, row, 0, canvas->width);
}

struct extent canvas_measure(const struct canvas *canvas, const struct line *line)
{
	return canvas->ops->measure(canvas, line);
}

void canvas_write(struct canvas *canvas, int row, int x, const struct line *line)
{
	if (has_row(canvas, row))
		canvas->ops->write(canvas, row, x, line);
}

int canvas_align(const struct canvas *canvas, int width, enum align align)
{
	int spare = canvas->width - width;

	if (align == ALIGN_LEFT)
		return 0;
	return align == ALIGN_CENTRE ? spare / 2 : spare;
}

bool canvas_write_aligned(struct canvas *canvas, int row, const struct line *line,
			  enum align align)
{
	struct extent extent = canvas_measure(canvas, line);
	bool fits = extent.width <= canvas->width;

	if (!fits)
		align = extent.right_to_left ? ALIGN_RIGHT : ALIGN_LEFT;
	canvas_write(canvas, row, canvas_align(canvas, extent.width, align), line);
	return fits;
}

/* How many characters of @line fit in a row: one at least. The search changes its length. */
static unsigned int fitting_length(const struct canvas *canvas, struct line *line)
{
	unsigned int low = 1, high = line->length;

	while (low < high) {
		line->length = (low + high + 1) / 2;
		if (canvas_measure(canvas, line).width <= canvas->width)
			low = line->length;
		else
			high = line->length - 1;
	}
	return low;
}

/* Go back from @length to the end of a word. A word that fills the row is broken at @length. */
static unsigned int end_of_word(const u32 *text, unsigned int length)
{
	for (unsigned int end = length; end; end--)
		if (text[end] == ' ' && text[end - 1] != ' ')
			return end;
	return length;
}

void canvas_wrap(const struct canvas *canvas, const struct line *line, line_handler *on_row,
		 void *context)
{
	const u32 *rest = line->text, *end = rest + line->length;
	struct line row;

	do {
		row.length = end - rest;
		memcpy(row.text, rest, row.length * sizeof(*rest));
		if (row.length)
			row.length = fitting_length(canvas, &row);
		if (rest + row.length < end)
			row.length = end_of_word(rest, row.length);
		on_row(&row, context);
		rest += row.length;
		while (rest < end && *rest == ' ')
			rest++;
	} while (rest < end);
}

int promille_of(int whole, int promille)
{
	if (promille <= 0)
		return 0;
	return promille >= 1000 ? whole : ((int64_t)whole * promille + 500) / 1000;
}

void canvas_bar(struct canvas *canvas, const struct bar *bar)
{
	if (has_row(canvas, bar->row) && bar->width > 0)
		canvas->ops->bar(canvas, bar);
}

void canvas_column(struct canvas *canvas, int row, int x, int rows, int promille)
{
	struct line block = { .length = 1 };

	for (int dots = promille_of(CELL_HEIGHT * rows, promille); dots > 0; dots -= CELL_HEIGHT) {
		block.text[0] = LOWER_EIGHTH_BLOCK - 1 + min(dots, CELL_HEIGHT);
		canvas_write(canvas, row--, x, &block);
	}
}

bool canvas_big_line(struct canvas *canvas, int first, int count, const struct line *line,
		     enum align align)
{
	if (!line->length || canvas->ops->big_line(canvas, first, count, line, align))
		return true;
	canvas_write_aligned(canvas, first + (count - 1) / 2, line, align);
	return false;
}

void canvas_big_digit(struct canvas *canvas, int x, char digit)
{
	canvas->ops->big_digit(canvas, x, digit);
}

bool canvas_paste(struct canvas *canvas, const struct bitmap *bitmap, unsigned int x,
		  unsigned int y)
{
	if (!canvas->ops->paste)
		return error_set("%s is a character display, and shows no pictures",
				 canvas->display->node);
	canvas->ops->paste(canvas, bitmap, x, y);
	return true;
}
