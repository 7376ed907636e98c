// SPDX-License-Identifier: GPL-2.0-only
/* The known modules, and what the device tree changes about them. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include <monolcd/properties.h>
#include <monolcd/visibility.h>

#include "st7565-panel.h"

static const struct st7565_module st7565_generic = { ST7565_GENERIC };

#define ST7565_MODULE(name, vendor, model, title, buses, wiring, source, ...)	\
	{									\
		.compatible = #vendor "," #model,				\
		.data = &(const struct st7565_module){ __VA_ARGS__ },		\
	},

/* "sitronix,st7567" and "ultrachip,uc1701" belong to other drivers. */
const struct of_device_id st7565_of_match[] = {
#include <monolcd/st7565-modules.h>
	{ .compatible = "sitronix,st7565", .data = &st7565_generic },
	{ }
};
MODULE_DEVICE_TABLE(of, st7565_of_match);
EXPORT_SYMBOL_IF_KUNIT(st7565_of_match);

const struct st7565_module *st7565_module_of(struct device *dev)
{
	const struct st7565_module *module = device_get_match_data(dev);

	return module ? module : &st7565_generic;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_module_of);

/* Read a property of one cell. @value stays as it is if the property is absent. */
static int st7565_read_cell(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u8(dev, name) != sizeof(u32) ||
	    device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n", name);

	return 0;
}

struct st7565_range {
	const char *name;
	u32 *value;
	u32 min;
	u32 max;
};

static int st7565_read_ranges(struct device *dev, const struct st7565_range *ranges, size_t count)
{
	const struct st7565_range *range;
	int err;

	for (range = ranges; range < ranges + count; range++) {
		err = st7565_read_cell(dev, range->name, range->value);
		if (err)
			return err;

		if (*range->value < range->min || *range->value > range->max)
			return dev_err_probe(dev, -EINVAL, "%s must be %u to %u, not %u\n",
					     range->name, range->min, range->max, *range->value);
	}

	return 0;
}

/* Find the first column of the picture in display RAM. */
void st7565_panel_set_first_column(struct st7565_panel *panel, bool segment_reverse)
{
	struct st7565_layout *layout = &panel->layout;

	layout->first_column = panel->column_offset;
	if (segment_reverse)
		layout->first_column = ST7565_COLUMNS - layout->width - panel->column_offset;
}

/* The tree's directions add to a module's known ones, and replace a guess. */
static void st7565_read_directions(struct device *dev, struct st7565_panel *panel)
{
	bool segments = device_property_read_bool(dev, "sitronix,segment-reverse");
	bool commons = device_property_read_bool(dev, "sitronix,common-reverse");
	struct st7565_settings *settings = &panel->settings;

	if (device_property_read_bool(dev, "sitronix,plain-directions") ||
	    (panel->module->guessed_directions && (segments || commons))) {
		settings->segment_reverse = false;
		settings->common_reverse = false;
	}
	settings->segment_reverse |= segments;
	settings->common_reverse |= commons;
}

static int st7565_read_glass(struct device *dev, struct st7565_panel *panel)
{
	struct st7565_settings *settings = &panel->settings;
	struct st7565_layout *layout = &panel->layout;
	const struct st7565_range ranges[] = {
		{ "sitronix,width", &layout->width, ST7565_WIDTH_RANGE },
		{ "sitronix,height", &layout->height, ST7565_HEIGHT_RANGE },
		{ "sitronix,start-line", &settings->start_line, ST7565_START_LINE_RANGE },
		{ "sitronix,fbdev-depth", &panel->fbdev_depth, 0, U32_MAX },
		{ "rotation", &layout->rotation, 0, U32_MAX },
	};
	struct st7565_range offset = { "sitronix,column-offset", &panel->column_offset };
	int err;

	err = st7565_read_ranges(dev, ranges, ARRAY_SIZE(ranges));
	if (err)
		return err;

	offset.max = ST7565_COLUMNS - layout->width;
	err = st7565_read_ranges(dev, &offset, 1);
	if (err)
		return err;

	if (!monolcd_is_choice(panel->fbdev_depth, ST7565_DEPTH_CHOICES))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,fbdev-depth must be 16 or 32, not %u\n",
				     panel->fbdev_depth);

	if (!monolcd_is_choice(layout->rotation, ST7565_ROTATION_CHOICES))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270, not %u\n",
				     layout->rotation);

	layout->negative |= device_property_read_bool(dev, "sitronix,negative");
	settings->inverted |= device_property_read_bool(dev, "sitronix,inverted");
	st7565_read_directions(dev, panel);
	st7565_panel_set_first_column(panel, settings->segment_reverse);

	return 0;
}

/*
 * Refuse a drive voltage that no chip may have. Lower one that is only too high for
 * this module, since a device tree that the binding allows should give a picture.
 */
static int st7565_limit_contrast(struct device *dev, struct st7565_panel *panel)
{
	struct st7565_settings *settings = &panel->settings;
	unsigned int ratio = settings->regulator_ratio;
	unsigned int chip_max = st7565_max_contrast(ratio, ST7565_V0_MAX_MV);
	unsigned int module_max = st7565_max_contrast(ratio, panel->module->max_v0_mv);

	if (settings->volume > chip_max)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,contrast must be at most %u with sitronix,regulator-ratio %u: %u gives %u mV, above 12 V\n",
				     module_max, ratio, settings->volume,
				     st7565_v0_mv(ratio, settings->volume));

	if (settings->volume > module_max) {
		dev_warn(dev, "sitronix,contrast %u is above this module's limit of %u mV: using %u\n",
			 settings->volume, panel->module->max_v0_mv, module_max);
		settings->volume = module_max;
	}

	return 0;
}

static int st7565_read_drive(struct device *dev, struct st7565_panel *panel)
{
	struct st7565_settings *settings = &panel->settings;
	const struct st7565_range ranges[] = {
		{ "sitronix,contrast", &settings->volume, ST7565_CONTRAST_RANGE },
		{ "sitronix,regulator-ratio", &settings->regulator_ratio, ST7565_RATIO_RANGE },
		{ "sitronix,power-control", &settings->power_control, ST7565_POWER_RANGE },
		{ "sitronix,booster-ratio", &settings->booster_ratio, 0, U32_MAX },
		{ "sitronix,bias", &settings->bias, 0, U32_MAX },
	};
	int err;

	err = st7565_read_ranges(dev, ranges, ARRAY_SIZE(ranges));
	if (err)
		return err;

	if (!monolcd_is_choice(settings->booster_ratio, ST7565_BOOSTER_CHOICES))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,booster-ratio must be 2 to 6, or 0, not %u\n",
				     settings->booster_ratio);

	if (!monolcd_is_choice(settings->bias, ST7565_BIAS_CHOICES))
		return dev_err_probe(dev, -EINVAL, "sitronix,bias must be 7 or 9, not %u\n",
				     settings->bias);

	return st7565_limit_contrast(dev, panel);
}

/* Fill @panel in from @module and the properties of @dev. An error is logged. */
int st7565_panel_read(struct device *dev, const struct st7565_module *module,
		      struct st7565_panel *panel)
{
	int err;

	*panel = (struct st7565_panel){
		.module = module,
		.layout = {
			.width = module->width,
			.height = module->height,
			.negative = module->negative,
		},
		.settings = {
			.bias = module->bias,
			.regulator_ratio = module->regulator_ratio,
			.volume = module->contrast,
			.booster_ratio = module->booster_ratio,
			.power_control = ST7565_POWER_ALL,
			.start_line = module->start_line,
			.segment_reverse = module->segment_reverse,
			.common_reverse = module->common_reverse,
		},
		.column_offset = module->column_offset,
		.fbdev_depth = 32,
		.console = device_property_read_bool(dev, "sitronix,console"),
	};

	err = st7565_read_glass(dev, panel);
	if (err)
		return err;

	return st7565_read_drive(dev, panel);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_panel_read);
