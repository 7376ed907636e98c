// SPDX-License-Identifier: GPL-2.0-only
/* The live device tree, as sysfs shows it. */

#include <endian.h>
#include <fnmatch.h>
#include <fts.h>
#include <limits.h>
#include <string.h>

#include "devicetree.h"

static const char *find_node(bool (*matches)(const char *node, const void *context),
			     const void *context)
{
	char *const top[] = { DT_ROOT, NULL };
	FTS *walk = fts_open(top, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT, NULL);
	const char *found = NULL;
	const FTSENT *entry;

	if (!walk)
		return NULL;
	while (!found && (entry = fts_read(walk)))
		if (entry->fts_info == FTS_D && matches(entry->fts_path, context))
			found = arena_printf("%s", entry->fts_path);
	fts_close(walk);
	return found;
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

static bool has_phandle(const char *node, const void *phandle)
{
	u32 own;

	return dt_u32(node, "phandle", &own) && own == *(const u32 *)phandle;
}

const char *dt_node_of_phandle(u32 phandle)
{
	/* A search reads the whole tree, and most of them are for the same GPIO controller. */
	static char last[PATH_MAX];
	const char *node;

	if (*last && has_phandle(last, &phandle))
		return arena_printf("%s", last);
	node = find_node(has_phandle, &phandle);
	snprintf(last, sizeof(last), "%s", node ?: "");
	return node;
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
