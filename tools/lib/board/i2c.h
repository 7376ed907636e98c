/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C adapters, and who answers on them. A bus is its number: 1 for /dev/i2c-1. */
#ifndef MONOLCD_I2C_H
#define MONOLCD_I2C_H

#include "lib/util.h"

/* The expanders and controllers that we drive sit at 0x20 to 0x27, or at 0x38 to 0x3f. */
#define for_each_display_address(at) \
	for (unsigned int at = 0x20; at <= 0x3f; at = at == 0x27 ? 0x38 : at + 1)

/* An ST7032 or an AiP31068 is here. They define no read, and one can hang a Grove module's bus. */
#define I2C_WRITE_ONLY_ADDRESS	0x3e

/* Where setup keeps the displays of a system that has no boot file of ours */
#define I2C_RULES		"/etc/udev/rules.d/72-monolcd-setup.rules"
#define I2C_RULES_ADAPTER	"# Adapter: "

/* The buses, ended by -1. */
const int *i2c_adapters(void);
/* The directory in sysfs of a bus, and of the device at an address, which need not exist. */
const char *i2c_adapter_path(int bus);
const char *i2c_client_path(int bus, unsigned int address);
/* The bus that was made from a node of the live tree, or -1. */
int i2c_bus_of_node(const char *node);

/* One line that names an adapter and its place, without the numbers that change between boots. */
const char *i2c_describe_adapter(int bus);
/*
 * The bus of such a line, or -1. An adapter that was the only one of its name may have moved to
 * another USB port, so it is also found elsewhere if @address answers there. 0 never answers.
 */
int i2c_adapter_described(const char *description, unsigned int address);

/* Whether the character driver has a display at that address, and reaches it. */
bool i2c_has_display(int bus, unsigned int address);
/*
 * Whether a chip that no driver holds answers there. This writes no byte, and needs the module
 * i2c-dev. On a bus that cannot send an address alone, such as the BeagleBone's, it reads a byte
 * instead, and leaves I2C_WRITE_ONLY_ADDRESS out.
 */
bool i2c_answers(int bus, unsigned int address);

#endif /* MONOLCD_I2C_H */
