// SPDX-License-Identifier: GPL-2.0-only
/* Finds I2C adapters in sysfs, and asks their addresses through i2c-dev. */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <regex.h>
#include <sys/ioctl.h>

#include "i2c.h"

#define DEVICES		"/sys/bus/i2c/devices/"
#define FIRST_AT	", first at "
#define ONLY_AT		", only at "

const int *i2c_adapters(void)
{
	char **paths = glob_paths(DEVICES "i2c-[0-9]*");
	int count = 0, *buses;

	while (paths[count])
		count++;
	buses = xcalloc(count + 1, sizeof(*buses));
	for (int i = 0; i <= count; i++)
		buses[i] = paths[i] ? atoi(paths[i] + strlen(DEVICES "i2c-")) : -1;
	return buses;
}

const char *i2c_adapter_path(int bus)
{
	return arena_printf(DEVICES "i2c-%d", bus);
}

const char *i2c_client_path(int bus, unsigned int address)
{
	return arena_printf(DEVICES "%d-%04x", bus, address);
}

static const char *resolve_link(int bus, const char *link)
{
	return path_resolve(path_join(i2c_adapter_path(bus), link));
}

int i2c_bus_of_node(const char *node)
{
	const int *bus = i2c_adapters();

	while (*bus >= 0 && strcmp(resolve_link(*bus, "of_node"), node))
		bus++;
	return *bus;
}

bool i2c_answers(int bus, unsigned int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data ask = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };
	int fd = open(arena_printf("/dev/i2c-%d", bus), O_RDWR);
	unsigned long functions = 0;
	bool answers;

	if (fd < 0)
		return false;
	ioctl(fd, I2C_FUNCS, &functions);
	if (functions & I2C_FUNC_SMBUS_QUICK)
		ask = (struct i2c_smbus_ioctl_data){ I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	/* I2C_SLAVE refuses an address that a driver holds. */
	answers = (ask.size == I2C_SMBUS_QUICK || address != I2C_WRITE_ONLY_ADDRESS) &&
		  !ioctl(fd, I2C_SLAVE, (unsigned long)address) && !ioctl(fd, I2C_SMBUS, &ask);
	close(fd);
	return answers;
}

bool i2c_has_display(int bus, unsigned int address)
{
	return !strcmp(read_line(i2c_client_path(bus, address), "bus_error"), "0");
}

/* A name or a path, with a star for each number that the kernel hands out in order of arrival. */
static const char *without_numbers(const char *text)
{
	static const char *const patterns[] = {
		" bus ([0-9]+) device", " device ([0-9]+)",	/* i2c-tiny-usb and its like */
		"hidraw([0-9]+)", ":[0-9A-F]{4}\\.([0-9A-F]{4,})",	/* CP2112, MCP2221, FT260 */
		"i2c-([0-9]+)[-/]",				/* the bus above a multiplexer */
		"/usb([0-9]+)", "/([0-9]+)-", "/card([0-9]+)", "\\.([0-9]+)\\.auto",
	};
	static regex_t compiled[ARRAY_SIZE(patterns)];
	regmatch_t match[2];

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		if (!compiled[i].re_nsub && regcomp(&compiled[i], patterns[i], REG_EXTENDED))
			continue;
		while (!regexec(&compiled[i], text, ARRAY_SIZE(match), match, 0))
			text = arena_printf("%.*s*%s", match[1].rm_so, text, text + match[1].rm_eo);
	}
	return text;
}

static const char *name_of(int bus)
{
	return without_numbers(trim(read_line(i2c_adapter_path(bus), "name")));
}

/* The channels of two multiplexers on one bus differ only in the chip that they belong to. */
static const char *describe(int bus, const char *relation)
{
	const char *chip = resolve_link(bus, "mux_device");

	return arena_printf("%s%s%s", name_of(bus), relation,
			    without_numbers(*chip ? chip : resolve_link(bus, "..")));
}

const char *i2c_describe_adapter(int bus)
{
	for (const int *other = i2c_adapters(); *other >= 0; other++)
		if (*other != bus && !strcmp(name_of(*other), name_of(bus)))
			return describe(bus, ONLY_AT);
	return describe(bus, FIRST_AT);
}

int i2c_adapter_described(const char *description, unsigned int address)
{
	int found = -1, places = 0, moves = 0;

	for (const int *bus = i2c_adapters(); *bus >= 0; bus++) {
		if (!strcmp(description, describe(*bus, FIRST_AT)) ||
		    !strcmp(description, describe(*bus, ONLY_AT))) {
			found = *bus;
			places++;
		}
	}
	for (const int *bus = i2c_adapters(); *bus >= 0 && !places && address; bus++) {
		if (starts_with(description, arena_printf("%s" FIRST_AT, name_of(*bus))) &&
		    (i2c_has_display(*bus, address) || i2c_answers(*bus, address))) {
			found = *bus;
			moves++;
		}
	}
	return places + moves == 1 ? found : -1;
}
