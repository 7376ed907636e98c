// SPDX-License-Identifier: GPL-2.0-only
/* Probe, removal, shutdown and suspend, for a panel on any bus. */

#include <linux/regulator/consumer.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "st7565-drv.h"

static void st7565_release(struct drm_device *drm, void *unused)
{
	struct st7565 *lcd = to_st7565(drm);

	vfree(lcd->images);
	mutex_destroy(&lcd->lock);
}

/* One output line, or NULL if the property is absent. An error gets a message that names it. */
struct gpio_desc *st7565_get_optional_gpio(struct device *dev, const char *name,
					   enum gpiod_flags flags)
{
	int count = gpiod_count(dev, name);
	struct gpio_desc *gpio;

	if (count > 1)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s-gpios must be one line, not %d\n",
					     name, count));

	gpio = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios must be a free output line\n", name);

	return gpio;
}

struct gpio_desc *st7565_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags)
{
	struct gpio_desc *gpio = st7565_get_optional_gpio(dev, name, flags);

	if (!gpio)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s-gpios must be given\n", name));

	return gpio;
}

static int st7565_get_resources(struct st7565 *lcd, struct device *dev)
{
	lcd->reset = st7565_get_optional_gpio(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(lcd->reset))
		return PTR_ERR(lcd->reset);

	/* Not a dummy regulator: with no supply to cut, unbinding need not wait for V0 to fall. */
	lcd->vdd = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR(lcd->vdd) == -ENODEV)
		lcd->vdd = NULL;
	if (IS_ERR(lcd->vdd))
		return dev_err_probe(dev, PTR_ERR(lcd->vdd), "vdd-supply must be a regulator\n");

	return st7565_backlight_init(lcd);
}

static void st7565_power_off(void *lcd)
{
	st7565_chip_power_off(lcd, ST7565_DRIVER_LEAVES);
}

static void st7565_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

/* @bus must be managed by @dev, as everything here is: there is no remove function. */
int st7565_probe(struct device *dev, struct st7565_bus *bus)
{
	struct st7565 *lcd;
	int err;

	lcd = devm_drm_dev_alloc(dev, &st7565_drm_driver, struct st7565, drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->bus = bus;
	dev_set_drvdata(dev, lcd);
	mutex_init(&lcd->lock);

	err = drmm_add_action_or_reset(&lcd->drm, st7565_release, NULL);
	if (err)
		return err;

	err = st7565_panel_read(dev, st7565_module_of(dev), &lcd->panel);
	if (err)
		return err;

	err = st7565_get_resources(lcd, dev);
	if (err)
		return err;

	lcd->images = vzalloc(sizeof(*lcd->images));
	if (!lcd->images)
		return -ENOMEM;

	err = st7565_kms_init(lcd);
	if (err)
		return err;

	st7565_chip_init(lcd);
	err = st7565_chip_power_on(lcd);
	if (err)
		return dev_err_probe(dev, err, "cannot enable vdd-supply\n");

	err = devm_add_action_or_reset(dev, st7565_power_off, lcd);
	if (err)
		return err;

	err = drm_dev_register(&lcd->drm, 0);
	if (err) {
		/* A registration that fails late does not undo all of itself. */
		if (lcd->drm.registered)
			drm_dev_unregister(&lcd->drm);
		return err;
	}

	err = devm_add_action_or_reset(dev, st7565_unplug, &lcd->drm);
	if (err)
		return err;

	st7565_fbdev_setup(lcd);

	return 0;
}

void st7565_shutdown(struct device *dev)
{
	struct st7565 *lcd = dev_get_drvdata(dev);

	drm_atomic_helper_shutdown(&lcd->drm);
	st7565_chip_power_off(lcd, ST7565_SYSTEM_STOPS);
}

static int st7565_suspend(struct device *dev)
{
	struct st7565 *lcd = dev_get_drvdata(dev);
	int err;

	err = drm_mode_config_helper_suspend(&lcd->drm);
	if (err)
		return err;

	st7565_chip_power_off(lcd, ST7565_SYSTEM_STOPS);

	return 0;
}

static int st7565_resume(struct device *dev)
{
	struct st7565 *lcd = dev_get_drvdata(dev);
	int err, power_err;

	power_err = st7565_chip_power_on(lcd);
	/* Resume even without power: this frees the saved state and lets programs write. */
	err = drm_mode_config_helper_resume(&lcd->drm);

	return power_err ? power_err : err;
}

const struct dev_pm_ops st7565_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(st7565_suspend, st7565_resume)
};
