/* SPDX-License-Identifier: GPL-2.0-only */
/* Who answers on an I2C bus. A bus is its number: 1 for /dev/i2c-1. */
#ifndef MONOLCD_I2C_H
#define MONOLCD_I2C_H

#include "lib/util.h"

/* The expanders and controllers that we drive sit at 0x20 to 0x27, or at 0x38 to 0x3f. */
#define I2C_DISPLAY_ADDRESSES	16

/* An ST7032 or an AiP31068 is here. They define no read, and one can hang a Grove module's bus. */
#define I2C_WRITE_ONLY_ADDRESS	0x3e

/* The bus that was made from a node of the live tree, or -1. */
int i2c_bus_of_node(const char *node);
/*
 * Asks every address that a display can have and that no driver holds, and writes no byte to any.
 * Returns how many answered, or -1 with errno set. As root, it loads i2c-dev if it must.
 *
 * On a bus that cannot send an address alone, such as the BeagleBone's, it reads a byte instead,
 * and leaves I2C_WRITE_ONLY_ADDRESS out.
 */
int i2c_scan(int bus, u8 answers[I2C_DISPLAY_ADDRESSES]);

#endif /* MONOLCD_I2C_H */
