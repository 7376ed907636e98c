// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console. */

#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "lib/display/console.h"

static int run(char **arguments)
{
	bool off = !strcmp(arguments[0], "off");

	if (!off && strcmp(arguments[0], "on"))
		die_usage("console takes 'on' or 'off'");
	for (const struct display *display = display_list(); display; display = display->next)
		if (off ? !console_remove(display) : !console_restore(display))
			die_error();
	return EXIT_SUCCESS;
}

const struct command command_console = {
	.name = "console",
	.arguments = "on|off",
	.help = "resume or pause the kernel's console on the panel",
	.min_arguments = 1,
	.max_arguments = 1,
	.run = run,
};
