// SPDX-License-Identifier: GPL-2.0-only
/* Who holds the GPIO lines that a device needs? */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "doctor.h"

#define MAX_GPIOS	8

/* One line of one of a node's properties. */
struct pin {
	struct pin *next;
	const struct node *controller;
	u32 line;
	const char *property;
	unsigned int index;
};

static struct pin *pins_of(const struct node *node)
{
	struct pin *first = NULL, **end = &first;

	for_each_property(property, node) {
		for (unsigned int i = 0; i < MAX_GPIOS && is_gpio_property(property->name); i++) {
			struct pin pin = { .property = property->name, .index = i };

			pin.controller = tree_find_gpio(boot->tree, node, pin.property, i,
							&pin.line);
			if (!node_get(pin.controller, "#gpio-cells"))
				continue;
			*end = xcalloc(1, sizeof(**end));
			**end = pin;
			end = &(*end)->next;
		}
	}
	return first;
}

static const struct pin *find_pin(const struct pin *list, const struct pin *pin)
{
	while (list && (list->controller != pin->controller || list->line != pin->line))
		list = list->next;
	return list;
}

/* Report how to move the line: by the parameter of the driver's overlay, if it has one. */
static void fix_pin(const struct driver *driver, const struct pin *pin)
{
	const struct boot_line *line = driver->boot_line;
	const struct overlay *overlay = line ? boot_line_overlay(boot, line, NULL) : NULL;
	const char *name =
		overlay ? overlay_parameter_for_gpio(overlay, pin->property, pin->index) : NULL;

	boot_fix_parameter(driver, "read -rp 'New GPIO number: ' n && ",
			   name ? arena_printf("%s=$n", name) : NULL);
}

/* "gpiochip0"; or if the controller has no driver, its node's name. */
static const char *chip_of(const struct pin *pin)
{
	for (char **chip = glob_paths("/sys/bus/gpio/devices/*"); *chip; chip++)
		if (!strcmp(path_resolve(path_join(*chip, "of_node")),
			    node_directory(pin->controller)))
			return basename(*chip);
	return pin->controller->name;
}

/* The label of the line's user; NULL if it is free, or if we may not ask. */
static const char *consumer_of(const char *chip, u32 line)
{
	struct gpio_v2_line_info info = { .offset = line };
	int fd = open(arena_printf("/dev/%s", chip), O_RDONLY);

	if (fd < 0)
		return NULL;
	ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	close(fd);
	if (!(info.flags & GPIO_V2_LINE_FLAG_USED))
		return NULL;
	return arena_strndup(*info.consumer ? info.consumer : "the kernel", GPIO_MAX_NAME_SIZE);
}

/* The bound device whose node names the line, or NULL. */
static const char *device_holding(const struct pin *pin)
{
	for_each_node(node, boot->tree)
		if (find_pin(pins_of(node), pin) && device_is_bound(device_of(node)))
			return device_of(node);
	return NULL;
}

/* The process that has requested the line, or 0. */
static int process_holding(const char *chip, u32 line)
{
	for (char **path = glob_paths("/proc/[0-9]*/fdinfo/*"); *path; path++) {
		const char *info = read_file(*path, NULL);

		if (info && strstr(info, arena_printf("gpio-chip:\t%s\n", chip)) &&
		    strstr(info, arena_printf("gpio-line:\t%u\n", line)))
			return atoi(*path + strlen("/proc/"));
	}
	return 0;
}

static bool check_pin(const struct driver *driver, const struct pin *pin, const char *device)
{
	const char *chip = chip_of(pin), *other = device_holding(pin);
	const char *holder = consumer_of(chip, pin->line), *release = NULL;
	int process = holder && !other ? process_holding(chip, pin->line) : 0;
	const struct pin *twin = find_pin(pin->next, pin);

	if (twin) {
		holder = arena_printf("its own %s", twin->property);
	} else if (other) {
		holder = arena_printf("the device %s", basename(other));
		/* The system runs from a card, which is not to be taken away. */
		if (!*glob_paths(arena_printf("%s/{mmc_host,regulator}", other)) ||
		    !exists("/sys/class/mmc_host"))
			release = arena_printf("echo %s | sudo tee %s/driver/unbind",
					       basename(other), other);
	} else if (process) {
		holder = arena_printf("the program %s",
				      read_line(arena_printf("/proc/%d", process), "comm"));
		release = arena_printf("sudo kill %d && sleep 1", process);
	} else if (!holder) {
		return false;
	}

	report_problem("Pin %u of %s, which %s needs for %s, is taken by %s.", pin->line, chip,
		       basename(device), pin->property, holder);
	report_detail("Move the wire to a free GPIO, and tell the overlay.");
	fix_pin(driver, pin);
	if (release) {
		report_detail("Or, if you can do without %s, until the next boot:", holder);
		report_fix("%s && %s", release, probe_command(device));
	}
	return true;
}

bool check_pins(const struct driver *driver, const struct node *node, const char *device)
{
	bool taken = false;

	for (const struct pin *pin = pins_of(node); pin; pin = pin->next)
		taken |= check_pin(driver, pin, device);
	return taken;
}
