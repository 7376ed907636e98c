// SPDX-License-Identifier: GPL-2.0-only
/* The canvas of a graphic display, or of a picture that is meant for one. */

#include "canvas-ops.h"
#include "lib/display/framebuffer.h"

/* The highest font whose digits fit in the three cells that LCDd gives each */
#define LCDD_DIGIT_HEIGHT	28

struct dot_canvas {
	struct canvas canvas;
	struct bitmap bitmap;	/* of the canvas's area */
	struct font font;
	bool bright_ink;
	struct size display_size;
	bool positive;		/* the display's own background is bright */
	struct framebuffer framebuffer;
};

static struct dot_canvas *to_dot_canvas(const struct canvas *canvas)
{
	return (struct dot_canvas *)canvas;
}

static int top_of(const struct dot_canvas *dots, int row)
{
	return row * dots->font.height;
}

static int height_of(const struct dot_canvas *dots, int first, int count)
{
	return canvas_area_of(&dots->canvas, first, count).height;
}

static bool dots_send(struct canvas *canvas, int first, int count)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);
	struct bitmap rows = {
		.width = canvas->width,
		.height = height_of(dots, first, count),
		.bright = bitmap_dot(&dots->bitmap, 0, top_of(dots, first)),
	};

	return framebuffer_draw(&dots->framebuffer, &rows, canvas->area.x,
				canvas->area.y + top_of(dots, first));
}

static bool dots_send_placeholder(struct canvas *canvas)
{
	struct framebuffer *framebuffer = &to_dot_canvas(canvas)->framebuffer;
	bool sent;

	framebuffer->placeholder = true;
	sent = dots_send(canvas, 0, canvas->rows);
	framebuffer->placeholder = false;
	return sent;
}

/* The driver sends what was written to a framebuffer by itself. */
static bool dots_sync(struct canvas *canvas)
{
	return true;
}

static void dots_erase_span(struct canvas *canvas, int row, int x, int width)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);

	bitmap_fill(&dots->bitmap, x, top_of(dots, row), width, height_of(dots, row, 1),
		    !dots->bright_ink);
}

static struct extent dots_measure(const struct canvas *canvas, const struct line *line)
{
	const struct font *font = &to_dot_canvas(canvas)->font;

	return font->ops->measure(font, line);
}

static u32 dots_first_missing(const struct canvas *canvas, const struct line *line)
{
	const struct font *font = &to_dot_canvas(canvas)->font;

	return font->ops->first_missing(font, line);
}

static void dots_write(struct canvas *canvas, int row, int x, const struct line *line)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);
	struct pen pen = { &dots->bitmap, x, top_of(dots, row), dots->bright_ink };

	dots->font.ops->draw(&dots->font, line, &pen);
}

static void dots_bar(struct canvas *canvas, const struct bar *bar)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);
	int top = top_of(dots, bar->row), room = dots->bitmap.height - top;
	/* A bar leaves the same share of its row empty as the built-in font does. */
	int gap = (dots->font.height + CELL_HEIGHT - 1) / CELL_HEIGHT;
	int height = bar->style == BAR_TALL ? room : (int)min(dots->font.height - gap, room);

	if (bar->style != BAR_PLAIN && height > 2) {
		bitmap_fill(&dots->bitmap, bar->x, top, bar->width, height, dots->bright_ink);
		bitmap_fill(&dots->bitmap, bar->x + 1, top + 1, bar->width - 2, height - 2,
			    !dots->bright_ink);
	}
	bitmap_fill(&dots->bitmap, bar->x, top, promille_of(bar->width, bar->promille), height,
		    dots->bright_ink);
}

/* The largest size of the canvas's font in which a line fits, or 0 if its own is too large. */
static int largest_size(const struct dot_canvas *dots, const struct line *line, int height)
{
	/* No font has rows of less than half its size. */
	int low = dots->font.size - 1, high = 2 * height;

	while (low < high) {
		int size = (low + high + 1) / 2;
		struct font font = dots->font.ops->resize(&dots->font, size);
		bool fits = font.height <= height &&
			    font.ops->measure(&font, line).width <= dots->canvas.width;

		if (fits)
			low = size;
		else
			high = size - 1;
	}
	return low < dots->font.size ? 0 : low;
}

static bool dots_big_line(struct canvas *canvas, int first, int count, const struct line *line,
			  enum align align)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);
	int height = height_of(dots, first, count), size = largest_size(dots, line, height);
	struct pen pen = { &dots->bitmap, .bright = dots->bright_ink };
	struct font font;

	if (!size)
		return false;
	font = dots->font.ops->resize(&dots->font, size);
	pen.left = canvas_align(canvas, font.ops->measure(&font, line).width, align);
	pen.top = top_of(dots, first) + (height - font.height) / 2;
	font.ops->draw(&font, line, &pen);
	return true;
}

static void dots_big_digit(struct canvas *canvas, int x, char digit)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);
	struct font font = font_strokes(min(dots->bitmap.height, LCDD_DIGIT_HEIGHT));
	struct pen pen = { &dots->bitmap, x, (dots->bitmap.height - font.height) / 2,
			   dots->bright_ink };

	font.ops->draw(&font, &(struct line){ 1, { digit } }, &pen);
}

void canvas_paste(struct canvas *canvas, const struct bitmap *bitmap)
{
	bitmap_paste(&to_dot_canvas(canvas)->bitmap, bitmap, 0, 0);
}

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height)
{
	struct dot_canvas *dots = to_dot_canvas(canvas);

	bitmap_fill(&dots->bitmap, x, y, width, height, dots->bright_ink);
}

static const struct canvas_ops dots_ops = {
	.send = dots_send,
	.send_placeholder = dots_send_placeholder,
	.sync = dots_sync,
	.erase_span = dots_erase_span,
	.measure = dots_measure,
	.first_missing = dots_first_missing,
	.write = dots_write,
	.bar = dots_bar,
	.big_line = dots_big_line,
	.big_digit = dots_big_digit,
};

struct canvas *canvas_for_picture(struct size size, bool positive,
				  const struct canvas_options *options)
{
	struct dot_canvas *dots = arena_calloc(1, sizeof(*dots));
	struct line space = { 1, { ' ' } };
	struct canvas *canvas;

	if (!dots)
		return NULL;
	canvas = &dots->canvas;
	*canvas = (struct canvas){ &dots_ops, .fd = -1 };
	if (!canvas_set_area(canvas, size, &options->area))
		return NULL;
	dots->bitmap = bitmap_new(canvas->area.width, canvas->area.height);
	if (!dots->bitmap.bright)
		return NULL;
	dots->font = options->font.ops ? options->font : font_builtin(1);
	dots->display_size = size;
	dots->positive = positive;
	/* The ink is what the display drives. */
	dots->bright_ink = options->invert ? positive : !positive;

	canvas->rows = max(canvas->area.height / dots->font.height, 1);
	canvas->row_height = dots->font.height;
	canvas->is_too_low = (int)canvas->area.height < dots->font.height;
	canvas->space_width = max(dots_measure(canvas, &space).width, 1);
	canvas->cut_mark = dots->font.cut_mark;
	canvas->cell_dots = canvas->space_width;
	canvas->content = dots->bitmap.bright;
	canvas->content_size = dots->bitmap.width * dots->bitmap.height * sizeof(bool);
	canvas_erase(canvas, 0, canvas->rows);
	return canvas;
}

struct bitmap canvas_picture(const struct canvas *canvas)
{
	const struct dot_canvas *dots = to_dot_canvas(canvas);
	struct bitmap picture = bitmap_new(dots->display_size.width, dots->display_size.height);

	if (picture.bright) {
		bitmap_fill(&picture, 0, 0, picture.width, picture.height, dots->positive);
		bitmap_paste(&picture, &dots->bitmap, canvas->area.x, canvas->area.y);
	}
	return picture;
}

struct canvas *dots_open(const struct display *display, const struct canvas_options *options)
{
	struct size size = { display->width, display->height };
	bool positive = !atoi(display_get(display, "negative"));
	struct canvas *canvas = canvas_for_picture(size, positive, options);

	if (!canvas || !framebuffer_open(&to_dot_canvas(canvas)->framebuffer, display))
		return NULL;
	canvas->display = display;
	canvas->fd = to_dot_canvas(canvas)->framebuffer.fd;
	return canvas;
}
