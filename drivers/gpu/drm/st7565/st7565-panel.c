// SPDX-License-Identifier: GPL-2.0-only
/* The known modules, and what the device tree changes about them. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include <monolcd/properties.h>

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
	return device_get_match_data(dev) ?: &st7565_generic;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_module_of);

/* A property of one cell. It is from @min to @max, or else one of @choices, which end with -1. */
struct st7565_number {
	const char *name;
	u32 *value;
	u32 min;
	u32 max;
	const char *expected;
	const int *choices;
};

#define ST7565_ONE_OF(words, ...) .expected = words, .choices = (const int[]){ __VA_ARGS__, -1 }

/* The value stays as it is if the property is absent, and is checked all the same. */
static int st7565_read_number(struct device *dev, const struct st7565_number *number)
{
	const char *name = number->name;
	u32 *value = number->value;

	if (device_property_present(dev, name) &&
	    (device_property_count_u8(dev, name) != sizeof(u32) ||
	     device_property_read_u32(dev, name, value)))
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n", name);

	if (number->choices && !monolcd_is_listed(*value, number->choices))
		return dev_err_probe(dev, -EINVAL, "%s must be %s, not %u\n", name,
				     number->expected, *value);

	if (!number->choices && (*value < number->min || *value > number->max))
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u, not %u\n", name,
				     number->min, number->max, *value);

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

static int st7565_read_numbers(struct device *dev, struct st7565_panel *panel)
{
	struct st7565_settings *settings = &panel->settings;
	struct st7565_layout *layout = &panel->layout;
	const struct st7565_number numbers[] = {
		{ "sitronix,width", &layout->width, ST7565_WIDTH_RANGE },
		{ "sitronix,height", &layout->height, ST7565_HEIGHT_RANGE },
		{ "sitronix,start-line", &settings->start_line, ST7565_START_LINE_RANGE },
		{ "sitronix,contrast", &settings->volume, ST7565_CONTRAST_RANGE },
		{ "sitronix,regulator-ratio", &settings->regulator_ratio, ST7565_RATIO_RANGE },
		{ "sitronix,power-control", &settings->power_control, ST7565_POWER_RANGE },
		{ "sitronix,booster-ratio", &settings->booster_ratio,
		  ST7565_ONE_OF("2 to 6, or 0", ST7565_BOOSTER_CHOICES) },
		{ "sitronix,bias", &settings->bias, ST7565_ONE_OF("7 or 9", ST7565_BIAS_CHOICES) },
		{ "sitronix,fbdev-depth", &panel->fbdev_depth,
		  ST7565_ONE_OF("16 or 32", ST7565_DEPTH_CHOICES) },
		{ "rotation", &layout->rotation,
		  ST7565_ONE_OF("0, 90, 180 or 270", ST7565_ROTATION_CHOICES) },
	};
	struct st7565_number offset = { "sitronix,column-offset", &panel->column_offset };
	int err = 0;

	for (unsigned int i = 0; !err && i < ARRAY_SIZE(numbers); i++)
		err = st7565_read_number(dev, &numbers[i]);

	offset.max = ST7565_COLUMNS - layout->width;
	return err ?: st7565_read_number(dev, &offset);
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
			.negative = module->negative ||
				    device_property_read_bool(dev, "sitronix,negative"),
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
			.inverted = device_property_read_bool(dev, "sitronix,inverted"),
		},
		.column_offset = module->column_offset,
		.fbdev_depth = 32,
		.console = device_property_read_bool(dev, "sitronix,console"),
	};

	err = st7565_read_numbers(dev, panel);
	if (err)
		return err;

	st7565_read_directions(dev, panel);
	st7565_panel_set_first_column(panel, panel->settings.segment_reverse);

	return st7565_limit_contrast(dev, panel);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_panel_read);
