/* SPDX-License-Identifier: GPL-2.0-only */
/* Which driver takes a node, by the two tables of modules. A driver is its module's name. */
#ifndef MONOLCD_MODULES_H
#define MONOLCD_MODULES_H

#include "tree.h"

#define CHARACTER_DRIVER	"st7066u"
#define GRAPHIC_DRIVER		"st7565"

/* The driver that takes a node, or NULL. */
const char *module_driver_of(const struct node *node);
/* The driver whose name is in @text, such as an overlay's name; or NULL. @text may be NULL. */
const char *module_driver_named(const char *text);
/* The first node of a tree that one of our drivers takes, or NULL. */
struct node *module_find_display(struct node *root);

#endif /* MONOLCD_MODULES_H */
