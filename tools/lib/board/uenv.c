// SPDX-License-Identifier: GPL-2.0-only
/* Reads a BeagleBone's uEnv.txt as U-Boot does. */

#include <fnmatch.h>
#include <sys/utsname.h>

#include "bootconfig.h"

void uenv_read(struct boot_config *config)
{
	char *rest = boot_config_text(config, config->path);

	for (unsigned int number = 1; rest; number++) {
		struct boot_line line = { .file = config->path, number, trim(strsep(&rest, "\n")),
					  .lost = "", .parameters = "", .applies = BOOT_YES };
		char *value;

		/* A "#" after a value is a part of it. */
		if (!*line.text || *line.text == '#')
			continue;
		value = arena_strdup(line.text);
		line.key = strsep(&value, "=");
		line.value = unquote(value) ?: "";
		line.loads = *line.value && (!fnmatch("uboot_overlay_addr[0-7]", line.key, 0) ||
					     !strcmp(line.key, "dtb_overlay"));
		line.overlay = line.loads ? line.value : NULL;
		boot_config_add(config, &line);
	}
}

/* U-Boot tries the kernel's own overlays first. The file system is the one that holds /boot. */
const char *uenv_overlay_file(const struct boot_config *config, const char *overlay)
{
	const char *release = boot_setting(config, "uname_r"), *folders[3];
	bool is_own = !strcmp(config->path, "/boot/uEnv.txt");
	const char *top = is_own ? "" : path_beside(config->path, "..");
	struct utsname system;

	if (*overlay == '/')
		return arena_printf("%s%s", top, overlay);
	uname(&system);
	folders[0] = arena_printf("/boot/dtbs/%s", release ?: system.release);
	folders[1] = path_join(folders[0], "overlays");
	folders[2] = "/lib/firmware";
	for (size_t i = 0;; i++) {
		const char *file = arena_printf("%s%s/%s", top, folders[i], overlay);

		if (exists(file) || i == ARRAY_SIZE(folders) - 1)
			return file;
	}
}

bool uenv_loads_overlays(const struct boot_config *config)
{
	return atoi(boot_setting(config, "enable_uboot_overlays") ?: "0");
}

const char *uenv_free_slot(const struct boot_config *config)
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
