// SPDX-License-Identifier: GPL-2.0-only
/* The part of probe and removal that all buses share. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "st7066u.h"

static DEFINE_IDA(st7066u_ids);

static void st7066u_release(void *data)
{
	struct st7066u *lcd = data;

	if (lcd->id >= 0)
		ida_free(&st7066u_ids, lcd->id);
	st7066u_put(lcd);
}

static struct st7066u *devm_st7066u_alloc(struct st7066u_bus *bus)
{
	struct st7066u *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;
	kref_init(&lcd->ref);
	init_waitqueue_head(&lcd->flushed);
	init_waitqueue_head(&lcd->removal);
	spin_lock_init(&lcd->lock);
	mutex_init(&lcd->bus_lock);
	lcd->id = -1;
	lcd->bus = bus;
	lcd->farewell = true;
	lcd->refresh_ms = ST7066U_DEFAULT_REFRESH_MS;
	lcd->refresh_due = KTIME_MAX;
	dev_set_drvdata(bus->dev, lcd);
	return devm_add_action_or_reset(bus->dev, st7066u_release, lcd) ? NULL : lcd;
}

static void st7066u_unlink_dimmer(void *data)
{
	struct device *dev = data;

	sysfs_remove_link(&dev->kobj, "dimmer");
}

/* Find the backlight device, and link to it so that user space finds it too. */
static int st7066u_get_dimmer(struct st7066u *lcd)
{
	struct device *dev = lcd->bus->dev;
	int err;

	lcd->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->dimmer))
		return dev_err_probe(dev, PTR_ERR(lcd->dimmer),
				     "backlight must be a backlight device\n");
	if (!lcd->dimmer)
		return 0;

	err = sysfs_create_link(&dev->kobj, &lcd->dimmer->dev.kobj, "dimmer");
	if (err)
		return err;
	return devm_add_action_or_reset(dev, st7066u_unlink_dimmer, dev);
}

static int st7066u_get_resources(struct st7066u *lcd)
{
	struct device *dev = lcd->bus->dev;
	int err;

	lcd->backlight_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(lcd->backlight_gpio))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight_gpio),
				     "backlight-gpios must be a free line\n");

	err = st7066u_get_dimmer(lcd);
	if (err)
		return err;

	if (!device_property_present(dev, "vdd-supply"))
		return 0;
	lcd->vdd = devm_regulator_get(dev, "vdd");
	if (IS_ERR(lcd->vdd))
		return dev_err_probe(dev, PTR_ERR(lcd->vdd), "vdd-supply must be a regulator\n");
	return 0;
}

/* The rest of a bus's probe. The display stays until the device is unbound. */
int devm_st7066u_add(struct st7066u_bus *bus)
{
	struct device *dev = bus->dev;
	struct st7066u *lcd;
	int err;

	lcd = devm_st7066u_alloc(bus);
	if (!lcd)
		return -ENOMEM;

	/* Apart, because the allocator would round the two together up to 8 KiB. */
	lcd->programs = kcalloc(bus->chips, sizeof(*lcd->programs), GFP_KERNEL);
	if (!lcd->programs)
		return -ENOMEM;

	err = st7066u_read_properties(lcd);
	if (err)
		return err;
	st7066u_screen_reset(&lcd->screen);
	lcd->screen.lingers = true;

	err = st7066u_get_resources(lcd);
	if (err)
		return err;

	lcd->id = ida_alloc(&st7066u_ids, GFP_KERNEL);
	if (lcd->id < 0)
		return lcd->id;

	err = st7066u_schedule_init(lcd);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, st7066u_remove, lcd);
	if (err)
		return err;

	err = st7066u_power_up(lcd);
	if (err)
		return dev_err_probe(dev, err, "vdd-supply does not switch on\n");

	return devm_st7066u_add_frontends(lcd);
}
