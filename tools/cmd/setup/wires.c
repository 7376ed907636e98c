// SPDX-License-Identifier: GPL-2.0-only
/* Reads from a plan's result which signal is on which pin of the header. */

#include "plan.h"

#define DATA_BITS	8

/* The chip's name for a line, on a character display and on a graphic one. */
static const struct signal {
	const char *property;
	unsigned int index;
	const char *names[2];
} signals[] = {
	{ "rs-gpios", 0, { "RS" } },
	{ "dc-gpios", 0, { NULL, "A0" } },
	{ "reset-gpios", 0, { NULL, "/RES" } },
	{ "rw-gpios", 0, { "R/W", "/WR" } },
	{ "wr-gpios", 0, { NULL, "/WR" } },
	{ "enable-gpios", 0, { "E", "/RD" } },
	{ "enable-gpios", 1, { "E2" } },
	{ "rd-gpios", 0, { NULL, "/RD" } },
	{ "cs-gpios", 0, { NULL, "/CS" } },
	{ "sck-gpios", 0, { NULL, "SCL" } },
	{ "mosi-gpios", 0, { NULL, "SI" } },
	{ "backlight-gpios", 0, { SIGNAL_BACKLIGHT } },
};

static void add(struct result *result, const char *signal, const char *parameter, int pin)
{
	if (pin != NO_PIN && result->wire_count < MAX_WIRES)
		result->wires[result->wire_count++] = (struct wire){ signal, parameter, pin };
}

static void add_line(const struct plan *plan, struct result *result, const char *signal,
		     const struct node *node, const char *property, unsigned int index)
{
	add(result, signal, overlay_parameter_for_gpio(plan->packaged, property, index),
	    board_pin_of_gpio(setup.board, result->root, node, property, index));
}

static void add_lines(const struct plan *plan, struct result *result, const struct node *node)
{
	unsigned int width = node_count_cells(node, "data-gpios") / GPIO_CELLS;

	for (const struct signal *at = signals; at < signals + ARRAY_SIZE(signals); at++)
		if (at->names[plan->graphic])
			add_line(plan, result, at->names[plan->graphic], node, at->property,
				 at->index);
	/* A 4-bit bus starts at DB4. */
	for (unsigned int i = 0; i < width; i++)
		add_line(plan, result,
			 arena_printf(plan->graphic ? "D%u" : "DB%u", DATA_BITS - width + i), node,
			 "data-gpios", i);
}

/* A controller's own pins are in no property. */
static void add_bus(const struct plan *plan, struct result *result)
{
	const struct board *board = setup.board;
	const struct header_bus *bus = board_bus_of(board, result->root, result->display->parent);
	u32 select = node_cell(result->display, "reg", 0, 0);
	bool is_i2c = plan->bus->kind == BUS_I2C;
	int pins[MAX_BUS_PINS];

	if (!bus || board_parse_pins(board, bus->pins, pins, ARRAY_SIZE(pins)) < 2)
		return;
	add(result, is_i2c ? "SDA" : "SCL", NULL, pins[0]);
	add(result, is_i2c ? "SCL" : "SI", NULL, pins[1]);
	if (!is_i2c && select < (u32)board_parse_pins(board, bus->selects, pins, ARRAY_SIZE(pins)))
		add(result, "/CS", NULL, pins[select]);
}

static void add_backlight(const struct plan *plan, struct result *result)
{
	struct node *root = result->root;
	struct node *light = tree_find_phandle(root, node_cell(result->display, "backlight", 0, 0));
	struct node *group = tree_find_phandle(root, node_cell(light, "pinctrl-0", 0, 0));
	int pin;

	if (!node_get(light, "pwms"))
		add_line(plan, result, SIGNAL_BACKLIGHT, light, "gpios", 0);
	else if (setup.board->group_pins(root, group, &pin, 1) > 0)
		add(result, SIGNAL_BACKLIGHT, "pin_pwm", pin);
}

void result_find_wires(const struct plan *plan, struct result *result)
{
	add_backlight(plan, result);
	add_lines(plan, result, result->display);
	if (plan->bus->kind == BUS_SPI_GPIO)
		add_lines(plan, result, result->display->parent);
	else if (plan->bus->kind != BUS_PARALLEL)
		add_bus(plan, result);
}

const struct wire *result_wire(const struct result *result, const char *signal)
{
	for (unsigned int i = 0; i < result->wire_count; i++)
		if (!strcmp(result->wires[i].signal, signal))
			return &result->wires[i];
	return NULL;
}
