// SPDX-License-Identifier: GPL-2.0-only
/* Who uses what on the header. */

#include "bootconfig.h"

#define MAX_GROUP_PINS	64
#define MAX_GPIOS	32

void claims_add(struct claims *claims, enum claim_kind kind, u32 number, const char *bus,
		const char *user)
{
	struct claim **link = &claims->first;

	if (kind == CLAIM_PIN && (int)number == NO_PIN)
		return;
	for (; *link; link = &(*link)->next)
		if ((*link)->kind == kind && (*link)->number == number &&
		    (*link)->line == claims->line && !strcmp((*link)->user, user))
			return;
	*link = xcalloc(1, sizeof(**link));
	**link = (struct claim){ NULL, kind, number, bus, user, claims->line };
}

void claims_add_named(struct claims *claims, const struct header_bus *bus, const char *names)
{
	for_each_piece(name, names, " ")
		claims_add(claims, CLAIM_PIN, claims->board->parse_pin(name), bus->name, bus->name);
}

static bool is_same_bus(const char *one, const char *other)
{
	return one && other && !strcmp(one, other);
}

void claims_drop(struct claims *claims, const char *bus)
{
	for (struct claim **link = &claims->first; *link;) {
		if (is_same_bus((*link)->bus, bus))
			*link = (*link)->next;
		else
			link = &(*link)->next;
	}
}

/* One node of a tree whose claims are being collected */
struct visit {
	struct claims *claims;
	struct node *root, *node;
	const struct header_bus *bus;	/* that the node is, or NULL */
};

static void add_pin(const struct visit *visit, int pin)
{
	const char *bus = visit->bus ? visit->bus->name : NULL;

	claims_add(visit->claims, CLAIM_PIN, pin, bus, bus ?: visit->node->name);
}

static void add_lines(const struct visit *visit)
{
	const struct board *board = visit->claims->board;
	struct node *root = visit->root, *node = visit->node;
	u32 interrupts = node_cell(node, "interrupt-parent", 0, 0);

	if (node_get(node, "gpio-hog")) {
		for (size_t i = 0; i < node_count_cells(node, "gpios"); i += 2)
			add_pin(visit, board_pin_of_line(board, root, node->parent,
							 node_cell(node, "gpios", i, 0)));
		return;
	}
	for_each_property(property, node)
		for (size_t i = 0; i < min(property->size / CELL_BYTES, MAX_GPIOS); i++)
			if (is_gpio_property(property->name))
				add_pin(visit,
					board_pin_of_gpio(board, root, node, property->name, i));
	if (interrupts)
		add_pin(visit, board_pin_of_line(board, root, tree_find_phandle(root, interrupts),
						 node_cell(node, "interrupts", 0, UINT32_MAX)));
}

/* Returns whether the group, which is a node of @root, tells its pins. */
static bool add_group(const struct visit *visit, struct node *root, struct node *group)
{
	bool known = false;

	for_each_node(part, group) {
		int pins[MAX_GROUP_PINS];
		int count = visit->claims->board->group_pins(root, part, pins, ARRAY_SIZE(pins));

		known |= count >= 0;
		for (int pin = 0; pin < count; pin++)
			add_pin(visit, pins[pin]);
	}
	return known;
}

/* The same for a group of the board's own tree, of which an overlay has only the label. */
static bool add_labelled_group(const struct visit *visit, const char *label)
{
	const struct claims *claims = visit->claims;
	u32 pins = claims->board == &raspberry_pi ? raspberry_pi_group(label, visit->bus) : 0;

	for (int pin = 0; pin < MAX_GPIOS; pin++)
		if (pins >> pin & 1)
			add_pin(visit, pin);
	return pins || add_group(visit, claims->tree, tree_find(claims->tree, label));
}

/* Returns whether the node has groups of pins, and the pins of them all are known. */
static bool add_groups(const struct visit *visit)
{
	size_t groups = node_count_cells(visit->node, "pinctrl-0");
	bool all_known = groups;

	for (size_t i = 0; i < groups; i++) {
		u32 phandle = node_cell(visit->node, "pinctrl-0", i, 0);
		struct node *group = tree_find_phandle(visit->root, phandle);

		all_known &= add_group(visit, visit->root, group) ||
			     (group && add_labelled_group(visit, group->name));
	}
	return all_known;
}

/* An overlay can give other pins to a group of the board's. "i2c3_pins" is that of "i2c3". */
static void add_changed_group(struct claims *claims, struct node *root, struct node *group)
{
	struct node user = { .name = arena_until(group->name, "_") };
	struct visit visit = { claims, root, &user, board_bus_labelled(claims->board, user.name) };

	if (!add_group(&visit, root, group) || strcmp(user.name, "audio"))
		return;
	/* Audio on the header is made by both PWM channels, also on a board with no socket. */
	for (int channel = 0; channel < 2; channel++)
		claims_add(claims, CLAIM_PWM_CHANNEL, channel, NULL, user.name);
}

static void add_address(const struct visit *visit)
{
	const struct node *node = visit->node;
	const struct header_bus *bus;

	/* Our overlays switch off the spidev whose chip select they take. */
	if (node_count_cells(node, "reg") != 1 || !node->parent ||
	    starts_with(node->name, "spidev@") || starts_with(node->name, "channel@"))
		return;
	bus = board_bus_of(visit->claims->board, visit->root, node->parent);
	if (bus || starts_with(node->parent->name, "i2c"))
		claims_add(visit->claims, CLAIM_ADDRESS, node_cell(node, "reg", 0, 0),
			   bus ? bus->name : node->parent->name, node->name);
}

static void add_pwm_channel(const struct visit *visit)
{
	u32 phandle = node_cell(visit->node, "pwms", 0, 0);

	if (phandle && tree_find_phandle(visit->root, phandle) == tree_find(visit->root, "pwm"))
		claims_add(visit->claims, CLAIM_PWM_CHANNEL, node_cell(visit->node, "pwms", 1, 0),
			   NULL, visit->node->name);
}

/* Returns what add_groups() does. */
static bool add_node(const struct visit *visit)
{
	add_lines(visit);
	add_address(visit);
	add_pwm_channel(visit);
	/* What a GPIO controller selects for its own pins gives way to the user of a line. */
	return board_pin_of_line(visit->claims->board, visit->root, visit->node, 0) == NO_PIN &&
	       add_groups(visit);
}

void claims_of_preview(struct claims *claims, struct node *root)
{
	for_each_node(node, root) {
		const struct header_bus *bus = board_bus_of(claims->board, root, node);
		const struct visit visit = { claims, root, node, bus };

		if (!node_is_enabled(node)) {
			if (bus)
				claims_drop(claims, bus->name);
			continue;
		}
		if (node->parent == root && ends_with(node->name, "_pins"))
			add_changed_group(claims, root, node);
		/* An overlay that only switches a bus on takes the pins that the board gives it. */
		if (!add_node(&visit) && bus && node_get(node, "status")) {
			claims_add_named(claims, bus, bus->pins);
			if (!node_get(node, "cs-gpios"))
				claims_add_named(claims, bus, bus->selects);
		}
	}
}

/*
 * Our displays make way for the next, and cape-universal's helpers for every overlay. A display of
 * the kernel's own driver keeps its pins only through its line, which setup offers to replace.
 */
static void disable_what_gives_way(struct node *root)
{
	for_each_node(node, root) {
		if (node_is_compatible(node, "@(bone-pinmux-helper|gpio-of-helper|hit,hd44780)"))
			node_set_string(node, "status", "disabled");
		if (!node->parent || !module_driver_of(node) || !node_is_enabled(node))
			continue;
		node_set_string(node, "status", "disabled");
		node_set_string(tree_find_phandle(root, node_cell(node, "backlight", 0, 0)), "status",
				"disabled");
		if (!node_get(node, "reg"))
			continue;
		/* The bus's other devices keep their claims, and the bus loses its own. */
		for_each_child(other, node->parent)
			if (node_has_string(other, "compatible", "nxp,pca9633"))
				node_set_string(other, "status", "disabled");
		node_delete(node->parent, "pinctrl-0");
		for_each_property(property, node->parent)
			if (is_gpio_property(property->name))
				node_delete(node->parent, property->name);
	}
}

static bool may_claim(const struct node *node)
{
	for_each_property(property, node)
		if (is_gpio_property(property->name) ||
		    is_among(property->name, "reg pinctrl-0 pwms interrupt-parent"))
			return node_is_enabled(node) && !starts_with(node->name, "__");
	return false;
}

void claims_of_live_tree(struct claims *claims)
{
	struct node *root = tree_read_live();

	claims->line = NULL;
	disable_what_gives_way(root);
	for_each_node(node, root) {
		struct visit visit = { claims, root, node };

		if (!may_claim(node))
			continue;
		visit.bus = board_bus_of(claims->board, root, node);
		add_node(&visit);
	}
}

/* A parameter that the overlay lacks goes to the board's own tree. @overlay may be NULL. */
static void set_parameters(struct claims *claims, struct overlay *overlay,
			   const struct boot_line *line)
{
	for_each_setting(name, value, line->parameters) {
		value = unquote(value);
		if (overlay && overlay_has(overlay, name))
			overlay_set(overlay, name, value);
		else if (claims->board->claim_setting)
			claims->board->claim_setting(claims, name, value ?: "on");
	}
}

static void add_overlay(struct claims *claims, struct overlay *overlay,
			const struct boot_line *line)
{
	if (!overlay)
		return;
	overlay_settle(overlay);
	claims->line = line;
	claims_of_preview(claims, overlay_preview(overlay));
}

bool claims_of_config(struct claims *claims, const struct boot_config *config,
		      const char *directory)
{
	/* An overlay takes parameters until the next one is loaded. */
	const struct boot_line *loading = NULL;
	struct overlay *overlay = NULL;

	claims->tree = config->tree;
	for (const struct boot_line *line = config->first; line; line = line->next) {
		if (line->applies == BOOT_NO)
			continue;
		if (line->loads || (*line->parameters && !line->overlay)) {
			add_overlay(claims, overlay, loading);
			overlay = NULL;
		}
		if (line->is_replaced)
			continue;
		claims->line = line;
		if (line->loads) {
			loading = line;
			overlay = boot_line_overlay(config, line, directory);
			if (!overlay && errno == EIO)
				return false;
			if (!overlay)
				claims_add(claims, CLAIM_UNKNOWN, 0, NULL, line->overlay);
		}
		if (*line->parameters)
			set_parameters(claims, overlay, line);
		else if (is_among(line->key, "enable_uart gpio") && claims->board->claim_setting)
			claims->board->claim_setting(claims, line->key, line->value);
	}
	add_overlay(claims, overlay, loading);
	return true;
}

bool claims_clash(const struct claim *one, const struct claim *other)
{
	if (one == other || one->kind != other->kind || one->number != other->number)
		return false;
	if (one->kind == CLAIM_PIN)
		return !is_same_bus(one->bus, other->bus);
	return one->kind == CLAIM_ADDRESS ? is_same_bus(one->bus, other->bus) :
					    one->kind == CLAIM_PWM_CHANNEL;
}

const struct claim *claims_find_clash(const struct claims *claims, const struct claim *claim)
{
	for_each_claim(other, claims)
		if (claims_clash(claim, other))
			return other;
	return NULL;
}

const char *claim_title(const struct board *board, const struct claim *claim)
{
	if (claim->kind == CLAIM_PIN)
		return board->pin_title(claim->number);
	if (claim->kind == CLAIM_PWM_CHANNEL)
		return arena_printf("PWM channel %u", claim->number);
	if (starts_with(claim->bus, "SPI"))
		return arena_printf("chip select %u of %s", claim->number, claim->bus);
	return arena_printf("address 0x%02x of %s", claim->number, claim->bus);
}

const char *claim_origin(const struct claim *claim)
{
	const struct boot_line *line = claim->line;

	if (!line)
		return arena_printf("%s, in the running system", claim->user);
	return arena_printf("%s, from line %u of %s: %s", claim->user, line->number, line->file,
			    line->text);
}
