// SPDX-License-Identifier: GPL-2.0-only
/* monolcd setup. */

#include "lib/board/i2c.h"
#include "plan.h"

#include <monolcd/version.h>

/* The choices of --board */
enum { BOARD_AUTO, BOARD_RASPBERRY_PI, BOARD_BEAGLEBONE, BOARD_OTHER };

struct setup_config config;
struct setup setup;

static bool is_other_board(const struct boot_config *own)
{
	if (config.board == BOARD_OTHER || config.adapter || config.load) {
		if (config.boot_file || (config.board && config.board != BOARD_OTHER))
			die_usage("--board other, --adapter and --load go with no boot file");
		return true;
	}
	if (config.board || config.boot_file)
		return false;
	/* A Raspberry Pi or a BeagleBone can have its only display on a USB adapter. */
	if (own->board)
		return config.remove && exists(I2C_RULES) && !boot_loads_display(own);
	puts("There is no Raspberry Pi's config.txt or BeagleBone's uEnv.txt in /boot, so this is for a module on I2C, which udev will keep.");
	return true;
}

static const struct boot_config *find_boot_config(const struct boot_config *own)
{
	bool is_beaglebone = config.board ? config.board == BOARD_BEAGLEBONE :
			     !!strcasestr(basename(config.boot_file ?: ""), "uenv");
	const struct board *board = is_beaglebone ? &beaglebone : &raspberry_pi;

	if (!config.board && !config.boot_file)
		return own;
	if (board == own->board &&
	    (!config.boot_file || !strcmp(path_resolve(config.boot_file), path_resolve(own->path))))
		return own;
	/* A dry run needs no file, to show what another board would get. */
	if (config.boot_file || config.dry_run)
		return boot_config_read(board, config.boot_file);
	die("found no %s in /boot; mount it, or give --config",
	    is_beaglebone ? "uEnv.txt" : "config.txt");
}

static void begin(void)
{
	static const struct boot_config rules = { &other_board, I2C_RULES, I2C_RULES };
	const struct boot_config *own = boot_config_find();

	setup.has_header = !is_other_board(own);
	setup.boot = setup.has_header ? find_boot_config(own) : &rules;
	setup.board = setup.boot->board;
	setup.loader = !setup.has_header ? &udev_loader :
		       setup.board == &beaglebone ? &uboot_loader : &firmware_loader;
	setup.is_this_machine = setup.boot == own || !setup.has_header;
	setup.may_load = setup.is_this_machine && !config.no_load && !config.dry_run;
	setup.asks = can_ask() && !config.yes;
}

/* Before any question, so that nobody answers them all in vain. */
static void check_can_write(const char *path)
{
	if (config.dry_run || !access(exists(path) ? path : path_beside(path, "."), W_OK))
		return;
	if (errno == EROFS)
		die("%s: %s; remount it with 'mount -o remount,rw', or switch raspi-config's write protection off",
		    path, strerror(errno));
	die("%s: %s%s", path, strerror(errno), errno == EACCES ? "; run this with sudo" : "");
}

static void check_can_agree(void)
{
	if (!can_ask() && !config.yes && !config.dry_run)
		die_usage("there is no terminal to ask on, so give --yes or --dry-run");
}

static bool agrees(const struct edit *edit)
{
	edit_print(edit);
	if (config.dry_run)
		return false;
	if (config.yes || ask_yes("Write it?", true))
		return true;
	puts("The boot configuration is as it was.");
	return false;
}

static const struct block *block_named_by_flag(const struct edit *edit)
{
	const struct block *block = edit_find(edit, config.which);
	const char *names = "";

	if (block)
		return block;
	for (block = edit->blocks; block; block = block->next)
		append(names, " %s", block->name);
	die_usage("--which takes one of setup's displays, not '%s'; they are%s", config.which,
		  *names ? names : " none");
}

/* The last block goes first, so that no line stays for the sake of a block that goes too. */
static void remove_from(struct edit *edit, const struct block *block)
{
	if (block->next)
		remove_from(edit, block->next);
	edit_remove(edit, block);
}

static void remove_blocks(struct edit *edit)
{
	const struct block *only = config.which ? block_named_by_flag(edit) : NULL;

	if (!edit->blocks) {
		printf("%s has no lines from setup.\n", setup.boot->path ?: "The boot file");
		return;
	}
	if (only)
		edit_remove(edit, only);
	else
		remove_from(edit, edit->blocks);
	check_can_agree();
	if (!agrees(edit))
		return;
	edit_save(edit);
	for (const struct block *block = edit->blocks; block; block = block->next)
		if (setup.loader->remove_files && (!only || block == only))
			setup.loader->remove_files(block);
	puts(setup.may_load && !setup.has_header ? "The display is gone." :
						     "The display goes at the next boot.");
}

/* Whether the flags can be meant for this plan: --set rotate=180 is not for a character display. */
static bool flags_fit(const struct plan *plan)
{
	const struct bus *bus = bus_parse(config.bus ?: "");
	struct plan changed = *plan;

	if (bus)
		return bus->graphic == plan->graphic;
	return (!config.set || plan_set_list(&changed, config.set)) &&
	       (!config.pins || plan_set_pins(&changed, config.pins)) &&
	       (!config.address || plan->bus->kind == BUS_I2C) &&
	       (plan->graphic || !(config.fb1 || config.console));
}

/* Of the displays that the flags fit, the last one, or the one that the user picks. */
static struct plan recall_earlier(const struct edit *edit)
{
	struct plan last = {}, *fitting = xcalloc(MAX_CHOICES, sizeof(*fitting));
	const struct block *block;
	struct menu menu = {};
	unsigned int count = 0;

	for (block = edit->blocks; block && count < MAX_CHOICES; block = block->next) {
		fitting[count] = plan_of_block(block);
		if (!fitting[count].bus)
			continue;
		last = fitting[count];
		count += flags_fit(&last);
	}
	if (count < 2 || !setup.asks)
		return count ? fitting[count - 1] : last;
	for (const struct plan *plan = fitting; plan < fitting + count; plan++)
		menu_offer(&menu, plan->block_name,
			   arena_printf("%s, on the bus %s", plan_panel(plan)->title,
					plan->bus->name));
	last = fitting[count - 1];
	while (!(block = edit_find(edit, menu_pick(&menu, "Which display?", last.block_name))))
		puts("Type a number or a name from the list.");
	return plan_of_block(block);
}

static const char *name_new_block(const struct edit *edit, const char *driver)
{
	const char *name = driver;

	for (unsigned int number = 2; config.add && edit_find(edit, name); number++)
		name = arena_printf("%s-%u", driver, number);
	return name;
}

/* Whether a flag says what to change, so that no question is needed. */
static bool flags_change_plan(void)
{
	return config.bus || config.pins || config.address || config.pwm || config.set ||
	       config.fb1 || config.console || config.adapter;
}

/* The plan as far as its panel. @asks gets whether to ask what a default or a flag answers. */
static struct plan start_plan(const struct edit *edit, bool *asks)
{
	const struct block *named = config.which ? block_named_by_flag(edit) : NULL;
	bool remembers = !config.panel && !config.add;
	struct plan plan = {};
	const struct panel *panel;
	struct size size;

	if (remembers)
		plan = named ? plan_of_block(named) : recall_earlier(edit);
	if (plan.bus)
		printf("This starts from the display %s, as it was set up. --add sets up another.\n",
		       plan.block_name);
	else if (!named && !edit_find(edit, CHARACTER_DRIVER))
		setup.replaced = take_over_hd44780(&plan);
	*asks = setup.asks && !(plan.bus && flags_change_plan());
	panel = choose_panel(&plan, &size, *asks);
	if (!panel)
		return plan;
	if (named && !starts_with(named->name, driver_of(panel->graphic)))
		die_usage("the display %s is of the other kind; remove it first", named->name);
	if (plan.bus && plan.graphic != panel->graphic) {
		plan = plan_of_block(edit_find(edit, driver_of(panel->graphic)));
		setup.replaced = plan.bus || panel->graphic ? NULL : take_over_hd44780(&plan);
	}
	if (!plan.block_name)
		plan.block_name =
			named ? named->name : name_new_block(edit, driver_of(panel->graphic));
	plan_use_panel(&plan, panel, size);
	return plan;
}

/* How many other lines load a display of the plan's kind. @by_hand tells if one is in no block. */
static unsigned int count_other_displays(const struct plan *plan, const struct edit *edit,
					 bool *by_hand)
{
	unsigned int count = 0;

	*by_hand = false;
	for (const struct boot_line *line = setup.boot->first; line; line = line->next) {
		const char *driver = line->loads ? module_driver_named(line->overlay) : NULL;
		const struct block *block = edit->blocks;

		while (block && !block_holds(block, line))
			block = block->next;
		if (!driver || strcmp(driver, driver_of(plan->graphic)) ||
		    line->applies == BOOT_NO || (block && !strcmp(block->name, plan->block_name)))
			continue;
		count++;
		*by_hand |= !block;
		if (!block && !config.add)
			printf("\nLine %u of %s has a display too: %s\nIf that is the same one, take it out.\n",
			       line->number, line->file, line->text);
	}
	return count;
}

/* Two nodes of one name would be merged into one. */
static void name_nodes(struct plan *plan)
{
	bool has_light_node =
		plan_get(plan, "pin_pwm") || (plan->graphic && plan_get(plan, "pin_bl"));

	if (overlay_has(plan->packaged, "node") && !plan_get(plan, "node"))
		plan_put(plan, "node", arena_printf("%s-%s", plan->bus->kind == BUS_SPI_GPIO ?
						    "spi" : "display", plan->block_name));
	if (has_light_node && !plan_get(plan, "bl_node"))
		plan_put(plan, "bl_node", arena_printf("backlight-%s", plan->block_name));
}

static void say_what_is_next(const struct plan *plan, const char *live_node, bool is_alone)
{
	setup.loader->advise(plan);
	/* A block of version 1.1 gets the console unasked, as it had it then. */
	if (plan_get(plan, "console"))
		puts("With no monitor, the login prompt is on the panel; --set console= takes it off.");
	if (!live_node && plan->graphic && !plan_get(plan, "plain"))
		puts("If the picture is faint, mirrored or shifted, run this again after the reboot.");
	fputs(live_node ? "Try: " : "Reboot, then try: ", stdout);
	if (plan->graphic)
		puts("monolcd text Hello");
	else if (live_node || is_alone)
		printf("echo Hello > %s\n", live_node ?: "/dev/lcd");
	else
		puts("monolcd list");
}

static void set_up(struct edit *edit)
{
	const struct loader *loader = setup.loader;
	const char *live_node = NULL;
	unsigned int other_displays;
	bool asks, other_by_hand, loads, tunes;
	struct plan plan = start_plan(edit, &asks);
	const struct block *block = edit_find(edit, plan.block_name);
	const struct plan old = setup.replaced ? plan : plan_of_block(block);
	const struct bus *old_bus = plan.bus;
	struct claims others;

	choose_bus(&plan, asks);
	if (!setup.has_header)
		choose_adapter(&plan, &old, asks);
	others = setup.has_header ? claims_of_others(block) :
				     claims_on_adapter(&plan, edit->blocks);
	other_displays = count_other_displays(&plan, edit, &other_by_hand);
	choose_details(&plan, &old, &others, plan.bus != old_bus, asks);
	if (other_by_hand || strcmp(plan.block_name, driver_of(plan.graphic)))
		name_nodes(&plan);
	check_can_agree();
	/* What cannot be written is refused before any tuning. */
	loader->lines(&plan, block);
	if (loader->check)
		loader->check(&plan);

	/* Only tuning needs the display before the user agrees, and it is never on I2C. */
	loads = setup.may_load && !setup.replaced;
	tunes = plan.graphic && asks;
	if (loads && tunes)
		live_node = try_out(&plan, &old, other_displays, true);
	if (setup.replaced)
		edit_disable(edit, setup.replaced);
	edit_put(edit, plan.block_name,
		 arena_printf(WRITTEN_BY MONOLCD_VERSION "\n%s", loader->lines(&plan, block)));
	if (!agrees(edit))
		return;
	if (loader->attach_file)
		loader->attach_file(&plan, edit);
	edit_save(edit);
	keep_changes();
	if (loads && !tunes)
		live_node = try_out(&plan, &old, other_displays, false);
	say_what_is_next(&plan, live_node, !other_displays);
}

static void run(char **arguments)
{
	struct edit edit;

	wrap_lines();
	begin();
	edit = edit_begin();
	if (config.add && (config.which || config.remove))
		die_usage("--add goes with neither --which nor --remove");
	if (setup.boot->path && !config.load)
		check_can_write(setup.has_header ? setup.boot->user_path : "/etc");
	if (config.load)
		exit_status = !load_saved_displays(edit.blocks);
	else if (config.remove)
		remove_blocks(&edit);
	else
		set_up(&edit);
}

static const struct flag flags[] = {
	{ "panel", "NAME", "a module, or a size such as 20x4; start afresh",
	  .text = &config.panel },
	{ "bus", "NAME", "such as 4-bit, i2c or spi", .text = &config.bus },
	{ "pins", "LIST", "those that differ, such as rs=25,en=24", .text = &config.pins },
	{ "address", "HEX", "on I2C; default: 0x27 or 0x3f, whichever answers",
	  .text = &config.address },
	{ "adapter", "NUMBER|NAME", "the I2C adapter, as i2cdetect -l lists it",
	  .text = &config.adapter },
	{ "pwm", "PIN", "a dimmable backlight on this pin", .text = &config.pwm },
	{ "fb1", NULL, "Raspberry Pi: be /dev/fb1 even without a monitor", .given = &config.fb1 },
	{ "console", NULL, "let the kernel's console draw on the panel", .given = &config.console },
	{ "set", "LIST", "more overlay parameters, such as rotate=180", .text = &config.set },
	{ "add", NULL, "one more display, beside those that are set up", .given = &config.add },
	{ "which", "NAME", "the display to change or remove, such as st7066u-2",
	  .text = &config.which },
	{ "force", NULL, "write it although a pin is taken", .given = &config.force },
	{ "yes", NULL, "ask nothing that has a default", .given = &config.yes },
	{ "dry-run", NULL, "only print", .given = &config.dry_run },
	{ "no-load", NULL, "leave the running kernel alone", .given = &config.no_load },
	{ "remove", NULL, "undo what setup has written", .given = &config.remove },
	{ "load", NULL, "only load the displays that udev keeps", .given = &config.load },
	{ "board", "auto|raspberrypi|beaglebone|other", "default: by the boot configuration",
	  .choice = &config.board },
	{ "config", "FILE", "another config.txt or uEnv.txt", .text = &config.boot_file },
	{ "overlays", "DIR", "where the overlays are", .text = &config.overlays },
	{ }
};

const struct command command_setup = {
	.name = "setup",
	.arguments = "",
	.help = "go from a wired panel to a working display",
	.flags = flags,
	.print_more_help = print_parameters,
	.run = run,
};
