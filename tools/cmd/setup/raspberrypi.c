// SPDX-License-Identifier: GPL-2.0-only
/* A plan as lines of a Raspberry Pi's config.txt, where the firmware applies the parameters. */

#include "plan.h"

/* With only the panel's number fixed, a monitor would get fb2, and lose its login prompt. */
#define MONITOR_AT_FB0	"dtparam=drm_fb0_vc4"

/* Debian's raspi-firmware begins config.txt so, and that of Raspberry Pi OS does not. */
#define DEBIANS_HEADING	"Do not modify this file!"

static const char *overlay_name(const char *usual)
{
	struct node *tree = strcmp(usual, "st7565-spi") ? NULL : tree_read_live();

	if (node_is_compatible(tree, "raspberrypi,*") && !tree_has_label(tree, "spi0"))
		return "st7565-spi-mainline";
	return usual;
}

const char *raspberry_pi_overlay_file(const char *name)
{
	if (config.overlays)
		return arena_printf("%s/%s.dtbo", config.overlays, name);
	return board_own_overlay(&raspberry_pi, name);
}

static bool recall(struct plan *plan, const struct block *block)
{
	const char *overlay = NULL, *parameters = "";

	for (const struct boot_line *line = setup.boot->first; line; line = line->next) {
		if (!block_holds(block, line))
			continue;
		if (line->loads && module_driver_named(line->overlay))
			overlay = line->overlay;
		if (overlay && strcmp(line->text, MONITOR_AT_FB0))
			append(parameters, ",%s", line->parameters);
	}
	if (!overlay)
		return error_set("it loads no overlay");
	return plan_recall(plan, overlay, parameters);
}

static const char *lines(const struct plan *plan, const struct block *old)
{
	const struct boot_config *boot = setup.boot;
	const char *line = arena_printf("dtoverlay=%s", plan->overlay_name), *text = "";
	bool stays_in_place = old && !strcmp(old->file, boot->user_path);

	if (stays_in_place ? block_has_line(old, "[all]") : boot->ends_filtered)
		text = "[all]\n";
	if (node_is_compatible(boot->tree, "raspberrypi,*") && !node_at(boot->tree, "__symbols__"))
		text = arena_printf("%sdtoverlay=monolcd-labels\n", text);
	if (plan_get(plan, "fb1"))
		text = arena_printf("%s" MONITOR_AT_FB0 "\n", text);
	for (unsigned int i = 0; i < plan->count; i++) {
		const char *word = setting_word(&plan->settings[i]);

		if (strlen("dtparam=") + strlen(word) > BOOT_MAX_LINE)
			die_usage("%s is longer than the firmware reads", plan->settings[i].name);
		if (strlen(line) + 1 + strlen(word) <= BOOT_MAX_LINE) {
			append(line, ",%s", word);
		} else {
			append(text, "%s\n", line);
			line = arena_printf("dtparam=%s", word);
		}
	}
	return arena_printf("%s%s\n", text, line);
}

static bool load(const struct plan *plan)
{
	const char *words[MAX_SETTINGS + 3] = { "dtoverlay", plan->overlay_name };

	for (unsigned int i = 0; i < plan->count; i++)
		words[2 + i] = setting_word(&plan->settings[i]);
	return run_words(words);
}

/* dtoverlay removes by name, which could hit another display. */
static void unload(const struct plan *plan, bool is_only_display)
{
	for (const struct bus *bus = buses; is_only_display && bus->title; bus++) {
		const char *name = overlay_name(bus->overlay);

		if (bus->graphic == plan->graphic)
			run_quietly("dtoverlay", "-r", name);
	}
}

static void advise(const struct plan *plan)
{
	const struct pwm_pin *pin = plan_pwm_pin(plan);
	const char *path = setup.boot->path;

	if (strstr(read_line(path_beside(path, "."), basename(path)), DEBIANS_HEADING))
		puts("Debian rewrites it: copy the lines to /etc/default/raspi-firmware-custom.");
	if (pin && pin->pi5_channel != pin->channel && !plan_get(plan, "pwm_channel") &&
	    !setup.is_this_machine)
		printf("If the card is for a Pi 5, run this again with --set pwm_channel=%u.\n",
		       pin->pi5_channel);
	if (plan_get(plan, "fb1"))
		puts("The panel becomes /dev/fb1 at the next reboot.");
}

/* Raspberry Pi OS has the bus off. */
static bool start_i2c(void)
{
	return run_quietly("dtparam", "i2c_arm=on") && run_quietly("udevadm", "settle");
}

const struct loader firmware_loader = {
	.shared_line = "[all]",
	.overlay_name = overlay_name,
	.overlay_file = raspberry_pi_overlay_file,
	.recall = recall,
	.lines = lines,
	.load = load,
	.unload = unload,
	.advise = advise,
	.start_i2c = start_i2c,
};
