/* SPDX-License-Identifier: GPL-2.0-only */
/* The transport of every I2C module: a stream of bytes, cut into short transfers. */
#ifndef ST7066U_I2C_H
#define ST7066U_I2C_H

#include <linux/i2c.h>

#include "bus.h"

#define ST7066U_NO_HEADER	-1
#define ST7066U_POLL_US		250	/* for another device's program to wake */

struct st7066u_i2c;

/* The default pin of each signal on an expander, or -1 for none */
struct st7066u_wiring {
	s8 data[4];
	s8 enable;
	s8 rs;
	s8 rw;
	s8 backlight;
};

/* What a compatible or an I2C id stands for */
struct st7066u_i2c_variant {
	const struct st7066u_controller *controller;	/* the kind of chip */
	u8 ports;				/* of the expander in front of it, if any */
	struct st7066u_wiring wiring;		/* of that expander */
	int (*add)(struct st7066u_i2c *i2c);	/* the rest of probe, once the transport is ready */
};

/**
 * struct st7066u_i2c - a module on I2C
 * @bus: the part that the core knows
 * @client: the expander or the controller
 * @variant: which one
 * @root: the controller of its bus, which may be above a multiplexer
 * @byte_ns: the least time that a byte takes on the bus
 * @declared_length: the longest transfer that the clock and the adapter's quirks allow
 * @proven_length: the longest that the adapter is known to take
 * @max_length: the first of these two, or the second once the adapter has refused more
 * @first_limit: the length that is short enough at half the clock
 * @limit: the longest that the next transfer may be
 * @header: the byte that each transfer begins with, or ST7066U_NO_HEADER
 * @error: the first failure since st7066u_i2c_finish(); nothing is sent after it
 * @length: of what waits in @buffer
 * @buffer: the next transfer
 */
struct st7066u_i2c {
	struct st7066u_bus bus;
	struct i2c_client *client;
	const struct st7066u_i2c_variant *variant;
	struct i2c_adapter *root;
	u32 byte_ns;
	u32 declared_length;
	u32 proven_length;
	u32 max_length;
	u32 first_limit;
	u32 limit;
	int header;
	int error;
	unsigned int length;
	u8 *buffer;
};

int st7066u_i2c_add_properties(struct device *dev);
int devm_st7066u_i2c_init(struct st7066u_i2c *i2c, struct i2c_client *client);
int st7066u_i2c_controller_add(struct st7066u_i2c *i2c);
int st7066u_pcf8574_add(struct st7066u_i2c *i2c);
int st7066u_mcp230xx_add(struct st7066u_i2c *i2c);

void st7066u_i2c_set_header(struct st7066u_i2c *i2c, int header);
void st7066u_i2c_make_room(struct st7066u_i2c *i2c, unsigned int count);
void st7066u_i2c_put(struct st7066u_i2c *i2c, const u8 *bytes, unsigned int count);
void st7066u_i2c_flush(struct st7066u_i2c *i2c);
void st7066u_i2c_sleep(struct st7066u_i2c *i2c, u32 ns);
int st7066u_i2c_finish(struct st7066u_i2c *i2c);

#ifdef CONFIG_ST7066U_I2C_GIVE_WAY
void st7066u_i2c_give_way(struct i2c_adapter *root);
#else
/* With no way to see whether another device waits for the bus, pause in any case. */
static inline void st7066u_i2c_give_way(struct i2c_adapter *root)
{
	st7066u_sleep_until(ktime_add_us(ktime_get(), ST7066U_POLL_US));
}
#endif

#endif /* ST7066U_I2C_H */
