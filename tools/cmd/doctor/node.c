// SPDX-License-Identifier: GPL-2.0-only
/* Why has a node in the device tree not become a display? */

#include <string.h>
#include <sys/klog.h>

#include "cmd/message.h"
#include "doctor.h"
#include "lib/board/devicetree.h"

#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

static bool device_is_bound(const char *device)
{
	return device && exists(arena_printf("%s/driver", device));
}

static char *parent_of(const char *node)
{
	return arena_printf("%.*s", (int)(path_basename(node) - 1 - node), node);
}

/* The last line of the kernel's log that has @words in it, or NULL. */
static const char *last_message(const char *words)
{
	int size = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	const char *found = NULL;
	char *log;

	/* A system can allow reading the log and still not tell its size. */
	size = size > 0 ? size : 1 << 20;
	log = xcalloc(size + 1, 1);
	if (klogctl(SYSLOG_ACTION_READ_ALL, log, size) < 0)
		return NULL;
	while (log) {
		char *line = strsep(&log, "\n"), *stamp_end = strstr(line, "] ");

		/* The driver core's summary follows the line that gives the reason. */
		if (strstr(arena_printf("%s\n", line), words) &&
		    !(found && strstr(line, "probe ") && strstr(line, " failed with error ")))
			found = stamp_end ? stamp_end + 2 : line;
	}
	return found;
}

/* The neighbour on the bus that has been given this address, or NULL. */
static const char *holder_of_address(const char *bus, u32 address)
{
	u32 other;

	for (char **reg = glob_paths(arena_printf("%s/*/reg", bus)); *reg; reg++) {
		const char *node = parent_of(*reg);

		if (dt_u32(node, "reg", &other) && other == address && dt_device(node))
			return node;
	}
	return NULL;
}

static bool check_address(const struct driver *driver, const char *node)
{
	const char *bus = parent_of(node), *holder;
	u32 address;

	if (!dt_u32(node, "reg", &address))
		return false;
	holder = holder_of_address(bus, address);
	if (!holder)
		return false;
	holder = arena_printf("%s (%s)", path_basename(holder), read_line(holder, "compatible"));
	if (dt_has(node, "dc-gpios")) {
		report_problem("Chip select %u of %s is taken by %s.", address, path_basename(bus),
			       holder);
		report_detail("Remove that overlay, or wire the panel's /CS to CE%u and say so:",
			      !address);
		boot_fix_parameter(driver, arena_printf("cs=%u", !address));
	} else {
		report_problem("Address 0x%02x of %s is taken by %s.", address, path_basename(bus),
			       holder);
		report_detail("Remove that overlay, or change the module's address.");
		boot_fix_by_editor(driver);
	}
	return true;
}

/* The pin controller tells only the log who has a pin in another function, such as UART or PWM. */
static bool check_pin_functions(const struct driver *driver, const char *device)
{
	const char *message =
		last_message(arena_printf("; cannot claim for %s\n", path_basename(device)));

	if (!message)
		return false;
	report_problem("A pin of %s is taken for another function.", path_basename(device));
	report_detail("The kernel says: %s", message);
	report_detail("Switch that function off, or move the wire to another pin.");
	boot_fix_by_editor(driver);
	return true;
}

static bool check_resources(const struct driver *driver, const char *node)
{
	const char *device = node ? dt_device(node) : NULL;

	return device && !device_is_bound(device) &&
	       (check_pins(driver, node, device) || check_pin_functions(driver, device));
}

static void report_no_device(const struct driver *driver, const char *node)
{
	const char *bus = parent_of(node), *name = path_basename(bus);
	const char *kind = dt_has(node, "dc-gpios") ? "spi" : "i2c";

	if (!dt_is_enabled(bus)) {
		report_problem("The bus %s, which %s is on, is disabled.", name,
			       path_basename(node));
		if (driver->advisor->bus_switch)
			report_fix("%s%s 0 && sudo reboot", driver->advisor->bus_switch, kind);
		else
			boot_fix_by_editor(driver);
	} else if (!check_address(driver, node) && !check_resources(driver, bus)) {
		report_problem("The bus %s has made no device for %s.", name, path_basename(node));
		report_detail("Its driver is not loaded, or has refused the node. To see which:");
		report_fix("sudo dmesg | grep -i %s", kind);
	}
}

static void report_not_bound(const struct driver *driver, const char *device)
{
	const char *name = path_basename(device);
	const char *message = last_message(arena_printf(" %s: ", name));

	report_problem("The driver has not taken %s.", name);
	if (message) {
		report_detail("The kernel last said: %s", message);
		boot_fix_by_editor(driver);
	} else {
		report_detail("The kernel's log, which may need sudo, shows no reason.");
	}
	report_detail("To try again:");
	report_fix("%s", probe_command(device));
}

void check_node(const struct driver *driver, const char *node)
{
	const char *device = dt_device(node);
	u32 backlight;

	if (!device) {
		report_no_device(driver, node);
		return;
	}
	if (device_is_bound(device) || check_resources(driver, node))
		return;
	/* The driver waits in silence for a backlight that cannot get its pin. */
	if (dt_u32(node, "backlight", &backlight) &&
	    check_resources(driver, dt_node_of_phandle(backlight)))
		return;
	if (driver->usable)
		report_not_bound(driver, device);
}
