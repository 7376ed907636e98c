// SPDX-License-Identifier: GPL-2.0-only
/* monolcd clear. */

#include "drawing.h"

static void run(char **arguments)
{
	struct canvas *canvas = drawing_open(NULL, DISPLAY_ANY, (struct canvas_options){});

	drawing_send(canvas, 0, canvas->rows, false);
	drawing_close(canvas);
	if (!drawing.area.width)
		display_release(canvas->display);
}

const struct command command_clear = {
	.name = "clear",
	.arguments = "",
	.help = "clear the display",
	FLAGS(FLAG_DISPLAY, FLAG_AREA),
	.run = run,
};
