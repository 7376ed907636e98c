// SPDX-License-Identifier: GPL-2.0-only
/* Does the boot configuration ask for an overlay, and has the overlay reached the live tree? */

#include <stdlib.h>
#include <string.h>

#include "doctor.h"
#include "lib/board/bootconfig.h"
#include "lib/board/devicetree.h"
#include "lib/board/parameters.h"

#define OLD_CONFIG_TXT	"/boot/config.txt"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
/* A dtparam= that is further from all of ours is taken to be the board's. */
#define TYPO_EDITS	3

static struct driver *driver_of(struct driver *drivers, const char *text)
{
	for (int i = 0; text && i < DRIVERS; i++)
		if (strcasestr(text, drivers[i].module))
			return &drivers[i];
	return NULL;
}

static bool asks_for_one(struct driver *drivers, const struct boot_config *config)
{
	for (const struct boot_line *line = config->first; line; line = line->next)
		if (line->loads && line->applies != BOOT_NO && driver_of(drivers, line->overlay))
			return true;
	return false;
}

static void check_length(const struct boot_line *line)
{
	if (!*line->lost)
		return;
	report_problem("Line %u of %s is too long: %zu characters.", line->number, line->file,
		       strlen(line->text));
	report_detail("The firmware reads %u and drops \"%s\". Split it, then reboot.",
		      BOOT_MAX_LINE, line->lost);
	report_fix("sudo sed -i '%u{s/[ \\t]#.*//;s/,/\\ndtparam=/g}' %s", line->number,
		   line->file);
}

static void check_parameters(const struct boot_config *config, const struct boot_line *line)
{
	const void *blob = overlay_read(boot_overlay_file(config, line->overlay));
	const char *names = parameters_of(blob, line->overlay);

	for (char *rest = arena_printf("%s", line->parameters); rest && !*line->lost;) {
		char *value = strsep(&rest, ","), *name = strsep(&value, "=");
		unsigned int distance;
		const char *nearest = parameter_nearest(name, names, &distance);

		if (!*name || parameter_is_among(name, names) ||
		    dt_has(DT_ROOT "/__overrides__", name) ||
		    (!line->loads && (distance > TYPO_EDITS || 2 * distance >= strlen(name))))
			continue;
		report_problem("The overlay %s has no parameter \"%s\".", line->overlay, name);
		report_detail("It is on line %u of %s. The nearest is \"%s\".", line->number,
			      line->file, nearest);
		if (distance < strlen(nearest) &&
		    strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-") == strlen(name))
			report_fix("sudo sed -i -E '%us/([,:=])%s\\b/\\1%s/' %s && sudo reboot",
				   line->number, name, nearest, line->file);
	}
}

static void explain_raspberry_pi(const struct boot_config *config, const struct boot_line *line)
{
	const char *file = boot_overlay_file(config, line->overlay);

	if (line->applies == BOOT_NO) {
		report_detail("The line stands under %s, which is not this board. Put it %s",
			      line->filter, "under [all].");
		report_fix("sudoedit %s && sudo reboot", line->file);
	} else if (!exists(file) && exists(arena_printf(PACKAGED_OVERLAYS "/%s", path_basename(file)))) {
		report_detail("%s is missing.", file);
		report_fix("sudo /usr/lib/monolcd/boot-overlays && sudo reboot");
	} else if (!exists(file)) {
		report_detail("There is no %s. Take a name from " PACKAGED_OVERLAYS ".", file);
		report_fix("sudoedit %s && sudo reboot", line->file);
	} else if (!dt_has(DT_ROOT, "__symbols__")) {
		report_detail("This kernel's tree has no labels; monolcd-labels must come first.");
		report_fix("sudo sed -i '%ui dtoverlay=monolcd-labels' %s && sudo reboot",
			   line->number, line->file);
	} else if (!strcmp(line->overlay, "st7565-spi") && !dt_has(DT_ROOT, "__symbols__/spi0")) {
		report_detail("This is a mainline kernel, whose tree has no spi0.");
		report_fix("sudo sed -i '%us/st7565-spi/&-mainline/' %s && sudo reboot",
			   line->number, line->file);
	} else if (line->applies == BOOT_MAYBE) {
		report_detail("The line stands under %s. Unless that is this board, put it %s",
			      line->filter, "under [all].");
		report_fix("sudoedit %s && sudo reboot", line->file);
	} else {
		report_detail("It takes a reboot. After one, 'sudo vclog -m' says more.");
		report_fix("sudo reboot");
	}
}

static bool uboot_loads_overlays(const struct boot_config *config)
{
	return atoi(boot_setting(config, "enable_uboot_overlays") ?: "0");
}

/* An overlay that U-Boot fails to apply leaves it without a tree to boot with. */
static bool refuse_bare_tree(void)
{
	if (!dt_is_compatible(DT_ROOT, "ti,am33xx") || dt_has(DT_ROOT, "__symbols__"))
		return false;
	report_detail("This kernel's tree has no labels, so an overlay could stop the board %s",
		      "from booting. Take BeagleBoard's kernel.");
	return true;
}

static void explain_beaglebone(const struct boot_config *config, const struct boot_line *line)
{
	if (refuse_bare_tree())
		return;
	if (!exists(boot_overlay_file(config, line->overlay))) {
		report_detail("There is no such file. Take a name from /lib/firmware.");
		report_fix("sudoedit %s && sudo reboot", config->path);
	} else if (!uboot_loads_overlays(config)) {
		report_detail("U-Boot loads no overlays without enable_uboot_overlays=1.");
		report_fix("sudo sed -i '$a enable_uboot_overlays=1' %s && sudo reboot",
			   config->path);
	} else {
		report_detail("It takes a reboot. After one, U-Boot's serial console says more.");
		report_fix("sudo reboot");
	}
}

static void advise_raspberry_pi(struct driver *drivers, const char *path)
{
	if (strcmp(path, OLD_CONFIG_TXT) &&
	    asks_for_one(drivers, boot_config_read(BOOT_RASPBERRY_PI, OLD_CONFIG_TXT))) {
		report_detail("Your line is in %s, but the firmware reads %s. Move it there.",
			      OLD_CONFIG_TXT, path);
		report_fix("sudoedit %s %s && sudo reboot", OLD_CONFIG_TXT, path);
		return;
	}
	report_detail("%s asks for none. Run 'sudo monolcd setup', or add one such as:", path);
	for (int i = 0; i < DRIVERS; i++)
		report_fix("printf '\\n[all]\\ndtoverlay=%s\\n' | sudo tee -a %s && sudo reboot",
			   drivers[i].overlay, path);
}

static void advise_beaglebone(struct driver *drivers, const struct boot_config *config)
{
	const char *slot = boot_free_slot(config);

	if (refuse_bare_tree())
		return;
	report_detail("%s asks for none. Run 'sudo monolcd setup'%s", config->path,
		      slot ? ", or add one such as:" : ", once one of its overlay slots is free.");
	for (int i = 0; slot && i < DRIVERS; i++)
		report_fix("sudo sed -i '$a %s%s=/lib/firmware/BB-%s.dtbo' %s && sudo reboot",
			   uboot_loads_overlays(config) ? "" : "enable_uboot_overlays=1\\n", slot,
			   drivers[i].overlay, config->path);
}

static void report_no_overlay(struct driver *drivers, const struct boot_config *config)
{
	report_problem("No overlay for a display is in the live device tree.");
	for (char **node = dt_nodes(); *node; node++)
		if (dt_is_compatible(*node, "hit,hd44780") && dt_is_enabled(*node))
			report_detail("%s is for the kernel's hd44780 driver; remove its overlay.",
				      path_basename(*node));
	if (config->loader == BOOT_RASPBERRY_PI)
		advise_raspberry_pi(drivers, config->path);
	else if (config->loader == BOOT_BEAGLEBONE)
		advise_beaglebone(drivers, config);
	else
		report_detail("There is no config.txt or uEnv.txt in /boot. Mount it, or add %s",
			      "the display's node to this board's device tree.");
}

/* A line that was meant to load one of our overlays, and that the loader does not know. */
static bool check_near_miss(struct driver *drivers, const struct boot_line *line)
{
	const struct driver *driver = driver_of(drivers, line->text);
	bool marked = starts_with(line->text, BYTE_ORDER_MARK);
	const char *text = line->text + (marked ? strlen(BYTE_ORDER_MARK) : 0);

	if (!driver || driver->in_tree || line->loads || line->applies == BOOT_NO || *text == '#' ||
	    !strcasestr(line->key, "overlay"))
		return false;
	report_problem("Line %u of %s loads no overlay: \"%s\".", line->number, line->file, text);
	if (marked)
		report_detail("The file begins with a byte order mark. Save it without one.");
	else
		report_detail("The name must be in small letters, with no space around the =.");
	report_fix("sudoedit %s && sudo reboot", line->file);
	return true;
}

static void report_utf16(struct driver *drivers, const char *path)
{
	size_t size = 0, length = 0;
	char *text = read_file(path, &size);

	report_problem("%s is saved as UTF-16, and the loader reads none of it.", path);
	for (size_t i = 0; i < size; i++)
		if (text[i] > 0 && text[i] < 0x7f)
			text[length++] = text[i];
	for (char *rest = arena_printf("%.*s", (int)length, text); rest;) {
		const char *line = trim(strsep(&rest, "\n"));

		if (driver_of(drivers, line))
			report_detail("It has \"%s\".", line);
	}
	/* Its other lines would take effect too, so no command does it unseen. */
	report_detail("Read it through, and save it as UTF-8 without a byte order mark.");
}

/* With a display that works, a line under a filter is taken to be for another board. */
static bool should_load(const struct boot_line *line, bool any_in_tree, bool any_asked)
{
	if (line->applies == BOOT_YES)
		return true;
	return !any_in_tree && (line->applies == BOOT_MAYBE || !any_asked);
}

void check_boot(struct driver drivers[DRIVERS])
{
	const struct boot_config *config = boot_config();
	bool in_tree = drivers[0].in_tree || drivers[1].in_tree, explained = config->utf16;
	bool asked = asks_for_one(drivers, config);

	if (config->utf16)
		report_utf16(drivers, config->path);
	/* The last line first: a fix that adds lines then leaves the next fix's number true. */
	for (const struct boot_line *line = config->last; line; line = line->previous) {
		struct driver *driver = driver_of(drivers, line->overlay);

		explained |= check_near_miss(drivers, line);
		if (!driver)
			continue;
		if (is_raspberry_pi() && line->applies != BOOT_NO) {
			check_length(line);
			check_parameters(config, line);
		}
		if (line->loads && line->applies != BOOT_NO) {
			driver->boot_file = line->file;
			driver->boot_line = line->number;
		}
		if (!line->loads || driver->in_tree || !should_load(line, in_tree, asked))
			continue;
		explained = true;
		report_problem("The overlay %s is not in the live device tree.", line->overlay);
		report_detail("Line %u of %s asks for it.", line->number, line->file);
		if (is_raspberry_pi())
			explain_raspberry_pi(config, line);
		else
			explain_beaglebone(config, line);
	}
	if (!in_tree && !explained)
		report_no_overlay(drivers, config);
}
