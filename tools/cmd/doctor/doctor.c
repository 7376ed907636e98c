// SPDX-License-Identifier: GPL-2.0-only
/* monolcd doctor. */

#include "cmd/command.h"
#include "doctor.h"

static struct {
	bool report;
} config;

static const struct advisor *advisor_for(const struct board *board)
{
	static const struct advisor none;

	if (!board)
		return &none;
	return board == &raspberry_pi ? &raspberry_pi_advisor : &beaglebone_advisor;
}

static bool drives(const struct driver *driver, const struct node *node)
{
	const char *status = node_string(node, "status");

	/* Its own status alone, since a disabled bus is a cause to report. */
	return node->parent && !strcmp(module_driver_of(node) ?: "", driver->module) &&
	       (!*status || starts_with(status, "ok"));
}

static void check_all(const struct boot_config *boot)
{
	struct driver drivers[DRIVERS] = {
		{ .module = CHARACTER_DRIVER, .overlay = "st7066u-lcd" },
		{ .module = GRAPHIC_DRIVER, .overlay = "st7565-spi" },
	};

	for (struct driver *driver = drivers; driver < drivers + DRIVERS; driver++) {
		driver->boot = boot;
		driver->advisor = advisor_for(boot->board);
		for_each_node(node, boot->tree)
			driver->in_tree |= drives(driver, node);
	}
	/* One that was made through new_device has no node. */
	drivers[0].in_tree |= !!display_find(NULL, DISPLAY_CHARACTER);
	drivers[0].in_rules = exists(I2C_RULES);

	check_boot(drivers);
	check_modules(drivers);
	for (const struct driver *driver = drivers; driver < drivers + DRIVERS; driver++)
		for_each_node(node, boot->tree)
			if (drives(driver, node))
				check_node(driver, node);
	for (const struct display *display = display_list(); display; display = display->next)
		check_display(&drivers[display->kind == DISPLAY_GRAPHIC], display);
}

static int diagnose(char **arguments)
{
	const struct boot_config *boot = boot_config_find();

	if (!boot)
		die_error();
	if (config.report)
		collected_findings = "";
	check_all(boot);
	if (config.report)
		print_bug_report(boot);
	else if (!problem_count)
		puts("No problem found. If the screen looks wrong, run 'monolcd test'.");
	return problem_count && !config.report ? EXIT_FAILURE : EXIT_SUCCESS;
}

static const struct flag flags[] = {
	{ "report", NULL, "print one block to paste into a bug report", .given = &config.report },
	{ }
};

const struct command command_doctor = {
	.name = "doctor",
	.arguments = "",
	.help = "say why there is no display, and what fixes it",
	.flags = flags,
	.run = diagnose,
};
