// SPDX-License-Identifier: GPL-2.0-only
/* Asks the addresses of an I2C bus, through i2c-dev. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "i2c.h"

int i2c_bus_of_node(const char *node)
{
	for (char **bus = glob_paths("/sys/bus/i2c/devices/i2c-[0-9]*"); *bus; bus++)
		if (!strcmp(path_resolve(arena_printf("%s/of_node", *bus)), node))
			return atoi(path_basename(*bus) + strlen("i2c-"));
	return -1;
}

static int open_bus(int bus)
{
	const char *path = arena_printf("/dev/i2c-%d", bus);

	/* Raspberry Pi OS loads i2c-dev only once raspi-config has switched I2C on. */
	if (!exists(path) && !geteuid() && system("modprobe -q i2c-dev 2>/dev/null")) {
		errno = ENOENT;
		return -1;
	}
	return open(path, O_RDWR);
}

/* The address alone where the bus can send that, and otherwise a read of one byte. */
static bool answers_at(int fd, unsigned long functions, unsigned long address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data ask = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	if (functions & I2C_FUNC_SMBUS_QUICK)
		ask = (struct i2c_smbus_ioctl_data){ I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	else if (address == I2C_WRITE_ONLY_ADDRESS)
		return false;
	/* I2C_SLAVE refuses an address that a driver holds. */
	return !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &ask);
}

int i2c_scan(int bus, u8 answers[I2C_DISPLAY_ADDRESSES])
{
	static const u8 ranges[] = { 0x20, 0x38 };
	unsigned long functions = 0;
	int fd = open_bus(bus), count = 0;

	if (fd < 0)
		return -1;
	ioctl(fd, I2C_FUNCS, &functions);
	for (int i = 0; i < I2C_DISPLAY_ADDRESSES; i++) {
		u8 address = ranges[i / 8] + i % 8;

		if (answers_at(fd, functions, address))
			answers[count++] = address;
	}
	close(fd);
	return count;
}
