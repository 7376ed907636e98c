// SPDX-License-Identifier: GPL-2.0-only
/* Which panel it is, and on which bus: from a flag, from an earlier run, or by asking. */

#include "plan.h"

/* The panel for an answer or a flag; or NULL, and in @reason why not, if the answer is known. */
static const struct panel *parse_panel(const char *answer, struct size *size, const char **reason)
{
	const struct panel *panel = panel_parse(answer, size);

	*reason = panel ? NULL : chip_advice(answer);
	if (!panel || (panel->name && !size->width) ||
	    (panel->graphic ? graphic_size_is_valid(*size) : character_size_is_valid(*size)))
		return panel;
	*reason = error_message();
	return NULL;
}

/* As the user would answer for the plan's panel. */
static const char *answer_for(const struct plan *plan)
{
	const struct panel *panel = plan_panel(plan);

	return panel->name ?: arena_printf("%sx%s", plan_get(plan, "display_width") ?: "16",
					   plan_get(plan, "display_height") ?: "2");
}

static const struct panel *ask_module(const struct plan *earlier, bool graphic, struct size *size)
{
	const char *fallback = graphic ? "generic" : "16x2", *reason;
	const struct panel *panel;
	struct menu menu = {};

	if (earlier->bus && earlier->graphic == graphic)
		fallback = answer_for(earlier);
	putchar('\n');
	if (!graphic) {
		menu_offer(&menu, "16x2", "2 rows of 16 characters, often marked 1602");
		menu_offer(&menu, "20x4", "4 rows of 20, marked 2004; or type any other size");
	}
	for (panel = panels; panel->title; panel++)
		if (panel->name && panel->graphic == graphic)
			menu_offer(&menu, panel->name, panel->title);
	for (;;) {
		const char *answer = menu_pick(&menu, graphic ? "Which module is it?" :
					       "Which size is it?", fallback);

		panel = parse_panel(answer, size, &reason);
		if (panel)
			return panel;
		if (reason)
			printf("That cannot be: %s.\n", reason);
		else
			printf("Type a number or a name from the list, or a size such as %s.\n",
			       graphic ? "132x32" : "20x2");
	}
}

static const struct panel *ask_panel(const struct plan *earlier, struct size *size)
{
	struct menu menu = {};
	const char *reason;

	if (!setup.has_header)
		return ask_module(earlier, false, size);
	putchar('\n');
	menu_offer(&menu, "text", "rows of separate boxes, one for each character");
	menu_offer(&menu, "graphic", "one even field of dots, such as 128x64");
	for (;;) {
		const char *answer = menu_pick(&menu, "Which kind of panel is it?",
					       earlier->graphic ? "graphic" : "text");
		const struct panel *panel = parse_panel(answer, size, &reason);

		if (answer_is(answer, "text characters"))
			return ask_module(earlier, false, size);
		/* Nearly all graphic modules have one size, so that does not tell which it is. */
		if (answer_is(answer, "graphics") || (panel && panel->graphic && size->width))
			return ask_module(earlier, true, size);
		if (panel)
			return panel;
		if (reason)
			printf("That cannot be: %s.\n", reason);
		else
			puts("Type 1 for text or 2 for graphic.");
	}
}

const struct panel *choose_panel(const struct plan *earlier, struct size *size, bool asks)
{
	const char *given = config.panel, *names = "", *reason;
	const struct panel *panel;

	if (!given && earlier->bus && !asks)
		return NULL;
	if (!given && can_ask())
		return ask_panel(earlier, size);
	panel = parse_panel(given ?: "", size, &reason);
	if (panel)
		return panel;
	if (reason)
		die_usage("--panel %s: %s", given, reason);
	for (panel = panels; panel->title; panel++)
		append(names, " %s", panel->name ?: "16x2 20x4");
	if (given)
		die_usage("--panel takes a size, or one of%s, not '%s'", names, given);
	die_usage("there is no terminal to ask on, so give --panel: a size, or one of%s", names);
}

static void put_size(struct plan *plan, const char *width, const char *height, struct size size,
		     struct size usual)
{
	plan_remove(plan, width);
	plan_remove(plan, height);
	if (!size.width || (size.width == usual.width && size.height == usual.height))
		return;
	plan_put(plan, width, arena_printf("%u", size.width));
	plan_put(plan, height, arena_printf("%u", size.height));
}

void plan_use_panel(struct plan *plan, const struct panel *panel, struct size size)
{
	/* These belong to one module's glass. */
	const char *tuned =
		"contrast ratio bias booster offset start_line plain seg_reverse com_reverse speed";
	const char *before = plan->bus ? answer_for(plan) : "";

	if (plan->bus && panel == plan_panel(plan) && !size.width)
		return;
	plan_remove(plan, plan_panel(plan)->name ?: "");
	plan->graphic = panel->graphic;
	if (panel->name)
		plan_put(plan, panel->name, NULL);
	if (panel->graphic) {
		put_size(plan, "width", "height", size,
			 (struct size){ panel->figures.width, panel->figures.height });
		if (strcmp(before, panel->name))
			plan_remove(plan, tuned);
	} else {
		put_size(plan, "display_width", "display_height", size, panel->size);
		if (strcmp(before, answer_for(plan)))
			plan_remove(plan, "pin_en2 buffer_width tall_font");
	}
}

static bool offers_bus(const struct plan *plan, const struct bus *bus)
{
	return panel_has_bus(plan_panel(plan), bus) && (setup.has_header || bus->kind == BUS_I2C);
}

/* Where the table's buses are a guess, a bus that is not offered is still taken by its name. */
static const struct bus *parse_bus(const struct plan *plan, const char *answer)
{
	const struct panel *panel = plan_panel(plan);
	bool is_guess = panel->graphic && !panel->pins && !panel->is_hat;
	const struct bus *bus = bus_parse(answer);

	return bus && (offers_bus(plan, bus) || (is_guess && bus->graphic)) ? bus : NULL;
}

static const struct bus *ask_bus(const struct plan *plan, const struct bus *fallback)
{
	const char *question = plan->graphic ? "Which bus is it on?" :
			       "Is there a small board on the back (yes/no), or which bus is it?";
	const struct bus *bus;
	struct menu menu = {};

	putchar('\n');
	for (bus = buses; bus->title; bus++) {
		if (!offers_bus(plan, bus))
			continue;
		menu_offer(&menu, bus->name, bus->title);
		fallback = fallback ?: bus;
	}
	while (!(bus = parse_bus(plan, menu_pick(&menu, question, fallback->name))))
		printf("Type a number or a name from the list%s.\n",
		       plan->graphic ? "" : ", or yes or no");
	return bus;
}

static const struct bus *find_bus(const struct plan *plan, bool asks)
{
	const struct panel *panel = plan_panel(plan);
	const char *given = config.bus, *names = "";
	const struct bus *earlier = plan->bus ? parse_bus(plan, plan->bus->name) : NULL;

	if (plan->graphic && !setup.has_header)
		die_usage("a graphic panel needs a Raspberry Pi's config.txt, a BeagleBone's uEnv.txt, or an overlay of your own");
	if (given && parse_bus(plan, given))
		return parse_bus(plan, given);
	for (const struct bus *bus = buses; bus->title; bus++)
		if (offers_bus(plan, bus))
			append(names, " %s", bus->name);
	if (given)
		die_usage("--bus takes%s for %s, not '%s'", names, panel->name ?: panel->title,
			  given);
	if (plan->bus && !asks)
		return plan->bus;
	if (!earlier && panel->graphic && !strcmp(panel->buses, "spi") && (panel->is_hat || !asks))
		return parse_bus(plan, "spi");
	if (!setup.has_header && !asks)
		return parse_bus(plan, "i2c");
	if (!can_ask())
		die_usage("there is no terminal to ask on, so give --bus, one of%s", names);
	return ask_bus(plan, earlier);
}

/* Forget what means nothing, or something else, on the plan's new bus. */
static void forget_bus(struct plan *plan, const struct bus *old)
{
	bool pins_differ = old->kind == BUS_I2C || plan->bus->kind == BUS_I2C;

	for (int i = plan->count - 1; i >= 0; i--) {
		const char *name = plan->settings[i].name;
		bool is_wiring = starts_with(name, "pin_") || !strcmp(name, "addr");

		if (!overlay_has(plan->packaged, name) ||
		    (pins_differ && is_wiring && strcmp(name, "pin_pwm")))
			plan_remove(plan, name);
	}
}

void choose_bus(struct plan *plan, bool asks)
{
	const struct bus *old = plan->bus;

	plan_use_bus(plan, find_bus(plan, asks));
	if (old && old != plan->bus)
		forget_bus(plan, old);
}
