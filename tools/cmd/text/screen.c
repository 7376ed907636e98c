// SPDX-License-Identifier: GPL-2.0-only
/* The lines that "monolcd text" shows, and where they go on its canvas. */

#include "text.h"

/* Between the end of a moving line and its next beginning, in spaces */
#define MARQUEE_GAP	3

struct screen screen_new(struct canvas *canvas)
{
	struct screen screen = { canvas, .first_row = style.row ? style.row - 1 : 0 };
	bool latest_line_only = style.follow && (style.big || style.row);

	if (screen.first_row >= canvas->rows)
		die("there is no row %ld; the last is %d", style.row, canvas->rows);
	screen.capacity = latest_line_only ? 1 : canvas->rows - screen.first_row;
	screen.lines = xcalloc(canvas->rows, sizeof(*screen.lines));
	screen.changed = !style.follow;
	return screen;
}

/* A line that comes again while it still shows goes on moving from where it is. */
static u64 find_marquee_offset(const struct screen *screen, const struct line *line)
{
	for (int index = screen->used - 1; index >= 0; index--)
		if (line_equal(&screen->lines[index].line, line))
			return screen->lines[index].marquee_offset;
	return 0;
}

void screen_tell_too_many(const struct screen *screen)
{
	NOTE_ONCE("the text did not fit: there is room for %d line%s", screen->capacity,
		  screen->capacity == 1 ? "" : "s");
}

static void add_row(const struct line *line, void *context)
{
	struct screen *screen = context;

	if (screen->used == screen->capacity) {
		if (!style.follow) {
			if (line->length)
				screen_tell_too_many(screen);
			return;
		}
		screen->used--;
		memmove(screen->lines, screen->lines + 1, screen->used * sizeof(*screen->lines));
	}
	screen->lines[screen->used++].line = *line;
	screen->changed = true;
}

void screen_add_line(const struct line *line, void *context)
{
	struct screen *screen = context;
	/* With --follow, a line longer than the screen must not scroll its own beginning away. */
	int rows = screen->capacity - (style.follow ? 0 : screen->used);

	if (!style.wrap)
		add_row(line, screen);
	else if (!canvas_wrap(screen->canvas, line, rows, add_row, screen))
		screen_tell_too_many(screen);
}

void screen_replace(struct screen *screen, const struct screen *draft, const struct line *last)
{
	const void *mark = arena_mark();
	struct screen next = *draft;

	next.lines = xcalloc(next.capacity, sizeof(*next.lines));
	memcpy(next.lines, draft->lines, next.used * sizeof(*next.lines));
	if (last->length)
		screen_add_line(last, &next);
	for (int index = 0; index < next.used; index++)
		next.lines[index].marquee_offset = find_marquee_offset(screen,
								       &next.lines[index].line);
	memcpy(screen->lines, next.lines, next.used * sizeof(*next.lines));
	memset(screen->lines + next.used, 0, (next.capacity - next.used) * sizeof(*next.lines));
	screen->capacity = next.capacity;
	screen->used = next.used;
	screen->changed = true;
	arena_release(mark);
}

/* The bar goes below the lines if there is room. With --row it goes beside the last line. */
static bool has_bar(const struct screen *screen, int index)
{
	if (style.bar_promille == UNSET)
		return false;
	if (style.row)
		return index == (int)max(screen->used, 1) - 1;
	return index == (int)min(screen->used, screen->capacity - 1);
}

static bool moves(const struct screen *screen, int index)
{
	return style.marquee && !has_bar(screen, index) &&
	       canvas_measure(screen->canvas, &screen->lines[index].line).width >
			screen->canvas->width;
}

static void draw_marquee(struct canvas *canvas, int row, const struct screen_line *moving)
{
	struct extent extent = canvas_measure(canvas, &moving->line);
	int period = extent.width + MARQUEE_GAP * canvas->space_width;
	int offset = moving->marquee_offset % period;
	int x = extent.right_to_left ? canvas->width - extent.width + offset - period : -offset;

	canvas_write(canvas, row, x, &moving->line);
	canvas_write(canvas, row, x + period, &moving->line);
}

static void draw_bar(struct screen *screen, int row, const struct line *label)
{
	struct canvas *canvas = screen->canvas;
	bool is_alone = drawing.area.width && !style.row && !screen->used;
	int label_width = canvas_measure(canvas, label).width;
	int x = label_width ? label_width + canvas->space_width : 0;
	struct bar bar = { row, x, canvas->width - x, style.bar_promille,
			   is_alone ? BAR_TALL : BAR_FRAMED };

	canvas_write_aligned(canvas, row, label, ALIGN_LEFT);
	canvas_bar(canvas, &bar);
	if (x >= canvas->width)
		NOTE_ONCE("the text did not fit: a line is too long for a bar beside it");
}

static void draw_row(struct screen *screen, int index)
{
	const struct line *line = &screen->lines[index].line;
	int row = screen->first_row + index;

	if (moves(screen, index))
		draw_marquee(screen->canvas, row, &screen->lines[index]);
	else if (has_bar(screen, index))
		draw_bar(screen, row, line);
	else if (!canvas_write_aligned(screen->canvas, row, line, style.align))
		NOTE_ONCE("the text did not fit: a line is too long; --wrap or --marquee shows all of it");
}

static void draw_big(struct screen *screen, struct rows rows)
{
	const struct line *lines[screen->capacity];

	for (int index = 0; index < screen->used; index++)
		lines[index] = &screen->lines[index].line;
	if (!canvas_big_lines(screen->canvas, rows.first, rows.count, lines, screen->used,
			      style.align))
		NOTE_ONCE("the text did not fit in big figures, and is shown small");
}

struct rows screen_draw(struct screen *screen)
{
	struct rows rows = { screen->first_row, screen->canvas->rows - screen->first_row };

	screen->rows_taken = max(screen->rows_taken, screen->used ?: 1);
	if (style.row && !style.big)
		rows.count = screen->rows_taken;
	canvas_erase(screen->canvas, rows.first, rows.count);
	if (style.big)
		draw_big(screen, rows);
	else
		for (int index = 0; index < (int)min(rows.count, screen->capacity); index++)
			draw_row(screen, index);
	for (int index = 0; index < screen->used; index++)
		tell_what_is_missing(screen->canvas, &screen->lines[index].line, style.font);
	if (screen->used && (int)screen->canvas->area.height < screen->canvas->font.height)
		NOTE_ONCE("the text did not fit: the font is higher than %u dots",
			  screen->canvas->area.height);
	screen->changed = false;
	return rows;
}

bool screen_has_marquee(const struct screen *screen)
{
	for (int index = 0; index < screen->used; index++)
		if (moves(screen, index))
			return true;
	return false;
}

struct rows screen_move_marquee(struct screen *screen, int distance)
{
	struct rows rows = {};

	for (int index = 0; index < screen->used; index++) {
		int row = screen->first_row + index;

		if (!moves(screen, index))
			continue;
		screen->lines[index].marquee_offset += distance;
		canvas_erase(screen->canvas, row, 1);
		draw_marquee(screen->canvas, row, &screen->lines[index]);
		if (!rows.count)
			rows.first = row;
		rows.count = row + 1 - rows.first;
	}
	return rows;
}
