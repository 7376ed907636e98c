// SPDX-License-Identifier: GPL-2.0-only
/* What the boot loaders' settings have in common. */

#include <string.h>

#include "bootconfig.h"
#include "modules.h"

void boot_config_add(struct boot_config *config, const struct boot_line *line)
{
	struct boot_line *copy = arena_calloc(1, sizeof(*copy));

	if (!copy) {
		config->out_of_memory = true;
		return;
	}
	*copy = *line;
	copy->previous = config->last;
	if (config->last)
		config->last->next = copy;
	else
		config->first = copy;
	config->last = copy;
}

static bool is_utf16(const char *path)
{
	size_t size;
	const char *text = read_plain_file(path, &size);

	if (!text || size < 2)
		return false;
	return starts_with(text, "\xff\xfe") || starts_with(text, "\xfe\xff") ||
	       !text[0] != !text[1];
}

const struct boot_config *boot_config_read(const struct board *board, const char *path)
{
	struct boot_config *config = arena_calloc(1, sizeof(*config));

	if (!config)
		return NULL;
	*config = (struct boot_config){ .board = board, .path = path, .user_path = path };
	if (!path)
		return config;
	config->utf16 = is_utf16(path);
	if (!config->utf16)
		board->read_config(config);
	return config->out_of_memory ? NULL : config;
}

const struct boot_config *boot_config_find(void)
{
	/* Where /boot/firmware is the partition, /boot/config.txt is only a note that says so. */
	static const struct boot_config places[] = {
		{ &raspberry_pi, "/boot/firmware/config.txt" },
		{ &raspberry_pi, "/boot/config.txt" },
		{ &beaglebone, "/boot/uEnv.txt" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (exists(places[i].path))
			return boot_config_read(places[i].board, places[i].path);
	return boot_config_read(NULL, NULL);
}

struct overlay *boot_line_overlay(const struct boot_config *config, const struct boot_line *line,
				  const char *directory)
{
	const char *file = config->board->overlay_file(config, line->overlay);

	if (!exists(file) && directory)
		file = arena_printf("%s/%s", directory, path_basename(file));
	if (!exists(file) && module_driver_named(line->overlay))
		file = board_own_overlay(config->board, line->overlay);
	return overlay_read(file);
}

const char *boot_setting(const struct boot_config *config, const char *key)
{
	for (const struct boot_line *line = config->last; line; line = line->previous)
		if (line->applies == BOOT_YES && !strcmp(line->key, key))
			return line->value;
	return NULL;
}
