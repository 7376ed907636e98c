// SPDX-License-Identifier: GPL-2.0-only
/* A BeagleBone's headers, and the pads that an overlay must multiplex for its GPIO lines. */

#include <fnmatch.h>

#include "board.h"

#include <monolcd/beaglebone-pins.h>

/* A pad's mode 7, with its receiver and its pull-down on */
#define PAD_AS_GPIO	0x27
#define HIGHEST_MODE	7
/* The packaged overlays have the pads of their default lines in the fragments from 90 to 99. */
#define PADS_FRAGMENT	90
#define HELPERS_FRAGMENT 91

/* Last come the pins of the serial ports and SPI. Those of the capes' bus are left out. */
#define P8_PINS	"P8_07 P8_08 P8_09 P8_10 P8_11 P8_12 P8_14 P8_15 P8_16 P8_17 P8_18 P8_26 P8_13 P8_19"
#define P9_PINS	"P9_12 P9_15 P9_23 P9_27 P9_14 P9_16 P9_11 P9_13 P9_24 P9_26 P9_17 P9_18 P9_21 P9_22"

#define PIN(name)	{ #name, BONE_##name }

static const struct header_pin {
	const char *name;
	u8 bank, line;
	u16 pad;
} header[] = {
	PIN(P8_07), PIN(P8_08), PIN(P8_09), PIN(P8_10), PIN(P8_11), PIN(P8_12), PIN(P8_13),
	PIN(P8_14), PIN(P8_15), PIN(P8_16), PIN(P8_17), PIN(P8_18), PIN(P8_19), PIN(P8_26),
	PIN(P9_11), PIN(P9_12), PIN(P9_13), PIN(P9_14), PIN(P9_15), PIN(P9_16), PIN(P9_17),
	PIN(P9_18), PIN(P9_19), PIN(P9_20), PIN(P9_21), PIN(P9_22), PIN(P9_23), PIN(P9_24),
	PIN(P9_26), PIN(P9_27), PIN(P9_42),
};

/* The labels that begin with bone_ are those of BeagleBoard's cape interface. */
static const struct header_bus buses[] = {
	{ "I2C2", "i2c2 bone_i2c_2", "P9_20 P9_19" },
	{ "I2C1", "i2c1 bone_i2c_1", "P9_18 P9_17" },
	{ "SPI0", "spi0 bone_spi_0", "P9_22 P9_18 P9_21", "P9_17" },
	{ "UART1", "uart1 bone_uart_1", "P9_24 P9_26" },
	{ "UART2", "uart2 bone_uart_2", "P9_21 P9_22" },
	{ "UART4", "uart4 bone_uart_4", "P9_13 P9_11" },
	{ "CAN1", "dcan1 bone_can_1", "P9_24 P9_26" },
	{ }
};

static const struct pwm_pin pwm_pins[] = {
	{ "P9_42", "st7066u" },
	{ "P9_14", "st7565" },
	{ }
};

static int number_of(const struct header_pin *pin)
{
	return pin->bank * BANK_LINES + pin->line;
}

static const struct header_pin *pin_numbered(u32 number)
{
	for (size_t i = 0; i < ARRAY_SIZE(header); i++)
		if ((u32)number_of(&header[i]) == number)
			return &header[i];
	return NULL;
}

/* "P8_07", "p8_7" or "P8.7" */
static int parse_pin(const char *name)
{
	unsigned int side = 0, place = 0;
	const char *wanted = "", *all = "";
	char extra;

	if (sscanf(name, "%*1[Pp]%1u%*1[_.-]%2u%c", &side, &place, &extra) == 2)
		wanted = arena_printf("P%u_%02u", side, place);
	for (size_t i = 0; i < ARRAY_SIZE(header); i++) {
		if (!strcmp(header[i].name, wanted))
			return number_of(&header[i]);
		if (is_among(header[i].name, beaglebone.pins))
			append(all, " %s", header[i].name);
	}
	error_set("'%s' is not a free pin of the BeagleBone; those are%s", name, all);
	return NO_PIN;
}

static const char *pin_name(int number)
{
	const struct header_pin *pin = pin_numbered(number);

	if (pin)
		return pin->name;
	return arena_printf("GPIO%d_%d", number / BANK_LINES, number % BANK_LINES);
}

/*
 * A pad is its offset and one cell, or two of which the last is the mode. A foreign overlay does
 * not say which, but no offset of a header's pad is as low as a mode.
 */
static int group_pins(struct node *root, const struct node *group, int *pins, int room)
{
	static const char pads[] = "pinctrl-single,pins";
	size_t cells = node_count_cells(group, pads);
	size_t step = cells % 3 == 0 && node_cell(group, pads, 2, 0) <= HIGHEST_MODE ? 3 : 2;
	int count = 0;

	for (size_t at = 0; at < cells; at += step)
		for (size_t i = 0; i < ARRAY_SIZE(header) && count < room; i++)
			if (header[i].pad == node_cell(group, pads, at, 0))
				pins[count++] = number_of(&header[i]);
	return cells ? count : -1;
}

/* Call @change for each entry of each *-gpios property. @cell is the index of its phandle. */
static void change_lines(struct overlay *overlay,
			 void (*change)(struct overlay *overlay, struct node *node,
					const char *property, size_t cell))
{
	for_each_node(node, overlay->root)
		for_each_property(property, node)
			if (is_gpio_property(property->name))
				for (size_t i = 0; i < property->size / CELL_BYTES; i += GPIO_CELLS)
					change(overlay, node, property->name, i);
}

/* A parameter can set a line but not its bank. So until the end, lines count across all banks. */
static void join_bank_and_line(struct overlay *overlay, struct node *node, const char *property,
			       size_t cell)
{
	const char *label = overlay_label_of(overlay, node_cell(node, property, cell, 0));
	u32 line = node_cell(node, property, cell + 1, 0), bank;

	if (label && sscanf(label, "gpio%u", &bank) == 1)
		node_patch_cell(node, property, (cell + 1) * CELL_BYTES, bank * BANK_LINES + line);
}

/* Take out the default backlight and the default lines' pads, which leaves what a Pi's has. */
static void prepare_overlay(struct overlay *overlay)
{
	for_each_child(fragment, overlay->root) {
		struct node *content = node_at(fragment, "__overlay__");

		if (!fnmatch("fragment@9?", fragment->name, 0))
			node_detach(fragment);
		if (node_at(content, "st7565-backlight"))
			content->name = "__dormant__";
		for_each_node(node, content) {
			if (node == content || !node_get(node, "compatible"))
				continue;
			node_delete(node, "backlight");
			node_delete(node, "backlight-gpios");
			node_delete(node, "pinctrl-0");
		}
	}
	change_lines(overlay, join_bank_and_line);
}

/* The group of pads of a node, which is made, and named after @pin, if the node has none. */
static struct node *group_of(struct overlay *overlay, struct node *node,
			     const struct header_pin *pin)
{
	struct node *group = tree_find_phandle(overlay->root, node_cell(node, "pinctrl-0", 0, 0));
	struct node *parent;

	if (group)
		return group;
	/* dts/beaglebone/board.dtsi says why the groups have a parent of their own. */
	parent = node_make(overlay_add_fragment(overlay, PADS_FRAGMENT, "am33xx_pinmux"), "monolcd");
	node_patch_cell(parent, "#pinctrl-cells", 0, 1);
	group = node_make(parent, arena_printf("%s-pins", pin->name));
	node_set_string(node, "pinctrl-names", "default");
	node_patch_cell(node, "pinctrl-0", 0, overlay_add_phandle(overlay, group));
	return group;
}

/* Put a line in its bank, multiplex its pad, and take it from the helpers of cape-universal. */
static void connect_line(struct overlay *overlay, struct node *node, const char *property,
			 size_t cell)
{
	const struct header_pin *pin = pin_numbered(node_cell(node, property, cell + 1, 0));
	struct node *group, *helpers;

	if (!pin)
		return;
	node_patch_cell(node, property, cell * CELL_BYTES,
			overlay_reference(overlay, arena_printf("gpio%u", pin->bank)));
	node_patch_cell(node, property, (cell + 1) * CELL_BYTES, pin->line);

	group = group_of(overlay, node, pin);
	node_append_cell(group, "pinctrl-single,pins", pin->pad);
	node_append_cell(group, "pinctrl-single,pins", PAD_AS_GPIO);

	helpers = overlay_add_fragment(overlay, HELPERS_FRAGMENT, "ocp");
	node_set_string(node_make(helpers, "cape-universal"), "status", "disabled");
	node_set_string(node_make(helpers, arena_printf("%s_pinmux", pin->name)), "status",
			"disabled");
}

static void finish_overlay(struct overlay *overlay)
{
	change_lines(overlay, connect_line);
}

const struct board beaglebone = {
	.name = "beaglebone",
	.packaged_overlays = "/lib/firmware",
	.ground = "GND (P9_01)",
	.supply_3v3 = "3.3 V (P9_03)",
	.supply_5v = "5 V (P9_07)",
	.gpio_banks = "gpio0 gpio1 gpio2 gpio3",
	.pins = P8_PINS " " P9_PINS,
	.i2c = "i2c2",
	.spi = "spi0",
	.buses = buses,
	.pwm_pins = pwm_pins,
	.parse_pin = parse_pin,
	.pin_value = pin_name,
	.pin_title = pin_name,
	.group_pins = group_pins,
	.read_config = uenv_read,
	.overlay_file = uenv_overlay_file,
	.prepare_overlay = prepare_overlay,
	.finish_overlay = finish_overlay,
};
