// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text and clear. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command.h"
#include "lib/canvas/canvas.h"
#include "output.h"
#include "target.h"
#include "wait.h"

#define FONT_SIZE	12
/* The crystal takes 100 ms or more to turn, so a quicker marquee only smears. */
#define CELL_STEP_MS	350
#define DOT_STEP_MS	120
#define DOT_STEP	2
#define MARQUEE_GAP	3

/* The command draws in @count rows from @first on, and @used of them have a line. */
struct page {
	struct canvas canvas;
	int first, count, used;
	struct line *lines;
	bool whole;		/* it owns all rows, used or not */
	bool follow, marquee, big, changed;
	enum align align;
	int promille;		/* of the bar, or UNSET */
	unsigned int step;	/* of the marquee */
};

static void add_line(const struct line *line, void *context)
{
	struct page *page = context;

	if (page->used == page->count && page->follow)
		memmove(page->lines, page->lines + 1, --page->used * sizeof(*line));
	if (page->used < page->count)
		page->lines[page->used++] = *line;
	page->changed = true;
	page->step = 0;
}

/* A bar has the last row, after the text that is there. */
static bool has_bar(const struct page *page, int index)
{
	int last = page->whole ? (int)min(page->used, page->count - 1) :
				 (int)max(page->used, 1) - 1;

	return page->promille != UNSET && index == last;
}

static bool moves(const struct page *page, int index)
{
	return page->marquee && index < page->used && !has_bar(page, index) &&
	       canvas_measure(&page->canvas, &page->lines[index]) > page->canvas.width;
}

static void draw_row(struct page *page, int index)
{
	struct canvas *canvas = &page->canvas;
	const struct line *line = &page->lines[index];
	int width = canvas_measure(canvas, line), row = page->first + index, x;

	if (moves(page, index)) {
		width += MARQUEE_GAP * canvas->cell;
		x = -(int)((u64)page->step * (canvas->cells ? 1 : DOT_STEP) % width);
		canvas_write(canvas, row, x, line);
		canvas_write(canvas, row, x + width, line);
	} else if (has_bar(page, index)) {
		x = width ? width + canvas->cell : 0;
		canvas_write(canvas, row, 0, line);
		if (x < canvas->width)
			canvas_bar(canvas, row, x, canvas->width - x, page->promille);
	} else {
		canvas_write(canvas, row, canvas_align(canvas, width, page->align), line);
	}
}

/* Returns the number of rows that it has drawn. */
static int draw(struct page *page)
{
	int rows = page->whole || page->big ? page->canvas.rows - page->first :
					      (int)max(page->used, 1);
	int each = rows / max(page->used, 1);

	canvas_erase(&page->canvas, page->first, rows);
	for (int index = 0; page->big && index < page->used; index++)
		canvas_big_line(&page->canvas, page->first + index * each, each, &page->lines[index],
			       page->align);
	for (int index = 0; !page->big && index < (int)min(rows, page->count); index++)
		draw_row(page, index);
	return rows;
}

/* The driver keeps the text while its bus fails, so a command that goes on can too. */
static void send(struct page *page, int first, int count)
{
	bool goes_on = page->follow || page->marquee;

	if (!canvas_send(&page->canvas, first, count) &&
	    (!goes_on || !page->canvas.cells || errno == ENODEV))
		die_errno(page->canvas.display->node);
}

/* Move the marquee, and return whether there is one. Rows that stay are not sent again. */
static bool advance(struct page *page)
{
	int first = -1, last = 0;

	for (int index = 0; index < page->used; index++) {
		if (moves(page, index)) {
			first = first < 0 ? index : first;
			last = index;
		}
	}
	if (first < 0)
		return false;
	if (page->step) {
		draw(page);
		send(page, page->first + first, last + 1 - first);
	}
	page->step++;
	return true;
}

/* Returns false at the end of the input. */
static bool read_more(struct reader *reader)
{
	u8 bytes[16384];
	ssize_t got = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (got < 0)
		die_errno("standard input");
	reader_put(reader, bytes, got);
	if (!got)
		reader_end(reader);
	return got;
}

static void play(struct page *page, struct reader *reader, bool open, u64 step_ms)
{
	u64 due = 0;
	bool ready;

	for (;;) {
		if (page->changed) {
			send(page, page->first, draw(page));
			page->changed = false;
			due = 1;
		}
		if (due && due <= now_ms())
			due = advance(page) ? now_ms() + step_ms : 0;
		if (!open && !due)
			return;
		ready = false;
		if (open ? !wait_for_input(due, &ready) : !sleep_until(due))
			return;
		if (ready)
			open = read_more(reader);
	}
}

static struct font font_of(const struct request *request)
{
	int scale = flag_number(request, "scale", 1);

	if (!flag_text(request, "font"))
		return font_builtin(scale);
	return font_load(flag_text(request, "font"), flag_number(request, "font-size", FONT_SIZE),
			 scale);
}

static void open_display(struct canvas *canvas, const struct request *request, bool graphic,
			 struct font font)
{
	const struct display *display = target_find(flag_text(request, "display"),
						       graphic ? DISPLAY_GRAPHIC : DISPLAY_ANY);

	if (!canvas_open(canvas, display, font))
		die_error();
	target_take(display);
}

/* A command that ends says whether the text has arrived. */
static void close_display(struct canvas *canvas)
{
	if (canvas->cells && fsync(canvas->framebuffer.fd))
		die_errno(canvas->display->node);
	target_finish();
	canvas_close(canvas);
}

static int promille_of(const char *percent)
{
	char *end;
	double value;

	if (!percent)
		return UNSET;
	value = strtod(percent, &end);
	if (end == percent || (*end && strcmp(end, "%")) || !(value >= 0 && value <= 100))
		die_usage("--bar takes a percentage from 0 to 100, not '%s'", percent);
	return value * 10 + 0.5;
}

static void exclude(const struct request *request, const char *one, const char *other)
{
	if (flag_text(request, one) && flag_text(request, other))
		die_usage("--%s cannot go with --%s", one, other);
}

static struct page page_of(const struct request *request)
{
	static const enum align aligns[] = { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_CENTRE, ALIGN_RIGHT };
	struct page page = {
		.first = flag_number(request, "row", 1) - 1,
		.whole = !flag_text(request, "row"),
		.follow = flag_text(request, "follow"),
		.marquee = flag_text(request, "marquee"),
		.big = flag_text(request, "big"),
		.align = aligns[flag_choice(request, "align")],
		.promille = promille_of(flag_text(request, "bar")),
	};

	exclude(request, "big", "bar");
	exclude(request, "big", "marquee");
	exclude(request, "output", "follow");
	if (page.follow && *request->arguments)
		die_usage("--follow reads standard input, and takes no LINE");
	if (page.big && !flag_text(request, "align"))
		page.align = ALIGN_CENTRE;
	return page;
}

/* Take the lines that there are at the start. Returns whether more may come. */
static bool gather(struct page *page, struct reader *reader, char **arguments)
{
	if (page->first >= page->canvas.rows)
		die("there is no row %d; the last is %d", page->first + 1, page->canvas.rows);
	page->count = page->follow && (page->big || !page->whole) ? 1 :
								    page->canvas.rows - page->first;
	page->lines = xcalloc(page->count, sizeof(*page->lines));
	page->changed = !page->follow;

	if (!*arguments && !page->follow && page->promille == UNSET)
		while (page->used < page->count && read_more(reader))
			;
	for (; *arguments; arguments++) {
		char *rest = arena_printf("%s", *arguments);

		do {
			add_line(line_of(strsep(&rest, "\n")), page);
		} while (rest && *rest);
	}
	return page->follow;
}

static int text(const struct request *request)
{
	const char *path = flag_text(request, "output");
	struct page page = page_of(request);
	struct reader reader = { add_line, &page };
	struct font font = font_of(request);
	struct output output;
	bool open;

	if (path) {
		output = output_choose(request, path);
		page.canvas = canvas_of_size(output.width, output.height, font);
		page.canvas.dark_ink = output.positive;
	} else {
		open_display(&page.canvas, request, flag_text(request, "font") ||
			     flag_number(request, "scale", 1) > 1, font);
	}
	page.canvas.dark_ink ^= !!flag_text(request, "invert");
	open = gather(&page, &reader, request->arguments);

	if (path) {
		struct bitmap picture;

		draw(&page);
		picture = canvas_picture(&page.canvas);
		if (!bitmap_save(&picture, path, output.format))
			die_error();
		return EXIT_SUCCESS;
	}
	play(&page, &reader, open,
	     flag_number(request, "delay", page.canvas.cells ? CELL_STEP_MS : DOT_STEP_MS));
	close_display(&page.canvas);
	return EXIT_SUCCESS;
}

static const struct flag text_flags[] = {
	REQUEST_DISPLAY,
	{ "row", "N", "from this row, counted from 1; the others stay", 1, 1024 },
	{ "align", "left|center|centre|right", "where each line goes" },
	{ "marquee", NULL, "move the lines that are too long, until stopped" },
	{ "delay", "MS", "between the steps of a marquee", 10, 60000 },
	{ "bar", "PERCENT", "a bar below the lines; with --row, beside the line" },
	{ "big", NULL, "figures as large as fit" },
	{ "follow", NULL, "show each new line of standard input" },
	{ "font", "FILE", "graphic: a TrueType, OpenType, BDF or PCF font" },
	{ "font-size", "DOTS", "graphic: its size; default 12", 4, 256 },
	{ "scale", "N", "graphic: N times as large", 1, 16 },
	{ "invert", NULL, "graphic: swap bright and dark" },
	{ "output", "FILE", "save the graphic picture; no display is needed" },
	FLAG_SIZE,
	FLAG_FORMAT,
	{ }
};

const struct command command_text = {
	.name = "text",
	.arguments = "[LINE]...",
	.help = "show lines from the arguments or standard input",
	.max_arguments = INT32_MAX,
	.flags = text_flags,
	.run_request = text,
};

static int clear(const struct request *request)
{
	struct canvas canvas;

	open_display(&canvas, request, false, font_builtin(1));
	if (!canvas_send(&canvas, 0, canvas.rows))
		die_errno(canvas.display->node);
	close_display(&canvas);
	return EXIT_SUCCESS;
}

static const struct flag clear_flags[] = {
	REQUEST_DISPLAY,
	{ }
};

const struct command command_clear = {
	.name = "clear",
	.arguments = "",
	.help = "clear the display",
	.flags = clear_flags,
	.run_request = clear,
};
