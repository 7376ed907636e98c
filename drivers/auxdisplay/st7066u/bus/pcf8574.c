// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574 backpack. It has no registers: each byte of a write sets its pins. */

#include "waveform.h"

static int st7066u_pcf8574_finish(struct st7066u_waveform *wave)
{
	int err = st7066u_i2c_finish(&wave->i2c);

	if (err)
		wave->awake = false;
	return err;
}

static int st7066u_pcf8574_run(struct st7066u_bus *bus, const struct st7066u_program *programs,
			       bool resync)
{
	struct st7066u_waveform *wave = to_st7066u_waveform(bus);
	u32 busy_ns = 0;

	/*
	 * The expander powers up with every pin high, E among them. Lowering E
	 * alone ends that cycle cleanly. It was a write if R/W is tied low.
	 */
	if (!wave->awake) {
		u16 all_but_enable = wave->signals & ~(wave->enable[0] | wave->enable[1]);

		wave->awake = true;
		st7066u_waveform_put(wave, all_but_enable | (wave->levels & wave->backlight));
		busy_ns = bus->busy_ns[ST7066U_DATA];
	}
	st7066u_waveform_play(wave, programs, busy_ns);
	return st7066u_pcf8574_finish(wave);
}

static int st7066u_pcf8574_set_backlight(struct st7066u_bus *bus, bool on)
{
	struct st7066u_waveform *wave = to_st7066u_waveform(bus);
	u16 levels = st7066u_waveform_with_backlight(wave, on ? wave->backlight : 0);

	if (levels != wave->levels)
		st7066u_waveform_put(wave, levels);
	return st7066u_pcf8574_finish(wave);
}

static void st7066u_pcf8574_park(struct st7066u_bus *bus)
{
	struct st7066u_waveform *wave = to_st7066u_waveform(bus);

	st7066u_waveform_put(wave, wave->levels & wave->backlight);
	st7066u_i2c_finish(&wave->i2c);
	wave->awake = false;
}

static const struct st7066u_bus_ops st7066u_pcf8574_ops = {
	.run = st7066u_pcf8574_run,
	.set_backlight = st7066u_pcf8574_set_backlight,
	.park = st7066u_pcf8574_park,
};

int st7066u_pcf8574_add(struct st7066u_i2c *i2c)
{
	i2c->bus.ops = &st7066u_pcf8574_ops;
	return st7066u_waveform_init(to_st7066u_waveform(&i2c->bus)) ?: devm_st7066u_add(&i2c->bus);
}
