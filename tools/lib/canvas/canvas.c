// SPDX-License-Identifier: GPL-2.0-only
/* The part of a canvas that is the same on both kinds of display. */

#include "canvas-ops.h"

#define LOWER_EIGHTH_BLOCK	0x2581

struct canvas *canvas_open(const struct display *display, const struct canvas_options *options)
{
	struct canvas *canvas = arena_calloc(1, sizeof(*canvas));

	if (!canvas)
		return NULL;
	canvas->display = display;
	canvas->has_cells = display && display->kind == DISPLAY_CHARACTER;
	canvas->size = display ? display_size(display) : options->size;
	canvas->area = options->area;
	if (!area_resolve(&canvas->area, canvas->size))
		return NULL;
	canvas->width = canvas->area.width;
	canvas->frame = (struct framebuffer){ display, -1, .negative = !options->positive };
	if (display)
		canvas->frame.fd = display_open(display);
	if (display && canvas->frame.fd < 0)
		return NULL;
	if ((canvas->has_cells ? cells_init : dots_init)(canvas, options))
		return canvas;
	canvas_close(canvas);
	return NULL;
}

void canvas_close(struct canvas *canvas)
{
	close(canvas->frame.fd);
}

bool area_resolve(struct area *area, struct size size)
{
	struct area whole = { 0, 0, size.width, size.height };

	if (!area_contains(&whole, area)) {
		errno = ERANGE;
		return error_set("the area %u,%u,%ux%u reaches beyond the display, which is %ux%u",
				 area->x, area->y, area->width, area->height, size.width,
				 size.height);
	}
	if (!area->width)
		*area = whole;
	return true;
}

bool area_contains(const struct area *outer, const struct area *inner)
{
	return inner->x >= outer->x && (u64)inner->x + inner->width <= outer->x + outer->width &&
	       inner->y >= outer->y && (u64)inner->y + inner->height <= outer->y + outer->height;
}

bool area_overlaps(const struct area *a, const struct area *b)
{
	return a->x < b->x + b->width && b->x < a->x + a->width &&
	       a->y < b->y + b->height && b->y < a->y + a->height;
}

/* The last row owns the dots below it. */
struct area canvas_area_of(const struct canvas *canvas, int first, int count)
{
	struct area area = canvas->area;
	int top = first * canvas->font.height;

	area.y += top;
	area.height = first + count < canvas->rows ? count * canvas->font.height :
						     (int)area.height - top;
	return area;
}

bool canvas_send(struct canvas *canvas, int first, int count)
{
	return canvas->ops->send(canvas, first, count);
}

/* The driver sends what was written to a framebuffer by itself. */
bool canvas_sync(struct canvas *canvas)
{
	return !canvas->has_cells || !fsync(canvas->frame.fd) ||
	       error_from_errno(canvas->display->node);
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
	return canvas->font.ops->measure(&canvas->font, line);
}

void canvas_write(struct canvas *canvas, int row, int x, const struct line *line)
{
	struct pen pen = { &canvas->bitmap, x, row * canvas->font.height, canvas->bright_ink };

	if (has_row(canvas, row))
		canvas->font.ops->draw(&canvas->font, line, &pen);
}

int canvas_align(const struct canvas *canvas, int width, enum align align)
{
	int spare = canvas->width - width;

	if (align == ALIGN_LEFT)
		return 0;
	return align == ALIGN_CENTRE ? spare / 2 : spare;
}

u32 canvas_first_missing(const struct canvas *canvas, const struct line *line)
{
	return canvas->font.ops->first_missing(&canvas->font, line);
}

/* How many characters of @line fit in @width. The search changes its length. */
static unsigned int fitting_length(const struct canvas *canvas, struct line *line, int width)
{
	unsigned int low = 0, high = line->length;

	while (low < high) {
		line->length = (low + high + 1) / 2;
		if (canvas_measure(canvas, line).width <= width)
			low = line->length;
		else
			high = line->length - 1;
	}
	return low;
}

bool canvas_fit(const struct canvas *canvas, struct line *line, int width)
{
	struct line mark;

	if (!line->length || canvas_measure(canvas, line).width <= width)
		return true;
	mark = (struct line){ 1, { canvas->font.cut_mark } };
	line->length = fitting_length(canvas, line, width - canvas_measure(canvas, &mark).width);
	line->text[line->length++] = canvas->font.cut_mark;
	return false;
}

bool canvas_write_aligned(struct canvas *canvas, int row, const struct line *line,
			  enum align align)
{
	struct extent extent = canvas_measure(canvas, line);
	struct line cut;

	if (extent.width > canvas->width) {
		cut = *line;
		line = &cut;
		canvas_fit(canvas, &cut, canvas->width);
		align = extent.right_to_left ? ALIGN_RIGHT : ALIGN_LEFT;
		extent = canvas_measure(canvas, line);
	}
	canvas_write(canvas, row, canvas_align(canvas, extent.width, align), line);
	return line != &cut;
}

/* Go back from @length to the end of a word. A word that fills the row is broken at @length. */
static unsigned int end_of_word(const u32 *text, unsigned int length)
{
	for (unsigned int end = length; end; end--)
		if (text[end] == ' ' && text[end - 1] != ' ')
			return end;
	return length;
}

bool canvas_wrap(const struct canvas *canvas, const struct line *line, int rows,
		 line_handler *on_row, void *context)
{
	const u32 *rest = line->text, *end = rest + line->length;
	struct line row;

	do {
		row.length = end - rest;
		memcpy(row.text, rest, row.length * sizeof(*rest));
		if (--rows <= 0) {
			bool fits = canvas_fit(canvas, &row, canvas->width);

			on_row(&row, context);
			return fits;
		}
		if (row.length)
			row.length = fitting_length(canvas, &row, canvas->width) ?: 1;
		if (rest + row.length < end)
			row.length = end_of_word(rest, row.length);
		on_row(&row, context);
		rest += row.length;
		while (rest < end && *rest == ' ')
			rest++;
	} while (rest < end);
	return true;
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

/* Whether a line has a word of its own: "Wed 30" has, and "1013hPa" and "21 °C" have not. */
static bool has_word(const struct line *line)
{
	unsigned int letters = 0;
	bool in_number = false;

	for (unsigned int i = 0; i < line->length && letters < 2; i++) {
		u32 unicode = line->text[i];
		bool is_letter = unicode < 0x80 ? isalpha(unicode) : unicode >= u'À';

		in_number = is_digit(unicode) || (in_number && unicode != ' ');
		letters = is_letter && !in_number ? letters + 1 : 0;
	}
	return letters == 2;
}

bool canvas_big_lines(struct canvas *canvas, int first, int count, const struct line *lines[],
		      int line_count, enum align align)
{
	int captions = 0, caption_rows, big_rows;
	bool all_big = true, has_figures = false;

	for (int i = 0; i < line_count; i++) {
		captions += has_word(lines[i]);
		has_figures |= lines[i]->length && !has_word(lines[i]);
	}
	if (!has_figures)
		captions = 0;
	caption_rows = max(count / (2 * line_count ?: 1), 1);
	big_rows = (count - captions * caption_rows) / (line_count - captions ?: 1);

	for (int i = 0; i < line_count; i++) {
		bool is_caption = captions && has_word(lines[i]);
		int rows = is_caption ? caption_rows : big_rows;

		if (!canvas_big_line(canvas, first, rows, lines[i], align))
			all_big &= is_caption &&
				   canvas_measure(canvas, lines[i]).width <= canvas->width;
		first += rows;
	}
	return all_big;
}

void canvas_big_digit(struct canvas *canvas, int x, char digit)
{
	canvas->ops->big_digit(canvas, x, digit);
}
