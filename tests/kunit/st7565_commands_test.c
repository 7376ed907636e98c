// SPDX-License-Identifier: GPL-2.0-only
/* The bytes of every ST7565 command, against the datasheet's table. */

#include <kunit/test.h>

#include <monolcd/visibility.h>

#include "st7565-commands.h"

static void expect_bytes(struct kunit *test, const u8 *out, size_t count, const char *hex)
{
	char text[3 * ST7565_COMMANDS_MAX] = "";

	KUNIT_ASSERT_LE(test, count, (size_t)ST7565_COMMANDS_MAX);
	if (count)
		snprintf(text, sizeof(text), "%*ph", (int)count, out);
	KUNIT_EXPECT_STREQ(test, text, hex);
}

static const struct setup_case {
	const char *name;
	struct st7565_settings settings;
	const char *hex;
} setup_cases[] = {
	{ "GE-O12864A1", { 9, 5, 34, 4, 7, .display_on = true },
	  "e3 e3 ee a2 a0 c0 40 a6 f8 00 25 81 22 2f" },
	{ "lowest", { 9, 0, 0, 2, 0, .display_on = true },
	  "e3 e3 ee a2 a0 c0 40 a6 f8 00 20 81 00 28" },
	{ "highest, blanked", { 7, 7, 63, 6, 7, 63, true, true, true, false },
	  "e3 e3 ee ae a5 a3 a1 c8 7f a7 f8 03 27 81 3f 2f" },
	{ "5x, mirrored", { 9, 1, 1, 5, ST7565_POWER_BOOSTER, 32, true, .display_on = true },
	  "e3 e3 ee a2 a1 c0 60 a6 f8 01 21 81 01 2c" },
	{ "no booster command", { 9, 2, 2, 0, ST7565_POWER_REGULATOR, .display_on = true },
	  "e3 e3 ee a2 a0 c0 40 a6 22 81 02 2a" },
	{ "follower alone", { 9, 3, 3, 3, ST7565_POWER_FOLLOWER, .common_reverse = true },
	  "e3 e3 ee ae a5 a2 a0 c8 40 a6 f8 00 23 81 03 29" },
};

static void setup_name(const struct setup_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(setup, setup_cases, setup_name);

static void setup(struct kunit *test)
{
	const struct setup_case *row = test->param_value;
	u8 out[ST7565_COMMANDS_MAX];

	expect_bytes(test, out, st7565_encode_setup(&row->settings, out), row->hex);
}

static void changes(struct kunit *test)
{
	struct st7565_settings old = { .volume = 34, .display_on = true }, new = old;
	u8 out[ST7565_COMMANDS_MAX];

	expect_bytes(test, out, st7565_encode_changes(&old, &new, out), "");
	new.volume = 17;
	expect_bytes(test, out, st7565_encode_changes(&old, &new, out), "81 11");
	new.inverted = true;
	new.display_on = false;
	expect_bytes(test, out, st7565_encode_changes(&old, &new, out), "81 11 a7 ae a5");
	expect_bytes(test, out, st7565_encode_changes(&new, &old, out), "81 22 a6 a4 af");
}

static void addresses(struct kunit *test)
{
	u8 out[ST7565_COMMANDS_MAX];

	expect_bytes(test, out, st7565_encode_address(0, 0, out), "b0 10 00");
	expect_bytes(test, out, st7565_encode_address(8, 131, out), "b8 18 03");
	expect_bytes(test, out, st7565_encode_column(0x4f, out), "14 0f");
}

static void reset(struct kunit *test)
{
	u8 out[ST7565_COMMANDS_MAX];

	expect_bytes(test, out, st7565_encode_reset(out), "e3 ae e2");
}

static void drive_voltage(struct kunit *test)
{
	static const unsigned int st7565[] = { 63, 63, 63, 63, 63, 63, 55, 43 };
	/* From the table on page 19 of its datasheet */
	static const unsigned int uc1701[] = { 63, 63, 63, 63, 63, 62, 48, 37 };
	unsigned int ratio;

	KUNIT_EXPECT_EQ(test, st7565_v0_mv(5, 34), 9482U);
	KUNIT_EXPECT_EQ(test, st7565_v0_mv(7, 63), 13650U);
	for (ratio = 0; ratio < ARRAY_SIZE(st7565); ratio++) {
		KUNIT_EXPECT_EQ(test, st7565_max_contrast(ratio, 12000), st7565[ratio]);
		KUNIT_EXPECT_EQ(test, st7565_max_contrast(ratio, 11500), uc1701[ratio]);
	}
}

static struct kunit_case st7565_commands_cases[] = {
	KUNIT_CASE_PARAM(setup, setup_gen_params),
	KUNIT_CASE(changes),
	KUNIT_CASE(addresses),
	KUNIT_CASE(reset),
	KUNIT_CASE(drive_voltage),
	{}
};

static struct kunit_suite st7565_commands_suite = {
	.name = "st7565_commands",
	.test_cases = st7565_commands_cases,
};

kunit_test_suite(st7565_commands_suite);

MODULE_DESCRIPTION("KUnit tests of the ST7565's commands");
MODULE_LICENSE("GPL");
MODULE_IMPORT_FOR_KUNIT();
