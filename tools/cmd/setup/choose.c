// SPDX-License-Identifier: GPL-2.0-only
/* From flags and answers to a plan. */

#include <stdlib.h>
#include <string.h>

#include "ask.h"
#include "cmd/message.h"
#include "lib/board/devicetree.h"
#include "lib/board/i2c.h"
#include "lib/board/parameters.h"
#include "steps.h"

static bool is_size(const char *text, unsigned int *columns, unsigned int *rows)
{
	char extra;

	return sscanf(text, "%ux%u%c", columns, rows, &extra) == 2 && *columns && *rows &&
	       *rows <= 4 && *columns <= (*rows == 1 ? 80 : 40);
}

static bool take_panel(struct plan *plan, const char *answer)
{
	unsigned int columns, rows, number = 1;
	bool sized = is_size(answer, &columns, &rows);

	for (plan->panel = panels; plan->panel->name; plan->panel++, number++)
		if (!strcasecmp(sized ? "16x2" : answer, plan->panel->name) ||
		    !strcmp(answer, arena_printf("%u", number)))
			break;
	if (!plan->panel->name)
		return false;
	if (plan->panel->compatible || plan->panel->graphic) {
		plan_set(plan, plan->panel->name, NULL);
	} else if (sized && (columns != 16 || rows != 2)) {
		plan_set(plan, "display_width", arena_printf("%u", columns));
		plan_set(plan, "display_height", arena_printf("%u", rows));
	}
	return true;
}

static bool take_bus(struct plan *plan, const char *answer)
{
	unsigned int number = 0;

	answer = strcasecmp(answer, "pcf8574") ? answer : "i2c";
	for (plan->bus = buses; plan->bus->name; plan->bus++)
		if (plan->bus->graphic == plan->panel->graphic &&
		    (!strcmp(answer, arena_printf("%u", ++number)) ||
		     !strcasecmp(answer, plan->bus->name)))
			return true;
	return false;
}

/* @menu has a line for each choice, and @names their names alone. */
static void pick(struct plan *plan, const struct setup_config *request, const char *flag,
		 const char *menu, const char *names, bool (*take)(struct plan *, const char *))
{
	const char *given = strcmp(flag, "bus") ? request->panel : request->bus;

	if (given && !take(plan, given))
		die_usage("--%s takes%s, not '%s'", flag, names, given);
	if (given)
		return;
	if (!can_ask())
		die_usage("there is no terminal to ask on, so give --%s, one of%s", flag, names);
	printf("\n%s", menu);
	while (!take(plan, ask(arena_printf("Which %s?", flag), "")))
		puts("Type a number or a name from the list.");
}

static void choose_panel_and_bus(struct plan *plan, const struct setup_config *request)
{
	const char *menu = "", *names = "";
	unsigned int number = 0;

	for (const struct panel *panel = panels; panel->name; panel++) {
		menu = arena_printf("%s%4u  %-14s%s\n", menu, ++number, panel->name, panel->title);
		names = arena_printf("%s %s", names, panel->name);
	}
	pick(plan, request, "panel", menu, names, take_panel);

	menu = "";
	names = "";
	number = 0;
	for (const struct bus *bus = buses; bus->name; bus++) {
		if (bus->graphic != plan->panel->graphic)
			continue;
		menu = arena_printf("%s%4u  %-14s%s\n", menu, ++number, bus->name, bus->title);
		names = arena_printf("%s %s", names, bus->name);
	}
	pick(plan, request, "bus", menu, names, take_bus);
}

/* The packaged overlay, or the one beside a program that is run where it was built. */
static void read_overlay(struct plan *plan, const struct setup_config *request)
{
	bool bone = on_beaglebone(plan);
	const char *program = path_resolve("/proc/self/exe"), *given = request->overlays;
	const char *built = arena_printf("%.*s../dts/%s", (int)(path_basename(program) - program), program,
				   bone ? "beaglebone" : "raspberrypi");
	const char *home = given ?: bone ? "/lib/firmware" : PACKAGED_OVERLAYS;

	plan->overlay = arena_printf("%s%s%s", bone ? "BB-" : "", plan->bus->overlay,
			       bone && plan_get(plan, "pin_pwm") ? "-pwm" : "");
	if (!strcmp(plan->overlay, "st7565-spi") && dt_is_compatible(DT_ROOT, "raspberrypi,*") &&
	    !dt_has(DT_ROOT, "__symbols__/spi0"))
		plan->overlay = "st7565-spi-mainline";
	plan->blob = overlay_read(arena_printf("%s/%s.dtbo", home, plan->overlay));
	if (!plan->blob && !given)
		plan->blob = overlay_read(arena_printf("%s/%s.dtbo", built, plan->overlay));
	if (!plan->blob)
		die("there is no %s/%s.dtbo; install the package, or give --overlays", home,
		    plan->overlay);
}

/* The header's bus by its label, or else the only one. */
static int header_bus(const struct plan *plan)
{
	const char *path = read_line(DT_ROOT "/__symbols__", on_beaglebone(plan) ? "i2c2" : "i2c1");
	const char *node = arena_printf(DT_ROOT "%s", path);
	char **all = glob_paths("/sys/bus/i2c/devices/i2c-[0-9]*");

	if (!*path)
		return *all && !all[1] ? atoi(path_basename(*all) + strlen("i2c-")) : -1;
	/* Raspberry Pi OS has it off, and can switch it on until the next boot. */
	if (i2c_bus_of_node(node) < 0 && !on_beaglebone(plan) &&
	    system("dtparam i2c_arm=on 2>/dev/null && udevadm settle"))
		return -1;
	return i2c_bus_of_node(node);
}

static bool is_address(const char *text)
{
	char *end;
	long address = strtol(text, &end, 16);

	return !*end && address >= 0x10 && address <= 0x77;
}

static void choose_address(struct plan *plan, const struct setup_config *request)
{
	const char *given = request->address ?: plan_get(plan, "addr");
	const char *usual = arena_printf("0x%02x", plan->bus->address), *list = "";
	int bus = given || request->dry_run ? -1 : header_bus(plan);
	u8 answers[I2C_DISPLAY_ADDRESSES];
	int count = bus < 0 ? 0 : i2c_scan(bus, answers);
	unsigned long address;

	if (given && !is_address(given))
		die_usage("--address takes one from 0x10 to 0x77, not '%s'", given);
	for (int i = 0; i < count; i++)
		list = arena_printf("%s 0x%02x", list, answers[i]);
	if (count > 0 && !strstr(list, usual))
		usual = arena_printf("0x%02x", answers[0]);
	if (bus >= 0)
		printf("\nFree addresses that answer on i2c-%d:%s\n", bus, *list ? list : " none");
	if (!given && !can_ask() && count > 1)
		die_usage("more than one address answers, so give --address");
	while (!given || !is_address(given))
		given = can_ask() && !request->yes ? ask("Which address?", usual) :
								  usual;

	address = strtoul(given, NULL, 16);
	plan_unset(plan, "addr");
	if (address != plan->bus->address)
		plan_set(plan, "addr", arena_printf("0x%02lx", address));
}

static void check_names(const struct plan *plan)
{
	const char *names = parameters_of(on_beaglebone(plan) ? NULL : plan->blob, plan->overlay);
	unsigned int distance;

	for (const struct setting *at = plan->settings; at < plan->settings + plan->count; at++)
		if (!parameter_is_among(at->name, names))
			die_usage("%s has no parameter \"%s\"; the nearest is \"%s\"",
				  plan->overlay, at->name,
				  parameter_nearest(at->name, names, &distance));
}

static void check_dimmer(const struct plan *plan)
{
	const char *pin = plan_get(plan, "pin_pwm");
	const char *pins = !on_beaglebone(plan) ? " 12 13 18 19 " :
			   plan->panel->graphic ? " P9_14 " : " P9_42 ";

	if (pin && !parameter_is_among(pin, pins))
		die_usage("a dimmable light needs one of the PWM pins%sand not '%s'", pins, pin);
}

static void set_defaults(struct plan *plan, const struct setup_config *request)
{
	bool bone = on_beaglebone(plan);

	if (!plan->panel->graphic)
		plan_set(plan, "frontend", "builtin");
	if (!strcmp(plan->panel->name, "gfx-hat") && !bone) {
		plan_set(plan, "pin_dc", "6");
		plan_set(plan, "pin_reset", "5");
	}
	if (request->fb1)
		plan_set(plan, "fb1", NULL);
	if (request->pwm)
		plan_set(plan, "pin_pwm", request->pwm);
	else if (plan->panel->light && !plan->bus->address && !bone)
		plan_set(plan, "pin_bl", "12");
}

void choose(struct plan *plan, const struct setup_config *request)
{
	bool asks = can_ask() && !request->yes;

	choose_panel_and_bus(plan, request);
	set_defaults(plan, request);
	plan_set_list(plan, "pin_", request->pins);
	plan_set_list(plan, "", request->set);
	check_dimmer(plan);
	read_overlay(plan, request);
	check_names(plan);
	if (plan->bus->address)
		choose_address(plan, request);

	for (;;) {
		const char *changes;

		wiring_check(plan);
		wiring_print(plan);
		if (!asks || plan->bus->address || request->pins)
			return;
		changes = ask(arena_printf("\nPins that differ, such as %s=%s (Enter for none):",
				     plan->panel->graphic ? "dc" : "rs",
				     on_beaglebone(plan) ? "P8_08" : "23"), "");
		if (!*changes)
			return;
		plan_set_list(plan, "pin_", changes);
		check_dimmer(plan);
		check_names(plan);
	}
}
