// SPDX-License-Identifier: GPL-2.0-only
/* Which driver takes a node. */

#include <string.h>

#include "modules.h"

static const char *const drivers[] = { CHARACTER_DRIVER, GRAPHIC_DRIVER };

static const char *const character_compatibles[] = {
#define ST7066U_GPIO(compatible, ...) compatible,
#define ST7066U_I2C(name, overlay, compatible, ...) compatible,
#include <monolcd/st7066u-modules.h>
	NULL
};

static const char *const graphic_compatibles[] = {
	"sitronix,st7565",
#define ST7565_MODULE(name, vendor, model, ...) #vendor "," #model,
#include <monolcd/st7565-modules.h>
	NULL
};

const char *const *module_compatibles(const char *driver)
{
	return strcmp(driver, GRAPHIC_DRIVER) ? character_compatibles : graphic_compatibles;
}

const char *module_driver_of(const struct node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
		for (const char *const *name = module_compatibles(drivers[i]); *name; name++)
			if (node_has_string(node, "compatible", *name))
				return drivers[i];
	return NULL;
}

const char *module_driver_named(const char *text)
{
	for (size_t i = 0; text && i < ARRAY_SIZE(drivers); i++)
		if (strcasestr(path_basename(text), drivers[i]))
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
