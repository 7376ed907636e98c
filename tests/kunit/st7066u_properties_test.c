// SPDX-License-Identifier: GPL-2.0-only
/* Reading the properties that all buses share. */

#include <linux/device.h>
#include <linux/property.h>

#include "st7066u_stages.h"

#include "core/st7066u.h"

#define WIDTH(columns)	PROPERTY_ENTRY_U32("display-width-chars", columns)
#define HEIGHT(rows)	PROPERTY_ENTRY_U32("display-height-chars", rows)
#define FOLD(columns)	PROPERTY_ENTRY_U32("internal-buffer-width", columns)
#define NUMBER(name, n)	PROPERTY_ENTRY_U32("sitronix," name, n)
#define TEXT(name, s)	PROPERTY_ENTRY_STRING("sitronix," name, s)
#define FLAG(name)	PROPERTY_ENTRY_BOOL("sitronix," name)

struct fixture {
	struct st7066u lcd;
	struct st7066u_bus bus;
};

/* The test's display has one ST7066U until the test says otherwise. */
static int fixture_init(struct kunit *test)
{
	struct fixture *fixture = kunit_kzalloc(test, sizeof(*fixture), GFP_KERNEL);

	if (!fixture)
		return -ENOMEM;
	fixture->lcd.bus = &fixture->bus;
	fixture->bus.chips = 1;
	fixture->bus.enable_property = "enable-gpios";
	fixture->bus.config.controller = &st7066u_controller_st7066u;
	test->priv = &fixture->lcd;
	return 0;
}

static int read_properties(struct kunit *test, const struct property_entry *properties)
{
	/* With no owner: 6.1 runs the suite before its module is in sysfs. */
	struct device *dev = __root_device_register("st7066u-test", NULL);
	struct st7066u *lcd = test->priv;
	int err;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	lcd->bus->dev = dev;
	err = device_create_managed_software_node(dev, properties, NULL);
	KUNIT_EXPECT_EQ(test, err, 0);
	if (!err)
		err = st7066u_read_properties(lcd);
	root_device_unregister(dev);
	return err;
}

static void defaults(struct kunit *test)
{
	static const struct property_entry properties[] = {
		WIDTH(20), HEIGHT(4), { }
	};
	struct st7066u *lcd = test->priv;

	KUNIT_ASSERT_EQ(test, read_properties(test, properties), 0);
	KUNIT_EXPECT_EQ(test, lcd->screen.geometry.columns, 20);
	KUNIT_EXPECT_EQ(test, lcd->screen.geometry.rows, 4);
	KUNIT_EXPECT_EQ(test, lcd->screen.geometry.fold, 20);
	KUNIT_EXPECT_EQ(test, lcd->screen.rom, ST7066U_ROM_0A);
	KUNIT_EXPECT_EQ(test, lcd->screen.missing_slots, 0);
	KUNIT_EXPECT_FALSE(test, lcd->screen.wrap || lcd->screen.scroll || lcd->screen.tall_font);
	KUNIT_EXPECT_EQ(test, lcd->frontend, ST7066U_AUTO);
	KUNIT_EXPECT_EQ(test, lcd->bus->busy_ns[ST7066U_DATA], 61000);
	KUNIT_EXPECT_EQ(test, lcd->bus->busy_ns[ST7066U_INSTRUCTION], 57000);
}

static void the_bus_may_give_the_size(struct kunit *test)
{
	static const struct property_entry properties[] = {
		WIDTH(8), { }
	};
	struct st7066u *lcd = test->priv;

	lcd->bus->columns = 16;
	lcd->bus->rows = 2;
	KUNIT_ASSERT_EQ(test, read_properties(test, properties), 0);
	KUNIT_EXPECT_EQ(test, lcd->screen.geometry.columns, 8);
	KUNIT_EXPECT_EQ(test, lcd->screen.geometry.rows, 2);
}

static void options(struct kunit *test)
{
	static const struct property_entry properties[] = {
		WIDTH(16), HEIGHT(2), TEXT("character-rom", "a02"), TEXT("frontend", "builtin"),
		FLAG("wrap"), NUMBER("user-glyphs", 6), { }
	};
	struct st7066u *lcd = test->priv;

	KUNIT_ASSERT_EQ(test, read_properties(test, properties), 0);
	KUNIT_EXPECT_EQ(test, lcd->screen.rom, ST7066U_ROM_A02);
	KUNIT_EXPECT_EQ(test, lcd->frontend, ST7066U_BUILTIN);
	KUNIT_EXPECT_TRUE(test, lcd->screen.wrap);
	KUNIT_EXPECT_FALSE(test, lcd->screen.scroll);
	KUNIT_EXPECT_EQ(test, lcd->screen.missing_slots, 0xc0);
}

/* A WS0010's Clear takes 6.2 ms however fast its oscillator is. */
static void times_follow_the_oscillator(struct kunit *test)
{
	static const struct property_entry properties[] = {
		WIDTH(16), HEIGHT(2), NUMBER("oscillator-hz", 380000), { }
	};
	struct st7066u *lcd = test->priv;

	lcd->bus->config.controller = &st7066u_controller_ws0010;
	KUNIT_ASSERT_EQ(test, read_properties(test, properties), 0);
	KUNIT_EXPECT_EQ(test, lcd->bus->busy_ns[ST7066U_DATA], 30500);
	KUNIT_EXPECT_EQ(test, lcd->bus->busy_ns[ST7066U_SLOW_INSTRUCTION], 6200000);
}

static void st7032_without_its_booster(struct kunit *test)
{
	static const struct property_entry properties[] = {
		WIDTH(16), HEIGHT(2), FLAG("no-booster"), { }
	};
	struct st7066u *lcd = test->priv;
	const struct st7066u_contrast *contrast = &lcd->bus->config.contrast;

	lcd->bus->config.controller = &st7066u_controller_st7032;
	KUNIT_ASSERT_EQ(test, read_properties(test, properties), 0);
	KUNIT_EXPECT_FALSE(test, contrast->booster);
	KUNIT_EXPECT_EQ(test, contrast->ratio, 1);
	KUNIT_EXPECT_EQ(test, contrast->level, 32);
	KUNIT_EXPECT_EQ(test, lcd->screen.rom, ST7066U_ROM_ST7032);
}

static const struct wrong_case {
	const char *name;
	struct property_entry properties[5];
	const struct st7066u_controller *controller;
} wrong_cases[] = {
	{ "no width", { HEIGHT(2) } },
	{ "no rows", { WIDTH(16), HEIGHT(0) } },
	{ "too wide", { WIDTH(41), HEIGHT(2) } },
	{ "too high", { WIDTH(16), HEIGHT(5) } },
	{ "40x4 on one chip", { WIDTH(40), HEIGHT(4) } },
	{ "buffer too narrow", { WIDTH(16), HEIGHT(2), FOLD(15) } },
	{ "buffer too wide", { WIDTH(16), HEIGHT(4), FOLD(25) } },
	{ "oscillator in kHz", { WIDTH(16), HEIGHT(2), NUMBER("oscillator-hz", 270) } },
	{ "ROM", { WIDTH(16), HEIGHT(2), TEXT("character-rom", "0c") } },
	{ "front end", { WIDTH(16), HEIGHT(2), TEXT("frontend", "none") } },
	{ "seven glyphs", { WIDTH(16), HEIGHT(2), NUMBER("user-glyphs", 7) } },
	{ "tall font on two rows", { WIDTH(16), HEIGHT(2), FLAG("tall-font") } },
	{ "tall font on a split row", { WIDTH(16), HEIGHT(1), FOLD(8), FLAG("tall-font") } },
	{ "tall font on an ST7032", { WIDTH(8), HEIGHT(1), FLAG("tall-font") },
	  &st7066u_controller_st7032 },
	{ "contrast", { WIDTH(16), HEIGHT(2), NUMBER("contrast", 64) },
	  &st7066u_controller_st7032 },
	{ "ratio", { WIDTH(16), HEIGHT(2), NUMBER("follower-ratio", 8) },
	  &st7066u_controller_st7032 },
};

NAMED_CASES(wrong);

static void refused(struct kunit *test)
{
	const struct wrong_case *row = test->param_value;
	struct st7066u *lcd = test->priv;

	if (row->controller)
		lcd->bus->config.controller = row->controller;
	KUNIT_EXPECT_EQ(test, read_properties(test, row->properties), -EINVAL);
}

static struct kunit_case properties_cases[] = {
	KUNIT_CASE(defaults),
	KUNIT_CASE(the_bus_may_give_the_size),
	KUNIT_CASE(options),
	KUNIT_CASE(times_follow_the_oscillator),
	KUNIT_CASE(st7032_without_its_booster),
	KUNIT_CASE_PARAM(refused, wrong_gen_params),
	{ }
};

static struct kunit_suite properties_suite = {
	.name = "st7066u-properties",
	.init = fixture_init,
	.test_cases = properties_cases,
};

kunit_test_suite(properties_suite);

MODULE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit tests of the st7066u properties");
MODULE_LICENSE("GPL");
