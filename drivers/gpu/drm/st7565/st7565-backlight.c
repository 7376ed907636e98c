// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight is dark while the panel shows nothing, and otherwise as the user has
 * set it. backlight_disable() and backlight_enable() alone would not do: together
 * they switch on a bl_power that the user has switched off.
 */

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/sysfs.h>

#include "st7565-drv.h"

/*
 * The value of bl_power while this driver keeps the backlight off. Anything but 0 is
 * off, and users write 1 or 4. The flag BL_CORE_FBBLANK is not enough, because the
 * kernel clears it when any other framebuffer is unblanked.
 */
#define ST7565_POWER_BLANKED FB_BLANK_HSYNC_SUSPEND

static void st7565_backlight_unlink(void *data)
{
	struct device *dev = data;

	sysfs_remove_link(&dev->kobj, "backlight");
}

/*
 * A backlight that a panel refers to starts with bl_power off, for the panel's
 * driver to switch on. One that is blanked already has been left so by an earlier
 * binding of this driver, and its bl_power is the user's choice.
 */
static void st7565_backlight_take_over(struct backlight_device *backlight)
{
	mutex_lock(&backlight->ops_lock);
	if (!(backlight->props.state & BL_CORE_FBBLANK)) {
		backlight->props.state |= BL_CORE_FBBLANK;
		backlight->props.power = ST7565_POWER_BLANKED;
	}
	mutex_unlock(&backlight->ops_lock);
}

/* Find the backlight, if the panel has one, and link to it in sysfs. */
int st7565_backlight_init(struct st7565 *lcd)
{
	struct device *dev = lcd->drm.dev;
	int err;

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight),
				     "backlight must be a backlight device\n");
	if (!lcd->backlight)
		return 0;

	st7565_backlight_take_over(lcd->backlight);

	err = sysfs_create_link(&dev->kobj, &lcd->backlight->dev.kobj, "backlight");
	if (err)
		return err;

	return devm_add_action_or_reset(dev, st7565_backlight_unlink, dev);
}

void st7565_backlight_set(struct st7565 *lcd, bool shows)
{
	struct backlight_device *backlight = lcd->backlight;
	bool is_wanted;

	if (!backlight)
		return;

	mutex_lock(&backlight->ops_lock);
	is_wanted = backlight->props.power == BACKLIGHT_POWER_ON ||
		    backlight->props.power == ST7565_POWER_BLANKED;
	if (shows) {
		backlight->props.state &= ~BL_CORE_FBBLANK;
		if (is_wanted)
			backlight_enable(backlight);
	} else {
		backlight->props.state |= BL_CORE_FBBLANK;
		if (is_wanted)
			backlight->props.power = ST7565_POWER_BLANKED;
		backlight_update_status(backlight);
	}
	mutex_unlock(&backlight->ops_lock);
}
