// SPDX-License-Identifier: GPL-2.0-only
/* Unicode against the character ROMs and the font. */

#include <kunit/test.h>
#include <linux/module.h>

#include <monolcd/charset.h>
#include <monolcd/visibility.h>

#define ABSENT	(-1)

static const enum st7066u_rom roms[] = { ST7066U_ROM_0A, ST7066U_ROM_0B, ST7066U_ROM_A02 };

struct rom_case {
	const char *name;
	u32 unicode;
	int codes[ARRAY_SIZE(roms)];
};

static void rom_case_name(const struct rom_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

static const struct rom_case code_cases[] = {
	{ "letter", 'A', { 0x41, 0x41, 0x41 } },
	{ "null", 0, { ABSENT, ABSENT, ABSENT } },
	{ "control", 0x10, { ABSENT, ABSENT, ABSENT } },
	{ "delete", 0x7f, { ABSENT, ABSENT, ABSENT } },
	{ "backslash", '\\', { ABSENT, 0x5c, 0x5c } },
	{ "tilde", '~', { ABSENT, 0x7e, 0x7e } },
	{ "yen", 0x00a5, { 0x5c, 0xa6, 0xa5 } },
	{ "right arrow", 0x2192, { 0x7e, 0xc7, 0x1a } },
	{ "left arrow", 0x2190, { 0x7f, 0xc8, 0x1b } },
	{ "degree", 0x00b0, { 0xdf, 0xb2, 0xb0 } },
	{ "plus or minus", 0x00b1, { ABSENT, 0x10, 0xb1 } },
	{ "middle dot", 0x00b7, { 0xa5, ABSENT, 0xb7 } },
	{ "a with diaeresis", 0x00e4, { 0xe1, 0x84, 0xe4 } },
	{ "o with diaeresis", 0x00f6, { 0xef, 0x94, 0xf6 } },
	{ "u with diaeresis", 0x00fc, { 0xf5, 0x81, 0xfc } },
	{ "n with tilde", 0x00f1, { 0xee, 0x9b, 0xf1 } },
	{ "e with acute", 0x00e9, { ABSENT, 0x82, 0xe9 } },
	{ "sharp s", 0x00df, { ABSENT, ABSENT, 0xdf } },
	{ "beta", 0x03b2, { 0xe2, 0xe0, ABSENT } },
	{ "micro", 0x00b5, { 0xe4, 0xea, 0xb5 } },
	{ "mu", 0x03bc, { 0xe4, 0xea, 0xb5 } },
	{ "ohm", 0x2126, { 0xf4, 0xde, 0x9a } },
	{ "Greek alpha", 0x0391, { 'A', 'A', 'A' } },
	{ "Cyrillic er", 0x0440, { 'p', 'p', 'p' } },
	{ "Cyrillic pe", 0x041f, { ABSENT, 0xd9, 0x87 } },
	{ "Cyrillic ze is no three", 0x0417, { ABSENT, ABSENT, 0x83 } },
	{ "Cyrillic io", 0x0451, { ABSENT, 0x89, 0xeb } },
	{ "half-width katakana", 0xff71, { 0xb1, ABSENT, ABSENT } },
	{ "full-width katakana", 0x30a2, { 0xb1, ABSENT, ABSENT } },
	{ "full block", 0x2588, { 0xff, ABSENT, ABSENT } },
	{ "euro", 0x20ac, { ABSENT, ABSENT, ABSENT } },
	{ "low half like a letter", 0x10041, { ABSENT, ABSENT, ABSENT } },
	{ "beyond Unicode", U32_MAX, { ABSENT, ABSENT, ABSENT } },
};

KUNIT_ARRAY_PARAM(code, code_cases, rom_case_name);

static void test_code(struct kunit *test)
{
	const struct rom_case *row = test->param_value;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(roms); i++)
		KUNIT_EXPECT_EQ(test, st7066u_rom_code(roms[i], row->unicode), row->codes[i]);
}

static const struct rom_case nearest_cases[] = {
	{ "in the ROM", 0x00b0, { 0xdf, 0xb2, 0xb0 } },
	{ "accent", 0x0159, { 'r', 'r', 'r' } },
	{ "stroke", 0x0141, { 'L', 'L', 'L' } },
	{ "two accents", 0x1ebf, { 'e', 0x88, 0xea } },
	{ "sharp s", 0x00df, { 0xe2, 0xe0, 0xdf } },
	{ "backslash", '\\', { '/', '\\', '\\' } },
	{ "alpha with tonos", 0x03ac, { 0xe0, 0xdf, 0x90 } },
	{ "Cyrillic ya", 0x044f, { 'R', 'R', 0xad } },
	{ "Cyrillic io", 0x0451, { 'e', 0x89, 0xeb } },
	{ "euro", 0x20ac, { 'E', 'E', 'E' } },
	{ "dash", 0x2014, { '-', '-', '-' } },
	{ "full-width digit", 0xff17, { '7', '7', '7' } },
	{ "tall bar", 0x2587, { 0xff, '#', '#' } },
	{ "voiced katakana", 0x30ac, { 0xb6, '?', '?' } },
	{ "emoji", 0x1f600, { '?', '?', '?' } },
	{ "null", 0, { '?', '?', '?' } },
	{ "beyond Unicode", U32_MAX, { '?', '?', '?' } },
};

KUNIT_ARRAY_PARAM(nearest, nearest_cases, rom_case_name);

static void test_nearest(struct kunit *test)
{
	const struct rom_case *row = test->param_value;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(roms); i++)
		KUNIT_EXPECT_EQ(test, st7066u_rom_nearest(roms[i], row->unicode), row->codes[i]);
}

/* A ROM may hold a character twice, so the way back need not end at the same code. */
static void test_round_trip(struct kunit *test)
{
	unsigned int i, code;

	for (i = 0; i < ARRAY_SIZE(roms); i++) {
		for (code = 0; code <= U8_MAX; code++) {
			u32 unicode = st7066u_rom_unicode(roms[i], code);
			int back = st7066u_rom_code(roms[i], unicode);

			if (!unicode)
				continue;
			KUNIT_ASSERT_GE_MSG(test, back, 0x10, "ROM %u, code %#x", i, code);
			KUNIT_EXPECT_EQ(test, st7066u_rom_unicode(roms[i], back), unicode);
		}
	}
}

static void test_glyphs(struct kunit *test)
{
	static const u8 backslash[ST7066U_GLYPH_ROWS] = { 0x00, 0x10, 0x08, 0x04, 0x02, 0x01 };

	KUNIT_EXPECT_EQ(test, memcmp(st7066u_font_glyph('\\'), backslash, sizeof(backslash)), 0);
	/* Cyrillic pe and Greek pi */
	KUNIT_EXPECT_NOT_NULL(test, st7066u_font_glyph(0x041f));
	KUNIT_EXPECT_PTR_EQ(test, st7066u_font_glyph(0x041f), st7066u_font_glyph(0x03a0));
	KUNIT_EXPECT_NULL(test, st7066u_font_glyph(0));
	KUNIT_EXPECT_NULL(test, st7066u_font_glyph(0x7f));
	KUNIT_EXPECT_NULL(test, st7066u_font_glyph(0x100e9));
}

static void test_marks(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, st7066u_is_zero_width(0x0301));
	KUNIT_EXPECT_TRUE(test, st7066u_is_zero_width(0xfeff));
	KUNIT_EXPECT_FALSE(test, st7066u_is_zero_width(0x00b4));
	KUNIT_EXPECT_EQ(test, st7066u_compose('e', 0x0301), 0x00e9);
	KUNIT_EXPECT_EQ(test, st7066u_compose(0x0438, 0x0306), 0x0439);
	KUNIT_EXPECT_EQ(test, st7066u_compose('q', 0x0301), 0);
	KUNIT_EXPECT_EQ(test, st7066u_compose(0x10065, 0x0301), 0);
	KUNIT_EXPECT_EQ(test, st7066u_base_letter(0x00e9), 'e');
	KUNIT_EXPECT_EQ(test, st7066u_base_letter('e'), 0);
}

static void test_plain_forms(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, st7066u_plain_form(0x2019), '\'');
	KUNIT_EXPECT_EQ(test, st7066u_plain_form(0x201e), '"');
	KUNIT_EXPECT_EQ(test, st7066u_plain_form(0x2212), '-');
	KUNIT_EXPECT_EQ(test, st7066u_plain_form(0x202f), ' ');
	KUNIT_EXPECT_EQ(test, st7066u_plain_form(0x00ab), 0x00ab);
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE_PARAM(test_code, code_gen_params),
	KUNIT_CASE_PARAM(test_nearest, nearest_gen_params),
	KUNIT_CASE(test_round_trip),
	KUNIT_CASE(test_glyphs),
	KUNIT_CASE(test_marks),
	KUNIT_CASE(test_plain_forms),
	{}
};

static struct kunit_suite charset_suite = {
	.name = "st7066u_charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);

MODULE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit tests of the ST7066U's character set");
MODULE_LICENSE("GPL");
