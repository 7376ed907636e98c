// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recovers a plan from the overlay that was made from it, by running each parameter backwards.
 * Version 1.1 kept no other record on a BeagleBone.
 */

#include "plan.h"

static bool is_on_bus(const struct node *display, const struct bus *bus)
{
	if (strcmp(module_driver_of(display), driver_of(bus->graphic)))
		return false;
	if (bus->kind == BUS_I2C)
		return node_has_string(display, "compatible", bus->compatible);
	if (node_count_cells(display, "data-gpios") != bus->data_lines * GPIO_CELLS)
		return false;
	return !node_get(display, "wr-gpios") == !!strcmp(bus->name, "8080");
}

static void recover_panel(struct plan *plan, const struct node *display)
{
	if (plan->graphic)
		plan_put(plan, "generic", NULL);
	for (const struct panel *panel = panels; panel->title; panel++) {
		if (panel->compatible &&
		    node_has_string(display, "compatible", panel->compatible)) {
			plan_remove(plan, "generic");
			plan_put(plan, panel->name, NULL);
		}
	}
}

/* The value that gives a display's node what it has at the target; NULL if it has nothing. */
static const char *value_at(const struct board *board, struct node *root,
			    const struct node *display, const struct target *target)
{
	const char *property = target->property;
	size_t cell = target->offset / CELL_BYTES;
	int pin;

	if (!node_get(display, property))
		return NULL;
	if (target->kind != TARGET_NUMBER)
		return node_string(display, property);
	if (cell >= node_count_cells(display, property))
		return NULL;
	if (!is_gpio_property(property))
		return arena_printf(strcmp(property, "reg") ? "%u" : "0x%02x",
				    node_cell(display, property, cell, 0));
	if (cell % GPIO_CELLS != 1)
		return NULL;
	pin = board_pin_of_gpio(board, root, display, property, cell / GPIO_CELLS);
	return board->pin_value(pin);
}

static void recover_backlight(struct plan *plan, struct node *root, struct node *display)
{
	struct result old = { .root = root, .display = display };
	const struct wire *wire;

	result_find_wires(plan, &old);
	wire = result_wire(&old, SIGNAL_BACKLIGHT);
	if (wire && wire->parameter)
		plan_put(plan, wire->parameter, setup.board->pin_value(wire->pin));
}

bool plan_recall_from_overlay(struct plan *plan, const char *path)
{
	struct overlay *overlay = overlay_read(path);
	const struct bus *bus = buses;
	struct node *root, *display;
	struct result usual;

	/* To start afresh would lose settings that another try may read. */
	if (!overlay && errno == EIO)
		die_error();
	if (!overlay)
		return false;
	overlay_settle(overlay);
	root = overlay_preview(overlay);
	display = module_find_display(root);
	while (display && bus->title && !is_on_bus(display, bus))
		bus++;
	if (!display || !bus->title)
		return error_set("%s has no display", path);
	plan_use_bus(plan, bus);
	recover_panel(plan, display);
	if (!plan_apply(plan, &usual))
		return false;

	for_each_property(parameter, overlay_parameters(plan->packaged)) {
		const char *value, *fallback;
		struct target target;

		/* Only those whose target is the display, or a fragment that is merged into it */
		if (!overlay_main_target(plan->packaged, parameter->name, &target) ||
		    !(module_driver_of(target.node) || starts_with(target.node->name, "__")))
			continue;
		value = value_at(setup.board, root, display, &target);
		fallback = value_at(setup.board, usual.root, usual.display, &target);
		if (value && (!fallback || strcmp(value, fallback)))
			plan_put(plan, parameter->name,
				 target.kind == TARGET_BOOLEAN ? NULL : value);
	}
	recover_backlight(plan, root, display);
	return true;
}
