// SPDX-License-Identifier: GPL-2.0-only
/* The display that a command draws on. */

#include <stdlib.h>

#include "lib/display/console.h"
#include "message.h"
#include "target.h"
#include "wait.h"

/* The name of the display whose console comes back when the command ends, or "" */
static char borrowed[16];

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

static void give_back(void)
{
	const struct display *display = *borrowed ? display_find(borrowed, DISPLAY_ANY) : NULL;

	if (display)
		console_restore(display);
	*borrowed = '\0';
}

void target_take(const struct display *display)
{
	bool had_console = console_draws_on(display), removed = console_remove(display);

	if (!had_console)
		return;
	if (!removed) {
		console_hide_cursor();
		note("the console is on %s and may draw over this; stop it with 'sudo monolcd console off'",
		     display->node);
	} else if (console_is_stdin()) {
		/* Somebody who types at this console could not see to ask for it back. */
		catch_stop_signals();
		snprintf(borrowed, sizeof(borrowed), "%s", display->name);
		atexit(give_back);
	} else {
		note("took the console off %s; 'monolcd console on' brings it back",
		     display->node);
	}
}

void target_finish(void)
{
	if (*borrowed)
		wait_for_enter();
	give_back();
}
