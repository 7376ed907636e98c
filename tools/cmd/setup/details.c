// SPDX-License-Identifier: GPL-2.0-only
/* The rest of a plan, after its panel and its bus: the address, the pins and the parameters. */

#include "plan.h"

/* Add what follows from the other settings, and drop two that only repeat a default. */
static void complete(struct plan *plan)
{
	const struct pwm_pin *pin = plan_pwm_pin(plan);
	const char *channel = plan_get(plan, "pwm_channel");

	if (pin && !channel && pin->pi5_channel != pin->channel &&
	    node_is_compatible(setup.boot->tree, "brcm,bcm2712"))
		channel = arena_printf("%u", pin->pi5_channel);
	/* It must come after pin_pwm, which sets the older boards' channel. */
	plan_remove(plan, "pwm_channel");
	if (channel && plan_get(plan, "pin_pwm"))
		plan_put(plan, "pwm_channel", channel);
	if (!strcmp(plan_get(plan, "addr") ?: "", arena_printf("0x%02x", plan->bus->address)))
		plan_remove(plan, "addr");
	if (!strcmp(plan_get(plan, "frontend") ?: "", "builtin"))
		plan_remove(plan, "frontend");
}

static void take_flags(struct plan *plan)
{
	if (config.address && plan->bus->kind != BUS_I2C)
		die_usage("--address is for a display on I2C, and this one is on the bus %s",
			  plan->bus->name);
	if ((config.fb1 || config.console) && !plan->graphic)
		die_usage("--fb1 and --console are for a graphic display");
	if ((config.fb1 && !plan_set(plan, "fb1", NULL)) ||
	    (config.console && !plan_set(plan, "console", NULL)) ||
	    (config.pwm && !plan_set_pins(plan, arena_printf("pwm=%s", config.pwm))) ||
	    (config.pins && !plan_set_pins(plan, config.pins)) ||
	    (config.set && !plan_set_list(plan, config.set)) ||
	    (config.address && !plan_set(plan, "addr", config.address)))
		die_usage("%s", error_message());
}

/* Make a change if the plan is then no worse than before, and otherwise say why not. */
static bool try_change(struct plan *plan, const char *answer)
{
	struct plan changed = *plan;
	struct result result;
	const char *old_fault = plan_check(plan, &result) ? "" : arena_strdup(error_message());

	if (plan_set_pins(&changed, answer)) {
		complete(&changed);
		/* A plan that is already wrong may need several answers. */
		if (plan_check(&changed, &result) || !strcmp(old_fault, error_message())) {
			*plan = changed;
			return true;
		}
	}
	printf("That cannot be: %s.\n", error_message());
	return false;
}

/* Ask for one parameter's value until it is one that works. */
static void ask_value(struct plan *plan, const char *question, const char *name,
		      const char *fallback)
{
	for (;;) {
		const char *answer = ask(question, fallback);

		if (!*answer)
			puts("Type one, or q to quit.");
		else if (try_change(plan, arena_printf("%s=%s", name, answer)))
			return;
	}
}

static void ask_second_enable(struct plan *plan, const struct claims *others)
{
	const struct bus *bus = plan->bus;
	struct result result;
	int pin;

	if (plan_get(plan, "pin_en2") || !overlay_has(plan->packaged, "pin_en2") ||
	    !plan_apply(plan, &result) || !needs_second_enable(result.display))
		return;
	puts("\nA display of this size has two controllers, each with its own E.");
	/* Backpacks for such a display give it the port that R/W would have. */
	if (bus->port_count) {
		ask_value(plan, "Which port of the expander has the second E?", "en2",
			  arena_printf("%d", bus->ports[PORT_RW] < 0 ? 0 : bus->ports[PORT_RW]));
		return;
	}
	pin = first_free_pin(plan, &result, others);
	ask_value(plan, "Which pin has the second E?", "en2",
		  pin == NO_PIN ? "stop" : setup.board->pin_value(pin));
}

static void ask_switches(struct plan *plan)
{
	bool has_colours = plan_get(plan, "pca9633");

	plan_remove(plan, "pca9633");
	if (overlay_has(plan->packaged, "pca9633") && !plan_get(plan, "pca9633_addr") &&
	    ask_yes("\nHas it a coloured backlight, as Grove's and DFRobot's have?", has_colours))
		ask_value(plan, "Is that at 0x62, as on Grove's, or at 0x60, as on DFRobot's?",
			  "pca9633_addr", "0x62");
	if (plan->graphic && !config.console)
		plan_set(plan, "console",
			 ask_yes("\nWith no monitor, should the login prompt appear on the panel?",
				 plan_get(plan, "console")) ? "on" : "off");
}

/* On I2C only a dimmer has a pin of its own, so the way out of any other clash is an address. */
static bool needs_other_address(const struct plan *plan, const struct clashes *clashes)
{
	return plan->bus->port_count && !*clashes->way_out;
}

/* Returns whether the user keeps the pins as they are. */
static bool ask_about_clashes(struct plan *plan, const struct clashes *clashes)
{
	bool by_address = needs_other_address(plan, clashes);
	const char *answer;

	printf("\nSomething else is in the way:\n\n%s\n", clashes->report);
	printf("Name %s, or type keep to go on all the same, or stop.\n",
	       by_address ? "another address" : "other pins");
	do {
		answer = ask(by_address ? "Which address instead?" : "Which pins instead?",
			     *clashes->way_out ? clashes->way_out : "stop");
		if (!strcasecmp(answer, "keep"))
			return true;
		if (answer_is(answer, "yes ok") && *clashes->way_out)
			answer = clashes->way_out;
		if (by_address && !strchr(answer, '='))
			answer = arena_printf("addr=%s", answer);
	} while (!try_change(plan, answer));
	return false;
}

/* Returns whether the user has changed a pin. */
static bool ask_about_pins(struct plan *plan, const struct result *result,
			   const struct claims *others)
{
	int pin = first_free_pin(plan, result, others);
	const char *example = pin == NO_PIN ? "PIN" : setup.board->pin_value(pin);
	const char *question = arena_printf("\nPins that differ, such as %s=%s (Enter for none):",
					    plan->graphic ? "A0" : "RS", example);

	for (;;) {
		const char *answer = ask(question, "");

		if (!*answer || answer_is(answer, "no none ok"))
			return false;
		if (try_change(plan, answer))
			return true;
	}
}

static __noreturn void refuse_clashes(const struct plan *plan, const struct clashes *clashes)
{
	const char *way_out = needs_other_address(plan, clashes) ? "Give another --address. " : "";

	if (*clashes->way_out)
		way_out = arena_printf("Give --pins %s and wire it so. ", clashes->way_out);
	die("something else is in the way:\n%s%s--force writes it all the same.", clashes->report,
	    way_out);
}

/* Go round until the plan is free of clashes, or they are accepted, and the wiring is agreed. */
static void settle_pins(struct plan *plan, const struct claims *others, bool asks)
{
	bool asks_pins = asks && !config.pins && plan->bus->kind != BUS_I2C && !plan_plugs_on(plan);
	const char *accepted = "";
	struct result result;

	for (;;) {
		struct clashes clashes;

		if (!plan_check(plan, &result))
			die_usage("%s", error_message());
		clashes = clashes_find(plan, &result, others);
		if (*clashes.report && config.force) {
			printf("\nThese clashes stay, because of --force:\n\n%s", clashes.report);
		} else if (*clashes.report && strcmp(clashes.report, accepted)) {
			if (!setup.asks)
				refuse_clashes(plan, &clashes);
			if (!ask_about_clashes(plan, &clashes))
				continue;
			accepted = clashes.report;
		}
		wiring_print(plan, &result);
		if (!asks_pins || !ask_about_pins(plan, &result, others))
			return;
	}
}

void choose_details(struct plan *plan, const struct plan *old, const struct claims *others,
		    bool is_new_bus, bool asks)
{
	take_flags(plan);
	if (setup.asks)
		ask_second_enable(plan, others);
	/* A controller on I2C has one address, so this is for expanders. */
	if (plan->bus->port_count && !config.address &&
	    (is_new_bus ? !plan_get(plan, "addr") : asks || config.adapter)) {
		const char *address = propose_address(plan, old, others, asks);

		if (asks)
			ask_value(plan, "Which address?", "addr", address);
		else
			plan_put(plan, "addr", address);
	}
	complete(plan);
	settle_pins(plan, others, asks);
	if (asks)
		ask_switches(plan);
}
