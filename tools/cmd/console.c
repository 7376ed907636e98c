// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console. */

#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "lib/display/console.h"

static struct config {
	bool service;
	const char *monitor;
} config;

static bool switch_console(const struct display *display, bool on)
{
	if (config.service)
		return on ? console_return(display) : console_borrow(display);
	return on ? console_restore(display) : console_remove(display);
}

static int run(char **arguments)
{
	bool on = !strcmp(arguments[0], "on"), concerns_a_panel = false;

	if (!on && strcmp(arguments[0], "off"))
		die_usage("console takes 'on' or 'off'");
	if (config.monitor) {
		if (!on)
			die_usage("--monitor goes with 'on'");
		if (!console_give_to_monitor(config.monitor))
			die_error();
		return EXIT_SUCCESS;
	}
	for (const struct display *display = display_list(); display; display = display->next) {
		concerns_a_panel |= console_draws_on(display);
		if (!switch_console(display, on))
			die_error();
		concerns_a_panel |= console_draws_on(display);
		if (on && !config.service && atoi(read_line(display->device, "no_console")))
			note("the console stays off %s, whose overlay has no_console",
			     display->node);
	}
	if (!concerns_a_panel && !config.service)
		note("the console is not on a panel; nothing to do");
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	{ "service", NULL, "for the status service: on undoes only its own off",
	  .given = &config.service },
	{ "monitor", "NODE", "for udev: onto a monitor that has come after the panel",
	  .text = &config.monitor },
	{ }
};

const struct command command_console = {
	.name = "console",
	.arguments = "on|off",
	.help = "take the kernel's console off the panel, or put it back",
	.min_arguments = 1,
	.max_arguments = 1,
	.flags = flags,
	.run = run,
};
