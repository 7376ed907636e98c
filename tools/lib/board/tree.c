// SPDX-License-Identifier: GPL-2.0-only
/* A device tree in memory. */

#include <dirent.h>
#include <fnmatch.h>
#include <libfdt.h>

#include "tree.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"
#define MAX_DEPTH	32
/* Many times the largest of our overlays */
#define MAX_FLAT_BYTES	(64 << 10)

u32 cell_at(const void *bytes)
{
	return fdt32_ld(bytes);
}

const struct node *node_or_empty(const struct node *node)
{
	static const struct node empty;

	return node ?: &empty;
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
	struct node *node = xcalloc(1, sizeof(*node)), **link = parent ? &parent->children : NULL;

	*node = (struct node){ parent, .name = arena_strdup(name) };
	while (link && *link)
		link = &(*link)->sibling;
	if (link)
		*link = node;
	return node;
}

void node_detach(struct node *node)
{
	struct node **link = node && node->parent ? &node->parent->children : NULL;

	while (link && *link && *link != node)
		link = &(*link)->sibling;
	if (link && *link)
		*link = node->sibling;
}

static struct node *follow_path(struct node *node, const char *path, bool add_missing)
{
	for_each_piece(name, path, "/") {
		struct node *child = node && *name ? node->children : node;

		while (child && *name && strcmp(child->name, name))
			child = child->sibling;
		node = node && !child && add_missing ? node_add(node, name) : child;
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
	return path_join(node_path(node->parent), node->name);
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
		path = node_string(node_at(root, "__symbols__"), label_or_path);
	return *path ? node_at(root, path) : NULL;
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
	for_each_string(name, node_get(node, "compatible"))
		if (!fnmatch(pattern, name, FNM_EXTMATCH))
			return true;
	return false;
}

/* The link to a node's property of that name, or else the end of its list */
static struct property **link_to(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	return link;
}

void node_set(struct node *node, const char *name, const void *value, size_t size)
{
	struct property **link = node ? link_to(node, name) : NULL;

	if (!link)
		return;
	*link = *link ?: xcalloc(1, sizeof(**link));
	**link = (struct property){ (*link)->next, arena_strdup(name),
				    memcpy(xcalloc(1, size + 1), value, size), size };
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
	grown = xcalloc(1, offset + size);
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
	if (node_get(node, name))
		*link_to(node, name) = node_get(node, name)->next;
}

static bool unflatten(struct node *node, const void *blob, int offset, unsigned int depth)
{
	int at;

	if (depth > MAX_DEPTH)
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
	return root;
}

/* Sorted, because the order of sysfs is that of a hash. */
static bool read_directory(struct node *node, const char *path)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, alphasort);

	if (count < 0 || !arena_adopt(entries))
		return false;
	for (int i = 0; i < count && arena_adopt(entries[i]); i++) {
		const char *name = entries[i]->d_name, *below = path_join(path, name);
		const char *value;
		size_t size;

		if (*name == '.')
			continue;
		value = entries[i]->d_type == DT_DIR ? NULL : read_file(below, &size);
		if (entries[i]->d_type == DT_DIR)
			read_directory(node_add(node, name), below);
		else if (value)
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
	void *blob = xcalloc(1, MAX_FLAT_BYTES);
	int err = fdt_create(blob, MAX_FLAT_BYTES) ?: fdt_finish_reservemap(blob);

	err = err ?: flatten(blob, root) ?: fdt_finish(blob);
	if (err)
		throw("cannot make the overlay: %s", fdt_strerror(err));
	*size = fdt_totalsize(blob);
	return blob;
}
