// SPDX-License-Identifier: GPL-2.0-only
/* Does the boot configuration ask for an overlay, and has the overlay reached the live tree? */

#include <string.h>

#include "doctor.h"
#include "lib/board/claims.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static struct driver *driver_of(struct driver *drivers, const char *text)
{
	for (int i = 0; text && i < DRIVERS; i++)
		if (strcasestr(text, drivers[i].module))
			return &drivers[i];
	return NULL;
}

bool asks_for_display(const struct boot_config *config)
{
	for (const struct boot_line *line = config->first; line; line = line->next)
		if (line->loads && line->applies != BOOT_NO && module_driver_named(line->overlay))
			return true;
	return false;
}

static void report_no_overlay(struct driver *drivers, struct node *tree)
{
	report_problem("No overlay for a display is in the live device tree.");
	for_each_node(node, tree)
		if (node_has_string(node, "compatible", "hit,hd44780") && node_is_enabled(node))
			report_detail("%s is for the kernel's hd44780 driver; remove its overlay.",
				      node->name);
	if (drivers->boot->board)
		drivers->advisor->advise_no_overlay(drivers, drivers->boot);
	else
		report_detail("There is no config.txt or uEnv.txt in /boot. Mount it, or add the display's node to this board's device tree.");
}

static void report_clash(const struct board *board, const struct claim *ours,
			 const struct claim *other)
{
	report_problem("Two lines ask for %s.", claim_title(board, ours));
	report_detail("The display needs it for %s", claim_origin(ours));
	report_detail("It is also for %s", claim_origin(other));
	report_detail("Take a line out, or move the display: 'sudo monolcd setup' offers free pins.");
	report_fix_by_editor(ours->line->file);
}

static bool is_of_display(const struct claim *claim)
{
	return claim->line->loads && module_driver_named(claim->line->overlay);
}

/* An overlay that is loaded twice makes one node, unless a parameter gives that another name. */
static bool is_same_node(const struct claim *one, const struct claim *other)
{
	return is_of_display(other) && !strcmp(one->line->overlay, other->line->overlay) &&
	       !strcmp(one->user, other->user);
}

/* The same check that setup makes before it writes. Of two displays, the later one is reported. */
static void check_clashes(const struct boot_config *config)
{
	struct claims claims = { config->board };

	if (!config->board || !asks_for_display(config) ||
	    !claims_of_config(&claims, config, NULL, NULL, NULL))
		return;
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
			if (ours->line->applies == BOOT_YES || other->line->applies == BOOT_YES)
				report_clash(config->board, ours, other);
			break;
		}
	}
}

/* A line that was meant to load one of our overlays, and that the loader does not know. */
static bool check_near_miss(struct driver *drivers, const struct boot_line *line)
{
	const struct driver *driver = driver_of(drivers, line->text);
	bool marked = starts_with(line->text, BYTE_ORDER_MARK);
	const char *text = line->text + (marked ? strlen(BYTE_ORDER_MARK) : 0);

	if (!driver || driver->in_tree || line->loads || line->applies == BOOT_NO || *text == '#' ||
	    !strcasestr(line->key, "overlay"))
		return false;
	report_problem("Line %u of %s loads no overlay: \"%s\".", line->number, line->file, text);
	if (marked)
		report_detail("The file begins with a byte order mark. Save it without one.");
	else
		report_detail("The name must be in small letters, with no space around the =.");
	report_fix_by_editor(line->file);
	return true;
}

static void report_utf16(struct driver *drivers, const char *path)
{
	size_t size = 0, length = 0;
	char *text = read_file(path, &size);

	report_problem("%s is saved as UTF-16, and the loader reads none of it.", path);
	for (size_t i = 0; i < size; i++)
		if (text[i] > 0 && text[i] < 0x7f)
			text[length++] = text[i];
	for (char *rest = arena_printf("%.*s", (int)length, text); rest;) {
		const char *line = trim(strsep(&rest, "\n"));

		if (driver_of(drivers, line))
			report_detail("It has \"%s\".", line);
	}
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

void check_boot(struct driver drivers[DRIVERS], struct node *tree)
{
	const struct boot_config *config = drivers->boot;
	const struct advisor *advisor = drivers->advisor;
	bool in_tree = drivers[0].in_tree || drivers[1].in_tree, explained = config->utf16;
	bool asked = asks_for_display(config);

	if (config->utf16)
		report_utf16(drivers, config->path);
	/* The last line first: a fix that adds lines then leaves the next fix's number true. */
	for (const struct boot_line *line = config->last; line; line = line->previous) {
		struct driver *driver = driver_of(drivers, line->overlay);

		explained |= check_near_miss(drivers, line);
		if (!driver)
			continue;
		if (advisor->check_line && line->applies != BOOT_NO)
			advisor->check_line(config, line);
		if (line->loads && line->applies != BOOT_NO)
			driver->boot_line = line;
		if (!line->loads || driver->in_tree || !should_load(line, in_tree, asked))
			continue;
		explained = true;
		report_problem("The overlay %s is not in the live device tree.", line->overlay);
		report_detail("Line %u of %s asks for it.", line->number, line->file);
		advisor->explain_missing(config, line);
	}
	check_clashes(config);
	if (!in_tree && !explained)
		report_no_overlay(drivers, tree);
}
