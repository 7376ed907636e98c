// SPDX-License-Identifier: GPL-2.0-only
/* A device tree in memory. */

#include <dirent.h>
#include <fnmatch.h>
#include <libfdt.h>

#include "tree.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"
#define MAX_DEPTH	32
/* Room for the header of a flat tree, and for the tags and padding of one node or property */
#define HEADER_BYTES	128
#define ENTRY_BYTES	20

u32 cell_at(const void *bytes)
{
	return fdt32_ld(bytes);
}

struct node *node_first_child(const struct node *node)
{
	return node ? node->children : NULL;
}

struct property *node_first_property(const struct node *node)
{
	return node ? node->properties : NULL;
}

struct node *node_next(struct node *node, const struct node *top)
{
	if (node->children)
		return node->children;
	while (node != top && !node->sibling)
		node = node->parent;
	return node == top ? NULL : node->sibling;
}

struct node *node_add(struct node *parent, const char *name)
{
	struct node *node = arena_calloc(1, sizeof(*node)), **link;

	if (!node)
		return NULL;
	node->name = arena_printf("%s", name);
	node->parent = parent;
	if (parent) {
		for (link = &parent->children; *link;)
			link = &(*link)->sibling;
		*link = node;
	}
	return node;
}

void node_detach(struct node *node)
{
	if (!node || !node->parent)
		return;
	for (struct node **link = &node->parent->children; *link; link = &(*link)->sibling) {
		if (*link == node) {
			*link = node->sibling;
			return;
		}
	}
}

static struct node *child_named(const struct node *node, const char *name)
{
	for_each_child(child, node)
		if (!strcmp(child->name, name))
			return child;
	return NULL;
}

static struct node *follow_path(struct node *node, const char *path, bool add_missing)
{
	for (char *rest = arena_printf("%s", path); rest && node;) {
		const char *name = strsep(&rest, "/");
		struct node *child = *name ? child_named(node, name) : node;

		node = !child && add_missing ? node_add(node, name) : child;
	}
	return node;
}

struct node *node_at(struct node *top, const char *path)
{
	return follow_path(top, path, false);
}

struct node *node_make(struct node *top, const char *path)
{
	return follow_path(top, path, true);
}

void node_merge(struct node *target, const struct node *source)
{
	for_each_property(property, source)
		node_set(target, property->name, property->value, property->size);
	for_each_child(child, source)
		node_merge(node_make(target, child->name), child);
}

const char *node_path(const struct node *node)
{
	if (!node || !node->parent)
		return "";
	return arena_printf("%s/%s", node_path(node->parent), node->name);
}

const char *node_directory(const struct node *node)
{
	return arena_printf(LIVE_TREE "%s", node_path(node));
}

bool node_is_enabled(const struct node *node)
{
	for (; node; node = node->parent)
		if (node_get(node, "status") && !starts_with(node_string(node, "status"), "ok"))
			return false;
	return true;
}

struct node *tree_find_phandle(struct node *root, u32 phandle)
{
	for_each_node(node, root)
		if (phandle && node_cell(node, "phandle", 0, 0) == phandle)
			return node;
	return NULL;
}

struct node *tree_find(struct node *root, const char *label_or_path)
{
	const char *path = label_or_path;

	if (*path != '/')
		path = node_string(child_named(root, "__symbols__"), label_or_path);
	return *path ? node_at(root, path) : NULL;
}

bool tree_has_label(const struct node *root, const char *label)
{
	return node_get(child_named(root, "__symbols__"), label);
}

struct node *tree_find_gpio(struct node *root, const struct node *node, const char *property,
			    unsigned int index, u32 *line)
{
	size_t count = node_count_cells(node, property);

	for (size_t at = 0; at < count; index--) {
		u32 phandle = node_cell(node, property, at++, 0);
		struct node *controller = tree_find_phandle(root, phandle);

		*line = node_cell(node, property, at, UINT32_MAX);
		if (!index)
			return controller;
		/* A phandle of 0 is a hole in the list. */
		if (phandle)
			at += min(node_cell(controller, "#gpio-cells", 0, 2), count);
	}
	return NULL;
}

struct property *node_get(const struct node *node, const char *name)
{
	for_each_property(property, node)
		if (!strcmp(property->name, name))
			return property;
	return NULL;
}

size_t node_count_cells(const struct node *node, const char *name)
{
	const struct property *property = node_get(node, name);

	return property ? property->size / CELL_BYTES : 0;
}

u32 node_cell(const struct node *node, const char *name, size_t index, u32 fallback)
{
	if (index >= node_count_cells(node, name))
		return fallback;
	return cell_at(node_get(node, name)->value + index * CELL_BYTES);
}

const char *node_string(const struct node *node, const char *name)
{
	const struct property *property = node_get(node, name);

	return property ? (const char *)property->value : "";
}

bool node_has_string(const struct node *node, const char *name, const char *string)
{
	const struct property *property = node_get(node, name);

	return property &&
	       fdt_stringlist_contains((const char *)property->value, property->size, string);
}

bool node_is_compatible(const struct node *node, const char *pattern)
{
	const struct property *property = node_get(node, "compatible");
	const char *list = node_string(node, "compatible");

	for (size_t at = 0; property && at < property->size; at += strlen(list + at) + 1)
		if (!fnmatch(pattern, list + at, FNM_EXTMATCH))
			return true;
	return false;
}

void node_set(struct node *node, const char *name, const void *value, size_t size)
{
	u8 *copy = arena_calloc(1, size + 1);
	struct property **link;

	if (!node || !copy)
		return;
	for (link = &node->properties; *link && strcmp((*link)->name, name);)
		link = &(*link)->next;
	if (!*link) {
		*link = arena_calloc(1, sizeof(**link));
		if (!*link)
			return;
		(*link)->name = arena_printf("%s", name);
	}
	(*link)->value = memcpy(copy, value, size);
	(*link)->size = size;
}

void node_set_string(struct node *node, const char *name, const char *string)
{
	node_set(node, name, string, strlen(string) + 1);
}

void node_patch(struct node *node, const char *name, size_t offset, const void *data, size_t size)
{
	struct property *old = node_get(node, name);
	u8 *grown;

	if (old && offset + size <= old->size) {
		memcpy(old->value + offset, data, size);
		return;
	}
	grown = arena_calloc(1, offset + size);
	if (!grown)
		return;
	if (old)
		memcpy(grown, old->value, old->size);
	memcpy(grown + offset, data, size);
	node_set(node, name, grown, offset + size);
}

void node_patch_cell(struct node *node, const char *name, size_t offset, u32 cell)
{
	fdt32_t bytes = cpu_to_fdt32(cell);

	node_patch(node, name, offset, &bytes, sizeof(bytes));
}

void node_append(struct node *node, const char *name, const void *data, size_t size)
{
	const struct property *old = node_get(node, name);

	node_patch(node, name, old ? old->size : 0, data, size);
}

void node_append_cell(struct node *node, const char *name, u32 cell)
{
	node_patch_cell(node, name, node_count_cells(node, name) * CELL_BYTES, cell);
}

void node_delete(struct node *node, const char *name)
{
	if (!node)
		return;
	for (struct property **link = &node->properties; *link; link = &(*link)->next) {
		if (!strcmp((*link)->name, name)) {
			*link = (*link)->next;
			return;
		}
	}
}

static bool unflatten(struct node *node, const void *blob, int offset, unsigned int depth)
{
	int at;

	if (!node || depth > MAX_DEPTH)
		return false;
	fdt_for_each_property_offset(at, blob, offset) {
		const char *name;
		int size;
		const void *value = fdt_getprop_by_offset(blob, at, &name, &size);

		if (!value)
			return false;
		node_set(node, name, value, size);
	}
	fdt_for_each_subnode(at, blob, offset)
		if (!unflatten(node_add(node, fdt_get_name(blob, at, NULL) ?: ""), blob, at,
			       depth + 1))
			return false;
	return true;
}

struct node *tree_read_blob(const char *path)
{
	struct node *root = node_add(NULL, "");
	size_t size;
	const void *blob = read_plain_file(path, &size);

	if (!blob)
		return NULL;
	if (size < sizeof(struct fdt_header) || fdt_check_full(blob, size) ||
	    !unflatten(root, blob, 0, 0)) {
		errno = EINVAL;
		error_set("%s is no device tree", path);
		return NULL;
	}
	return arena_exhausted() ? NULL : root;
}

/* Sorted, because the order of sysfs is that of a hash. */
static bool read_directory(struct node *node, const char *path)
{
	struct dirent **entries;
	int count = node ? scandir(path, &entries, NULL, alphasort) : -1;

	if (count < 0 || !arena_adopt(entries))
		return false;
	for (int i = 0; i < count && arena_adopt(entries[i]); i++) {
		const char *name = entries[i]->d_name, *below = arena_printf("%s/%s", path, name);
		const char *value;
		size_t size;

		if (*name == '.')
			continue;
		if (entries[i]->d_type == DT_DIR) {
			read_directory(node_add(node, name), below);
			continue;
		}
		value = read_file(below, &size);
		if (value)
			node_set(node, name, value, size);
	}
	return true;
}

struct node *tree_read_live(void)
{
	struct node *root = node_add(NULL, "");

	return read_directory(root, LIVE_TREE) ? root : NULL;
}

static int flatten(void *blob, const struct node *node)
{
	int err = fdt_begin_node(blob, node->name);

	for_each_property(property, node)
		err = err ?: fdt_property(blob, property->name, property->value, property->size);
	for_each_child(child, node)
		err = err ?: flatten(blob, child);
	return err ?: fdt_end_node(blob);
}

void *tree_flatten(struct node *root, size_t *size)
{
	size_t room = HEADER_BYTES;
	void *blob;
	int err;

	for_each_node(node, root) {
		room += ENTRY_BYTES + strlen(node->name);
		for_each_property(property, node)
			room += ENTRY_BYTES + strlen(property->name) + property->size;
	}
	blob = arena_calloc(1, room);
	if (arena_exhausted())
		return NULL;
	err = fdt_create(blob, room);
	err = err ?: fdt_finish_reservemap(blob);
	err = err ?: flatten(blob, root);
	err = err ?: fdt_finish(blob);
	if (err) {
		error_set("cannot make the overlay: %s", fdt_strerror(err));
		return NULL;
	}
	*size = fdt_totalsize(blob);
	return blob;
}
