// SPDX-License-Identifier: GPL-2.0-only
/* The canvas of a graphic display, or of a picture that is meant for one. */

#include "canvas-ops.h"

/* The highest font whose digits fit in the three cells that LCDd gives each */
#define LCDD_DIGIT_HEIGHT	28

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height)
{
	bitmap_fill(&canvas->bitmap, x, y, width, height, canvas->bright_ink);
}

static bool dots_send(struct canvas *canvas, int first, int count)
{
	struct area area = canvas_area_of(canvas, first, count);
	bool *dots = bitmap_dot(&canvas->bitmap, 0, first * canvas->font.height);

	return framebuffer_draw(&canvas->frame, &(struct bitmap){ area.width, area.height, dots },
				area.x, area.y);
}

static void dots_erase_span(struct canvas *canvas, int row, int x, int width)
{
	bitmap_fill(&canvas->bitmap, x, row * canvas->font.height, width,
		    canvas_area_of(canvas, row, 1).height, !canvas->bright_ink);
}

static void dots_bar(struct canvas *canvas, const struct bar *bar)
{
	int top = bar->row * canvas->font.height, room = canvas->bitmap.height - top;
	/* A bar leaves the same share of its row empty as the built-in font does. */
	int gap = (canvas->font.height + CELL_HEIGHT - 1) / CELL_HEIGHT;
	int height = bar->style == BAR_TALL ? room : (int)min(canvas->font.height - gap, room);

	if (bar->style != BAR_PLAIN && height > 2) {
		canvas_fill(canvas, bar->x, top, bar->width, height);
		bitmap_fill(&canvas->bitmap, bar->x + 1, top + 1, bar->width - 2, height - 2,
			    !canvas->bright_ink);
	}
	canvas_fill(canvas, bar->x, top, promille_of(bar->width, bar->promille), height);
}

/* The largest size of the canvas's font in which a line fits, or 0 if its own is too large. */
static int largest_size(const struct canvas *canvas, const struct line *line, int height)
{
	/* No font has rows of less than half its size. */
	int low = canvas->font.size - 1, high = 2 * height;

	while (low < high) {
		int size = (low + high + 1) / 2;
		struct font font = canvas->font.ops->resize(&canvas->font, size);

		if (font.height <= height && font.ops->measure(&font, line).width <= canvas->width)
			low = size;
		else
			high = size - 1;
	}
	return low < canvas->font.size ? 0 : low;
}

static bool dots_big_line(struct canvas *canvas, int first, int count, const struct line *line,
			  enum align align)
{
	int height = canvas_area_of(canvas, first, count).height;
	int size = largest_size(canvas, line, height);
	struct pen pen = { &canvas->bitmap, .bright = canvas->bright_ink };
	struct font font;

	if (!size)
		return false;
	font = canvas->font.ops->resize(&canvas->font, size);
	pen.left = canvas_align(canvas, font.ops->measure(&font, line).width, align);
	pen.top = first * canvas->font.height + (height - font.height) / 2;
	font.ops->draw(&font, line, &pen);
	return true;
}

static void dots_big_digit(struct canvas *canvas, int x, char digit)
{
	struct font font = font_strokes(min(canvas->bitmap.height, LCDD_DIGIT_HEIGHT));
	struct pen pen = { &canvas->bitmap, x, (canvas->bitmap.height - font.height) / 2,
			   canvas->bright_ink };

	font.ops->draw(&font, &(struct line){ 1, { digit } }, &pen);
}

static const struct canvas_ops dots_ops = {
	.send = dots_send,
	.erase_span = dots_erase_span,
	.bar = dots_bar,
	.big_line = dots_big_line,
	.big_digit = dots_big_digit,
};

bool dots_init(struct canvas *canvas, const struct canvas_options *options)
{
	if (canvas->display && !framebuffer_set_up(&canvas->frame))
		return false;
	canvas->ops = &dots_ops;
	canvas->content_size = canvas->area.width * canvas->area.height * sizeof(bool);
	canvas->content = arena_calloc(1, canvas->content_size);
	if (!canvas->content)
		return false;
	canvas->bitmap = (struct bitmap){ canvas->width, canvas->area.height, canvas->content };
	canvas->font = options->font.ops ? options->font : font_builtin(1);
	/* The ink is what the display drives. */
	canvas->bright_ink = canvas->frame.negative != options->invert;
	canvas->rows = max(canvas->area.height / canvas->font.height, 1);
	canvas->space_width = max(canvas_measure(canvas, &(struct line){ 1, { ' ' } }).width, 1);
	canvas_erase(canvas, 0, canvas->rows);
	return true;
}

struct bitmap canvas_picture(const struct canvas *canvas)
{
	struct bitmap picture = bitmap_new(canvas->size.width, canvas->size.height);

	bitmap_fill(&picture, 0, 0, picture.width, picture.height, !canvas->frame.negative);
	bitmap_paste(&picture, &canvas->bitmap, canvas->area.x, canvas->area.y);
	return picture;
}
