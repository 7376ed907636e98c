// SPDX-License-Identifier: GPL-2.0-only
/* The display that a command draws on. */

#include "command.h"

const char *target_name(const char *name)
{
	const char *variable = getenv("MONOLCD_DISPLAY");

	if (name)
		return name;
	return variable && *variable ? variable : NULL;
}

const struct display *target_find(const char *name, enum display_kind kind)
{
	const struct display *display = display_find(target_name(name), kind);

	if (display)
		return display;
	if (!name && target_name(name))
		die("MONOLCD_DISPLAY: %s", error_message());
	die_error();
}

void target_take(const struct display *display)
{
	if (console_draws_on(display))
		note("the console is on %s and may draw over this; stop it with 'sudo monolcd console off'",
		     display->node);
}
