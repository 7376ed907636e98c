// SPDX-License-Identifier: GPL-2.0-only
/* monolcd doctor. */

#include "doctor.h"

static bool as_report;

struct driver drivers[DRIVERS] = {
	{ CHARACTER_DRIVER, "st7066u-lcd" }, { GRAPHIC_DRIVER, "st7565-spi" }
};

const struct boot_config *boot;
const struct advisor *advisor = &(struct advisor){};

static bool drives(const struct driver *driver, const struct node *node)
{
	const char *status = node_string(node, "status");

	/* Its own status alone, since a disabled bus is a cause to report. */
	return node->parent && !strcmp(module_driver_of(node) ?: "", driver->module) &&
	       (!*status || starts_with(status, "ok"));
}

static void check_all(void)
{
	for_each_driver(driver)
		for_each_node(node, boot->tree)
			driver->in_tree |= drives(driver, node);
	/* One that was made through new_device has no node. */
	drivers[0].in_tree |= !!display_find(NULL, DISPLAY_CHARACTER);
	drivers[0].in_rules = exists(I2C_RULES);

	check_boot();
	check_modules();
	for_each_driver(driver)
		for_each_node(node, boot->tree)
			if (drives(driver, node))
				check_node(driver, node);
	for_each_display(display)
		check_display(&drivers[display->kind == DISPLAY_GRAPHIC], display);
}

static void diagnose(char **arguments)
{
	boot = boot_config_find();
	if (boot->board)
		advisor = boot->board == &beaglebone ? &beaglebone_advisor : &raspberry_pi_advisor;
	if (as_report)
		collected_findings = "";
	check_all();
	if (as_report)
		print_bug_report();
	else if (!problem_count)
		puts("No problem found. If the screen looks wrong, run 'monolcd test'.");
	exit_status = problem_count && !as_report;
}

const struct command command_doctor = {
	.name = "doctor",
	.arguments = "",
	.help = "say why there is no display, and what fixes it",
	FLAGS({ "report", NULL, "print a block to paste into a bug report", .given = &as_report }),
	.run = diagnose,
};
