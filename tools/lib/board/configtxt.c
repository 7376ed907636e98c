// SPDX-License-Identifier: GPL-2.0-only
/* Reads a Raspberry Pi's config.txt as the firmware does. */

#include <fnmatch.h>

#include "bootconfig.h"

/* These stop a file that includes itself. */
#define MAX_INCLUDE_DEPTH	4
#define MAX_INCLUDES		32
/* Each is read into memory. */
#define MAX_OVERLAYS		100

/* Volumio and Ubuntu replace config.txt at an upgrade, and include these for the user's lines. */
#define USER_FILES	"userconfig.txt usercfg.txt"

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
	unsigned int includes;
};

static enum boot_applies board_applies(const struct node *tree, const char *filter)
{
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		if (strcasecmp(filter, boards[i][0]))
			continue;
		if (node_is_compatible(tree, boards[i][1]))
			return BOOT_YES;
		known = true;
	}
	/* The Compute Module 3+ has the tree of the 3. */
	if (strchr(filter, '+') && node_is_compatible(tree, "raspberrypi,3-compute-module*"))
		return BOOT_MAYBE;
	return known && node_is_compatible(tree, "raspberrypi,*") ? BOOT_NO : BOOT_MAYBE;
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
		applies = board_applies(scan->config->tree, filter);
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

static void add_line(struct scan *scan, struct boot_line *line)
{
	char *value = arena_strndup(line->text, BOOT_MAX_LINE);

	line->lost = line->text + strlen(value);
	line->parameters = "";
	line->key = strsep(&value, "=");
	line->value = unquote(value) ?: "";
	boot_config_add(scan->config, line);
}

static char *without_comment(char *text)
{
	for (char *mark = strchr(text, '#'); mark; mark = strchr(mark + 1, '#')) {
		if (mark == text || strchr(" \t", mark[-1])) {
			*mark = '\0';
			break;
		}
	}
	return trim(text);
}

static void scan_file(struct scan *scan, const char *file, unsigned int depth)
{
	struct boot_config *config = scan->config;
	char *rest = boot_config_text(config, file);
	struct boot_line end = {};

	for (unsigned int number = 1; rest; number++) {
		char *text = without_comment(trim(strsep(&rest, "\n")));
		struct boot_line line = { .file = file, .number = number, .text = text };

		apply_filters(scan, &line);
		if (*text == '[') {
			take_filter(scan, arena_printf("%.*s", (int)strcspn(text, "]") + 1, text));
		} else if (!fnmatch("include[ \t]*", text, 0)) {
			const char *name = trim(text + strlen("include"));
			const char *included = path_beside(config->path, name);

			if (line.applies == BOOT_NO || depth == MAX_INCLUDE_DEPTH ||
			    ++scan->includes > MAX_INCLUDES)
				continue;
			if (line.applies == BOOT_YES && is_among(name, USER_FILES))
				config->user_path = included;
			scan_file(scan, included, depth + 1);
		} else if (*text) {
			add_line(scan, &line);
		}
	}
	apply_filters(scan, &end);
	if (file == config->user_path)
		config->ends_filtered = end.filter;
}

static const char *prefixed(const struct boot_config *config, const char *name)
{
	const char *prefix = *name == '/' ? NULL : boot_setting(config, "os_prefix");

	return path_beside(config->path, arena_printf("%s%s", prefix ?: "", name));
}

const char *config_txt_os_file(const struct boot_config *config, const char *name)
{
	/* The firmware drops a prefix under which it finds no system. */
	if (!*glob_paths(prefixed(config, "*")))
		return path_beside(config->path, name);
	return prefixed(config, name);
}

static const char *among_overlays(const struct boot_config *config, const char *file)
{
	const char *folder = boot_setting(config, "overlay_prefix") ?: "overlays/";
	const char *name = arena_printf("%s%s", folder, file);

	/* Without a README under os_prefix, the firmware takes the shared overlays. */
	if (exists(prefixed(config, arena_printf("%sREADME", folder))))
		return prefixed(config, name);
	return path_beside(config->path, name);
}

const char *config_txt_overlay_file(const struct boot_config *config, const char *overlay)
{
	return among_overlays(config, arena_printf("%s.dtbo", overlay));
}

/* This board, as the overlay map names it. Every Pi before the 4 is a bcm2835 there. */
static const char *platform(const struct node *tree)
{
	if (node_is_compatible(tree, "brcm,bcm2712"))
		return "bcm2712";
	return node_is_compatible(tree, "brcm,bcm2711") ? "bcm2711" : "bcm2835";
}

/*
 * What the firmware loads for a name: an overlay and perhaps its first parameters, or "". The map
 * can name another overlay, as uart2-pi5 for uart2, or leave this board out.
 */
static const char *mapped(const struct boot_config *config, struct node *map, const char *name)
{
	const struct node *entry = node_at(map, name);
	const char *board = platform(config->tree);
	const char *property = node_get(entry, board) ? board : "renamed";

	if (!*name || !strcmp(name, "none"))
		return "";
	if (entry && !node_get(entry, property) &&
	    node_is_compatible(config->tree, "raspberrypi,*"))
		return "";
	return *node_string(entry, property) ? node_string(entry, property) : name;
}

static void take_overlay(const struct boot_config *config, struct node *map, struct boot_line *line)
{
	int length = strcspn(line->value, ",: \t");
	const char *given = line->value + length + !!line->value[length];
	char *preset = arena_strdup(mapped(config, map, arena_strndup(line->value, length)));

	line->loads = *preset;
	line->overlay = line->loads ? strsep(&preset, ",") : NULL;
	line->parameters = preset && *preset ? arena_printf("%s,%s", preset, given) : given;
}

void config_txt_read(struct boot_config *config)
{
	const char *scope = NULL;	/* the overlay that a dtparam= goes to */
	unsigned int overlays = 0;
	struct node *map;

	scan_file(&(struct scan){ .config = config }, config->path, 0);
	/* Only all the lines together tell where the map is. */
	map = tree_read_blob(among_overlays(config, "overlay_map.dtb"));
	if (!map && errno == EIO)
		config->error = arena_strdup(error_message());
	for (struct boot_line *line = config->first; line; line = line->next) {
		if (is_among(line->key, "dtoverlay device_tree_overlay")) {
			take_overlay(config, map, line);
			if (line->applies != BOOT_NO)
				scope = line->overlay;
		} else if (is_among(line->key, "dtparam device_tree_param")) {
			line->overlay = scope;
			line->parameters = line->value;
		}
		overlays += line->loads;
	}
	if (overlays > MAX_OVERLAYS)
		config->error = arena_printf("%s loads more than %d overlays", config->path,
					     MAX_OVERLAYS);
}
