// SPDX-License-Identifier: GPL-2.0-only
/* Does the boot configuration ask for an overlay, and has the overlay reached the live tree? */

#include "doctor.h"

static struct driver *driver_of(const char *text)
{
	for_each_driver(driver)
		if (text && strcasestr(text, driver->module))
			return driver;
	return NULL;
}

static void report_no_overlay(void)
{
	report_problem(boot->board ? "No overlay for a display is in the live device tree." :
				       "No display is set up.");
	for_each_node(node, boot->tree)
		if (node_has_string(node, "compatible", "hit,hd44780") && node_is_enabled(node))
			report_detail("%s is for the kernel's hd44780 driver; remove its overlay.",
				      node->name);
	if (boot->board) {
		advisor->advise_no_overlay();
	} else if (node_is_compatible(boot->tree, "@(raspberrypi,*|ti,am335x-bone)")) {
		report_detail("This board's config.txt or uEnv.txt is not in /boot. Mount it.");
	} else {
		report_detail("A display on GPIO lines or SPI needs a node in the device tree. For one on I2C:");
		report_fix("sudo monolcd setup");
	}
}

/* The displays of "setup --board other" have a comment each in its rules, and no node. */
static void check_rules(void)
{
	const char *adapters = "";
	int missing = 0;

	for_each_line(line, read_file(I2C_RULES, NULL)) {
		if (starts_with(line, I2C_RULES_ADAPTER)) {
			append(adapters, " \"%s\"", line + strlen(I2C_RULES_ADAPTER));
			missing++;
		}
	}
	for_each_display(display)
		missing -= !exists(path_join(display->device, "of_node"));
	if (missing <= 0)
		return;
	report_problem("A display that setup keeps in %s is not loaded.", I2C_RULES);
	report_detail("Check that its I2C adapter is plugged in:%s.", adapters);
	report_detail("This loads it, or says why it cannot:");
	report_fix("sudo monolcd setup --load");
}

static void report_clash(const struct board *board, const struct claim *ours,
			 const struct claim *other)
{
	report_problem("%s for %s.", other->line ? "Two lines ask" : "Two devices ask",
		       claim_title(board, ours));
	report_detail("The display needs it for %s", claim_origin(ours));
	report_detail("It is also for %s", claim_origin(other));
	report_detail("Take a line out, or move the display: 'sudo monolcd setup' offers free pins.");
	report_fix_by_editor(ours->line->file);
}

static bool is_of_display(const struct claim *claim)
{
	return claim->line && claim->line->loads && module_driver_named(claim->line->overlay);
}

/* An overlay that is loaded twice makes one node, unless a parameter gives that another name. */
static bool is_same_node(const struct claim *one, const struct claim *other)
{
	return is_of_display(other) && !strcmp(one->line->overlay, other->line->overlay) &&
	       !strcmp(one->user, other->user);
}

/* The same check that setup makes before it writes. Of two displays, the later one is reported. */
static void check_clashes(void)
{
	struct claims claims = { boot->board };

	if (!boot->board || boot->error || !boot_loads_display(boot))
		return;
	if (!claims_of_config(&claims, boot, NULL)) {
		report_problem("%s.", error_message());
		return;
	}
	/* This adds a HAT's overlay, which no line names. */
	claims_of_live_tree(&claims);
	for_each_claim(ours, &claims) {
		bool is_later = true;

		if (ours->kind == CLAIM_UNKNOWN && !module_driver_named(ours->line->overlay))
			report_note("The pins of %s stay unchecked, since its file cannot be read.",
				    ours->line->overlay);
		if (!is_of_display(ours))
			continue;
		for_each_claim(other, &claims) {
			is_later &= other != ours;
			if (other->line == ours->line || !claims_clash(ours, other) ||
			    is_same_node(ours, other) || (!is_later && is_of_display(other)))
				continue;
			/* Under two filters that cannot be decided here, they may never meet. */
			if (ours->line->applies == BOOT_YES ||
			    (other->line && other->line->applies == BOOT_YES))
				report_clash(boot->board, ours, other);
			break;
		}
	}
}

/* A line that was meant to load one of our overlays, and that the loader does not know. */
static bool check_near_miss(const struct boot_line *line)
{
	const struct driver *driver = driver_of(line->text);

	if (!driver || driver->in_tree || line->loads || line->applies == BOOT_NO ||
	    !strcasestr(line->key, "overlay"))
		return false;
	report_problem("Line %u of %s loads no overlay.", line->number, line->file);
	report_detail("It is \"%s\".", line->text);
	report_detail("The name must be in small letters, with no space around the =.");
	report_fix_by_editor(line->file);
	return true;
}

static void report_utf16(const char *path)
{
	size_t size = 0, length = 0;
	char *text = read_file(path, &size);

	report_problem("%s is saved as UTF-16, and the loader reads none of it.", path);
	for (size_t i = 0; i < size; i++)
		if (text[i] > 0 && text[i] < 0x7f)
			text[length++] = text[i];
	for_each_line(line, arena_strndup(text, length))
		if (driver_of(line))
			report_detail("It has \"%s\".", line);
	/* Its other lines would take effect too, so no command does it unseen. */
	report_detail("Read it through, and save it as UTF-8 without a byte order mark.");
}

/* With a display that works, a line under a filter is taken to be for another board. */
static bool should_load(const struct boot_line *line, bool any_in_tree, bool any_asked)
{
	if (line->applies == BOOT_YES)
		return true;
	return !any_in_tree && (line->applies == BOOT_MAYBE || !any_asked);
}

void check_boot(void)
{
	bool in_tree = drivers[0].in_tree || drivers[1].in_tree;
	bool explained = boot->utf16 || boot->error || drivers->in_rules;
	bool asked = boot_loads_display(boot);

	if (boot->utf16)
		report_utf16(boot->path);
	if (boot->error)
		report(in_tree ? "warning" : "PROBLEM",
		       arena_printf("The boot file stays unchecked: %s.", boot->error));
	if (drivers->in_rules)
		check_rules();
	/* The last line first: a fix that adds lines then leaves the next fix's number true. */
	for (const struct boot_line *line = boot->last; line && !boot->error;
	     line = line->previous) {
		struct driver *driver = driver_of(line->overlay);

		explained |= check_near_miss(line);
		if (!driver)
			continue;
		if (advisor->check_line && line->applies != BOOT_NO)
			advisor->check_line(line);
		if (line->loads && line->applies != BOOT_NO)
			driver->boot_line = line;
		if (!line->loads || driver->in_tree || !should_load(line, in_tree, asked))
			continue;
		explained = true;
		report_problem("The overlay %s is not in the live device tree.", line->overlay);
		report_detail("Line %u of %s asks for it.", line->number, line->file);
		if (boot->marked && line->file == boot->path && line->number == 1)
			report_detail("A byte order mark stands before it. Save the file without one.");
		if (strpbrk(line->text, "\"'"))
			report_detail("The loader may take its quotes for a part of the name.");
		advisor->explain_missing(line);
	}
	check_clashes();
	if (!in_tree && !explained)
		report_no_overlay();
}
