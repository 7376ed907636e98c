/* SPDX-License-Identifier: GPL-2.0-only */
/* The live device tree. A node is the path of its directory. */
#ifndef MONOLCD_DEVICETREE_H
#define MONOLCD_DEVICETREE_H

#include "lib/util.h"

#define DT_ROOT		"/sys/firmware/devicetree/base"
#define DT_MAX_GPIOS	8

struct dt_gpio {
	const char *controller;
	u32 line;
};

bool dt_has(const char *node, const char *property);
/* Returns whether the property is there, and its first cell. */
bool dt_u32(const char *node, const char *property, u32 *value);
bool dt_is_enabled(const char *node);
/* Whether one of the node's compatible strings matches a shell pattern. */
bool dt_is_compatible(const char *node, const char *pattern);
const char *dt_node_of_phandle(u32 phandle);
/* Reads up to DT_MAX_GPIOS lines from a *-gpios property, and returns their number. */
unsigned int dt_gpios(const char *node, const char *property, struct dt_gpio *gpios);
/* The directory in sysfs of the device that was made from a node, or NULL. */
char *dt_device(const char *node);

#endif /* MONOLCD_DEVICETREE_H */
