/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A device tree in memory, which is easier to change than a flat one. It lives in the arena.
 *
 * As the kernel's of_*() do, these take NULL for a node that is absent, so calls can be chained.
 */
#ifndef MONOLCD_TREE_H
#define MONOLCD_TREE_H

#include "lib/util.h"

#define CELL_BYTES	4

struct property {
	struct property *next;
	const char *name;
	u8 *value;	/* a zero byte follows it */
	size_t size;
};

struct node {
	struct node *parent, *children, *sibling;
	const char *name;
	struct property *properties;
};

#define for_each_child(at, of) \
	for (struct node *at = node_or_empty(of)->children; at; at = at->sibling)
#define for_each_node(at, top) \
	for (struct node *at = (top); at; at = node_next(at, top))
#define for_each_property(at, of) \
	for (struct property *at = node_or_empty(of)->properties; at; at = at->next)

/* Of a property that is a list of strings, or NULL */
#define for_each_string(at, of)								\
	for (const char *at = (of) ? (char *)(of)->value : NULL;			\
	     at && at < (char *)(of)->value + (of)->size; at += strlen(at) + 1)

/* From a .dtb or .dtbo file. NULL sets errno and the error. */
struct node *tree_read_blob(const char *path);
/* A copy of the running kernel's tree, or NULL on a machine that has none. */
struct node *tree_read_live(void);

void *tree_flatten(struct node *root, size_t *size);

struct node *tree_find_phandle(struct node *root, u32 phandle);
/* The node that has this label in __symbols__, or this path if it begins with a slash. */
struct node *tree_find(struct node *root, const char *label_or_path);
#define tree_has_label(root, label)	node_get(node_at(root, "__symbols__"), label)
/* Entry @index of a *-gpios property: its controller or NULL, and in @line its line. */
struct node *tree_find_gpio(struct node *root, const struct node *node, const char *property,
			    unsigned int index, u32 *line);

const struct node *node_or_empty(const struct node *node);
/* The node after @node in a walk of @top and all that is below it. */
struct node *node_next(struct node *node, const struct node *top);
/* The node at a path below @top. node_make() adds those that are missing. */
struct node *node_at(struct node *top, const char *path);
struct node *node_make(struct node *top, const char *path);
/* A last child; or with a NULL @parent, a new root. */
struct node *node_add(struct node *parent, const char *name);
/* Take the node from its parent. It keeps its @sibling, so that a loop can go on. */
void node_detach(struct node *node);
/* Copy the properties and the children of @source over those of @target. */
void node_merge(struct node *target, const struct node *source);
const char *node_path(const struct node *node);
/* Where sysfs shows a node of the live tree. */
const char *node_directory(const struct node *node);
/* Whether no "status" switches off the node or one above it. */
bool node_is_enabled(const struct node *node);

struct property *node_get(const struct node *node, const char *name);
size_t node_count_cells(const struct node *node, const char *name);
u32 node_cell(const struct node *node, const char *name, size_t index, u32 fallback);
/* The first string of a property, or "". */
const char *node_string(const struct node *node, const char *name);
/* Whether @string is one of a property's strings. */
bool node_has_string(const struct node *node, const char *name, const char *string);
/* Whether one of the node's compatible strings matches a shell pattern, extended ones too. */
bool node_is_compatible(const struct node *node, const char *pattern);

void node_set(struct node *node, const char *name, const void *value, size_t size);
void node_set_string(struct node *node, const char *name, const char *string);
/* These keep the rest of the property, which grows as needed. @offset counts bytes. */
void node_patch(struct node *node, const char *name, size_t offset, const void *data, size_t size);
void node_patch_cell(struct node *node, const char *name, size_t offset, u32 cell);
void node_append(struct node *node, const char *name, const void *data, size_t size);
void node_append_cell(struct node *node, const char *name, u32 cell);
void node_delete(struct node *node, const char *name);

u32 cell_at(const void *bytes);

#endif /* MONOLCD_TREE_H */
