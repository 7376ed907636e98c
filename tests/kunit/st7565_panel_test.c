// SPDX-License-Identifier: GPL-2.0-only
/* The table of modules, and the properties that change a module's figures. */

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/property.h>

#include <monolcd/visibility.h>

#include "st7565-panel.h"

#define NUMBER(name, value)	PROPERTY_ENTRY_U32("sitronix," name, value)
#define FLAG(name)		PROPERTY_ENTRY_BOOL("sitronix," name)

/* Read a panel as if its node had this compatible and these properties. */
static int read_panel(struct kunit *test, const char *compatible,
		      const struct property_entry *properties, struct st7565_panel *panel)
{
	const struct of_device_id *id = st7565_of_match;
	struct device *dev;
	int err;

	while (id->data && strcmp(id->compatible, compatible))
		id++;
	KUNIT_ASSERT_NOT_NULL(test, id->data);

	/* With no owner: 6.1 runs the suite before its module is in sysfs. */
	dev = __root_device_register("st7565-test", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_EXPECT_EQ(test, device_create_managed_software_node(dev, properties, NULL), 0);
	err = st7565_panel_read(dev, id->data, panel);
	root_device_unregister(dev);

	return err;
}

static void every_module_is_within_its_own_limits(struct kunit *test)
{
	static const struct property_entry none[] = { { } };
	const struct of_device_id *id;
	struct st7565_panel panel;

	for (id = st7565_of_match; id->data; id++) {
		const struct st7565_module *module = id->data;

		KUNIT_ASSERT_EQ_MSG(test, read_panel(test, id->compatible, none, &panel), 0, "%s",
				    id->compatible);
		KUNIT_EXPECT_EQ_MSG(test, panel.settings.volume, module->contrast, "%s",
				    id->compatible);
		KUNIT_EXPECT_TRUE_MSG(test, module->reset_us && module->max_hz, "%s",
				      id->compatible);
	}
}

static void properties_replace_the_figures(struct kunit *test)
{
	const struct property_entry properties[] = {
		NUMBER("width", 97), NUMBER("height", 29), NUMBER("column-offset", 5),
		NUMBER("contrast", 0), NUMBER("fbdev-depth", 16), FLAG("console"),
		PROPERTY_ENTRY_U32("rotation", 270), { }
	};
	struct st7565_panel panel;

	KUNIT_ASSERT_EQ(test, read_panel(test, "displayvisions,dogm128", properties, &panel), 0);
	KUNIT_EXPECT_EQ(test, panel.layout.width, 97U);
	KUNIT_EXPECT_EQ(test, panel.layout.height, 29U);
	KUNIT_EXPECT_EQ(test, panel.layout.first_column, 132U - 97 - 5);
	KUNIT_EXPECT_EQ(test, panel.layout.rotation, 270U);
	KUNIT_EXPECT_EQ(test, panel.settings.volume, 0U);
	KUNIT_EXPECT_EQ(test, panel.settings.regulator_ratio, 7U);
	KUNIT_EXPECT_EQ(test, panel.fbdev_depth, 16U);
	KUNIT_EXPECT_TRUE(test, panel.console);
}

static const struct directions_case {
	const char *name;
	const char *compatible;
	struct property_entry properties[3];
	bool segment_reverse;
	bool common_reverse;
} directions_cases[] = {
	{ "a guess stays", "gleichmann,ge-o12864a1", { }, .common_reverse = true },
	{ "a guess is replaced", "gleichmann,ge-o12864a1", { FLAG("segment-reverse") },
	  .segment_reverse = true },
	{ "a known one is added to", "pimoroni,gfx-hat", { FLAG("segment-reverse") },
	  .segment_reverse = true, .common_reverse = true },
	{ "plain clears a guess", "gleichmann,ge-o12864a1", { FLAG("plain-directions") } },
	{ "plain clears a known one", "jlx,jlx12864",
	  { FLAG("plain-directions"), FLAG("common-reverse") }, .common_reverse = true },
};

static void directions_name(const struct directions_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(directions, directions_cases, directions_name);

static void directions(struct kunit *test)
{
	const struct directions_case *row = test->param_value;
	struct st7565_panel panel;

	KUNIT_ASSERT_EQ(test, read_panel(test, row->compatible, row->properties, &panel), 0);
	KUNIT_EXPECT_EQ(test, panel.settings.segment_reverse, row->segment_reverse);
	KUNIT_EXPECT_EQ(test, panel.settings.common_reverse, row->common_reverse);
}

static void contrast_is_lowered_to_the_modules_limit(struct kunit *test)
{
	const struct property_entry properties[] = { NUMBER("contrast", 43), { } };
	struct st7565_panel panel;

	KUNIT_ASSERT_EQ(test, read_panel(test, "displayvisions,dogs102", properties, &panel), 0);
	KUNIT_EXPECT_EQ(test, panel.settings.volume, 37U);
	KUNIT_ASSERT_EQ(test, read_panel(test, "displayvisions,dogm128", properties, &panel), 0);
	KUNIT_EXPECT_EQ(test, panel.settings.volume, 43U);
}

static void wrong_values_are_refused(struct kunit *test)
{
	static const struct property_entry wrong[] = {
		NUMBER("width", 15), NUMBER("width", 133), NUMBER("width", U32_MAX),
		NUMBER("height", 15), NUMBER("height", 65), NUMBER("column-offset", 5),
		NUMBER("column-offset", U32_MAX), NUMBER("start-line", 64), NUMBER("contrast", 44),
		NUMBER("contrast", 156), NUMBER("regulator-ratio", 8), NUMBER("fbdev-depth", 0),
		NUMBER("fbdev-depth", 24), NUMBER("bias", 0), NUMBER("bias", 8),
		NUMBER("booster-ratio", 1), NUMBER("booster-ratio", 7), NUMBER("power-control", 8),
		PROPERTY_ENTRY_U32("rotation", 45), PROPERTY_ENTRY_U32("rotation", 360),
		PROPERTY_ENTRY_U64("rotation", 90), FLAG("width"),
	};
	struct st7565_panel panel;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wrong); i++) {
		const struct property_entry properties[] = { wrong[i], { } };
		int err = read_panel(test, "displayvisions,dogm128", properties, &panel);

		KUNIT_EXPECT_EQ_MSG(test, err, -EINVAL, "row %u, %s", i, wrong[i].name);
	}
}

static struct kunit_case st7565_panel_cases[] = {
	KUNIT_CASE(every_module_is_within_its_own_limits),
	KUNIT_CASE(properties_replace_the_figures),
	KUNIT_CASE_PARAM(directions, directions_gen_params),
	KUNIT_CASE(contrast_is_lowered_to_the_modules_limit),
	KUNIT_CASE(wrong_values_are_refused),
	{}
};

static struct kunit_suite st7565_panel_suite = {
	.name = "st7565_panel",
	.test_cases = st7565_panel_cases,
};

kunit_test_suite(st7565_panel_suite);

MODULE_DESCRIPTION("KUnit tests of the ST7565's modules and properties");
MODULE_LICENSE("GPL");
MODULE_IMPORT_FOR_KUNIT();
