// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads, merges and writes overlays.
 *
 * A .dtbo lists by path where its references are, and parameters rename nodes and copy cells. So
 * while an overlay is in memory, each reference is instead marked by its value: a phandle in one
 * of two ranges that no other cell has. overlay_export() makes the lists again from the marks.
 */

#include "overlay.h"

#define MARK_MASK	0xffff0000
#define MARK_OWN	0xd7000000	/* plus the phandle of one of the overlay's nodes */
#define MARK_LABEL	0xd8000000	/* plus an index into the overlay's labels */

u32 overlay_reference(struct overlay *overlay, const char *label)
{
	unsigned int index = 0;

	while (index < overlay->label_count && strcmp(overlay->labels[index], label))
		index++;
	if (index == OVERLAY_MAX_LABELS)
		return 0;
	if (index == overlay->label_count)
		overlay->labels[overlay->label_count++] = label;
	return MARK_LABEL + index;
}

const char *overlay_label_of(const struct overlay *overlay, u32 phandle)
{
	u32 index = phandle - MARK_LABEL;

	return index < overlay->label_count ? overlay->labels[index] : NULL;
}

static bool has_cell_at(const struct property *property, size_t offset)
{
	return property && offset < property->size && property->size - offset >= CELL_BYTES;
}

/* @places is a node of __local_fixups__, which mirrors @node. */
static bool mark_own_references(struct node *node, const struct node *places)
{
	for_each_property(offsets, places) {
		const struct property *property = node_get(node, offsets->name);

		for (size_t i = 0; i < offsets->size / CELL_BYTES; i++) {
			size_t offset = cell_at(offsets->value + i * CELL_BYTES);

			if (!has_cell_at(property, offset))
				return false;
			node_patch_cell(node, property->name, offset,
					MARK_OWN + cell_at(property->value + offset));
		}
	}
	for_each_child(child, places)
		if (!mark_own_references(node_at(node, child->name), child))
			return false;
	return true;
}

/* @place is "path:property:offset". */
static bool mark_label(struct overlay *overlay, const char *label, const char *place)
{
	char *offset = arena_strdup(place);
	struct node *node = node_at(overlay->root, strsep(&offset, ":"));
	const char *property = strsep(&offset, ":");
	u32 phandle = overlay_reference(overlay, label);

	if (!offset || !phandle || !has_cell_at(node_get(node, property), atoi(offset)))
		return false;
	node_patch_cell(node, property, atoi(offset), phandle);
	return true;
}

static struct node *take_out(struct overlay *overlay, const char *name)
{
	struct node *node = node_at(overlay->root, name);

	node_detach(node);
	return node;
}

static bool mark_references(struct overlay *overlay)
{
	const struct node *own = take_out(overlay, "__local_fixups__");
	const struct node *labels = take_out(overlay, "__fixups__");

	take_out(overlay, "__symbols__");
	for_each_node(node, overlay->root)
		if (node_get(node, "phandle"))
			node_patch_cell(node, "phandle", 0,
					MARK_OWN + node_cell(node, "phandle", 0, 0));
	for_each_property(label, labels)
		for_each_string(place, label)
			if (!mark_label(overlay, label->name, place))
				return false;
	return mark_own_references(overlay->root, own);
}

struct overlay *overlay_read(const char *path)
{
	struct overlay *overlay = xcalloc(1, sizeof(*overlay));

	overlay->root = tree_read_blob(path);
	if (!overlay->root)
		return NULL;
	if (mark_references(overlay))
		return overlay;
	errno = EINVAL;
	error_set("%s is a damaged overlay", path);
	return NULL;
}

u32 overlay_add_phandle(struct overlay *overlay, struct node *node)
{
	u32 highest = MARK_OWN;

	for_each_node(other, overlay->root)
		highest = max(highest, node_cell(other, "phandle", 0, 0));
	node_patch_cell(node, "phandle", 0, highest + 1);
	return highest + 1;
}

struct node *overlay_add_fragment(struct overlay *overlay, unsigned int number, const char *label)
{
	struct node *fragment = node_make(overlay->root, arena_printf("fragment@%u", number));

	node_patch_cell(fragment, "target", 0, overlay_reference(overlay, label));
	return node_make(fragment, "__overlay__");
}

void overlay_settle(struct overlay *overlay)
{
	for_each_child(fragment, overlay->root) {
		struct node *content = node_at(fragment, "__overlay__");
		u32 target = node_cell(fragment, "target", 0, 0);

		if (!content || (target & MARK_MASK) != MARK_OWN)
			continue;
		node_detach(fragment);
		node_delete(content, "phandle");
		node_merge(tree_find_phandle(overlay->root, target), content);
	}
	/* A content's phandle serves only parameters, and would replace that of its target. */
	for_each_child(fragment, overlay->root) {
		node_delete(node_at(fragment, "__overlay__"), "phandle");
		if (!node_at(fragment, "__overlay__"))
			node_detach(fragment);
	}
}

static struct node *stand_in(struct node *root, const char *label)
{
	node_set_string(node_make(root, "__symbols__"), label, arena_printf("/%s", label));
	return node_make(root, label);
}

struct node *overlay_preview(const struct overlay *overlay)
{
	struct node *root = node_add(NULL, "");

	node_set_string(root, "compatible", node_string(overlay->root, "compatible"));
	for (unsigned int i = 0; i < overlay->label_count; i++)
		node_patch_cell(stand_in(root, overlay->labels[i]), "phandle", 0, MARK_LABEL + i);
	for_each_child(fragment, overlay->root) {
		const char *label = overlay_label_of(overlay, node_cell(fragment, "target", 0, 0));
		const char *path = node_string(fragment, "target-path");
		struct node *target = NULL;

		/* A path with no slash before it is an alias, and those follow the labels. */
		if (*path == '/')
			target = node_make(root, path);
		else if (*path || label)
			target = stand_in(root, *path ? path : label);
		node_merge(target, node_at(fragment, "__overlay__"));
	}
	return root;
}

/* Take the marks off a property, and list its references in @lists. */
static void export_property(const struct overlay *overlay, struct node *node,
			    const struct property *property, struct node *lists)
{
	const char *name = property->name;

	for (size_t offset = 0; offset < property->size; offset += CELL_BYTES) {
		u32 cell = cell_at(property->value + offset);
		const char *label = overlay_label_of(overlay, cell), *place;

		if (label) {
			place = arena_printf("%s:%s:%zu", node_path(node), name, offset);
			node_append(node_make(lists, "__fixups__"), label, place,
				    strlen(place) + 1);
			node_patch_cell(node, name, offset, UINT32_MAX);
		} else if ((cell & MARK_MASK) == MARK_OWN) {
			place = arena_printf("__local_fixups__%s", node_path(node));
			if (strcmp(name, "phandle"))
				node_append_cell(node_make(lists, place), name, offset);
			node_patch_cell(node, name, offset, cell - MARK_OWN);
		}
	}
}

struct node *overlay_export(const struct overlay *overlay)
{
	struct node *root = node_add(NULL, ""), *lists = node_add(NULL, "");

	node_merge(root, overlay->root);
	for_each_node(node, root)
		for_each_property(property, node)
			if (property->size % CELL_BYTES == 0)
				export_property(overlay, node, property, lists);
	node_merge(root, lists);
	return root;
}
