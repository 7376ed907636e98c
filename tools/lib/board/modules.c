// SPDX-License-Identifier: GPL-2.0-only
/* Which driver takes a node. */

#include "board.h"

static const char *const drivers[] = { CHARACTER_DRIVER, GRAPHIC_DRIVER };

/* Each compatible string, and the driver that takes it */
static const char *const compatibles[][2] = {
#define ST7066U_GPIO(compatible, ...) { compatible, CHARACTER_DRIVER },
#define ST7066U_I2C(name, overlay, compatible, ...) { compatible, CHARACTER_DRIVER },
#include <monolcd/st7066u-modules.h>
	{ "sitronix,st7565", GRAPHIC_DRIVER },
#define ST7565_MODULE(name, vendor, model, ...) { #vendor "," #model, GRAPHIC_DRIVER },
#include <monolcd/st7565-modules.h>
};

const char *module_driver_of(const struct node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (node_has_string(node, "compatible", compatibles[i][0]))
			return compatibles[i][1];
	return NULL;
}

const char *module_driver_named(const char *text)
{
	for (size_t i = 0; text && i < ARRAY_SIZE(drivers); i++)
		if (strcasestr(basename(text), drivers[i]))
			return drivers[i];
	return NULL;
}

struct node *module_find_display(struct node *root)
{
	for_each_node(node, root)
		if (module_driver_of(node))
			return node;
	return NULL;
}
