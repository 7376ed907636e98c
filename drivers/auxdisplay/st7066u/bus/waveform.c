// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each byte written to a port expander sets eight pins. So a whole program goes
 * out as one waveform, and the I2C clock times the chip's waits.
 */

#include <linux/property.h>

#include "waveform.h"

/* A longer wait ends the transfer, and leaves the bus to others. */
#define ST7066U_MAX_FILL_NS	(300 * NSEC_PER_USEC)

void st7066u_waveform_put(struct st7066u_waveform *wave, u16 levels)
{
	u8 bytes[] = { levels, levels >> BITS_PER_BYTE };

	st7066u_i2c_put(&wave->i2c, bytes + wave->first_port, wave->ports);
	wave->levels = levels;
}

/* Send a step to a chip that is busy for @busy_ns after the last sample. */
static void st7066u_waveform_step(struct st7066u_waveform *wave, u16 enable,
				  struct st7066u_step step, u32 busy_ns)
{
	u16 rest = (wave->levels & ~wave->signals) | (step.kind == ST7066U_DATA ? wave->rs : 0);
	u16 high = rest | wave->nibbles[step.value >> 4];
	u16 low = rest | wave->nibbles[step.value & 0xf];
	unsigned int fill = 0;

	/* The sample that raises E is part of the wait. */
	if (busy_ns > ST7066U_MAX_FILL_NS)
		st7066u_i2c_sleep(&wave->i2c, busy_ns);
	else if (busy_ns)
		fill = (busy_ns - 1) / (wave->i2c.byte_ns * wave->ports);
	/* Data may change as E rises, but RS and R/W must come first. */
	if (!fill && ((wave->levels ^ high) & (wave->rs | wave->rw)))
		fill = 1;
	while (fill--)
		st7066u_waveform_put(wave, high);

	/* A transfer that the adapter refuses must not leave the chip in the middle of a byte. */
	st7066u_i2c_make_room(&wave->i2c, 4 * wave->ports);
	st7066u_waveform_put(wave, high | enable);
	st7066u_waveform_put(wave, high);
	if (step.kind < ST7066U_STROBE) {
		st7066u_waveform_put(wave, low | enable);
		st7066u_waveform_put(wave, low);
	}
}

/* Play one program for each chip, the first of which is busy for @busy_ns, and wait for them. */
void st7066u_waveform_play(struct st7066u_waveform *wave, const struct st7066u_program *programs,
			   u32 busy_ns)
{
	const struct st7066u_bus *bus = &wave->i2c.bus;

	for (unsigned int chip = 0; chip < bus->chips; chip++) {
		for (unsigned int i = 0; i < programs[chip].count; i++) {
			struct st7066u_step step = programs[chip].steps[i];

			st7066u_waveform_step(wave, wave->enable[chip], step, busy_ns);
			busy_ns = bus->busy_ns[step.kind];
		}
	}
	/* The next transfer's address and first sample are part of the wait. */
	st7066u_i2c_sleep(&wave->i2c, busy_ns - min(busy_ns, 2 * wave->i2c.byte_ns));
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_waveform_play);

/* A property that names pins of the expander */
struct st7066u_pin_property {
	const char *name;	/* the property */
	const s8 *defaults;	/* the default pins */
	u16 *masks;		/* the result */
	u8 min;			/* how many pins it has at least, and by default */
	u8 max;			/* how many at most */
	const char *expected;	/* those two in words, for a message */
	bool optional;	/* by default it has no pin if another property has taken that one */
};

static int st7066u_waveform_read_pins(struct st7066u_waveform *wave,
				      const struct st7066u_pin_property *p)
{
	u32 pins[4], limit = wave->i2c.variant->ports * BITS_PER_BYTE;
	struct device *dev = wave->i2c.bus.dev;
	int i, count = p->min;

	for (i = 0; i < count; i++)
		pins[i] = p->defaults[i];
	if (device_property_present(dev, p->name)) {
		count = device_property_count_u32(dev, p->name);
		if (count < p->min || count > p->max)
			return dev_err_probe(dev, -EINVAL, "%s must be %s\n", p->name, p->expected);
		device_property_read_u32_array(dev, p->name, pins, count);
	} else if (p->optional && (p->defaults[0] < 0 || (wave->signals & BIT(pins[0])))) {
		return 0;
	}

	for (i = 0; i < count; i++) {
		if (pins[i] >= limit || (wave->signals & BIT(pins[i])))
			return dev_err_probe(dev, -EINVAL,
					     "%s must name free pins from 0 to %u, not %u\n",
					     p->name, limit - 1, pins[i]);
		p->masks[i] = BIT(pins[i]);
		wave->signals |= p->masks[i];
	}
	return 0;
}

/* Read the wiring from the properties, once the transport is ready. */
int st7066u_waveform_init(struct st7066u_waveform *wave)
{
	static const char enable_name[] = "sitronix,enable-pins";
	const struct st7066u_wiring *wiring = &wave->i2c.variant->wiring;
	struct st7066u_bus *bus = &wave->i2c.bus;
	u16 data[4];
	const struct st7066u_pin_property properties[] = {
		{ "sitronix,data-pins", wiring->data, data, 4, 4, "4 pin numbers" },
		{ enable_name, &wiring->enable, wave->enable, 1, 2, "1 or 2 pin numbers" },
		{ "sitronix,rs-pin", &wiring->rs, &wave->rs, 1, 1, "1 pin number" },
		{ "sitronix,backlight-pin", &wiring->backlight, &wave->backlight, 1, 1,
		  "1 pin number", .optional = true },
		{ "sitronix,rw-pin", &wiring->rw, &wave->rw, 1, 1,
		  "1 pin number", .optional = true },
	};
	int err;

	for (unsigned int i = 0; i < ARRAY_SIZE(properties); i++) {
		err = st7066u_waveform_read_pins(wave, &properties[i]);
		if (err)
			return err;
	}
	wave->signals &= ~wave->backlight;

	/* A sample has a byte for each port that the module's signals are on. */
	wave->first_port = __ffs(wave->signals) / BITS_PER_BYTE;
	wave->ports = __fls(wave->signals) / BITS_PER_BYTE - wave->first_port + 1;

	for (unsigned int i = 0; i < ARRAY_SIZE(wave->nibbles); i++)
		for (unsigned int bit = 0; bit < ARRAY_SIZE(data); bit++)
			if (i & BIT(bit))
				wave->nibbles[i] |= data[bit];
	if (device_property_read_bool(bus->dev, "sitronix,backlight-active-low"))
		wave->active_low = wave->backlight;
	wave->levels = st7066u_waveform_with_backlight(wave, 0);

	bus->chips = wave->enable[1] ? 2 : 1;
	bus->enable_property = enable_name;
	bus->expander = wave;
	/* An address costs a byte of data and two changes of RS. */
	bus->config.max_gap = 1;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_waveform_init);
