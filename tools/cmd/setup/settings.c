// SPDX-License-Identifier: GPL-2.0-only
/* From what the user types to a plan's parameters. The overlay says which there are. */

#include "plan.h"

#define MAX_NODE_NAME	31
#define SEPARATORS	" \t,;=:"

/* What modules and the printed wiring call a signal, and its parameters in order of preference. */
static const char *const signal_names[][2] = {
	{ "e e1 enable", "en rd" },
	{ "e2", "en2" },
	{ "rs a0 cd", "rs dc" },
	{ "res rst", "reset" },
	{ "cs1", "cs" },
	{ "rd", "rd en" },
	{ "wr", "wr rw" },
	{ "rw", "rw wr" },
	{ "d6 db6 scl sck sclk clk", "d6 scl" },
	{ "d7 db7 si sda sid mosi", "d7 si" },
	{ "backlight light led k", "bl" },
};

/* Decimal even after a zero, which the firmware would take for octal; or hexadecimal after 0x. */
static bool parse_number(const char *name, const char *value, int base, u32 *number)
{
	char *end;
	unsigned long long parsed = strtoull(value, &end, strncasecmp(value, "0x", 2) ? base : 16);

	*number = parsed;
	if (!isxdigit((u8)*value) || *end || parsed > UINT32_MAX)
		return error_set("%s takes a number, not '%s'", name, value);
	return true;
}

static bool set_number(struct plan *plan, const char *name, const char *value)
{
	bool is_address = ends_with(name, "addr");
	u32 number;

	if (!parse_number(name, value, is_address ? 16 : 10, &number))
		return false;
	plan_put(plan, name, arena_printf(is_address ? "0x%02x" : "%u", number));
	return true;
}

static bool set_header_pin(struct plan *plan, const char *name, const char *value)
{
	int pin = setup.board->parse_pin(value);

	if (pin == NO_PIN)
		return error_set("%s: %s", name, error_message());
	/* The backlight is switched or dimmed, and a channel belongs to its pin. */
	if (!strcmp(name, "pin_bl"))
		plan_remove(plan, "pin_pwm");
	if (!strcmp(name, "pin_pwm") && plan->bus->kind != BUS_I2C)
		plan_remove(plan, "pin_bl");
	if (!strcmp(name, "pin_pwm") && plan_get(plan, "pin_pwm"))
		plan_remove(plan, "pwm_channel");
	plan_put(plan, name, setup.board->pin_value(pin));
	return true;
}

static bool set_switch(struct plan *plan, const char *name, const char *value)
{
	u64 on = true;

	if (value && !parameter_parse(value, &on))
		return error_set("%s takes on or off, not '%s'", name, value);
	if (on && panel_named(name))
		plan_remove(plan, plan_panel(plan)->name ?: "");
	if (on)
		plan_put(plan, name, NULL);
	else
		plan_remove(plan, name);
	return true;
}

static bool is_node_name(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!isalnum((u8)*at) && !strchr("-_", *at))
			return false;
	return isalpha((u8)*text) && strlen(text) <= MAX_NODE_NAME;
}

static bool set_text(struct plan *plan, const char *name, const char *value, const char *property)
{
	for (const char *at = value; *at; at++)
		if (iscntrl((u8)*at) || strchr("#\\", *at))
			return error_set("%s cannot hold a #, a backslash or a control code in a boot file",
					 name);
	if (!strcmp(property, "name") && !is_node_name(value))
		return error_set("%s takes a letter and up to %d more letters, digits or hyphens",
				 name, MAX_NODE_NAME - 1);
	if (!strcmp(property, "target-path") && *value != '/')
		return error_set("%s takes a path in the device tree, which begins with /", name);
	plan_put(plan, name, value);
	return true;
}

/* A parameter that sets the flags of a GPIO line is a switch, although its target is a number. */
static bool is_switch(const struct target *target)
{
	return target->kind == TARGET_BOOLEAN ||
	       (is_gpio_property(target->property) && target->offset == 2 * CELL_BYTES) ||
	       (!strcmp(target->property, "pwms") && target->offset == 3 * CELL_BYTES);
}

bool plan_set(struct plan *plan, const char *name, const char *value)
{
	unsigned int distance;
	struct target target;

	if (!strcmp(name, "no_console") && plan->graphic) {
		u64 off = true;

		if (value && !parameter_parse(value, &off))
			return error_set("%s takes on or off, not '%s'", name, value);
		return set_switch(plan, "console", off ? "off" : NULL);
	}
	/* This also forgets a parameter that an earlier run has written by mistake. */
	if (value && !*value && plan_get(plan, name)) {
		plan_remove(plan, name);
		return true;
	}
	if (panel_named(name) && !overlay_has(plan->packaged, name))
		return error_set("the panel %s cannot be on the bus %s", name, plan->bus->name);
	if (!overlay_has(plan->packaged, name))
		return error_set("%s has no parameter \"%s\"; the nearest is \"%s\"",
				 plan->overlay_name, name,
				 overlay_nearest(plan->packaged, name, &distance));
	if (value && !*value)
		return true;
	if (!strcmp(name, "pin_pwm"))
		return set_header_pin(plan, name, value ?: "");
	if (!overlay_main_target(plan->packaged, name, &target) || is_switch(&target))
		return set_switch(plan, name, value);
	if (!value)
		return error_set("%s needs a value, after an =", name);
	if (is_gpio_property(target.property))
		return set_header_pin(plan, name, value);
	if (target.kind == TARGET_NUMBER)
		return set_number(plan, name, value);
	return set_text(plan, name, value, target.property);
}

bool plan_set_list(struct plan *plan, const char *list)
{
	for (char *rest = arena_strdup(list); rest;) {
		char *value = strsep(&rest, ","), *name = trim(strsep(&value, "="));
		const char *next = arena_until(rest, ",=") ?: "";

		/* A comma ends a parameter in a boot line, and nothing can quote it. */
		if (!strcmp(name, "greeting") && *next && !overlay_has(plan->packaged, next))
			return error_set("a greeting cannot hold a comma, since that ends a parameter");
		if (*name && !plan_set(plan, name, value ? trim(value) : NULL))
			return false;
	}
	return true;
}

/* "/RES" is "res", "R/W" is "rw", and "pin_rs" is "rs". */
static const char *plain_name(const char *typed)
{
	char *name = xcalloc(strlen(typed) + 1, 1), *end = name;

	for (; *typed; typed++)
		if (*typed != '/')
			*end++ = tolower((u8)*typed);
	return starts_with(name, "pin_") ? name + strlen("pin_") : name;
}

static const char *parameter_of_signal(const struct plan *plan, const char *name)
{
	const char *choices = starts_with(name, "db") ? arena_printf("d%s", name + 2) : name;

	for (size_t i = 0; i < ARRAY_SIZE(signal_names); i++)
		if (is_among(name, signal_names[i][0]))
			choices = signal_names[i][1];
	for_each_piece(choice, choices, " ")
		if (overlay_has(plan->packaged, arena_printf("pin_%s", choice)))
			return arena_printf("pin_%s", choice);
	return NULL;
}

/* On an SPI controller, /CS is on one of the bus's own pins. */
static bool set_chip_select(struct plan *plan, const char *value)
{
	const char *selects = board_bus_labelled(setup.board, setup.board->spi)->selects;
	int pins[MAX_BUS_PINS];
	int count = board_parse_pins(setup.board, selects, pins, ARRAY_SIZE(pins));

	for (int i = 0; i < count; i++)
		if (setup.board->parse_pin(value) == pins[i] ||
		    !strcasecmp(value, arena_printf("CE%d", i)))
			return plan_set(plan, "cs", arena_printf("%d", i));
	return plan_set(plan, "cs", value);
}

/* "none" takes a wire away, which works only for one that the overlay lacks by default. */
static bool remove_wire(struct plan *plan, const char *parameter)
{
	struct result result;

	plan_remove(plan, parameter);
	if (!strcmp(parameter, "pin_bl"))
		plan_remove(plan, "pin_pwm");
	if (!plan_apply(plan, &result))
		return true;
	for (unsigned int i = 0; i < result.wire_count; i++)
		if (!strcmp(result.wires[i].parameter ?: "", parameter))
			return error_set("%s needs a pin", result.wires[i].signal);
	return true;
}

/* The wiring also lists wires that no parameter moves, and the user may repeat them. */
static bool keep_fixed_wire(const struct plan *plan, const char *typed, const char *value)
{
	const char *name = plain_name(typed), *movable = "";
	struct result result = {};

	plan_apply(plan, &result);
	for (unsigned int i = 0; i < result.wire_count; i++) {
		const struct wire *wire = &result.wires[i];

		if (wire->parameter)
			append(movable, " %s", wire->signal);
		if (strcmp(plain_name(wire->signal), name))
			continue;
		return setup.board->parse_pin(value) == wire->pin ||
		       error_set("%s belongs to the bus, and stays on %s", wire->signal,
				 setup.board->pin_title(wire->pin));
	}
	return error_set("there is no signal \"%s\" to move%s%s", typed,
			 *movable ? "; there are" : "", movable);
}

static bool set_pin(struct plan *plan, const char *typed, const char *value)
{
	const char *name = plain_name(typed), *parameter = parameter_of_signal(plan, name);

	if (parameter && is_among(plain_name(value), "none no off gnd open"))
		return remove_wire(plan, parameter);
	if (parameter)
		return plan_set(plan, parameter, value);
	if (plan->bus->kind == BUS_SPI && is_among(name, "cs cs1"))
		return set_chip_select(plan, value);
	if (overlay_has(plan->packaged, name))
		return plan_set(plan, name, value);
	return keep_fixed_wire(plan, typed, value);
}

/* The next word, or NULL. Remarks in brackets, as in "GPIO20 (pin 38)", are skipped. */
static const char *next_word(const char **text)
{
	int length;

	for (*text += strspn(*text, SEPARATORS); **text == '(';) {
		*text += strcspn(*text, ")");
		*text += strspn(*text, ")" SEPARATORS);
	}
	length = strcspn(*text, "(" SEPARATORS);
	*text += length;
	return length ? arena_strndup(*text - length, length) : NULL;
}

bool plan_set_pins(struct plan *plan, const char *list)
{
	for (const char *name; (name = next_word(&list));) {
		const char *value = next_word(&list);

		if (!value)
			return error_set("\"%s\" needs a signal and a pin, with an = between them",
					 name);
		if (is_among(plain_name(value), "gpio bcm pin"))
			append(value, "%s", next_word(&list) ?: "");
		if (!set_pin(plan, name, value))
			return false;
	}
	return true;
}
