// SPDX-License-Identifier: GPL-2.0-only
/* The live device tree, as sysfs shows it. */

#include <endian.h>
#include <fnmatch.h>
#include <ftw.h>
#include <string.h>

#include "devicetree.h"

static char **nodes;
static size_t node_count, node_room;

static int add_node(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	if (type != FTW_D)
		return 0;
	if (node_count + 1 == node_room) {
		node_room *= 2;
		nodes = memcpy(arena_calloc(node_room, sizeof(*nodes)), nodes,
			       node_count * sizeof(*nodes));
	}
	nodes[node_count++] = arena_printf("%s", path);
	return 0;
}

char **dt_nodes(void)
{
	if (!nodes) {
		node_room = 64;
		nodes = arena_calloc(node_room, sizeof(*nodes));
		nftw(DT_ROOT, add_node, 16, FTW_PHYS);
	}
	return nodes;
}

bool dt_has(const char *node, const char *property)
{
	return exists(arena_printf("%s/%s", node, property));
}

static const u32 *cells(const char *node, const char *property, size_t *count)
{
	const void *value = read_file(arena_printf("%s/%s", node, property), count);

	*count = value ? *count / sizeof(u32) : 0;
	return value;
}

bool dt_u32(const char *node, const char *property, u32 *value)
{
	size_t count;
	const u32 *cell = cells(node, property, &count);

	if (count)
		*value = be32toh(*cell);
	return count;
}

bool dt_is_enabled(const char *node)
{
	return !dt_has(node, "status") || starts_with(read_line(node, "status"), "ok");
}

bool dt_is_compatible(const char *node, const char *pattern)
{
	size_t size;
	const char *list = read_file(arena_printf("%s/compatible", node), &size);

	for (size_t at = 0; list && at < size; at += strlen(list + at) + 1)
		if (!fnmatch(pattern, list + at, 0))
			return true;
	return false;
}

const char *dt_node_of_phandle(u32 phandle)
{
	static const char *last;
	u32 own;

	if (last && dt_u32(last, "phandle", &own) && own == phandle)
		return last;
	for (char **node = dt_nodes(); *node; node++) {
		if (dt_u32(*node, "phandle", &own) && own == phandle) {
			last = *node;
			return last;
		}
	}
	return NULL;
}

unsigned int dt_gpios(const char *node, const char *property, struct dt_gpio *gpios)
{
	unsigned int found = 0;
	size_t count, at = 0;
	const u32 *cell = cells(node, property, &count);

	while (at < count && found < DT_MAX_GPIOS) {
		u32 phandle = be32toh(cell[at++]), arguments = 0;
		const char *controller = phandle ? dt_node_of_phandle(phandle) : NULL;

		/* A phandle of 0 is a hole in the list. */
		if (phandle && (!controller || !dt_u32(controller, "#gpio-cells", &arguments)))
			break;
		if (arguments > count - at)
			break;
		if (arguments)
			gpios[found++] = (struct dt_gpio){ controller, be32toh(cell[at]) };
		at += arguments;
	}
	return found;
}

char *dt_device(const char *node)
{
	for (char **device = glob_paths("/sys/bus/{platform,spi,i2c}/devices/*"); *device; device++)
		if (!strcmp(path_resolve(arena_printf("%s/of_node", *device)), node))
			return *device;
	return NULL;
}
