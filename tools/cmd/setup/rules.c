// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules that the bindings and the drivers have for a display's node. Each message names the
 * parameter that sets the wrong property, which the overlay knows.
 */

#include "lib/board/i2c.h"
#include "plan.h"

#include <monolcd/properties.h>

#define MIN_ADDRESS		0x10
#define MAX_ADDRESS		0x77
/* Fast mode for a controller. An expander's waveform is timed for any clock. */
#define MIN_I2C_HZ		1000
#define MAX_CONTROLLER_HZ	400000
#define MAX_EXPANDER_HZ		1000000

struct check {
	const struct plan *plan;
	const struct result *result;
	const struct node *node;
};

static u32 number(const struct check *check, const char *property, u32 fallback)
{
	return node_cell(check->node, property, 0, fallback);
}

static const char *parameter(const struct check *check, const char *property, size_t cell)
{
	return overlay_parameter_for(check->plan->packaged, property, cell) ?: property;
}

/* This passes if the property is absent. */
static bool in_range(const struct check *check, const char *property, u32 low, u32 high)
{
	u32 value = number(check, property, low);

	return (value >= low && value <= high) ||
	       error_set("%s must be %u to %u, not %u", parameter(check, property, 0), low, high,
			 value);
}

bool character_size_is_valid(struct size size)
{
	u32 widest = size.height == 1 ? ST7066U_DDRAM_SIZE : ST7066U_LINE_SIZE;

	if (size.height != 1 && size.height != 2 && size.height != 4)
		return error_set("a character display has 1, 2 or 4 rows (display_height), not %u",
				 size.height);
	if (!size.width || size.width > widest)
		return error_set("a row has 1 to %u columns (display_width), not %u", widest,
				 size.width);
	return true;
}

bool needs_second_enable(const struct node *display)
{
	return node_cell(display, "display-height-chars", 0, 0) == 4 &&
	       node_cell(display, "display-width-chars", 0, 0) > ST7066U_LINE_SIZE / 2;
}

static bool check_geometry(const struct check *check)
{
	u32 columns = number(check, "display-width-chars", 0);
	u32 rows = number(check, "display-height-chars", 0);
	bool has_second_enable = plan_get(check->plan, "pin_en2");
	/* One controller serves four rows by folding each of its two lines. */
	bool is_folded = rows == 4 && !has_second_enable;

	if (!character_size_is_valid((struct size){ columns, rows }))
		return false;
	if (needs_second_enable(check->node) && !overlay_has(check->plan->packaged, "pin_en2"))
		return error_set("this controller has at most 20 columns (display_width) on 4 rows");
	if (needs_second_enable(check->node) && !has_second_enable)
		return error_set("a %ux%u has two controllers, and so a second E: name its pin as in --pins en2=PIN",
				 columns, rows);
	if (has_second_enable && rows < 4)
		return error_set("a %ux%u has one E, so leave pin_en2 out", columns, rows);
	if (!in_range(check, "internal-buffer-width", rows == 1 ? (columns + 1) / 2 : columns,
		      ST7066U_LINE_SIZE - (is_folded ? columns : 0)))
		return false;
	if (!node_get(check->node, "sitronix,tall-font"))
		return true;
	if (node_has_string(check->node, "compatible", "sitronix,st7032"))
		return error_set("an ST7032 has no tall_font");
	if (rows > 1 || number(check, "internal-buffer-width", columns) < columns)
		return error_set("tall_font needs a display of one row that is wired as one line");
	return true;
}

/* The driver gives R/W and the backlight their usual ports only if those are free. */
static bool check_ports(const struct check *check)
{
	const struct bus *bus = check->plan->bus;
	static const char *const properties[] = {
		"sitronix,data-pins", "sitronix,enable-pins", "sitronix,rs-pin",
		"sitronix,backlight-pin", "sitronix,rw-pin",
	};
	const char *users[16] = {};

	if (!node_get(check->node, "sitronix,rs-pin"))
		users[bus->ports[PORT_RS]] = "pin_rs";
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		for (size_t cell = 0; cell < node_count_cells(check->node, properties[i]); cell++) {
			u32 port = node_cell(check->node, properties[i], cell, 0);
			const char *user = parameter(check, properties[i], cell);

			if (port >= bus->port_count)
				return error_set("%s must be a port of the expander, 0 to %u, not %u",
						 user, bus->port_count - 1, port);
			if (users[port])
				return error_set("%s and %s are both on the expander's port %u",
						 users[port], user, port);
			users[port] = user;
		}
	}
	return true;
}

static bool check_address(const struct node *node, const char *name)
{
	u32 address = node_cell(node, "reg", 0, MIN_ADDRESS);

	if (address < MIN_ADDRESS || address > MAX_ADDRESS)
		return error_set("%s must be an address from 0x%02x to 0x%02x, not 0x%02x", name,
				 MIN_ADDRESS, MAX_ADDRESS, address);
	return true;
}

static bool check_i2c(const struct check *check)
{
	const struct bus *bus = check->plan->bus;
	const struct check controller = { check->plan, check->result, check->node->parent };

	if (!check_address(check->node, "addr"))
		return false;
	if (node_has_string(check->node, "compatible", "sitronix,st7032") &&
	    number(check, "reg", 0) != I2C_WRITE_ONLY_ADDRESS)
		return error_set("an ST7032 has the address (addr) 0x%02x and no other",
				 I2C_WRITE_ONLY_ADDRESS);
	for_each_child(other, check->node->parent) {
		if (other == check->node)
			continue;
		if (!check_address(other, "pca9633_addr"))
			return false;
		if (node_cell(other, "reg", 0, 0) == number(check, "reg", 0))
			return error_set("pca9633_addr is the display's own address");
	}
	return in_range(&controller, "clock-frequency", MIN_I2C_HZ,
			bus->port_count ? MAX_EXPANDER_HZ : MAX_CONTROLLER_HZ) &&
	       (!bus->port_count || check_ports(check));
}

static bool check_character(const struct check *check)
{
	if (node_get(check->node, "sitronix,read-busy-flag") && !node_get(check->node, "rw-gpios"))
		return error_set("busy_flag needs R/W on a pin: give pin_rw");
	if (plan_get(check->plan, "ws0010") && plan_panel(check->plan)->name)
		return error_set("ws0010 is another controller than that of the %s",
				 plan_panel(check->plan)->title);
	return check_geometry(check) && (check->plan->bus->kind != BUS_I2C || check_i2c(check));
}

static bool check_voltage(const struct check *check, const struct st7565_module *module)
{
	u32 ratio = number(check, "sitronix,regulator-ratio", module->regulator_ratio);
	u32 contrast = number(check, "sitronix,contrast", module->contrast);

	if (st7565_v0_mv(ratio, contrast) <= module->max_v0_mv)
		return true;
	return error_set("contrast %u with ratio %u drives the glass with %u mV, above this module's %u: contrast may be %u at most",
			 contrast, ratio, st7565_v0_mv(ratio, contrast), module->max_v0_mv,
			 st7565_max_contrast(ratio, module->max_v0_mv));
}

static bool check_spi(const struct check *check, const struct st7565_module *module)
{
	if (check->plan->bus->kind == BUS_SPI && !result_wire(check->result, "/CS"))
		return error_set("cs: the header has no chip select %u; the bus spi-gpio takes any pin",
				 number(check, "reg", 0));
	/* The driver lowers the overlay's own clock to the module's limit. */
	return !plan_get(check->plan, "speed") ||
	       in_range(check, "spi-max-frequency", 1, module->max_hz);
}

static bool check_side(const char *side, u32 dots, u32 low, u32 high)
{
	return (dots >= low && dots <= high) ||
	       error_set("an ST7565 has a %s of %u to %u dots, not %u", side, low, high, dots);
}

bool graphic_size_is_valid(struct size size)
{
	return check_side("width", size.width, ST7565_WIDTH_RANGE) &&
	       check_side("height", size.height, ST7565_HEIGHT_RANGE);
}

static bool check_graphic(const struct check *check)
{
	const struct st7565_module *module = &plan_panel(check->plan)->figures;
	u32 width = number(check, "sitronix,width", module->width);
	u32 offset = number(check, "sitronix,column-offset", module->column_offset);

	if (offset > ST7565_COLUMNS - width)
		return error_set("with a width of %u, offset must be 0 to %u, not %u", width,
				 ST7565_COLUMNS - width, offset);
	return check_voltage(check, module) && check_spi(check, module);
}

static bool check_dimmer(const struct plan *plan)
{
	const struct pwm_pin *pin = plan_pwm_pin(plan);
	const char *channel = plan_get(plan, "pwm_channel"), *names = "";

	if (!plan_get(plan, "pin_pwm"))
		return true;
	if (pin && channel &&
	    !is_among(channel, arena_printf("%u %u", pin->channel, pin->pi5_channel)))
		return error_set("pwm_channel %s is not that of pin %s", channel, pin->name);
	if (pin)
		return true;
	for (pin = setup.board->pwm_pins; pin->name; pin++)
		if (is_among(driver_of(plan->graphic), pin->drivers))
			append(names, " %s", pin->name);
	return error_set("a dimmable backlight (pin_pwm) needs one of the PWM pins%s and not '%s'",
			 names, plan_get(plan, "pin_pwm"));
}

/* The firmware drops an overlay whose target is missing, and U-Boot is left without a tree. */
static bool check_i2c_path(const struct plan *plan)
{
	const char *path = plan_get(plan, "i2c-path"), *paths = "";
	struct node *tree = setup.boot->tree;

	if (!path || !tree || !setup.is_this_machine)
		return true;
	for_each_node(node, tree)
		if (strstr(node->name, "i2c") && node_get(node, "#address-cells"))
			append(paths, " %s", node_path(node));
	if (tree_find(tree, path) && is_among(node_path(tree_find(tree, path)), paths))
		return true;
	return error_set("i2c-path: this board has no I2C bus %s; it has%s", path,
			 *paths ? paths : " none");
}

static bool check_wires(const struct plan *plan, const struct result *result)
{
	const struct wire *wires = result->wires;

	for (const struct wire *wire = wires; wire < wires + result->wire_count; wire++)
		for (const struct wire *other = wires; other < wire; other++)
			if (wire->pin == other->pin)
				return error_set("%s and %s are both on %s", other->signal,
						 wire->signal,
						 setup.board->pin_title(wire->pin));
	return true;
}

bool plan_check(const struct plan *plan, struct result *result)
{
	struct check check = { plan, result };

	if (!plan_is_within_limits(plan) || !check_dimmer(plan) || !check_i2c_path(plan) ||
	    !plan_apply(plan, result))
		return false;
	check.node = result->display;
	return (plan->graphic ? check_graphic(&check) : check_character(&check)) &&
	       check_wires(plan, result);
}
