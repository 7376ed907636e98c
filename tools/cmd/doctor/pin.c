// SPDX-License-Identifier: GPL-2.0-only
/* Who holds the GPIO lines that a device needs? */

#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cmd/message.h"
#include "doctor.h"
#include "lib/board/devicetree.h"

/* One line of one of a node's properties. */
struct pin {
	struct pin *next;
	struct dt_gpio gpio;
	const char *property;
	unsigned int index;
};

static struct pin *pins_of(const char *node)
{
	const char *pattern = arena_printf("%s/{gpio,gpios,*-gpio,*-gpios}", node);
	struct pin *first = NULL, **end = &first;

	for (char **path = glob_paths(pattern); *path; path++) {
		struct dt_gpio gpios[DT_MAX_GPIOS];
		unsigned int count = dt_gpios(node, path_basename(*path), gpios);

		for (unsigned int i = 0; i < count; i++, end = &(*end)->next) {
			*end = xcalloc(1, sizeof(**end));
			**end = (struct pin){ NULL, gpios[i], path_basename(*path), i };
		}
	}
	return first;
}

static const struct pin *find_pin(const struct pin *pin, const struct dt_gpio *gpio)
{
	while (pin && (pin->gpio.line != gpio->line ||
		       strcmp(pin->gpio.controller, gpio->controller)))
		pin = pin->next;
	return pin;
}

/* The parameter of the driver's overlay that moves the line, or NULL. */
static const char *parameter_of(const struct driver *driver, const struct pin *pin)
{
	const struct overlay *overlay = NULL;

	if (driver->boot_line)
		overlay = boot_line_overlay(driver->boot, driver->boot_line, NULL);
	return overlay ? overlay_parameter_for_gpio(overlay, pin->property, pin->index) : NULL;
}

/* "gpiochip0", or NULL. */
static const char *chip_of(const struct dt_gpio *gpio)
{
	for (char **chip = glob_paths("/sys/bus/gpio/devices/*"); *chip; chip++)
		if (!strcmp(path_resolve(arena_printf("%s/of_node", *chip)), gpio->controller))
			return path_basename(*chip);
	return NULL;
}

/* The label of the line's user; NULL if it is free, or if we may not ask. */
static const char *consumer_of(const char *chip, u32 line)
{
	struct gpio_v2_line_info info = { .offset = line };
	int fd = chip ? open(arena_printf("/dev/%s", chip), O_RDONLY) : -1;

	if (fd < 0)
		return NULL;
	ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	close(fd);
	if (!(info.flags & GPIO_V2_LINE_FLAG_USED))
		return NULL;
	return arena_printf("%.*s", GPIO_MAX_NAME_SIZE, *info.consumer ? info.consumer : "the kernel");
}

/* The bound device whose node names the line, or NULL. */
static const char *device_holding(const struct dt_gpio *gpio)
{
	char **devices = glob_paths("/sys/bus/{platform,spi,i2c}/devices/*");

	for (char **device = devices; *device; device++) {
		const char *node = path_resolve(arena_printf("%s/of_node", *device));

		if (*node && exists(arena_printf("%s/driver", *device)) &&
		    find_pin(pins_of(node), gpio))
			return *device;
	}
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

/* The line's number in the old sysfs interface, or -1. */
static int sysfs_number(const struct dt_gpio *gpio)
{
	for (char **chip = glob_paths("/sys/class/gpio/gpiochip*"); *chip; chip++)
		if (!strcmp(path_resolve(arena_printf("%s/device/of_node", *chip)),
			    gpio->controller))
			return atoi(read_line(*chip, "base")) + gpio->line;
	return -1;
}

static bool check_pin(const struct driver *driver, const struct pin *pin, const char *device)
{
	const struct pin *twin = find_pin(pin->next, &pin->gpio);
	const char *chip = chip_of(&pin->gpio), *other = device_holding(&pin->gpio);
	const char *holder = consumer_of(chip, pin->gpio.line), *release = NULL;
	int process = holder && !other ? process_holding(chip, pin->gpio.line) : 0;

	if (twin) {
		holder = arena_printf("its own %s", twin->property);
	} else if (other) {
		holder = arena_printf("the device %s", path_basename(other));
		/* The system runs from a card, which is not to be taken away. */
		if (!*glob_paths(arena_printf("%s/{mmc_host,regulator}", other)) ||
		    !exists("/sys/class/mmc_host"))
			release = arena_printf("echo %s | sudo tee %s/driver/unbind",
					       path_basename(other), other);
	} else if (process) {
		holder = arena_printf("the program %s",
				      read_line(arena_printf("/proc/%d", process), "comm"));
		release = arena_printf("sudo kill %d && sleep 1", process);
	} else if (!holder) {
		return false;
	} else if (!strcmp(holder, "sysfs") && sysfs_number(&pin->gpio) >= 0) {
		release = arena_printf("echo %d | sudo tee /sys/class/gpio/unexport",
				       sysfs_number(&pin->gpio));
	}

	report_problem("Pin %u of %s, which %s needs for %s, is taken by %s.", pin->gpio.line,
		       chip ?: path_basename(pin->gpio.controller), path_basename(device),
		       pin->property, holder);
	report_detail("Move the wire to a free GPIO, and tell the overlay.");
	boot_fix_pin(driver, parameter_of(driver, pin));
	if (release) {
		report_detail("Or, if you can do without %s, until the next boot:", holder);
		report_fix("%s && %s", release, probe_command(device));
	}
	return true;
}

bool check_pins(const struct driver *driver, const char *node, const char *device)
{
	bool taken = false;

	for (const struct pin *pin = pins_of(node); pin; pin = pin->next)
		taken |= check_pin(driver, pin, device);
	return taken;
}
