// SPDX-License-Identifier: GPL-2.0-only
/* Which panel it is, and on which bus: from a flag, from an earlier run, or by asking. */

#include <stdlib.h>
#include <string.h>

#include "ask.h"
#include "plan.h"

#define MAX_CHOICES	64

struct menu {
	unsigned int count;
	const char *names[MAX_CHOICES];
};

static void offer(struct menu *menu, const char *name, const char *title)
{
	if (menu->count == MAX_CHOICES)
		return;
	menu->names[menu->count++] = name;
	printf("%4u  %-14s%s\n", menu->count, name, title);
}

/* The answer; for the number of a choice, its name. */
static const char *pick(const struct menu *menu, const char *question, const char *fallback)
{
	const char *answer = ask(question, fallback);
	char *end;
	unsigned long number = strtoul(answer, &end, 10);

	return !*end && number && number <= menu->count ? menu->names[number - 1] : answer;
}

/* The panel for an answer or a flag, or NULL with the error set. */
static const struct panel *parse_panel(const char *answer, struct size *size)
{
	const struct panel *panel = panel_parse(answer, size);
	const char *names = "";

	if (panel && !panel->name && !character_size_is_valid(*size))
		return NULL;
	if (panel && panel->graphic && size->width && !graphic_size_is_valid(*size))
		return NULL;
	if (panel)
		return panel;
	for (panel = panels; panel->title; panel++)
		names = arena_printf("%s %s", names, panel->name ?: "16x2 20x4");
	error_set("a size, or one of%s", names);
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
	const char *fallback = graphic ? "generic" : "16x2";
	const struct panel *panel;
	struct menu menu = {};

	if (earlier->bus && earlier->graphic == graphic)
		fallback = answer_for(earlier);
	putchar('\n');
	if (!graphic) {
		offer(&menu, "16x2", "2 rows of 16 characters, often marked 1602");
		offer(&menu, "20x4", "4 rows of 20, marked 2004; or type any other size");
	}
	for (panel = panels; panel->title; panel++)
		if (panel->name && panel->graphic == graphic)
			offer(&menu, panel->name, panel->title);
	for (;;) {
		const char *answer = pick(&menu, graphic ? "Which module is it?" : "Which size is it?",
					  fallback);

		panel = parse_panel(answer, size);
		if (panel)
			return panel;
		if (panel_parse(answer, size))
			printf("That cannot be: %s.\n", error_message());
		else
			printf("Type a number or a name from the list, or a size such as %s.\n",
			       graphic ? "132x32" : "20x2");
	}
}

static const struct panel *ask_panel(const struct plan *earlier, struct size *size)
{
	struct menu menu = {};

	putchar('\n');
	offer(&menu, "text", "rows of separate boxes, one for each character");
	offer(&menu, "graphic", "one even field of dots, such as 128x64");
	for (;;) {
		const char *answer = pick(&menu, "Which kind of panel is it?",
					  earlier->graphic ? "graphic" : "text");
		const struct panel *panel = parse_panel(answer, size);

		if (answer_is(answer, "text characters"))
			return ask_module(earlier, false, size);
		/* Nearly all graphic modules have one size, so that does not tell which it is. */
		if (answer_is(answer, "graphics") || (panel && panel->graphic && size->width))
			return ask_module(earlier, true, size);
		if (panel)
			return panel;
		puts("Type 1 for text or 2 for graphic.");
	}
}

const struct panel *choose_panel(const struct plan *earlier, struct size *size, bool asks)
{
	const char *given = earlier->setup->config->panel;
	const struct panel *panel;

	if (!given && earlier->bus && !asks)
		return NULL;
	if (!given && can_ask())
		return ask_panel(earlier, size);
	panel = parse_panel(given ?: "", size);
	if (panel)
		return panel;
	if (!given)
		die_usage("there is no terminal to ask on, so give --panel: %s", error_message());
	if (panel_parse(given, size))
		die_usage("--panel %s: %s", given, error_message());
	die_usage("--panel takes %s, not '%s'", error_message(), given);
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

static void remove_all(struct plan *plan, const char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++)
		plan_remove(plan, names[i]);
}

void plan_use_panel(struct plan *plan, const struct panel *panel, struct size size)
{
	static const char *const of_one_size[] = { "pin_en2", "buffer_width", "tall_font" };
	/* These belong to one module's glass. */
	static const char *const tuned[] = {
		"contrast", "ratio", "bias", "booster", "offset", "start_line", "plain",
		"seg_reverse", "com_reverse", "speed",
	};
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
			remove_all(plan, tuned, ARRAY_SIZE(tuned));
	} else {
		put_size(plan, "display_width", "display_height", size, panel->size);
		if (strcmp(before, answer_for(plan)))
			remove_all(plan, of_one_size, ARRAY_SIZE(of_one_size));
	}
}

/* Where the table's buses are a guess, a bus that is not offered is still taken by its name. */
static const struct bus *parse_bus(const struct panel *panel, const char *answer)
{
	bool is_guess = panel->graphic && !panel->pins && !panel->is_hat;

	if (answer_is(answer, "yes backpack pcf8574 iic"))
		answer = "i2c";
	else if (!strcasecmp(answer, "serial"))
		answer = "spi";
	else if (!strcasecmp(answer, "4bit") || answer_is(answer, "no none"))
		answer = "4-bit";
	for (const struct bus *bus = buses; bus->title; bus++)
		if (!strcasecmp(answer, bus->name) &&
		    (panel_has_bus(panel, bus) || (is_guess && bus->graphic)))
			return bus;
	return NULL;
}

static const struct bus *ask_bus(const struct panel *panel, const struct bus *fallback)
{
	const char *question = panel->graphic ? "Which bus is it on?" :
			       "Is there a small board on the back (yes/no), or which bus is it?";
	const struct bus *bus;
	struct menu menu = {};

	putchar('\n');
	for (bus = buses; bus->title; bus++) {
		if (!panel_has_bus(panel, bus))
			continue;
		offer(&menu, bus->name, bus->title);
		fallback = fallback ?: bus;
	}
	while (!(bus = parse_bus(panel, pick(&menu, question, fallback->name))))
		printf("Type a number or a name from the list%s.\n",
		       panel->graphic ? "" : ", or yes or no");
	return bus;
}

static const struct bus *find_bus(const struct plan *plan, bool asks)
{
	const struct panel *panel = plan_panel(plan);
	const char *given = plan->setup->config->bus, *names = "";
	const struct bus *earlier = plan->bus ? parse_bus(panel, plan->bus->name) : NULL;

	if (given && parse_bus(panel, given))
		return parse_bus(panel, given);
	for (const struct bus *bus = buses; bus->title; bus++)
		if (panel_has_bus(panel, bus))
			names = arena_printf("%s %s", names, bus->name);
	if (given)
		die_usage("--bus takes%s for %s, not '%s'", names, panel->name ?: panel->title,
			  given);
	if (plan->bus && !asks)
		return plan->bus;
	if (!earlier && panel->graphic && !strcmp(panel->buses, "spi") && (panel->is_hat || !asks))
		return parse_bus(panel, "spi");
	if (!can_ask())
		die_usage("there is no terminal to ask on, so give --bus, one of%s", names);
	return ask_bus(panel, earlier);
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
	const struct panel *panel = plan_panel(plan);
	const char *light = plan->setup->loader->default_light[plan->graphic];
	/* An overlay that the package has not yet replaced may lack this parameter. */
	const char *usual = plan->graphic ? "no_console" : "frontend";

	plan_use_bus(plan, find_bus(plan, asks));
	if (old == plan->bus)
		return;
	if (old)
		forget_bus(plan, old);
	else if (overlay_has(plan->packaged, usual))
		plan_put(plan, usual, plan->graphic ? NULL : "builtin");
	if (light && plan->bus->kind != BUS_I2C && (!old || old->kind == BUS_I2C) &&
	    (plan->graphic || panel->pin_count > 14) && !plan_get(plan, "pin_pwm"))
		plan_put(plan, "pin_bl", light);
}
