// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's advice on a Raspberry Pi. */

#include "doctor.h"

#define OLD_CONFIG_TXT	"/boot/config.txt"
/* A dtparam= that is further from all of ours is taken to be the board's. */
#define TYPO_EDITS	3
/* Setup writes this one, whether or not the running tree knows it. */
#define BOARD_PARAMETERS "drm_fb0_vc4"

static void report_too_long(const struct boot_line *line)
{
	report_problem("Line %u of %s is too long: %zu characters.", line->number, line->file,
		       strlen(line->text));
	report_detail("The firmware reads %u and drops \"%s\". Split it, then reboot.",
		      BOOT_MAX_LINE, line->lost);
	report_fix("sudo sed -i '%u{s/[ \\t]#.*//;s/,/\\ndtparam=/g}' %s", line->number,
		   shell_quote(line->file));
}

static void check_line(const struct boot_line *line)
{
	const struct overlay *overlay = boot_line_overlay(boot, line, NULL);

	if (*line->lost) {
		report_too_long(line);
		return;
	}
	for_each_setting(name, value, overlay ? line->parameters : NULL) {
		unsigned int distance;
		const char *nearest = overlay_nearest(overlay, name, &distance);

		if (!*name || overlay_has(overlay, name) || is_among(name, BOARD_PARAMETERS) ||
		    node_get(node_at(boot->tree, "__overrides__"), name) ||
		    (!line->loads && (distance > TYPO_EDITS || 2 * distance >= strlen(name))))
			continue;
		report_problem("The overlay %s has no parameter \"%s\".", line->overlay, name);
		report_detail("It is on line %u of %s. The nearest is \"%s\".", line->number,
			      line->file, nearest);
		if (distance < strlen(nearest) &&
		    strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-") == strlen(name))
			report_fix("sudo sed -i -E '%us/([,:=])%s\\b/\\1%s/' %s && sudo reboot",
				   line->number, name, nearest, shell_quote(line->file));
	}
}

static void explain_missing(const struct boot_line *line)
{
	const char *file = boot->board->overlay_file(boot, line->overlay);
	const char *packaged = boot->board->packaged_overlays;

	if (line->applies == BOOT_NO) {
		report_detail("The line stands under %s, which is not this board. Put it under [all].",
			      line->filter);
		report_fix_by_editor(line->file);
	} else if (!exists(file) && exists(path_join(packaged, basename(file)))) {
		report_detail("%s is missing.", file);
		report_fix("sudo /usr/lib/monolcd/boot-overlays && sudo reboot");
	} else if (!exists(file)) {
		report_detail("There is no %s. Take a name from %s.", file, packaged);
		report_fix_by_editor(line->file);
	} else if (!node_at(boot->tree, "__symbols__")) {
		report_detail("This kernel's tree has no labels; monolcd-labels must come first.");
		report_fix("sudo sed -i '%ui dtoverlay=monolcd-labels' %s && sudo reboot",
			   line->number, shell_quote(line->file));
	} else if (!strcmp(line->overlay, "st7565-spi") && !tree_has_label(boot->tree, "spi0")) {
		report_detail("This is a mainline kernel, whose tree has no spi0.");
		report_fix("sudo sed -i '%us/st7565-spi/&-mainline/' %s && sudo reboot",
			   line->number, shell_quote(line->file));
	} else if (line->applies == BOOT_MAYBE) {
		report_detail("The line stands under %s. Unless that is this board, put it under [all].",
			      line->filter);
		report_fix_by_editor(line->file);
	} else {
		report_detail("It takes a reboot. After one, 'sudo vclog -m' says more.");
		report_fix("sudo reboot");
	}
}

static void advise_no_overlay(void)
{
	const struct boot_config *old = boot_config_read(&raspberry_pi, OLD_CONFIG_TXT);
	const char *path = boot->path;

	if (strcmp(path, OLD_CONFIG_TXT) && boot_loads_display(old)) {
		report_detail("Your line is in %s, but the firmware reads %s. Move it there.",
			      OLD_CONFIG_TXT, path);
		report_fix("sudoedit %s %s && sudo reboot", OLD_CONFIG_TXT, shell_quote(path));
		return;
	}
	report_detail("%s asks for none. Run 'sudo monolcd setup', or add one such as:", path);
	for_each_driver(driver)
		report_fix("printf '\\n[all]\\ndtoverlay=%s\\n' | sudo tee -a %s && sudo reboot",
			   driver->overlay, shell_quote(boot->user_path));
}

static void fix_parameter(const struct boot_line *line, const char *question, const char *setting)
{
	report_fix("%ssudo sed -i \"%ua dtparam=%s\" %s && sudo reboot", question, line->number,
		   setting, shell_quote(line->file));
}

/*
 * A packaged kernel is named like 6.12.34+rpt-rpi-v8, and one from rpi-update like 6.12.36-v8+.
 * The last kernel of Raspberry Pi OS 11, which an upgrade to 12 keeps, is named in that way too.
 */
static bool fix_headers(const char *release)
{
	bool updated = exists(path_beside(boot->path, ".firmware_revision"));

	if (starts_with(release, "6.1.21") && ends_with(release, "+")) {
		report_fix("sudo apt install raspberrypi-kernel-headers");
	} else if (ends_with(release, "+") || (updated && !strstr(release, "+rpt"))) {
		report_detail("This kernel is from rpi-update, or your own, and no package has its headers.");
		report_detail("To go back to the packaged kernel:");
		report_fix("sudo apt update && sudo apt install --reinstall raspi-firmware && sudo reboot");
	} else {
		return false;
	}
	return true;
}

const struct advisor raspberry_pi_advisor = {
	.explain_missing = explain_missing,
	.advise_no_overlay = advise_no_overlay,
	.check_line = check_line,
	.fix_parameter = fix_parameter,
	.fix_headers = fix_headers,
	.bus_switch = "sudo raspi-config nonint do_",
};
