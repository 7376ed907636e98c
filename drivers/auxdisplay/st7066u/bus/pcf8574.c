// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574 backpack. It has no registers: each byte of a write sets its pins. */

#include <linux/module.h>
#include <linux/pm.h>

#include "waveform.h"

#include <monolcd/compat.h>

/**
 * struct st7066u_pcf8574 - a backpack
 * @wave: its pins
 * @awake: as far as we know, the expander has had power since it took its levels
 */
struct st7066u_pcf8574 {
	struct st7066u_waveform wave;
	bool awake;
};

static struct st7066u_pcf8574 *to_pcf8574(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_pcf8574, wave.i2c.bus);
}

static int st7066u_pcf8574_finish(struct st7066u_pcf8574 *pcf)
{
	int err = st7066u_i2c_finish(&pcf->wave.i2c);

	if (err)
		pcf->awake = false;
	return err;
}

static int st7066u_pcf8574_run(struct st7066u_bus *bus, const struct st7066u_program *programs,
			       bool resync)
{
	struct st7066u_pcf8574 *pcf = to_pcf8574(bus);
	struct st7066u_waveform *wave = &pcf->wave;
	u32 busy_ns = 0;

	/*
	 * The expander powers up with every pin high, E among them. Lowering E
	 * alone ends that cycle cleanly. It was a write if R/W is tied low.
	 */
	if (!pcf->awake) {
		u16 all_but_enable = wave->signals & ~(wave->enable[0] | wave->enable[1]);

		pcf->awake = true;
		st7066u_waveform_put(wave, all_but_enable | (wave->levels & wave->backlight));
		busy_ns = bus->busy_ns[ST7066U_DATA];
	}
	st7066u_waveform_play(wave, programs, busy_ns);
	return st7066u_pcf8574_finish(pcf);
}

static int st7066u_pcf8574_set_backlight(struct st7066u_bus *bus, bool on)
{
	struct st7066u_pcf8574 *pcf = to_pcf8574(bus);
	u16 levels = st7066u_waveform_with_backlight(&pcf->wave, on ? pcf->wave.backlight : 0);

	if (levels != pcf->wave.levels)
		st7066u_waveform_put(&pcf->wave, levels);
	return st7066u_pcf8574_finish(pcf);
}

static void st7066u_pcf8574_park(struct st7066u_bus *bus)
{
	struct st7066u_pcf8574 *pcf = to_pcf8574(bus);

	st7066u_waveform_put(&pcf->wave, pcf->wave.levels & pcf->wave.backlight);
	st7066u_pcf8574_finish(pcf);
	pcf->awake = false;
}

static const struct st7066u_bus_ops st7066u_pcf8574_ops = {
	.run = st7066u_pcf8574_run,
	.set_backlight = st7066u_pcf8574_set_backlight,
	.park = st7066u_pcf8574_park,
};

static const struct i2c_device_id st7066u_pcf8574_ids[] = {
#define ST7066U_PCF8574 ST7066U_ID_ROW
#include <monolcd/st7066u-modules.h>
	{ .name = "st7066u-pcf-20x4", .driver_data = ST7066U_FIRST_AS_20X4 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066u_pcf8574_ids);

static int st7066u_pcf8574_probe(struct i2c_client *client)
{
	struct st7066u_pcf8574 *pcf;
	int err;

	pcf = devm_kzalloc(&client->dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	err = devm_st7066u_i2c_init(&pcf->wave.i2c, client, st7066u_pcf8574_ids);
	if (err)
		return err;

	err = st7066u_waveform_init(&pcf->wave);
	if (err)
		return err;

	pcf->wave.i2c.bus.ops = &st7066u_pcf8574_ops;
	return devm_st7066u_add(&pcf->wave.i2c.bus);
}

static const struct of_device_id st7066u_pcf8574_of_match[] = {
#define ST7066U_PCF8574 ST7066U_OF_ROW
#include <monolcd/st7066u-modules.h>
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_pcf8574_of_match);

struct i2c_driver st7066u_pcf8574_driver = {
	.driver = {
		.name = "st7066u-pcf8574",
		.of_match_table = st7066u_pcf8574_of_match,
		.dev_groups = st7066u_groups,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
	.id_table = st7066u_pcf8574_ids,
	.compat_i2c_probe = st7066u_pcf8574_probe,
	.shutdown = st7066u_i2c_shutdown,
};
