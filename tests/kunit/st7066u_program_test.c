// SPDX-License-Identifier: GPL-2.0-only
/* Addresses, the encoding of instructions, and the difference. */

#include "st7066u_stages.h"

#include "chip/program.h"

struct chip {
	struct st7066u_config config;
	struct st7066u_image held;
	struct st7066u_image wanted;
	struct st7066u_program program;
	char text[4 * ST7066U_MAX_STEPS];
};

static struct chip *new_chip(struct kunit *test, struct st7066u_config config, u8 function)
{
	struct chip *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, chip);
	config.controller = config.controller ?: &st7066u_controller_st7066u;
	chip->config = config;
	st7066u_program_start(&chip->program, &config, &chip->held, function);
	return chip;
}

/* Take the program as text: d for data, s for a strobe, and a capital or ! for a slow one. */
static const char *take(struct chip *chip)
{
	static const char * const marks[] = { "d", "", "!", "!!", "s", "S" };
	const struct st7066u_step *step = chip->program.steps;
	char *end = chip->text;

	for (*end = 0; chip->program.count; chip->program.count--, step++)
		end += sprintf(end, "%s%02x ", marks[step->kind], step->value);
	return strim(chip->text);
}

static const char *flush(struct chip *chip, const struct display *display, unsigned int number)
{
	chip->program.count = 0;
	st7066u_render(&chip->wanted, &chip->held, &display->screen, number);
	st7066u_program_diff(&chip->program, &chip->config, &chip->held, &chip->wanted);
	return take(chip);
}

/* The addresses of the first and the last cell of each row */
static const struct address_case {
	const char *name;
	struct st7066u_geometry geometry;
	u8 addresses[2 * ST7066U_MAX_ROWS];
} address_cases[] = {
	{ "8x1", { 8, 1, 1, 8 }, { 0x00, 0x07 } },
	{ "16x1", { 16, 1, 1, 16 }, { 0x00, 0x0f } },
	{ "16x1 split", { 16, 1, 1, 8 }, { 0x00, 0x47 } },
	{ "80x1 split", { 80, 1, 1, 40 }, { 0x00, 0x67 } },
	{ "8x2", { 8, 2, 1, 8 }, { 0x00, 0x07, 0x40, 0x47 } },
	{ "12x2", { 12, 2, 1, 12 }, { 0x00, 0x0b, 0x40, 0x4b } },
	{ "16x2", { 16, 2, 1, 16 }, { 0x00, 0x0f, 0x40, 0x4f } },
	{ "20x2", { 20, 2, 1, 20 }, { 0x00, 0x13, 0x40, 0x53 } },
	{ "24x2", { 24, 2, 1, 24 }, { 0x00, 0x17, 0x40, 0x57 } },
	{ "40x2", { 40, 2, 1, 40 }, { 0x00, 0x27, 0x40, 0x67 } },
	{ "16x4", { 16, 4, 1, 16 }, { 0x00, 0x0f, 0x40, 0x4f, 0x10, 0x1f, 0x50, 0x5f } },
	{ "16x4 in 20", { 16, 4, 1, 20 }, { 0x00, 0x0f, 0x40, 0x4f, 0x14, 0x23, 0x54, 0x63 } },
	{ "20x4", { 20, 4, 1, 20 }, { 0x00, 0x13, 0x40, 0x53, 0x14, 0x27, 0x54, 0x67 } },
	{ "40x4", { 40, 4, 2, 40 }, { 0x00, 0x27, 0x40, 0x67, 0x00, 0x27, 0x40, 0x67 } },
};

NAMED_CASES(address);

static void addressing(struct kunit *test)
{
	const struct address_case *row = test->param_value;
	const struct st7066u_geometry *geometry = &row->geometry;
	unsigned int corner, number;
	char text[16];

	for (corner = 0; corner < 2 * geometry->rows; corner++) {
		struct display *display = new_display(test, *geometry);

		sprintf(text, "\e[%u;%uHX", corner / 2 + 1, corner % 2 ? geometry->columns : 1);
		type(display, text);
		for (number = 0; number < geometry->chips; number++) {
			struct chip *chip = new_chip(test, (struct st7066u_config) { },
						     display->screen.function);

			sprintf(text, "%02x d58 0c", 0x80 + row->addresses[corner]);
			KUNIT_EXPECT_STREQ(test, flush(chip, display, number),
					   geometry->chips == 1 || number == corner / 4 ?
					   text : "0c");
		}
	}
}

static const struct start_case {
	const char *name;
	struct st7066u_config config;
	u8 function;
	const char *start;
	const char *resync;
} start_cases[] = {
	{ "4-bit", { }, 8, "S38 s38 s38 s20 28 06 08 !01 !02", "s80 s38 s80 s20 28 06 !02" },
	{ "4-bit, tall", { }, 4, "S34 s34 s34 s20 24 06 08 !01 !02", "s80 s34 s80 s20 24 06 !02" },
	{ "8-bit", { .eight_bit = true }, 8,
	  "S38 s38 s38 38 06 08 !01 !02", "s80 s38 s38 s38 38 06 !02" },
	{ "WS0010", { &st7066u_controller_ws0010 }, 8,
	  "s00 s00 s00 s00 s00 S20 28 17 06 08 !01 !02", "s00 s00 s00 s00 s00 S20 28 17 06 !02" },
	{ "WS0010, 8-bit, Russian", { &st7066u_controller_ws0010, true, .font = 2 }, 8,
	  "S3a s3a s3a 3a 17 06 08 !01 !02", "s80 s3a s3a s3a 3a 17 06 !02" },
	{ "AiP31068", { &st7066u_controller_aip31068, true }, 8, "38 06 08 !01 !02", "38 06 !02" },
	{ "ST7032", { &st7066u_controller_st7032, true, .contrast = { 35, 4, true } }, 8,
	  "38 39 14 73 56 !!6c 38 06 08 !01 !02", "38 39 14 73 56 6c 38 06 !02" },
	{ "ST7032 at 5 V, tall", { &st7066u_controller_st7032, true, .contrast = { 63, 1 } }, 4,
	  "30 31 14 7f 53 !!69 30 06 08 !01 !02", "30 31 14 7f 53 69 30 06 !02" },
};

NAMED_CASES(start);

static void start_and_resync(struct kunit *test)
{
	const struct start_case *row = test->param_value;
	struct chip *chip = new_chip(test, row->config, row->function);

	KUNIT_EXPECT_STREQ(test, take(chip), row->start);
	st7066u_program_resync(&chip->program, &chip->config, &chip->held, row->function);
	KUNIT_EXPECT_STREQ(test, take(chip), row->resync);
}

/* The driver never sends these, but the header is the whole instruction set. */
static void other_instructions(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ST7066U_ENTRY_MODE | ST7066U_ENTRY_SHIFT, 0x05);
	KUNIT_EXPECT_EQ(test, ST7066U_SHIFT | ST7066U_SHIFT_RIGHT, 0x14);
	KUNIT_EXPECT_EQ(test, ST7066U_SHIFT | ST7066U_SHIFT_DISPLAY, 0x18);
	KUNIT_EXPECT_EQ(test, ST7066U_BUSY, 0x80);
}

#define BACKSLASH	"d00 d10 d08 d04 d02 d01 d00 d00"
#define SEVEN_GLYPHS	"\e[2H\e[LP0;\1\2\3\4\5\6\e[H"

static const struct diff_case {
	const char *name;
	const char *before;
	const char *after;
	const char *program;
	u8 max_gap;
	u8 width;
} diff_cases[] = {
	{ "no change", "ab\ncd", "\fab\ncd", "" },
	{ "one cell", "ab\ncd", "\fab\nxd", "c0 d78" },
	{ "the address counter is there", "ab", "c", "d63" },
	{ "clear", "ab", "\f", "80 d20 d20" },
	{ "jump", "abcd", "\rxbx", "80 d78 82 d78" },
	{ "bridge", "abcd", "\rxbx", "80 d78 d62 d78", 1 },
	{ "gap too wide", "abcd", "\rxbcx", "80 d78 83 d78", 1 },
	{ "beyond the glass", "abcd", "e", "" },
	{ "shift", "aaabc", "\e[LL", "82 d62 d63" },
	{ "display off", "", "\e[Ld", "08" },
	{ "cursor", "a\n", "\e[LC", "c0 0e" },
	{ "blink", "a", "\e[LB", "0d" },
	{ "cursor follows text", "\e[LCab", "\rx\e[2H", "80 d78 c0" },
	{ "hidden cursor stays behind", "ab", "\e[2H", "" },
	{ "cursor shifted off the glass", "\e[LC", "\e[LL", "0c" },
	{ "tall font", "a", "\e[LF", "2c" },
	{ "one line", "a\nb", "\e[Ln", "20 80 d61 d20 d20 d20" },
	{ "user glyph", "", "\e[LG10102;", "48 d01 d02 d00 d00 d00 d00 d00 d00" },
	{ "one row of a glyph", "\e[LG10102;\1", "\e[LG10103;", "49 d03" },
	{ "font glyph before its cell", "", "\\", "78 " BACKSLASH " 80 d07" },
	{ "font glyph twice", "\\", "\\", "d07" },
	{ "font glyph comes back", "\\", "\f\n\\", "80 d20 c0 d07" },
	{ "slot leaves the glass first", SEVEN_GLYPHS "~", "\r \\",
	  "80 d20 79 d10 7b d04 7d d01 81 d07", .width = 8 },
	{ "no slot", "\e[2H\e[LP0;\1\2\3\4\5\6\7\e[H", "é", "80 d65", .width = 8 },
	{ "user takes a font glyph's slot", "\\", "\e[LG700100804020100ff;\7",
	  "80 d20 70 " BACKSLASH " 7f dff 80 d06 d07" },
	{ "a glyph that does not show takes no slot", "\\", "\e[LG700100804020100ff;", "" },
};

NAMED_CASES(diff);

static void difference(struct kunit *test)
{
	const struct diff_case *row = test->param_value;
	u8 width = row->width ?: 4;
	struct st7066u_geometry geometry = { width, 2, 1, width };
	struct display *display = new_display(test, geometry);
	struct chip *chip = new_chip(test, (struct st7066u_config) { .max_gap = row->max_gap }, 8);

	type(display, row->before);
	flush(chip, display, 0);
	type(display, row->after);
	KUNIT_EXPECT_STREQ(test, flush(chip, display, 0), row->program);
	KUNIT_EXPECT_STREQ(test, flush(chip, display, 0), "");
}

static void refresh_sends_all_that_shows(struct kunit *test)
{
	struct display *display = new_display(test, (struct st7066u_geometry) { 2, 2, 1, 2 });
	struct chip *chip = new_chip(test, (struct st7066u_config) { }, 8);

	type(display, "\\ahidden\nb");
	flush(chip, display, 0);
	st7066u_program_resync(&chip->program, &chip->config, &chip->held, 8);
	KUNIT_EXPECT_STREQ(test, flush(chip, display, 0),
			   "78 " BACKSLASH " 80 d07 d61 c0 d62 d20 0c");
}

static struct kunit_case program_cases[] = {
	KUNIT_CASE_PARAM(addressing, address_gen_params),
	KUNIT_CASE_PARAM(start_and_resync, start_gen_params),
	KUNIT_CASE(other_instructions),
	KUNIT_CASE_PARAM(difference, diff_gen_params),
	KUNIT_CASE(refresh_sends_all_that_shows),
	{ }
};

static struct kunit_suite program_suite = {
	.name = "st7066u-program",
	.test_cases = program_cases,
};

kunit_test_suite(program_suite);

MODULE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit tests of the st7066u programs");
MODULE_LICENSE("GPL");
