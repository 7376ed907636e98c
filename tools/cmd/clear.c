// SPDX-License-Identifier: GPL-2.0-only
/* monolcd clear. */

#include <errno.h>
#include <stdlib.h>

#include "command.h"
#include "lib/canvas/canvas.h"
#include "target.h"

static struct config {
	const char *display;
	struct area area;
} config;

static int run(char **arguments)
{
	const struct display *display = target_find(config.display, DISPLAY_ANY);
	struct canvas *canvas = canvas_open(display, &(struct canvas_options){ config.area });

	if (!canvas && errno == ERANGE)
		die_usage("%s", error_message());
	if (!canvas)
		die_error();
	target_take(display);
	if (!canvas_send(canvas, 0, canvas->rows) || !canvas_sync(canvas))
		die_error();
	target_finish();
	canvas_close(canvas);
	if (!config.area.width)
		display_release(display);
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	FLAG_AREA(&config.area),
	{ }
};

const struct command command_clear = {
	.name = "clear",
	.arguments = "",
	.help = "clear the display",
	.flags = flags,
	.run = run,
};
