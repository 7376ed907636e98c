// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of a plan, and the overlay that they give. */

#include "lib/board/i2c.h"
#include "plan.h"

static struct overlay *read_packaged(const struct plan *plan)
{
	struct overlay *overlay = overlay_read(setup.loader->overlay_file(plan->overlay_name));

	if (!overlay)
		die("%s; install the package, or give --overlays", error_message());
	if (setup.board->prepare_overlay)
		setup.board->prepare_overlay(overlay);
	return overlay;
}

void plan_use_bus(struct plan *plan, const struct bus *bus)
{
	plan->bus = bus;
	plan->graphic = bus->graphic;
	plan->overlay_name = setup.loader->overlay_name ? setup.loader->overlay_name(bus->overlay) :
						    bus->overlay;
	plan->packaged = read_packaged(plan);
}

bool plan_recall(struct plan *plan, const char *overlay, const char *parameters)
{
	const struct bus *bus = buses;

	while (bus->title && strcmp(overlay, bus->overlay) &&
	       strcmp(overlay, arena_printf("%s-mainline", bus->overlay)))
		bus++;
	if (!bus->title)
		return error_set("its overlay %s is none of ours", overlay);
	plan_use_bus(plan, bus);
	for_each_setting(name, value, parameters)
		if (*name)
			plan_put(plan, name, value);
	return true;
}

const char *plan_comment(const struct plan *plan)
{
	const char *text = plan->bus->overlay;

	for (unsigned int i = 0; i < plan->count; i++)
		append(text, ",%s", setting_word(&plan->settings[i]));
	return arena_printf(MADE_FROM "%s\n", text);
}

const char *block_comment(const struct block *block, const char *start)
{
	const char *line = strstr(block->text, arena_printf("\n%s", start));

	return line ? trim(arena_until(line + 1 + strlen(start), "\n")) : NULL;
}

bool plan_recall_comment(struct plan *plan, const struct block *block)
{
	char *parameters = arena_strdup(block_comment(block, MADE_FROM) ?: "");
	const char *overlay = strsep(&parameters, ",");

	return plan_recall(plan, overlay, parameters ?: "");
}

/*
 * Version 1.2.0 wrote no_console unless the user wanted the console. 1.1.0 wrote neither, and its
 * blocks can be told apart only by a bare fb1 or, on a BeagleBone, by having no comment.
 */
static bool wanted_console(const struct plan *plan, const struct block *block)
{
	if (!plan->graphic || block_comment(block, WRITTEN_BY) || plan_get(plan, "no_console"))
		return false;
	if (setup.board == &beaglebone)
		return block_comment(block, MADE_FROM);
	return !plan_get(plan, "fb1") || block_comment(block, "dtparam=drm_fb0");
}

struct plan plan_of_block(const struct block *block)
{
	struct plan plan = {};

	if (!block)
		return plan;
	if (!setup.loader->recall(&plan, block)) {
		note("cannot start from the block %s: %s", block->name, error_message());
		return (struct plan){};
	}
	plan.block_name = block->name;
	if (wanted_console(&plan, block))
		plan_put(&plan, "console", NULL);
	plan_remove(&plan, "no_console");
	return plan;
}

static int index_of(const struct plan *plan, const char *name)
{
	int index = plan->count - 1;

	while (index >= 0 && strcmp(plan->settings[index].name, name))
		index--;
	return index;
}

void plan_put(struct plan *plan, const char *name, const char *value)
{
	int index = index_of(plan, name);

	if (index < 0 && plan->count == MAX_SETTINGS)
		die_usage("more than %d parameters", MAX_SETTINGS);
	if (index < 0) {
		/* A module's name sets pins and sizes, which the other parameters may change. */
		index = panel_named(name) ? 0 : plan->count;
		memmove(&plan->settings[index + 1], &plan->settings[index],
			(plan->count++ - index) * sizeof(*plan->settings));
	}
	plan->settings[index] = (struct setting){ name, value };
}

void plan_remove(struct plan *plan, const char *names)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < plan->count; i++)
		if (!is_among(plan->settings[i].name, names))
			plan->settings[kept++] = plan->settings[i];
	plan->count = kept;
}

const char *plan_get(const struct plan *plan, const char *name)
{
	int index = index_of(plan, name);

	return index < 0 ? NULL : plan->settings[index].value ?: "";
}

const struct panel *plan_panel(const struct plan *plan)
{
	for (const struct panel *panel = panels; panel->title; panel++)
		if (panel->name && panel->graphic == plan->graphic && plan_get(plan, panel->name))
			return panel;
	return panel_default(plan->graphic);
}

unsigned int plan_address(const struct plan *plan)
{
	const char *address = plan_get(plan, "addr");

	return address ? strtoul(address, NULL, 0) : plan->bus->address;
}

int plan_adapter(const struct plan *plan)
{
	return i2c_adapter_described(plan->adapter, plan_address(plan));
}

bool plan_plugs_on(const struct plan *plan)
{
	bool is_plate = !strcmp(plan->bus->name, "mcp23017");

	return setup.board == &raspberry_pi && (plan_panel(plan)->is_hat || is_plate);
}

const char *setting_word(const struct setting *setting)
{
	if (!setting->value)
		return setting->name;
	return arena_printf("%s=%s", setting->name, setting->value);
}

const struct pwm_pin *plan_pwm_pin(const struct plan *plan)
{
	const char *name = plan_get(plan, "pin_pwm") ?: "";

	for (const struct pwm_pin *pin = setup.board->pwm_pins; pin->name; pin++)
		if (!strcmp(pin->name, name) && is_among(driver_of(plan->graphic), pin->drivers))
			return pin;
	return NULL;
}

/* The overlay takes the number of a GPIO line where the plan has the name of a pin. */
static bool set_parameter(const struct plan *plan, struct overlay *overlay,
			  const struct setting *setting)
{
	const char *value = setting->value;
	struct target target;

	if (starts_with(setting->name, "pin_") &&
	    overlay_main_target(overlay, setting->name, &target) &&
	    is_gpio_property(target.property)) {
		int pin = setup.board->parse_pin(value ?: "");

		if (pin == NO_PIN)
			return error_set("%s: %s", setting->name, error_message());
		value = arena_printf("%d", pin);
	}
	return overlay_set(overlay, setting->name, value);
}

bool plan_apply(const struct plan *plan, struct result *result)
{
	struct overlay *overlay = read_packaged(plan);

	for (unsigned int i = 0; i < plan->count; i++)
		if (!set_parameter(plan, overlay, &plan->settings[i]))
			return false;
	overlay_settle(overlay);
	if (setup.board->finish_overlay)
		setup.board->finish_overlay(overlay);

	*result = (struct result){ .overlay = overlay, .root = overlay_preview(overlay) };
	result->display = module_find_display(result->root);
	if (!result->display)
		return error_set("the overlay %s has no display", plan->overlay_name);
	result_find_wires(plan, result);
	return true;
}
