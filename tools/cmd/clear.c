// SPDX-License-Identifier: GPL-2.0-only
/* monolcd clear. */

#include "drawing.h"

static struct drawing_flags config;

static int run(char **arguments)
{
	struct canvas *canvas = drawing_open(&config, (struct canvas_options){}, DISPLAY_ANY);

	drawing_send(canvas, 0, canvas->rows, false);
	drawing_close(canvas);
	if (!config.area.width)
		display_release(canvas->display);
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
