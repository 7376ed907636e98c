// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console. */

#include "command.h"

static struct config {
	bool automatic;
	const char *monitor;
} config;

/* The panel that the console is on, or NULL. */
static const struct display *panel_with_console(void)
{
	const struct display *display = display_list();

	while (display && !console_draws_on(display))
		display = display->next;
	return display;
}

static void switch_on(void)
{
	const struct display *display = display_list();

	must(console_switch_on());
	while (display && !console_is_wanted(display))
		display = display->next;
	if (!display)
		note("no panel has the overlay parameter 'console'; 'sudo monolcd setup --console' adds it");
	else if (!panel_with_console())
		note("the console is on another screen, and stays there");
}

static void run(char **arguments)
{
	bool on = !strcmp(arguments[0], "on");

	if (!on && strcmp(arguments[0], "off"))
		die_usage("console takes 'on' or 'off'");
	if (!on && (config.monitor || config.automatic))
		die_usage("--auto and --monitor go with 'on'");
	if (!on && !panel_with_console())
		note("the console is not on a panel");

	if (config.monitor)
		must(console_give_to_monitor(config.monitor));
	else if (config.automatic)
		must(console_give_to_panel());
	else if (on)
		switch_on();
	else
		must(console_switch_off());
}

const struct command command_console = {
	.name = "console",
	.arguments = "on|off",
	.help = "take the kernel's console off the panel, or put it back",
	FLAGS({ "auto", NULL, "for udev: unless it is switched off", .given = &config.automatic },
	      { "monitor", "NODE", "for udev: onto a monitor that has come after the panel",
		.text = &config.monitor }),
	.run = run,
};
