// SPDX-License-Identifier: GPL-2.0-only
/* The display that a command draws on. */

#include "command.h"

const char *display_flag;

const char *target_name(void)
{
	const char *variable = getenv("MONOLCD_DISPLAY");

	return display_flag ?: variable && *variable ? variable : NULL;
}

const struct display *target_find(enum display_kind kind)
{
	const struct display *display = display_find(target_name(), kind);

	if (!display)
		die("%s%s", !display_flag && target_name() ? "MONOLCD_DISPLAY: " : "",
		    error_message());
	return display;
}

void target_take(const struct display *display)
{
	if (console_draws_on(display))
		note("the console is on %s and may draw over this; stop it with 'sudo monolcd console off'",
		     display->node);
}
