// SPDX-License-Identifier: GPL-2.0-only
/* The rest of a plan, after its panel and its bus: the address, the pins and the parameters. */

#include <stdlib.h>
#include <string.h>

#include "ask.h"
#include "lib/board/devicetree.h"
#include "lib/board/i2c.h"
#include "plan.h"

/* The usual backpack is here if its chip is a PCF8574A. */
#define PCF8574A_ADDRESS	0x3f
#define LAST_MCP_ADDRESS	0x27

/* Add what follows from the other settings. */
static void complete(struct plan *plan)
{
	const struct pwm_pin *pin = plan_pwm_pin(plan);
	const char *channel = plan_get(plan, "pwm_channel");

	if (pin && !channel && pin->pi5_channel != pin->channel &&
	    dt_is_compatible(DT_ROOT, "brcm,bcm2712"))
		channel = arena_printf("%u", pin->pi5_channel);
	/* It must come after pin_pwm, which sets the older boards' channel. */
	plan_remove(plan, "pwm_channel");
	if (channel && plan_get(plan, "pin_pwm"))
		plan_put(plan, "pwm_channel", channel);
	if (!strcmp(plan_get(plan, "addr") ?: "", arena_printf("0x%02x", plan->bus->address)))
		plan_remove(plan, "addr");
}

static void take_flags(struct plan *plan)
{
	const struct setup_config *config = plan->setup->config;

	if (config->address && plan->bus->kind != BUS_I2C)
		die_usage("--address is for a display on I2C, and this one is on the bus %s",
			  plan->bus->name);
	if ((config->fb1 || config->console) && !plan->graphic)
		die_usage("--fb1 and --console are for a graphic display");
	if ((config->fb1 && !plan_set(plan, "fb1", NULL)) ||
	    (config->console && !plan_set(plan, "no_console", "off")) ||
	    (config->pwm && !plan_set_pins(plan, arena_printf("pwm=%s", config->pwm))) ||
	    (config->pins && !plan_set_pins(plan, config->pins)) ||
	    (config->set && !plan_set_list(plan, config->set)) ||
	    (config->address && !plan_set(plan, "addr", config->address)))
		die_usage("%s", error_message());
}

/* The number of the header's I2C bus, by its label or as the only one; or -1. */
static int header_i2c(const struct setup *setup)
{
	const char *path = read_line(DT_ROOT "/__symbols__", setup->board->i2c);
	const char *node = arena_printf(DT_ROOT "%s", path);
	char **all = glob_paths("/sys/bus/i2c/devices/i2c-[0-9]*");

	if (!*path)
		return *all && !all[1] ? atoi(path_basename(*all) + strlen("i2c-")) : -1;
	if (i2c_bus_of_node(node) < 0 && setup->loader->start_i2c && !setup->loader->start_i2c())
		return -1;
	return i2c_bus_of_node(node);
}

/* The addresses that answer and that the plan's expander can have, each after a space. */
static const char *scan_for_expander(const struct plan *plan, const struct claims *others)
{
	const struct board *board = plan->setup->board;
	int bus = header_i2c(plan->setup), count;
	u8 answers[I2C_DISPLAY_ADDRESSES];
	const char *list = "";

	count = bus < 0 ? -1 : i2c_scan(bus, answers);
	for (int i = 0; i < count; i++) {
		const struct claim claim = {
			.kind = CLAIM_ADDRESS,
			.number = answers[i],
			.bus = board_bus_labelled(board, board->i2c)->name,
		};

		if (!claims_find_clash(others, &claim) &&
		    (answers[i] <= LAST_MCP_ADDRESS || !starts_with(plan->bus->name, "mcp")))
			list = arena_printf("%s 0x%02x", list, answers[i]);
	}
	if (count >= 0)
		printf("\nFree addresses that answer on i2c-%d:%s\n", bus, *list ? list : " none");
	return list;
}

/* Make a change if the plan is then no worse than before, and otherwise say why not. */
static bool try_change(struct plan *plan, const char *answer)
{
	struct plan changed = *plan;
	struct result result;
	const char *old_fault =
		plan_check(plan, &result) ? "" : arena_printf("%s", error_message());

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

static void stop_on_request(const char *answer)
{
	if (!strcasecmp(answer, "stop"))
		die("the boot configuration is as it was");
}

/* Ask for one parameter's value until it is one that works. */
static void ask_value(struct plan *plan, const char *question, const char *name,
		      const char *fallback)
{
	const char *answer;

	do {
		answer = ask(question, fallback);
		stop_on_request(answer);
	} while (!try_change(plan, arena_printf("%s=%s", name, answer)));
}

/* A controller on I2C has its own address, and cannot be asked safely. So this is for expanders. */
static void choose_address(struct plan *plan, const struct claims *others, bool is_new_bus,
			   bool asks)
{
	const char *usual = arena_printf("0x%02x", plan->bus->address), *list = "";
	const char *other = arena_printf("0x%02x", PCF8574A_ADDRESS);

	if (plan->setup->may_load && is_new_bus && !plan_get(plan, "i2c-path"))
		list = scan_for_expander(plan, others);
	if (*list && !is_among(usual, list))
		usual = is_among(other, list) ? other : arena_printf("%.4s", list + 1);
	if (!asks && strrchr(list, ' ') > list)
		die_usage("more than one address answers, so give --address");
	if (!asks) {
		if (is_new_bus)
			plan_put(plan, "addr", usual);
		return;
	}
	if (!*list)
		printf("\nThe board is at the I2C address 0x%02x, unless you have soldered its pads A0 to A2.\n",
		       plan->bus->address);
	if (!*list && plan->bus->address == LAST_MCP_ADDRESS)
		printf("If its chip is marked PCF8574A or PCF8574AT, it is at %s.\n", other);
	ask_value(plan, "Which address?", "addr", plan_get(plan, "addr") ?: usual);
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
		  pin == NO_PIN ? "stop" : plan->setup->board->pin_value(pin));
}

static void ask_switches(struct plan *plan)
{
	const struct setup_config *config = plan->setup->config;

	if (overlay_has(plan->packaged, "pca9633") && !plan_get(plan, "pca9633_addr") &&
	    ask_yes("\nHas it a coloured backlight, as Grove's and DFRobot's have?",
		    plan_get(plan, "pca9633"))) {
		plan_remove(plan, "pca9633");
		ask_value(plan, "Is that at 0x62, as on Grove's, or at 0x60, as on DFRobot's?",
			  "pca9633_addr", "0x62");
	} else if (overlay_has(plan->packaged, "pca9633")) {
		plan_remove(plan, "pca9633");
	}
	if (!overlay_has(plan->packaged, "no_console") || config->console)
		return;
	if (ask_yes("\nWith no monitor, should the login prompt appear on the panel?",
		    !plan_get(plan, "no_console")))
		plan_remove(plan, "no_console");
	else
		plan_put(plan, "no_console", NULL);
}

/* Returns whether the user keeps the pins as they are. */
static bool ask_about_clashes(struct plan *plan, const struct clashes *clashes)
{
	const char *answer;

	printf("\nSomething else is in the way:\n\n%s\n", clashes->report);
	puts("Name other pins, or type keep to go on all the same, or stop.");
	do {
		answer = ask("Which pins instead?", *clashes->way_out ? clashes->way_out : "stop");
		stop_on_request(answer);
		if (!strcasecmp(answer, "keep"))
			return true;
		if (answer_is(answer, "yes ok") && *clashes->way_out)
			answer = clashes->way_out;
	} while (!try_change(plan, answer));
	return false;
}

/* Returns whether the user has changed a pin. */
static bool ask_about_pins(struct plan *plan, const struct result *result,
			   const struct claims *others)
{
	int pin = first_free_pin(plan, result, others);
	const char *example = pin == NO_PIN ? "PIN" : plan->setup->board->pin_value(pin);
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

/* An answer that takes out the last setting to which the fault is due; or "stop". */
static const char *propose_repair(const struct plan *plan, const char *fault)
{
	struct result result;

	for (int i = plan->count - 1; i >= 0; i--) {
		struct plan changed = *plan;

		plan_remove(&changed, plan->settings[i].name);
		if (plan_check(&changed, &result) || strcmp(fault, error_message()))
			return arena_printf("%s=", plan->settings[i].name);
	}
	return "stop";
}

static void repair(struct plan *plan)
{
	struct result result;

	while (!plan_check(plan, &result)) {
		const char *fault = arena_printf("%s", error_message()), *answer;
		struct plan changed = *plan;

		printf("\nThis cannot work: %s.\n", fault);
		puts("Type NAME=VALUE to change a setting, NAME= to take it out, or stop.");
		answer = ask("Which setting instead?", propose_repair(plan, fault));
		stop_on_request(answer);
		if (plan_set_list(&changed, answer))
			*plan = changed;
		else
			printf("That cannot be: %s.\n", error_message());
		complete(plan);
	}
}

static __noreturn void refuse_clashes(const struct clashes *clashes)
{
	const char *way_out = "";

	if (*clashes->way_out)
		way_out = arena_printf("Give --pins %s and wire it so. ", clashes->way_out);
	die("something else is in the way:\n%s%s--force writes it all the same.", clashes->report,
	    way_out);
}

/* Go round until the plan is free of clashes, or they are accepted, and the wiring is agreed. */
static void settle_pins(struct plan *plan, const struct claims *others, bool asks)
{
	const struct setup *setup = plan->setup;
	bool asks_pins = asks && !setup->config->pins && plan->bus->kind != BUS_I2C &&
			 !plan_plugs_on(plan);
	const char *accepted = "";
	struct result result;

	for (;;) {
		struct clashes clashes;

		if (!plan_check(plan, &result))
			die_usage("%s", error_message());
		clashes = clashes_find(plan, &result, others);
		if (*clashes.report && setup->config->force) {
			printf("\nThese clashes stay, because of --force:\n\n%s", clashes.report);
		} else if (*clashes.report && strcmp(clashes.report, accepted)) {
			if (!setup->asks)
				refuse_clashes(&clashes);
			if (!ask_about_clashes(plan, &clashes))
				continue;
			accepted = clashes.report;
		}
		wiring_print(plan, &result);
		if (!asks_pins || !ask_about_pins(plan, &result, others))
			return;
	}
}

void choose_details(struct plan *plan, const struct claims *others, bool is_new_bus, bool asks)
{
	const struct setup_config *config = plan->setup->config;

	take_flags(plan);
	if (plan->setup->asks)
		ask_second_enable(plan, others);
	if (plan->bus->port_count && !config->address && !(is_new_bus && plan_get(plan, "addr")))
		choose_address(plan, others, is_new_bus, asks);
	complete(plan);
	/* A wrong flag ends the run, and a wrong value from an earlier run is asked for again. */
	if (asks && !config->panel)
		repair(plan);
	settle_pins(plan, others, asks);
	if (asks)
		ask_switches(plan);
}
