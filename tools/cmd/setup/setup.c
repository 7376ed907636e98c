// SPDX-License-Identifier: GPL-2.0-only
/* monolcd setup. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "cmd/message.h"
#include "lib/board/devicetree.h"
#include "steps.h"

static const struct boot_config *config_of(const struct setup_config *request)
{
	const char *path = request->config;
	enum boot_loader loader = request->board;
	const struct boot_config *own = boot_config();

	if (path)
		return boot_config_read(loader ?: strcasestr(path_basename(path), "uenv") ?
					BOOT_BEAGLEBONE : BOOT_RASPBERRY_PI, path);
	if (own->loader && (!loader || loader == own->loader))
		return own;
	/* To see what another board would get */
	if (loader && request->dry_run)
		return boot_config_read(loader, "/dev/null");
	die("found no %s in /boot; mount it, or give --config",
	    !loader ? "config.txt or uEnv.txt" : loader == BOOT_BEAGLEBONE ? "uEnv.txt" :
									     "config.txt");
}

/* Before any question, so that nobody answers them all in vain. */
static void check_can_finish(const struct setup_config *request, const char *path)
{
	if (request->dry_run || !access(path, W_OK))
		return;
	if (errno == EROFS)
		die("%s: %s; remount it with 'mount -o remount,rw', or switch %s", path,
		    strerror(errno), "raspi-config's write protection off");
	die("%s: %s%s", path, strerror(errno), errno == EACCES ? "; run this with sudo" : "");
}

static void check_can_agree(const struct setup_config *request)
{
	if (!can_ask() && !request->yes && !request->dry_run)
		die_usage("there is no terminal to ask on, so give --yes or --dry-run");
}

static bool agrees(const struct setup_config *request, const struct edit *edit)
{
	edit_print(edit);
	if (request->dry_run)
		return false;
	if (request->yes || ask_yes("Write it?"))
		return true;
	puts("The boot configuration is as it was.");
	return false;
}

static int remove_lines(const struct setup_config *request, const struct boot_config *config)
{
	static const char *const drivers[] = { "st7066u", "st7565" };
	struct edit edit = edit_begin(config);
	const char *character = strstr(edit.old, "setup: st7066u");
	bool graphic_last = character && strstr(character, "setup: st7565");

	edit_remove(&edit, drivers[graphic_last]);
	edit_remove(&edit, drivers[!graphic_last]);
	if (!*edit.removed) {
		printf("%s has no lines from setup.\n", config->path);
		return EXIT_SUCCESS;
	}
	check_can_agree(request);
	if (!agrees(request, &edit))
		return EXIT_SUCCESS;
	edit_save(&edit);
	for (size_t i = 0; config->loader == BOOT_BEAGLEBONE && i < ARRAY_SIZE(drivers); i++)
		unlink(own_overlay_path(request->overlays, drivers[i]));
	puts("The display goes at the next boot.");
	return EXIT_SUCCESS;
}

/* An overlay that U-Boot fails to apply leaves it without a tree to boot with. */
static void check_labels(const struct plan *plan)
{
	size_t size;
	const char *label;

	if (!on_beaglebone(plan) || !dt_is_compatible(DT_ROOT, "ti,am33xx"))
		return;
	label = beaglebone_missing_label(beaglebone_overlay(plan, &size));
	if (label)
		die("this kernel's tree has no label %s, so the board might not boot; %s", label,
		    "take BeagleBoard's kernel");
}

/* Returns whether the display works as the plan says, with no reboot. */
static bool try_out(struct plan *plan, const struct setup_config *request)
{
	bool is_new, asks = can_ask() && !request->yes;
	const struct display *display = load_now(plan, &is_new);

	if (display && display->kind == DISPLAY_GRAPHIC && asks) {
		tune(plan, display);
	} else if (display && display->kind == DISPLAY_CHARACTER && is_new) {
		if (write_line("/dev", display->name, "\fHello") ||
		    atoi(read_line(display->device, "bus_error")))
			printf("\n%s does not answer; 'monolcd doctor' says why.\n", display->node);
		else
			printf("\n%s should say Hello. If the glass is blank, set its contrast.\n",
			       display->node);
	} else if (!display && is_new) {
		puts("\nThe overlay has given no display; 'sudo monolcd doctor' says why.");
	}
	return display && is_new;
}

static void say_what_is_next(const struct plan *plan, bool live)
{
	if (!on_beaglebone(plan) && exists("/etc/default/raspi-firmware"))
		puts("Debian rewrites it: copy the lines to /etc/default/raspi-firmware-custom.");
	if (!live && plan->panel->graphic && !plan_get(plan, "plain"))
		puts("If the picture is faint, mirrored or shifted, run this after the reboot.");
	printf("%s: %s\n", live ? "Try" : "Reboot, then try",
	       plan->panel->graphic ? "monolcd text Hello" : "echo Hello > /dev/lcd");
}

static int set_up(const struct setup_config *request)
{
	struct plan plan = { config_of(request) };
	const char *overlay_path;
	struct edit edit;
	bool live = false;

	check_can_finish(request, plan.config->path);
	if (request->remove)
		return remove_lines(request, plan.config);

	edit = edit_begin(plan.config);
	choose(&plan, request);
	check_can_agree(request);
	check_labels(&plan);
	if (!request->dry_run && !request->no_load)
		live = try_out(&plan, request);
	if (plan.panel->graphic && !on_beaglebone(&plan) && can_ask() &&
	    !request->yes && !plan_get(&plan, "fb1") &&
	    ask_yes("\nKeep the panel at /dev/fb1, with or without a monitor?"))
		plan_set(&plan, "fb1", NULL);

	overlay_path = own_overlay_path(request->overlays, driver_name(&plan));
	edit_add(&edit, &plan, overlay_path);
	if (!agrees(request, &edit))
		return EXIT_SUCCESS;
	if (on_beaglebone(&plan)) {
		size_t size;
		const void *blob = beaglebone_overlay(&plan, &size);

		if (!save_file(overlay_path, blob, size))
			die_error();
	}
	edit_save(&edit);
	say_what_is_next(&plan, live);
	return EXIT_SUCCESS;
}

static struct setup_config options;

static int run(char **arguments)
{
	return set_up(&options);
}

static const struct flag flags[] = {
	{ "panel", "NAME", "such as cs1602g, ge-o12864a1, or a size like 20x4",
	  .text = &options.panel },
	{ "bus", "NAME", "such as 4-bit, i2c or spi",
	  .text = &options.bus },
	{ "pins", "LIST", "those that differ, such as rs=25,en=24",
	  .text = &options.pins },
	{ "address", "HEX", "on I2C; default: the one that answers",
	  .text = &options.address },
	{ "pwm", "PIN", "a dimmable light on this pin",
	  .text = &options.pwm },
	{ "fb1", NULL, "Raspberry Pi: be /dev/fb1 even without a monitor",
	  .given = &options.fb1 },
	{ "set", "LIST", "more overlay parameters, such as rotate=180",
	  .text = &options.set },
	{ "yes", NULL, "ask nothing that has a default",
	  .given = &options.yes },
	{ "dry-run", NULL, "only print",
	  .given = &options.dry_run },
	{ "no-load", NULL, "leave the running kernel alone",
	  .given = &options.no_load },
	{ "remove", NULL, "undo what setup has written",
	  .given = &options.remove },
	{ "board", "auto|raspberrypi|beaglebone", "default: by the boot configuration",
	  .choice = &options.board },
	{ "config", "FILE", "another config.txt or uEnv.txt",
	  .text = &options.config },
	{ "overlays", "DIR", "where the overlays are",
	  .text = &options.overlays },
	{ }
};

const struct command command_setup = {
	.name = "setup",
	.arguments = "",
	.help = "go from a wired panel to a working display",
	.flags = flags,
	.run = run,
};
