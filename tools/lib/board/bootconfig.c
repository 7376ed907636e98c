// SPDX-License-Identifier: GPL-2.0-only
/* Reads the boot loader's settings as the loader does. */

#include <fnmatch.h>
#include <string.h>
#include <sys/utsname.h>

#include "bootconfig.h"
#include "devicetree.h"

#define MAX_INCLUDES	4

/* From "Conditional filters" in Raspberry Pi's manual: a filter, and a board that it selects. */
static const char *const boards[][2] = {
	{ "[pi0]", "raspberrypi,model-zero*" },
	{ "[pi0w]", "raspberrypi,model-zero*-w" },
	{ "[pi02]", "raspberrypi,model-zero-2*" },
	{ "[pi1]", "raspberrypi,model-[ab]*" },
	{ "[pi1]", "raspberrypi,compute-module" },
	{ "[cm1]", "raspberrypi,compute-module" },
	{ "[pi2]", "raspberrypi,2-*" },
	{ "[pi3]", "raspberrypi,3-*" },
	{ "[pi3+]", "raspberrypi,3-*-plus" },
	{ "[cm3]", "raspberrypi,3-compute-module*" },
	{ "[pi4]", "brcm,bcm2711" },
	{ "[pi400]", "raspberrypi,400" },
	{ "[cm4]", "raspberrypi,4-compute-module" },
	{ "[cm4s]", "raspberrypi,4-compute-module-s" },
	{ "[pi5]", "brcm,bcm2712" },
	{ "[pi500]", "raspberrypi,500" },
	{ "[cm5]", "raspberrypi,5-compute-module" },
};

/* A filter replaces the one of its own kind, and adds to the others. */
enum filter_kind { FILTER_BOARD, FILTER_NEVER, FILTER_OTHER, FILTER_KINDS };

struct scan {
	struct boot_config *config;
	struct {
		const char *text;
		enum boot_applies applies;
	} filters[FILTER_KINDS];
	const char *overlay;	/* which a dtparam= goes to */
};

static char *beside(const char *file, const char *name)
{
	return arena_printf("%.*s%s", (int)(path_basename(file) - file), file, name + (*name == '/'));
}

static enum boot_applies board_applies(const char *filter)
{
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		if (strcasecmp(filter, boards[i][0]))
			continue;
		if (dt_is_compatible(DT_ROOT, boards[i][1]))
			return BOOT_YES;
		known = true;
	}
	/* The Compute Module 3+ has the tree of the 3. */
	if (strchr(filter, '+') && dt_is_compatible(DT_ROOT, "raspberrypi,3-compute-module*"))
		return BOOT_MAYBE;
	return known && dt_is_compatible(DT_ROOT, "raspberrypi,*") ? BOOT_NO : BOOT_MAYBE;
}

static void take_filter(struct scan *scan, const char *filter)
{
	enum boot_applies applies = BOOT_MAYBE;
	enum filter_kind kind = FILTER_OTHER;

	if (!strcasecmp(filter, "[all]")) {
		memset(scan->filters, 0, sizeof(scan->filters));
		return;
	}
	if (!strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]")) {
		kind = FILTER_NEVER;
		applies = BOOT_NO;
	} else if (!fnmatch("?[pc][im][0-9]*", filter, FNM_CASEFOLD) ||
		   starts_with(filter, "[board-type=")) {
		kind = FILTER_BOARD;
		applies = board_applies(filter);
	}
	scan->filters[kind].text = filter;
	scan->filters[kind].applies = applies;
}

static void apply_filters(const struct scan *scan, struct boot_line *line)
{
	line->applies = BOOT_YES;
	for (int kind = 0; kind < FILTER_KINDS; kind++) {
		if (scan->filters[kind].text && scan->filters[kind].applies <= line->applies) {
			line->applies = scan->filters[kind].applies;
			line->filter = scan->filters[kind].text;
		}
	}
}

static void take_pi_overlay(struct scan *scan, struct boot_line *line)
{
	size_t length = strcspn(line->value, ",: \t");

	if (!strcmp(line->key, "dtoverlay") || !strcmp(line->key, "device_tree_overlay")) {
		line->loads = length;
		line->overlay = length ? arena_printf("%.*s", (int)length, line->value) : NULL;
		line->parameters = line->value + length + !!line->value[length];
		if (line->applies != BOOT_NO)
			scan->overlay = line->overlay;
	} else if (!strcmp(line->key, "dtparam") || !strcmp(line->key, "device_tree_param")) {
		line->overlay = scan->overlay;
		line->parameters = line->value;
	}
}

static void take_uboot_overlay(struct boot_line *line)
{
	line->loads = *line->value && (!fnmatch("uboot_overlay_addr[0-7]", line->key, 0) ||
				       !strcmp(line->key, "dtb_overlay"));
	line->overlay = line->loads ? line->value : NULL;
}

static void add_line(struct scan *scan, struct boot_line *line)
{
	struct boot_config *config = scan->config;
	char *value = arena_printf("%s", line->text);

	line->lost = "";
	line->parameters = "";
	if (config->loader == BOOT_RASPBERRY_PI && strlen(value) > BOOT_MAX_LINE) {
		line->lost = line->text + BOOT_MAX_LINE;
		value[BOOT_MAX_LINE] = '\0';
	}
	line->key = strsep(&value, "=");
	line->value = value ?: "";
	if (config->loader == BOOT_RASPBERRY_PI)
		take_pi_overlay(scan, line);
	else
		take_uboot_overlay(line);

	line->previous = config->last;
	*(config->last ? &config->last->next : &config->first) = line;
	config->last = line;
}

/* U-Boot takes a "#" after a value as a part of it. */
static char *without_comment(char *text, enum boot_loader loader)
{
	for (char *mark = strchr(text, '#'); mark; mark = strchr(mark + 1, '#')) {
		if (mark == text || (loader == BOOT_RASPBERRY_PI && strchr(" \t", mark[-1]))) {
			*mark = '\0';
			break;
		}
	}
	return trim(text);
}

static void scan_file(struct scan *scan, const char *file, unsigned int depth)
{
	enum boot_loader loader = scan->config->loader;
	bool is_pi = loader == BOOT_RASPBERRY_PI;
	char *rest = read_file(file, NULL);

	for (unsigned int number = 1; rest; number++) {
		char *text = without_comment(trim(strsep(&rest, "\n")), loader);
		struct boot_line *line = arena_calloc(1, sizeof(*line));

		*line = (struct boot_line){ .file = file, .number = number, .text = text };
		apply_filters(scan, line);
		if (is_pi && *text == '[') {
			take_filter(scan, arena_printf("%.*s", (int)strcspn(text, "]") + 1, text));
		} else if (is_pi && !fnmatch("include[ \t]*", text, 0)) {
			if (line->applies != BOOT_NO && depth < MAX_INCLUDES)
				scan_file(scan, beside(scan->config->path,
						       trim(text + strlen("include"))), depth + 1);
		} else if (*text) {
			add_line(scan, line);
		}
	}
}

static bool is_utf16(const char *path)
{
	size_t size;
	const char *text = read_file(path, &size);

	if (!text || size < 2)
		return false;
	return starts_with(text, "\xff\xfe") || starts_with(text, "\xfe\xff") ||
	       !text[0] != !text[1];
}

const struct boot_config *boot_config_read(enum boot_loader loader, const char *path)
{
	struct boot_config *config = arena_calloc(1, sizeof(*config));
	struct scan scan = { .config = config };
	struct boot_line end = {};

	*config = (struct boot_config){ .loader = loader, .path = path };
	if (!path)
		return config;
	config->utf16 = is_utf16(path);
	if (!config->utf16)
		scan_file(&scan, path, 0);
	apply_filters(&scan, &end);
	config->ends_filtered = end.filter;
	return config;
}

const struct boot_config *boot_config(void)
{
	/* Where /boot/firmware is the partition, /boot/config.txt is only a note that says so. */
	static const struct boot_config places[] = {
		{ BOOT_RASPBERRY_PI, "/boot/firmware/config.txt" },
		{ BOOT_RASPBERRY_PI, "/boot/config.txt" },
		{ BOOT_BEAGLEBONE, "/boot/uEnv.txt" },
		{ BOOT_NONE },
	};
	static const struct boot_config *config;

	for (const struct boot_config *place = places; !config; place++)
		if (!place->path || exists(place->path))
			config = boot_config_read(place->loader, place->path);
	return config;
}

const char *boot_setting(const struct boot_config *config, const char *key)
{
	for (const struct boot_line *line = config->last; line; line = line->previous)
		if (line->applies == BOOT_YES && !strcmp(line->key, key))
			return line->value;
	return NULL;
}

static const char *prefixed(const struct boot_config *config, const char *name)
{
	const char *prefix = *name == '/' ? NULL : boot_setting(config, "os_prefix");

	return beside(config->path, arena_printf("%s%s", prefix ?: "", name));
}

const char *boot_os_file(const struct boot_config *config, const char *name)
{
	/* The firmware drops a prefix under which it finds no system. */
	if (!*glob_paths(prefixed(config, "*")))
		return beside(config->path, name);
	return prefixed(config, name);
}

/* U-Boot tries the kernel's own overlays first. */
static const char *uboot_overlay_file(const struct boot_config *config, const char *overlay)
{
	const char *release = boot_setting(config, "uname_r");
	struct utsname system;
	char **found;

	if (*overlay == '/')
		return overlay;
	uname(&system);
	found = glob_paths(arena_printf("/boot/dtbs/%s/{,overlays/}%s", release ?: system.release, overlay));
	return *found ?: arena_printf("/lib/firmware/%s", overlay);
}

const char *boot_overlay_file(const struct boot_config *config, const char *overlay)
{
	const char *folder = boot_setting(config, "overlay_prefix") ?: "overlays/";
	const char *name = arena_printf("%s%s.dtbo", folder, overlay);

	if (config->loader != BOOT_RASPBERRY_PI)
		return uboot_overlay_file(config, overlay);
	/* Without a README under os_prefix, the firmware takes the shared overlays. */
	if (exists(prefixed(config, arena_printf("%sREADME", folder))))
		return prefixed(config, name);
	return beside(config->path, name);
}

const char *boot_free_slot(const struct boot_config *config)
{
	/* Slots 0 to 3 override the capes' own overlays. */
	static const char *const slots[] = {
		"uboot_overlay_addr4", "uboot_overlay_addr5", "uboot_overlay_addr6",
		"uboot_overlay_addr7", "dtb_overlay",
	};

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++)
		if (!*(boot_setting(config, slots[i]) ?: ""))
			return slots[i];
	return NULL;
}
