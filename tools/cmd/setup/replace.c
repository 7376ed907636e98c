// SPDX-License-Identifier: GPL-2.0-only
/* Starts a plan from a line that loads the kernel's own driver, whose parameters ours share. */

#include "plan.h"

/* Fill in an empty plan from a line and the dtparam lines after it, if it loads such an overlay. */
static bool recall_line(struct plan *plan, const struct boot_line *line)
{
	const char *parameters = line->parameters;

	if (!line->loads || line->applies == BOOT_NO ||
	    !is_among(line->overlay, "hd44780-lcd hd44780-i2c-lcd"))
		return false;
	for (const struct boot_line *more = line->next; more && !more->loads; more = more->next)
		if (more->overlay && more->applies != BOOT_NO)
			append(parameters, ",%s", more->parameters);
	plan_recall(plan, arena_printf("st7066u%s", strchr(line->overlay, '-')), parameters);
	/* A dtparam line may also be for the board's own tree. */
	for (int i = plan->count - 1; i >= 0; i--)
		if (!overlay_has(plan->packaged, plan->settings[i].name))
			plan_remove(plan, plan->settings[i].name);
	return true;
}

/* Whether the flags leave it open that they mean this panel: no other kind, bus, E or address. */
static bool flags_may_mean(const struct plan *plan)
{
	const struct panel *panel = panel_parse(config.panel ?: "", &(struct size){});
	struct plan changed = *plan;

	return !(panel && panel->graphic) && !config.add &&
	       (!config.bus || bus_parse(config.bus) == plan->bus) &&
	       plan_set_pins(&changed, config.pins ?: "") &&
	       (!config.address || plan_set(&changed, "addr", config.address)) &&
	       plan_address(&changed) == plan_address(plan) &&
	       !strcmp(plan_get(&changed, "pin_en") ?: "21", plan_get(plan, "pin_en") ?: "21");
}

const struct boot_line *take_over_hd44780(struct plan *plan)
{
	for (const struct boot_line *line = setup.boot->first; line; line = line->next) {
		struct plan found = { CHARACTER_DRIVER };

		if (!recall_line(&found, line) || !flags_may_mean(&found))
			continue;
		printf("\nLine %u of %s has the kernel's own driver: %s\n", line->number,
		       line->file, line->text);
		if (setup.asks && !ask_yes("Replace that line, and keep its pins and size?", true))
			continue;
		if (!setup.asks)
			puts("This replaces that line, and keeps its pins and size. --add sets up another.");
		*plan = found;
		return line;
	}
	return NULL;
}
