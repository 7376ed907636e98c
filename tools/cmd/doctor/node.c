// SPDX-License-Identifier: GPL-2.0-only
/* Why has a node in the device tree not become a display? */

#include <sys/klog.h>

#include "doctor.h"

#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

const char *device_of(const struct node *node)
{
	const char *directory = node_directory(node);

	for (char **device = glob_paths("/sys/bus/{platform,spi,i2c}/devices/*"); *device; device++)
		if (!strcmp(path_resolve(path_join(*device, "of_node")), directory))
			return *device;
	return NULL;
}

bool device_is_bound(const char *device)
{
	return device && exists(path_join(device, "driver"));
}

char **kernel_log(void)
{
	int size = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	char *log, **messages;

	/* A system can allow reading the log and still not tell its size. */
	size = size > 0 ? size : 1 << 20;
	log = xcalloc(size + 1, 1);
	size = klogctl(SYSLOG_ACTION_READ_ALL, log, size);
	if (size < 0)
		return NULL;
	/* A line is "<6>[    1.234567] text", and without the time it has at least four bytes. */
	messages = xcalloc(size / 4 + 2, sizeof(*messages));
	for (char **message = messages; log && *log; message++) {
		char *line = strsep(&log, "\n"), *time_end = strstr(line, "] ");

		*message = time_end ? time_end + strlen("] ") : line + strspn(line, "<0123456789>");
	}
	return messages;
}

/* The last line of the kernel's log that has @words in it, or NULL. */
static const char *last_message(const char *words)
{
	const char *found = NULL;

	/* The driver core's summary follows the line that gives the reason. */
	for (char **line = kernel_log(); line && *line; line++)
		if (strstr(arena_printf("%s\n", *line), words) &&
		    !(found && strstr(*line, "probe ") && strstr(*line, " failed with error ")))
			found = *line;
	return found;
}

static bool check_address(const struct driver *driver, const struct node *node)
{
	u32 address = node_cell(node, "reg", 0, 0);
	const char *bus = node->parent->name, *holder = NULL;

	for_each_child(other, node->parent)
		if (node_get(other, "reg") && node_cell(other, "reg", 0, 0) == address &&
		    device_of(other))
			holder = arena_printf("%s (%s)", other->name,
					      node_string(other, "compatible"));
	if (!node_get(node, "reg") || !holder)
		return false;
	if (node_get(node, "dc-gpios")) {
		report_problem("Chip select %u of %s is taken by %s.", address, bus, holder);
		report_detail("Remove that overlay, or wire the panel's /CS to CE%u and say so:",
			      !address);
		boot_fix_parameter(driver, "", arena_printf("cs=%u", !address));
	} else {
		report_problem("Address 0x%02x of %s is taken by %s.", address, bus, holder);
		report_detail("Remove that overlay, or change the module's address.");
		boot_fix_by_editor(driver);
	}
	return true;
}

/* The pin controller tells only the log who has a pin in another function, such as UART or PWM. */
static bool check_pin_functions(const struct driver *driver, const char *device)
{
	const char *message =
		last_message(arena_printf("; cannot claim for %s\n", basename(device)));

	if (!message)
		return false;
	report_problem("A pin of %s is taken for another function.", basename(device));
	report_detail("The kernel says: %s", message);
	report_detail("Switch that function off, or move the wire to another pin.");
	boot_fix_by_editor(driver);
	return true;
}

static bool check_resources(const struct driver *driver, const struct node *node)
{
	const char *device = node ? device_of(node) : NULL;

	return device && !device_is_bound(device) &&
	       (check_pins(driver, node, device) || check_pin_functions(driver, device));
}

static void report_no_device(const struct driver *driver, const struct node *node)
{
	const char *kind = node_get(node, "dc-gpios") ? "spi" : "i2c";
	const struct node *bus = node->parent;

	if (!node_is_enabled(bus)) {
		report_problem("The bus %s, which %s is on, is disabled.", bus->name, node->name);
		if (advisor->bus_switch)
			report_fix("%s%s 0 && sudo reboot", advisor->bus_switch, kind);
		else
			boot_fix_by_editor(driver);
	} else if (!check_address(driver, node) && !check_resources(driver, bus)) {
		report_problem("The bus %s has made no device for %s.", bus->name, node->name);
		report_detail("Its driver is not loaded, or has refused the node. To see which:");
		report_fix("sudo dmesg | grep -i %s", kind);
	}
}

static void report_not_bound(const struct driver *driver, const char *device)
{
	const char *name = basename(device);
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

void check_node(const struct driver *driver, const struct node *node)
{
	u32 backlight = node_cell(node, "backlight", 0, 0);
	const char *device = device_of(node);

	if (!device) {
		report_no_device(driver, node);
		return;
	}
	if (device_is_bound(device) || check_resources(driver, node))
		return;
	/* The driver waits in silence for a backlight that cannot get its pin. */
	if (check_resources(driver, tree_find_phandle(boot->tree, backlight)))
		return;
	if (driver->usable)
		report_not_bound(driver, device);
}
