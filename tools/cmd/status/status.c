// SPDX-License-Identifier: GPL-2.0-only
/* monolcd status. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cmd/command.h"
#include "cmd/target.h"
#include "cmd/wait.h"
#include "layout.h"

#define PAGE_SECONDS	4

struct status {
	const char *name;
	struct canvas *canvas;
	bool open;
	int reported;		/* the last reason for waiting that was logged */
	unsigned int page, age;
	char known[1024];	/* the addresses of the last second, each between spaces */
};

static void report(struct status *status, int error, const char *node)
{
	if (error != status->reported)
		note("%s: %s; waiting", node, strerror(error));
	status->reported = error;
}

static bool open_canvas(struct status *status, const struct display *display)
{
	status->canvas = canvas_open(display, &(struct canvas_options){});
	return status->canvas;
}

static void try_to_open(struct status *status)
{
	const struct display *display = display_find(status->name, DISPLAY_ANY);

	status->open = display && open_canvas(status, display);
	if (!display) {
		report(status, ENODEV, status->name ?: "display");
	} else if (!status->open) {
		report(status, errno, display->node);
	} else {
		target_take(display);
	}
}

/* An address that was not there a second ago, or NULL. */
static const char *news(struct status *status, const struct facts *facts)
{
	const char *all = " ", *found = NULL;

	for (unsigned int i = 0; i < facts->address_count; i++) {
		if (!found && !strstr(status->known, arena_printf(" %s ", facts->addresses[i].text)))
			found = facts->addresses[i].text;
		all = arena_printf("%s%s ", all, facts->addresses[i].text);
	}
	snprintf(status->known, sizeof(status->known), "%s", all);
	return found;
}

/* The driver keeps the text while its bus fails. Returns false once the display has gone. */
static bool update(struct status *status)
{
	const void *mark = arena_mark();
	struct facts facts = facts_read();
	const char *address = news(status, &facts);
	bool there;

	if (address || ++status->age >= PAGE_SECONDS) {
		status->page++;
		status->age = 0;
	}
	status->page = status_draw(status->canvas, &facts, status->page, address);
	there = canvas_send(status->canvas, 0, status->canvas->rows) || errno != ENODEV;
	arena_release(mark);
	return there;
}

static u64 next_second(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now_ms() + 1001 - now.tv_nsec / 1000000;
}

/* What would be left on the glass would soon be wrong. */
static void leave(struct canvas *canvas)
{
	canvas_erase(canvas, 0, canvas->rows);
	canvas_write(canvas, 0, 0, line_from_string(facts_read().name));
	canvas_write(canvas, 1, 0, line_from_string("stopped"));
	if (canvas_send(canvas, 0, canvas->rows))
		canvas_sync(canvas);
}

static int run(const struct request *request)
{
	struct status status = { flag_text(request, "display") };
	const void *mark = arena_mark();

	if (flag_text(request, "once")) {
		const struct display *display = target_find(status.name, DISPLAY_ANY);

		if (!open_canvas(&status, display) || !update(&status))
			die_errno(display->node);
		canvas_close(status.canvas);
		return EXIT_SUCCESS;
	}

	catch_stop_signals();
	do {
		if (!status.open) {
			arena_release(mark);
			try_to_open(&status);
		}
		if (status.open && !update(&status)) {
			canvas_close(status.canvas);
			status.open = false;
		}
	} while (sleep_until(next_second()));
	if (status.open)
		leave(status.canvas);
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	REQUEST_DISPLAY,
	{ "once", NULL, "show the page with the address, and end" },
	{ }
};

const struct command command_status = {
	.name = "status",
	.arguments = "",
	.help = "keep the board's name, addresses, temperature, load and time shown",
	.flags = flags,
	.run_request = run,
};
