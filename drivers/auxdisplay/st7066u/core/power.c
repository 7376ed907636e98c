// SPDX-License-Identifier: GPL-2.0-only
/* The supply, sleep, shutdown, and the end of a display. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "st7066u.h"

/* Only the supply can make this fail. A bus that does not answer yet is retried. */
int st7066u_power_up(struct st7066u *lcd)
{
	int err = lcd->vdd ? regulator_enable(lcd->vdd) : 0;

	if (err)
		return err;
	/* Wait even without a regulator, since nothing says how long ago the supply came. */
	msleep(lcd->bus->config.controller->power_on_ms);

	mutex_lock(&lcd->bus_lock);
	lcd->powered = true;
	lcd->started = false;
	st7066u_update(lcd, ST7066U_SEND_ALL);
	mutex_unlock(&lcd->bus_lock);
	return 0;
}

static void st7066u_release_bus(struct st7066u_bus *bus)
{
	if (bus->ops->release)
		bus->ops->release(bus);
}

/* Switch off the backlight and the supply. Without a supply to switch, the text stays. */
static void st7066u_switch_off(struct st7066u *lcd)
{
	struct st7066u_bus *bus = lcd->bus;

	lockdep_assert_held(&lcd->bus_lock);

	if (!lcd->powered)
		return;
	if (lcd->backlight_on)
		st7066u_set_backlight(lcd, false);
	if (lcd->vdd && bus->ops->park)
		bus->ops->park(bus);
	st7066u_release_bus(bus);
	if (lcd->vdd)
		regulator_disable(lcd->vdd);
	lcd->powered = false;
}

/* The action of unbinding; @data is the display. */
void st7066u_remove(void *data)
{
	struct st7066u *lcd = data;

	st7066u_stop(lcd);
	mutex_lock(&lcd->bus_lock);
	st7066u_switch_off(lcd);
	mutex_unlock(&lcd->bus_lock);
}

static void st7066u_free(struct kref *ref)
{
	struct st7066u *lcd = container_of(ref, struct st7066u, ref);

	if (lcd->worker)
		kthread_destroy_worker(lcd->worker);
	mutex_destroy(&lcd->bus_lock);
	kfree(lcd->programs);
	kfree(lcd);
}

void st7066u_put(struct st7066u *lcd)
{
	kref_put(&lcd->ref, st7066u_free);
}

/* The last text and the backlight's state stay for as long as the supply. */
void st7066u_shutdown(struct device *dev)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	st7066u_stop(lcd);
	mutex_lock(&lcd->bus_lock);
	st7066u_release_bus(lcd->bus);
	mutex_unlock(&lcd->bus_lock);
}

static int st7066u_suspend(struct device *dev)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	mutex_lock(&lcd->bus_lock);
	if (lcd->powered && !lcd->error)
		st7066u_send(lcd, ST7066U_SEND_BLANK);
	st7066u_switch_off(lcd);
	mutex_unlock(&lcd->bus_lock);
	return 0;
}

static int st7066u_resume(struct device *dev)
{
	return st7066u_power_up(dev_get_drvdata(dev));
}

DEFINE_SIMPLE_DEV_PM_OPS(st7066u_pm_ops, st7066u_suspend, st7066u_resume);
