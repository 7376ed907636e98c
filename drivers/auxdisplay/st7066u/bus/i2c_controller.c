// SPDX-License-Identifier: GPL-2.0-only
/* Controllers that are on I2C themselves. A control byte says what the rest of a write is. */

#include "i2c.h"

#define ST7066U_INSTRUCTIONS_FOLLOW	0x00
#define ST7066U_DATA_FOLLOWS		0x40
/* From the end of one transfer to the first step of the next: address, control byte and step */
#define ST7066U_LEAD_BYTES		3

/*
 * Send a program. These chips do not stretch the clock, so a step that takes longer
 * than a byte on the bus ends the transfer, and the rest of its time is slept.
 */
static int st7066u_i2c_controller_run(struct st7066u_bus *bus,
				      const struct st7066u_program *program, bool resync)
{
	struct st7066u_i2c *i2c = container_of(bus, struct st7066u_i2c, bus);
	u32 busy_ns, lead_ns = ST7066U_LEAD_BYTES * i2c->byte_ns;
	const struct st7066u_step *step;

	for (step = program->steps; step < program->steps + program->count; step++) {
		st7066u_i2c_set_header(i2c, step->kind == ST7066U_DATA ?
					    ST7066U_DATA_FOLLOWS : ST7066U_INSTRUCTIONS_FOLLOW);
		st7066u_i2c_put(i2c, &step->value, 1);

		busy_ns = bus->busy_ns[step->kind];
		if (busy_ns > i2c->byte_ns)
			st7066u_i2c_sleep(i2c, busy_ns - min(busy_ns, lead_ns));
	}
	return st7066u_i2c_finish(i2c);
}

static const struct st7066u_bus_ops st7066u_i2c_controller_ops = {
	.run = st7066u_i2c_controller_run,
};

int st7066u_i2c_controller_add(struct st7066u_i2c *i2c)
{
	u32 data_ns = i2c->variant->controller->slowest_us[ST7066U_DATA] * NSEC_PER_USEC;

	i2c->bus.ops = &st7066u_i2c_controller_ops;
	i2c->bus.config.eight_bit = true;
	/* Unless each byte needs a transfer anyway, an address costs two more of them. */
	i2c->bus.config.max_gap = i2c->byte_ns > data_ns ? 4 : 0;
	return devm_st7066u_add(&i2c->bus);
}
