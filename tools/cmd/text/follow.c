// SPDX-License-Identifier: GPL-2.0-only
/* text --follow: collects standard input, and decides when it is ready to show. */

#include "text.h"

/* An empty or unfinished line shows after this time, unless the input ends it or drops it first. */
#define PAUSE_MS	50
/* A new screen with fewer lines than the old one gets longer: the rest may be on its way. */
#define SHORT_PAGE_MS	500

static void show_draft(struct follower *follower)
{
	static const struct line none;

	screen_replace(follower->screen, &follower->draft,
		       follower->has_pages ? &follower->reader->line : &none);
	follower->draft.changed = false;
}

static void add_line(const struct line *line, void *context)
{
	screen_add_line(line, &((struct follower *)context)->draft);
}

/* The old screen stays until the new one is ready, so nothing flickers. */
static void start_page(void *context)
{
	struct follower *follower = context;
	struct screen *draft = &follower->draft;

	if (draft->changed && draft->used)
		show_draft(follower);
	draft->capacity = draft->canvas->rows - draft->first_row;
	draft->used = 0;
	draft->changed = true;
	follower->has_pages = true;
	follower->since_ms = now_ms();
}

void follow_start(struct follower *follower, struct screen *screen, struct reader *reader)
{
	*follower = (struct follower){ screen, screen_new(screen->canvas, screen->style), reader,
				       .reading = true };
	reader->on_line = add_line;
	reader->on_form_feed = start_page;
	reader->context = follower;
}

void follow(struct follower *follower, bool has_input)
{
	struct reader *reader = follower->reader;
	struct screen *draft = &follower->draft;
	bool valid = true, is_due;
	int lines;

	if (has_input) {
		follower->reading = read_input(reader, &valid);
		follower->since_ms = follower->since_ms ?: now_ms();
	}
	if (!valid)
		NOTE_ONCE("%s; " ENCODING_ADVICE, error_message());
	if (!follower->since_ms)
		return;

	lines = draft->used + min(reader->empty_lines, draft->capacity) + !!reader->line.length;
	follower->due_ms = follower->since_ms +
			   (lines < (follower->screen->used ?: 1) ? SHORT_PAGE_MS : PAUSE_MS);
	is_due = !follower->reading || (now_ms() >= follower->due_ms &&
					(follower->has_pages || !has_input));
	if (is_due)
		reader_flush_empty_lines(reader);
	if (follower->has_pages ? is_due && (draft->changed || reader->line.length) :
				  draft->changed)
		show_draft(follower);
	if (is_due || !(follower->has_pages || reader->empty_lines)) {
		follower->since_ms = 0;
		follower->due_ms = 0;
	}
}
