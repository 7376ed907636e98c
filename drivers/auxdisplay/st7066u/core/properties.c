// SPDX-License-Identifier: GPL-2.0-only
/* The device tree properties that all buses share. Each error is one line that names one. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/string.h>

#include <monolcd/properties.h>

#include "st7066u.h"

/* The ST7032's contrast at reset, and the ratios that its datasheet recommends at 3 V and 5 V */
#define ST7032_DEFAULT_CONTRAST	32
#define ST7032_BOOSTED_RATIO	4
#define ST7032_PLAIN_RATIO	1

/* Returns the number, or @fallback if the property is absent. One below @min makes it required. */
static int st7066u_read_number(struct device *dev, const char *name, u32 fallback, u32 min, u32 max)
{
	u32 value;

	if (fallback >= min && !device_property_present(dev, name))
		return fallback;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, &value) || value < min || value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n", name,
				     min, max);
	return value;
}

static int st7066u_read_geometry(const struct st7066u_bus *bus, struct st7066u_geometry *geometry)
{
	struct device *dev = bus->dev;
	int rows, columns, fold, min_fold, max_fold;

	rows = st7066u_read_number(dev, "display-height-chars", bus->rows, 1, ST7066U_MAX_ROWS);
	if (rows < 0)
		return rows;
	columns = st7066u_read_number(dev, "display-width-chars", bus->columns, 1,
				      rows == 1 ? ST7066U_DDRAM_SIZE : ST7066U_LINE_SIZE);
	if (columns < 0)
		return columns;
	*geometry = (struct st7066u_geometry) { columns, rows, bus->chips };

	if (rows <= 2 && bus->chips > 1)
		return dev_err_probe(dev, -EINVAL, "%s must be one line for a %dx%d display\n",
				     bus->enable_property, columns, rows);
	if (st7066u_is_folded(geometry) && 2 * columns > ST7066U_LINE_SIZE) {
		if (!bus->enable_property)
			return dev_err_probe(dev, -EINVAL,
					     "display-width-chars must be at most 20 on %d rows\n",
					     rows);
		return dev_err_probe(dev, -EINVAL, "%s must be two lines for a %dx%d display\n",
				     bus->enable_property, columns, rows);
	}

	/* One row may be wired as two lines. A folded line needs room for its second row. */
	min_fold = rows == 1 ? DIV_ROUND_UP(columns, 2) : columns;
	max_fold = ST7066U_LINE_SIZE - (st7066u_is_folded(geometry) ? columns : 0);
	fold = st7066u_read_number(dev, "internal-buffer-width", columns, min_fold, max_fold);
	if (fold < 0)
		return fold;
	geometry->fold = fold;
	return 0;
}

static int st7066u_read_timing(struct st7066u_bus *bus)
{
	const struct st7066u_controller *controller = bus->config.controller;
	int kind, hz;

	hz = st7066u_read_number(bus->dev, "sitronix,oscillator-hz", ST7066U_SLOWEST_HZ,
				 ST7066U_OSCILLATOR_RANGE);
	if (hz < 0)
		return hz;

	bus->clock_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	for (kind = 0; kind < ST7066U_STEP_KINDS; kind++) {
		u64 slowest_ns = mul_u32_u32(controller->slowest_us[kind], NSEC_PER_USEC);

		bus->busy_ns[kind] = max_t(u32, controller->min_us[kind] * NSEC_PER_USEC,
					   DIV_ROUND_UP_ULL(slowest_ns * ST7066U_SLOWEST_HZ, hz));
	}
	return 0;
}

static int st7066u_read_contrast(struct device *dev, struct st7066u_contrast *contrast)
{
	int ret;

	contrast->booster = !device_property_read_bool(dev, "sitronix,no-booster");

	ret = st7066u_read_number(dev, "sitronix,contrast", ST7032_DEFAULT_CONTRAST,
				  ST7032_CONTRAST_RANGE);
	if (ret < 0)
		return ret;
	contrast->level = ret;

	ret = st7066u_read_number(dev, "sitronix,follower-ratio",
				  contrast->booster ? ST7032_BOOSTED_RATIO : ST7032_PLAIN_RATIO,
				  ST7032_RATIO_RANGE);
	if (ret < 0)
		return ret;
	contrast->ratio = ret;
	return 0;
}

/* Returns the index of the string in @names, @fallback if the property is absent, or an error. */
static int st7066u_read_choice(struct device *dev, const char *property, int fallback,
			       const char * const *names, size_t count, const char *expected)
{
	const char *name = "";
	int index;

	if (!device_property_present(dev, property))
		return fallback;
	device_property_read_string(dev, property, &name);
	/* "a00" is Hitachi's name for the ROM that Sitronix calls 0A. */
	index = match_string(names, count, strcmp(name, "a00") ? name : "0a");
	if (index < 0)
		return dev_err_probe(dev, index, "%s must be %s\n", property, expected);
	return index;
}

/* An ST7032's glass is strapped for 8, 6 or no user glyphs; its ROM has the other codes. */
static int st7066u_read_user_glyphs(struct device *dev)
{
	static const char property[] = "sitronix,user-glyphs";
	u32 count;

	if (!device_property_present(dev, property))
		return ST7066U_SLOTS;
	if (device_property_count_u32(dev, property) != 1 ||
	    device_property_read_u32(dev, property, &count) ||
	    !monolcd_is_choice(count, ST7066U_GLYPHS_CHOICES))
		return dev_err_probe(dev, -EINVAL, "%s must be 0, 6 or 8\n", property);
	return count;
}

int st7066u_read_properties(struct st7066u *lcd)
{
	struct st7066u_screen *screen = &lcd->screen;
	struct st7066u_config *config = &lcd->bus->config;
	struct device *dev = lcd->bus->dev;
	int ret;

	ret = st7066u_read_geometry(lcd->bus, &screen->geometry);
	if (ret)
		return ret;

	ret = st7066u_read_timing(lcd->bus);
	if (ret)
		return ret;

	if (config->controller->has_contrast) {
		ret = st7066u_read_contrast(dev, &config->contrast);
		if (ret)
			return ret;
	}

	ret = st7066u_read_choice(dev, "sitronix,character-rom", config->controller->rom,
				  st7066u_rom_names, -1, "one of " ST7066U_ROM_NAMES);
	if (ret < 0)
		return ret;
	screen->rom = ret;
	if (screen->rom == ST7066U_ROM_RU)
		config->font = config->controller->russian_font;

	ret = st7066u_read_user_glyphs(dev);
	if (ret < 0)
		return ret;
	screen->missing_slots = U8_MAX << ret;

	ret = st7066u_read_choice(dev, "sitronix,frontend", ST7066U_AUTO, st7066u_frontend_names,
				  ST7066U_NO_FRONTEND, "\"builtin\" or \"charlcd\"");
	if (ret < 0)
		return ret;
	lcd->frontend = ret;

	screen->wrap = device_property_read_bool(dev, "sitronix,wrap");
	screen->scroll = device_property_read_bool(dev, "sitronix,scroll");
	screen->tall_font = device_property_read_bool(dev, "sitronix,tall-font");
	if (screen->tall_font &&
	    (config->controller->unsupported_bits & ST7066U_FUNCTION_TALL_FONT))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,tall-font must be left out on this controller\n");
	if (screen->tall_font && (screen->geometry.rows > 1 || st7066u_is_split(&screen->geometry)))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,tall-font must be left out in two-line mode\n");

	if (device_property_present(dev, "sitronix,greeting") &&
	    device_property_string_array_count(dev, "sitronix,greeting") != 1)
		return dev_err_probe(dev, -EINVAL, "sitronix,greeting must be one string\n");
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_read_properties);
