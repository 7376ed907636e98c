// SPDX-License-Identifier: GPL-2.0-only
/* What the boot loaders' settings have in common. */

#include <fnmatch.h>

#include "bootconfig.h"

/* Far more than any board has. Each line is held against every other. */
#define MAX_LINES	1000

/* The files of loaders that we cannot write for, by their names or by one of their lines. */
#define FOREIGN_NAMES	"@(*[!u]Env.txt|cmdline*.txt|extlinux.conf|grub.cfg|*.ini|boot.@(cmd|scr))"
#define FOREIGN_LINES	"@(@(rootdev|rootuuid|overlays|user_overlays)=|console=* root=|@(label|LABEL) )*"
/* Our two boards; and a virtual machine, which may run the system of either. */
#define OWN_BOARDS	"@(raspberrypi,*|brcm,bcm2*|ti,am33*|linux,dummy-virt)"

void boot_config_add(struct boot_config *config, const struct boot_line *line)
{
	const char *start = arena_strndup(line->text, BOOT_MAX_LINE);
	struct boot_line *copy;

	config->foreign |= !fnmatch(FOREIGN_LINES, start, FNM_EXTMATCH);
	if (++config->line_count > MAX_LINES) {
		config->error = config->error ?: arena_printf("%s has more than %d settings",
							      config->path, MAX_LINES);
		return;
	}
	copy = memcpy(xcalloc(1, sizeof(*copy)), line, sizeof(*copy));
	copy->previous = config->last;
	if (config->last)
		config->last->next = copy;
	else
		config->first = copy;
	config->last = copy;
}

char *boot_config_text(struct boot_config *config, const char *file)
{
	size_t size;
	char *text = read_plain_file(file, &size);

	/* The firmware passes over an include that does not exist. */
	if (!text && (errno != ENOENT || file == config->path))
		config->error = arena_strdup(error_message());
	if (!text || size < 2)
		return text;
	if (file == config->path && (starts_with(text, "\xff\xfe") ||
				     starts_with(text, "\xfe\xff") || !text[0] != !text[1])) {
		config->utf16 = true;
		return NULL;
	}
	if (!starts_with(text, BYTE_ORDER_MARK))
		return text;
	config->marked |= file == config->path;
	return text + strlen(BYTE_ORDER_MARK);
}

const struct boot_config *boot_config_read(const struct board *board, const char *path)
{
	struct boot_config *config = xcalloc(1, sizeof(*config));

	*config = (struct boot_config){ board, path, path, .tree = tree_read_live() };
	if (path && board->read_config) {
		config->foreign = !fnmatch(FOREIGN_NAMES, basename(path), FNM_EXTMATCH);
		board->read_config(config);
		/* A stray line from another board's tutorial leaves a config.txt what it is. */
		config->foreign &= !!strcmp(basename(path), "config.txt");
	}
	return config;
}

const struct boot_config *boot_config_find(void)
{
	/* Where /boot/firmware is the partition, /boot/config.txt is only a note that says so. */
	static const struct boot_config places[] = {
		{ &raspberry_pi, "/boot/firmware/config.txt" },
		{ &raspberry_pi, "/boot/config.txt" },
		{ &beaglebone, "/boot/uEnv.txt" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		const struct boot_config *config;

		if (!exists(places[i].path))
			continue;
		/* Other boards have files of these names too, and so do the newer Beagles. */
		config = boot_config_read(places[i].board, places[i].path);
		if (!config->foreign && (!node_get(config->tree, "compatible") ||
					 node_is_compatible(config->tree, OWN_BOARDS)))
			return config;
	}
	return boot_config_read(NULL, NULL);
}

struct overlay *boot_line_overlay(const struct boot_config *config, const struct boot_line *line,
				  const char *directory)
{
	const char *file = config->board->overlay_file(config, line->overlay);

	if (!exists(file) && directory)
		file = path_join(directory, basename(file));
	if (!exists(file) && module_driver_named(line->overlay))
		file = board_own_overlay(config->board, line->overlay);
	return overlay_read(file);
}

bool boot_loads_display(const struct boot_config *config)
{
	for (const struct boot_line *line = config->first; line; line = line->next)
		if (line->loads && line->applies != BOOT_NO && module_driver_named(line->overlay))
			return true;
	return false;
}

const char *boot_setting(const struct boot_config *config, const char *key)
{
	for (const struct boot_line *line = config->last; line; line = line->previous)
		if (line->applies == BOOT_YES && !strcmp(line->key, key))
			return line->value;
	return NULL;
}
