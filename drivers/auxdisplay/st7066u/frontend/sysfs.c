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

/* Define the show function of an attribute. What it prints are expressions in lcd. */
#define ST7066U_SHOW(name, format, ...)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *text)\
{											\
	struct st7066u *lcd = dev_get_drvdata(dev);					\
											\
	return sysfs_emit(text, format "\n", __VA_ARGS__);				\
}

ST7066U_SHOW(wrap, "%d", READ_ONCE(lcd->screen.wrap))
ST7066U_SHOW(scroll, "%d", READ_ONCE(lcd->screen.scroll))
ST7066U_SHOW(farewell, "%d", READ_ONCE(lcd->farewell))
ST7066U_SHOW(backlight, "%d", READ_ONCE(lcd->screen.backlight))
ST7066U_SHOW(encoding, "%s", st7066u_encoding_names[READ_ONCE(lcd->screen.encoding)])
ST7066U_SHOW(refresh_interval_ms, "%u", READ_ONCE(lcd->refresh_ms))
ST7066U_SHOW(contrast, "%u", READ_ONCE(lcd->bus->config.contrast.level))
ST7066U_SHOW(columns, "%u", lcd->screen.geometry.columns)
ST7066U_SHOW(rows, "%u", lcd->screen.geometry.rows)
ST7066U_SHOW(internal_buffer_width, "%u", lcd->screen.geometry.fold)
ST7066U_SHOW(character_rom, "%s", st7066u_rom_names[lcd->screen.rom])
ST7066U_SHOW(glyphs, "%u", ST7066U_SLOTS - (u8)hweight8(lcd->screen.missing_slots))
ST7066U_SHOW(frontend, "%s", st7066u_frontend_names[READ_ONCE(lcd->frontend)])
ST7066U_SHOW(bus_error, "%d", -READ_ONCE(lcd->error))

static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(internal_buffer_width);
static DEVICE_ATTR_RO(character_rom);
static DEVICE_ATTR_RO(glyphs);
static DEVICE_ATTR_RO(frontend);
static DEVICE_ATTR_RO(bus_error);

/* Define the store function of the boolean in lcd at @address. */
#define ST7066U_STORE_BOOL(name, address)						\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,		\
			    const char *text, size_t count)				\
{											\
	struct st7066u *lcd = dev_get_drvdata(dev);					\
	int err;									\
											\
	spin_lock(&lcd->lock);								\
	err = kstrtobool(text, address);						\
	spin_unlock(&lcd->lock);							\
	return err ? err : count;							\
}											\
static DEVICE_ATTR_RW(name)

ST7066U_STORE_BOOL(wrap, &lcd->screen.wrap);
ST7066U_STORE_BOOL(scroll, &lcd->screen.scroll);
ST7066U_STORE_BOOL(farewell, &lcd->farewell);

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

static ssize_t expander_pins_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct st7066u *lcd = dev_get_drvdata(dev);
	const struct st7066u_waveform *wave = lcd->bus->expander;

	return sysfs_emit(text, "%x %x %x %x %x %x %x %x %x %x\n", wave->nibbles[1],
			  wave->nibbles[2], wave->nibbles[4], wave->nibbles[8], wave->enable[0],
			  wave->rs, wave->rw, wave->backlight, wave->enable[1], wave->active_low);
}
static DEVICE_ATTR_RO(expander_pins);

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
