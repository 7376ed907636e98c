// SPDX-License-Identifier: GPL-2.0-only
/* text --follow: collects standard input, and decides when it is ready to show. */

#include "text.h"

/* An empty or unfinished line shows after this time, unless the input ends it or drops it first. */
#define PAUSE_MS	50
/* A new screen with fewer lines than the old one gets longer: the rest may be on its way. */
#define SHORT_PAGE_MS	500

static struct screen *screen;
static struct screen draft;	/* the lines so far */
static struct reader *reader;
static bool has_pages;		/* a form feed has come */
static u64 since_ms;		/* since when input has waited; 0 if none does */

static void show_draft(void)
{
	static const struct line none;

	screen_replace(screen, &draft, has_pages ? &reader->line : &none);
	draft.changed = false;
}

/* The old screen stays until the new one is ready, so nothing flickers. */
static void start_page(void *context)
{
	if (draft.changed && draft.used)
		show_draft();
	draft.capacity = draft.canvas->rows - draft.first_row;
	draft.used = 0;
	draft.changed = true;
	has_pages = true;
	since_ms = now_ms();
}

void follow_start(struct screen *shown, struct reader *input)
{
	screen = shown;
	draft = screen_new(screen->canvas);
	reader = input;
	reader->context = &draft;
	reader->on_form_feed = start_page;
}

bool follow(bool has_input, u64 *due_ms)
{
	bool valid = true, reading = !has_input || read_input(reader, &valid), is_due;
	int lines;

	if (has_input && !since_ms)
		since_ms = now_ms();
	if (!valid)
		NOTE_ONCE("%s; " ENCODING_ADVICE, error_message());
	if (!since_ms)
		return reading;

	lines = draft.used + min(reader->empty_lines, draft.capacity) + !!reader->line.length;
	*due_ms = since_ms +
			   (lines < (screen->used ?: 1) ? SHORT_PAGE_MS : PAUSE_MS);
	is_due = !reading || (now_ms() >= *due_ms && (has_pages || !has_input));
	if (is_due)
		reader_flush_empty_lines(reader);
	if (has_pages ? is_due && (draft.changed || reader->line.length) : draft.changed)
		show_draft();
	if (is_due || !(has_pages || reader->empty_lines)) {
		since_ms = 0;
		*due_ms = 0;
	}
	return reading;
}
