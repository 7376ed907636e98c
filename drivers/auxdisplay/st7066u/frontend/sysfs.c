// SPDX-License-Identifier: GPL-2.0-only
/* Attributes of the bus device; see Documentation/ABI/testing/sysfs-driver-st7066u. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../bus/waveform.h"
#include "../core/st7066u.h"

static const char * const st7066u_encoding_names[] = {
	[ST7066U_UTF8] = "utf-8",
	[ST7066U_LATIN1] = "latin-1",
	[ST7066U_RAW] = "raw",
};

static struct st7066u_screen *st7066u_screen_of(struct device *dev)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	return &lcd->screen;
}

static struct device_attribute dev_attr_wrap, dev_attr_scroll;

/* The setting behind an attribute that is a plain switch */
static bool *st7066u_switch_of(struct st7066u *lcd, const struct device_attribute *attr)
{
	if (attr == &dev_attr_wrap)
		return &lcd->screen.wrap;
	return attr == &dev_attr_scroll ? &lcd->screen.scroll : &lcd->farewell;
}

static ssize_t bool_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%d\n", READ_ONCE(*st7066u_switch_of(dev_get_drvdata(dev), attr)));
}

static ssize_t bool_store(struct device *dev, struct device_attribute *attr, const char *text,
			  size_t count)
{
	struct st7066u *lcd = dev_get_drvdata(dev);
	bool on;

	if (kstrtobool(text, &on))
		return -EINVAL;
	spin_lock(&lcd->lock);
	*st7066u_switch_of(lcd, attr) = on;
	spin_unlock(&lcd->lock);
	return count;
}

static struct device_attribute dev_attr_wrap = __ATTR(wrap, 0644, bool_show, bool_store);
static struct device_attribute dev_attr_scroll = __ATTR(scroll, 0644, bool_show, bool_store);
static struct device_attribute dev_attr_farewell = __ATTR(farewell, 0644, bool_show, bool_store);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%d\n", READ_ONCE(st7066u_screen_of(dev)->backlight));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr, const char *text,
			       size_t count)
{
	struct st7066u *lcd = dev_get_drvdata(dev);
	bool on;
	int err;

	if (kstrtobool(text, &on))
		return -EINVAL;
	st7066u_print(lcd, on ? "\e[L+" : "\e[L-");
	err = st7066u_sync(lcd);
	return err ? err : count;
}
static DEVICE_ATTR_RW(backlight);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *text)
{
	enum st7066u_encoding encoding = READ_ONCE(st7066u_screen_of(dev)->encoding);

	return sysfs_emit(text, "%s\n", st7066u_encoding_names[encoding]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *text,
			      size_t count)
{
	int encoding = sysfs_match_string(st7066u_encoding_names, text);
	struct st7066u *lcd = dev_get_drvdata(dev);

	if (encoding < 0)
		return encoding;
	spin_lock(&lcd->lock);
	lcd->screen.encoding = encoding;
	spin_unlock(&lcd->lock);
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	return sysfs_emit(text, "%u\n", READ_ONCE(lcd->refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *text, size_t count)
{
	unsigned int ms;

	if (kstrtouint(text, 10, &ms) || ms > ST7066U_MAX_REFRESH_MS)
		return -EINVAL;
	st7066u_set_refresh_interval(dev_get_drvdata(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%u\n", st7066u_screen_of(dev)->geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%u\n", st7066u_screen_of(dev)->geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t internal_buffer_width_show(struct device *dev, struct device_attribute *attr,
					  char *text)
{
	return sysfs_emit(text, "%u\n", st7066u_screen_of(dev)->geometry.fold);
}
static DEVICE_ATTR_RO(internal_buffer_width);

static ssize_t expander_pins_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);
	const struct st7066u_waveform *wave = lcd->bus->expander;

	return sysfs_emit(text, "%x %x %x %x %x %x %x %x %x %x\n", wave->nibbles[1],
			  wave->nibbles[2], wave->nibbles[4], wave->nibbles[8], wave->enable[0],
			  wave->rs, wave->rw, wave->backlight, wave->enable[1], wave->active_low);
}
static DEVICE_ATTR_RO(expander_pins);

static ssize_t character_rom_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%s\n", st7066u_rom_names[st7066u_screen_of(dev)->rom]);
}
static DEVICE_ATTR_RO(character_rom);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *text)
{
	unsigned int missing = hweight8(st7066u_screen_of(dev)->missing_slots);

	return sysfs_emit(text, "%u\n", ST7066U_SLOTS - missing);
}
static DEVICE_ATTR_RO(glyphs);

static ssize_t frontend_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	return sysfs_emit(text, "%s\n", st7066u_frontend_names[READ_ONCE(lcd->frontend)]);
}
static DEVICE_ATTR_RO(frontend);

static ssize_t bus_error_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	return sysfs_emit(text, "%d\n", -READ_ONCE(lcd->error));
}
static DEVICE_ATTR_RO(bus_error);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);

	return sysfs_emit(text, "%u\n", READ_ONCE(lcd->bus->config.contrast.level));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *text,
			      size_t count)
{
	struct st7066u *lcd = dev_get_drvdata(dev);
	u8 contrast;
	int err;

	if (kstrtou8(text, 10, &contrast) || contrast > ST7032_MAX_CONTRAST)
		return -EINVAL;
	spin_lock(&lcd->lock);
	lcd->bus->config.contrast.level = contrast;
	lcd->resend = true;
	spin_unlock(&lcd->lock);

	err = st7066u_sync(lcd);
	return err ? err : count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *st7066u_attrs[] = {
	&dev_attr_wrap.attr,
	&dev_attr_scroll.attr,
	&dev_attr_farewell.attr,
	&dev_attr_backlight.attr,
	&dev_attr_encoding.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_internal_buffer_width.attr,
	&dev_attr_expander_pins.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_glyphs.attr,
	&dev_attr_frontend.attr,
	&dev_attr_bus_error.attr,
	&dev_attr_contrast.attr,
	NULL
};

static umode_t st7066u_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct st7066u *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_contrast.attr && !lcd->bus->config.controller->has_contrast)
		return 0;
	if (attr == &dev_attr_expander_pins.attr && !lcd->bus->expander)
		return 0;
	return attr->mode;
}

static const struct attribute_group st7066u_group = {
	.attrs = st7066u_attrs,
	.is_visible = st7066u_is_visible,
};

const struct attribute_group *st7066u_groups[] = {
	&st7066u_group,
	NULL
};
