// SPDX-License-Identifier: GPL-2.0-only
/* Finds a board's pins and buses in a device tree. */

#include <fnmatch.h>

#include "board.h"

int board_parse_pins(const struct board *board, const char *names, int *pins, int room)
{
	int count = 0;

	for (char *rest = arena_strdup(names); rest && count < room;)
		pins[count++] = board->parse_pin(strsep(&rest, " "));
	return count;
}

const struct header_bus *board_bus_of(const struct board *board, struct node *root,
				      const struct node *node)
{
	for (const struct header_bus *bus = board->buses; bus->name; bus++) {
		if (bus->chip && !node_has_string(root, "compatible", bus->chip))
			continue;
		for_each_piece(label, bus->nodes, " ")
			if (tree_find(root, label) == node)
				return bus;
	}
	return NULL;
}

const struct header_bus *board_bus_labelled(const struct board *board, const char *label)
{
	for (const struct header_bus *bus = board->buses; bus->name; bus++)
		if (!bus->chip && is_among(label, bus->nodes))
			return bus;
	return NULL;
}

int board_pin_of_line(const struct board *board, struct node *root, const struct node *controller,
		      u32 line)
{
	char *banks = arena_strdup(board->gpio_banks);

	for (int bank = 0; banks && controller && line < BANK_LINES; bank++)
		for (char *labels = strsep(&banks, " "); labels;)
			if (tree_find(root, strsep(&labels, "|")) == controller)
				return bank * BANK_LINES + line;
	return NO_PIN;
}

int board_pin_of_gpio(const struct board *board, struct node *root, const struct node *node,
		      const char *property, unsigned int index)
{
	u32 line = 0;
	const struct node *controller = tree_find_gpio(root, node, property, index, &line);

	return board_pin_of_line(board, root, controller, line);
}

bool is_gpio_property(const char *name)
{
	return !fnmatch("?(*-)gpio?(s)", name, FNM_EXTMATCH);
}

const char *board_own_overlay(const struct board *board, const char *name)
{
	const char *built = path_beside(path_resolve("/proc/self/exe"),
					arena_printf("../dts/%s/%s.dtbo", board->name, name));

	return exists(built) ? built : arena_printf("%s/%s.dtbo", board->packaged_overlays, name);
}
