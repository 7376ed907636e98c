// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of the bus device: see Documentation/ABI/testing/sysfs-driver-st7565. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "st7565-drv.h"

#include <monolcd/compat.h>

#define ST7565_REFRESH_INTERVAL_MAX_MS (24 * 3600 * MSEC_PER_SEC)

/* Define the show function of an attribute whose @value is an expression in lcd. */
#define ST7565_SHOW(name, value)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)\
{											\
	struct st7565 *lcd = dev_get_drvdata(dev);					\
											\
	return sysfs_emit(buf, "%u\n", value);						\
}

ST7565_SHOW(contrast, READ_ONCE(lcd->settings.volume))
ST7565_SHOW(inverted, READ_ONCE(lcd->settings.inverted))
ST7565_SHOW(dither, READ_ONCE(lcd->dither))
ST7565_SHOW(segment_reverse, READ_ONCE(lcd->settings.segment_reverse))
ST7565_SHOW(common_reverse, READ_ONCE(lcd->settings.common_reverse))
ST7565_SHOW(column_offset, READ_ONCE(lcd->panel.column_offset))
ST7565_SHOW(refresh_interval_ms, READ_ONCE(lcd->refresh_interval_ms))
ST7565_SHOW(bus_failing, READ_ONCE(lcd->retry_ms) != 0)
ST7565_SHOW(negative, lcd->panel.layout.negative)
ST7565_SHOW(no_console, !lcd->panel.console)

static DEVICE_ATTR_RO(bus_failing);
static DEVICE_ATTR_RO(negative);
static DEVICE_ATTR_RO(no_console);

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > ST7565_REFRESH_INTERVAL_MAX_MS)
		return -EINVAL;

	st7565_chip_set_refresh_interval(dev_get_drvdata(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

/* Move the picture in display RAM, after a direction or the column offset has changed. */
static void st7565_apply_geometry(struct st7565 *lcd)
{
	lockdep_assert_held(&lcd->lock);

	st7565_panel_set_first_column(&lcd->panel, lcd->settings.segment_reverse);
	memset(&lcd->images->pages, 0, sizeof(lcd->images->pages));
	st7565_chip_render(lcd, ST7565_ALL_PAGES);
	st7565_chip_refresh(lcd);
}

static void st7565_apply_dither(struct st7565 *lcd)
{
	st7565_chip_render(lcd, ST7565_ALL_PAGES);
	st7565_chip_update(lcd);
}

/* Define the store function of the @setting in lcd. @apply sends it to the chip. */
#define ST7565_STORE(name, type, setting, is_wrong, apply)				\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *buf, size_t count)				\
{											\
	struct st7565 *lcd = dev_get_drvdata(dev);					\
	type value;									\
											\
	if (is_wrong)									\
		return -EINVAL;								\
											\
	mutex_lock(&lcd->lock);								\
	(setting) = value;								\
	apply(lcd);									\
	mutex_unlock(&lcd->lock);							\
											\
	return count;									\
}											\
static DEVICE_ATTR_RW(name)

#define ST7565_NO_BOOL		kstrtobool(buf, &value)
#define ST7565_ABOVE(limit)	(kstrtou32(buf, 10, &value) || value > (limit))

ST7565_STORE(inverted, bool, lcd->settings.inverted, ST7565_NO_BOOL, st7565_chip_update);
ST7565_STORE(dither, bool, lcd->dither, ST7565_NO_BOOL, st7565_apply_dither);
ST7565_STORE(segment_reverse, bool, lcd->settings.segment_reverse, ST7565_NO_BOOL,
	     st7565_apply_geometry);
ST7565_STORE(common_reverse, bool, lcd->settings.common_reverse, ST7565_NO_BOOL,
	     st7565_apply_geometry);
ST7565_STORE(column_offset, u32, lcd->panel.column_offset,
	     ST7565_ABOVE(ST7565_COLUMNS - lcd->panel.layout.width), st7565_apply_geometry);
ST7565_STORE(contrast, u32, lcd->settings.volume,
	     ST7565_ABOVE(st7565_max_contrast(lcd->panel.settings.regulator_ratio,
					      lcd->panel.module->max_v0_mv)), st7565_chip_update);

static ssize_t picture_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			    char *buf, loff_t pos, size_t count)
{
	struct st7565 *lcd = dev_get_drvdata(kobj_to_dev(kobj));
	static const struct st7565_pages undriven;
	ssize_t size;
	u8 *pbm;

	pbm = kmalloc(ST7565_PBM_MAX, GFP_KERNEL);
	if (!pbm)
		return -ENOMEM;

	st7565_fbdev_flush(lcd);

	mutex_lock(&lcd->lock);
	if (lcd->sent.display_on)
		size = st7565_pages_to_pbm(&lcd->images->shown, &lcd->panel.layout,
					   lcd->sent.inverted, pbm);
	else
		size = st7565_pages_to_pbm(&undriven, &lcd->panel.layout, false, pbm);
	mutex_unlock(&lcd->lock);

	size = memory_read_from_buffer(buf, count, &pos, pbm, size);
	kfree(pbm);

	return size;
}

/* Only root may read it, like /dev/fbN, whose contents it shows. */
static compat_bin_attribute bin_attr_picture = __BIN_ATTR(picture, 0400, picture_read, NULL, 0);

static struct attribute *st7565_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_inverted.attr,
	&dev_attr_dither.attr,
	&dev_attr_segment_reverse.attr,
	&dev_attr_common_reverse.attr,
	&dev_attr_column_offset.attr,
	&dev_attr_bus_failing.attr,
	&dev_attr_negative.attr,
	&dev_attr_no_console.attr,
	&dev_attr_refresh_interval_ms.attr,
	NULL
};

static compat_bin_attribute *st7565_bin_attrs[] = {
	&bin_attr_picture,
	NULL
};

static const struct attribute_group st7565_group = {
	.attrs = st7565_attrs,
	.bin_attrs = st7565_bin_attrs,
};

const struct attribute_group *st7565_groups[] = {
	&st7565_group,
	NULL
};
