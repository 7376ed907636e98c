// SPDX-License-Identifier: GPL-2.0-only
/* From pixels to pages: formats, rotation, polarity and dithering. */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/prandom.h>

#include <monolcd/visibility.h>

#include "st7565-picture.h"

static const struct st7565_layout upright = { 128, 64, .negative = true };
static struct st7565_picture picture;
static struct st7565_pages pages;

static int clear(struct kunit *test)
{
	memset(&picture, 0, sizeof(picture));
	memset(&pages, 0, sizeof(pages));
	return 0;
}

static unsigned int set_bits_in_pages(void)
{
	return memweight(&pages, sizeof(pages));
}

static void render(const struct st7565_layout *layout, bool dither)
{
	st7565_pages_render(&pages, &picture, layout, ST7565_ALL_PAGES, dither);
}

static void formats(struct kunit *test)
{
	static const struct {
		enum st7565_format format;
		u8 pixel[4] __aligned(4);
		u8 luma;
	} rows[] = {
		{ ST7565_XRGB8888, { 0xff, 0xff, 0xff, 0x00 }, 255 },
		{ ST7565_XRGB8888, { 0x00, 0x00, 0x00, 0xff }, 0 },
		{ ST7565_XRGB8888, { 0x7f, 0x7f, 0x7f }, 127 },
		{ ST7565_XRGB8888, { 0x00, 0x00, 0xff }, 77 },
		{ ST7565_XRGB8888, { 0x00, 0xff, 0x00 }, 149 },
		{ ST7565_XRGB8888, { 0xff, 0x00, 0x00 }, 29 },
		{ ST7565_RGB565, { 0xff, 0xff }, 255 },
		{ ST7565_RGB565, { 0x00, 0xf8 }, 77 },
		{ ST7565_RGB565, { 0xe0, 0x07 }, 149 },
		{ ST7565_RGB565, { 0x1f, 0x00 }, 29 },
		{ ST7565_R8, { 0x80 }, 128 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		st7565_picture_load(&picture, &upright, 3, 2, rows[i].format, rows[i].pixel, 1);
		KUNIT_EXPECT_EQ_MSG(test, picture.lines[2].bytes[3], rows[i].luma, "row %u", i);
	}
}

static void only_a_new_brightness_is_a_change(struct kunit *test)
{
	static const u8 dots[] = { 0, 0, 1 };

	KUNIT_EXPECT_FALSE(test, st7565_picture_load(&picture, &upright, 0, 5, ST7565_R8, dots, 2));
	KUNIT_EXPECT_TRUE(test, st7565_picture_load(&picture, &upright, 0, 5, ST7565_R8, dots, 3));
	KUNIT_EXPECT_FALSE(test, st7565_picture_load(&picture, &upright, 0, 5, ST7565_R8, dots, 3));
}

static void what_lies_outside_is_dropped(struct kunit *test)
{
	static const u8 white[] = { 255, 255 };

	st7565_picture_load(&picture, &upright, 126, 0, ST7565_R8, white, UINT_MAX);
	st7565_picture_load(&picture, &upright, 128, 1, ST7565_R8, white, 2);
	st7565_picture_load(&picture, &upright, 0, 64, ST7565_R8, white, 2);
	KUNIT_EXPECT_EQ(test, memweight(picture.lines, sizeof(picture.lines)), (size_t)16);

	render(&upright, false);
	KUNIT_EXPECT_EQ(test, set_bits_in_pages(), 2U);
}

/* Where pixel (2, 1) lands on a glass of 102x32 that begins at column 4. */
static void rotation(struct kunit *test)
{
	static const struct {
		unsigned int degrees, page, column;
		u8 byte;
		const char *header;
	} rows[] = {
		{ 0, 0, 6, 0x02, "P4\n102 32\n" },
		{ 90, 0, 104, 0x04, "P4\n32 102\n" },
		{ 180, 3, 103, 0x40, "P4\n102 32\n" },
		{ 270, 3, 5, 0x20, "P4\n32 102\n" },
	};
	static u8 pbm[ST7565_PBM_MAX];
	static const u8 white = 255;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		struct st7565_layout layout = { 102, 32, 4, rows[i].degrees, true };
		unsigned int pitch = i % 2 ? 4 : 13, height = i % 2 ? 102 : 32;

		clear(test);
		st7565_picture_load(&picture, &layout, 2, 1, ST7565_R8, &white, 1);
		render(&layout, false);
		KUNIT_EXPECT_EQ(test, pages.bytes[rows[i].page][rows[i].column], rows[i].byte);
		KUNIT_EXPECT_EQ(test, set_bits_in_pages(), 1U);

		KUNIT_EXPECT_EQ(test, st7565_pages_to_pbm(&pages, &layout, true, pbm),
				(size_t)(10 + pitch * height));
		KUNIT_EXPECT_EQ(test, memcmp(pbm, rows[i].header, 10), 0);
		KUNIT_EXPECT_EQ(test, pbm[10 + pitch], 0x20);
		KUNIT_EXPECT_EQ(test, memweight(pbm + 10, pitch * height), (size_t)1);
	}
}

static void grey_is_cut_at_half(struct kunit *test)
{
	struct st7565_layout positive = { 128, 64 };

	picture.lines[0].bytes[0] = 127;
	picture.lines[0].bytes[1] = 128;
	render(&upright, false);
	KUNIT_EXPECT_EQ(test, pages.bytes[0][0], 0x00);
	KUNIT_EXPECT_EQ(test, pages.bytes[0][1], 0x01);
	render(&positive, false);
	KUNIT_EXPECT_EQ(test, pages.bytes[0][0], 0xff);
	KUNIT_EXPECT_EQ(test, pages.bytes[0][1], 0xfe);
}

static void dithering_keeps_the_brightness(struct kunit *test)
{
	struct st7565_layout tile = { 8, 8, .negative = true };
	unsigned int luma;

	for (luma = 0; luma < 256; luma++) {
		memset(&picture, luma, sizeof(picture));
		render(&tile, true);
		KUNIT_ASSERT_EQ(test, set_bits_in_pages(), (luma + 2) / 4);
	}
}

/* On this CPU's word size, which the fuzzer on the host may not have. */
static void words_agree_with_single_pixels(struct kunit *test)
{
	static __le32 row[128];
	struct rnd_state dice;
	unsigned int round, x;

	prandom_seed_state(&dice, 7565);
	for (round = 0; round < 200; round++) {
		prandom_bytes_state(&dice, row, sizeof(row));
		st7565_picture_load(&picture, &upright, 0, 0, ST7565_XRGB8888, row, 128);
		for (x = 0; x < 128; x++) {
			const u8 *bgr = (const u8 *)&row[x];

			KUNIT_ASSERT_EQ(test, (int)picture.lines[0].bytes[x],
					(29 * bgr[0] + 150 * bgr[1] + 77 * bgr[2] + 128) >> 8);
		}
	}
}

static struct kunit_case st7565_picture_cases[] = {
	KUNIT_CASE(formats),
	KUNIT_CASE(only_a_new_brightness_is_a_change),
	KUNIT_CASE(what_lies_outside_is_dropped),
	KUNIT_CASE(words_agree_with_single_pixels),
	KUNIT_CASE(rotation),
	KUNIT_CASE(grey_is_cut_at_half),
	KUNIT_CASE(dithering_keeps_the_brightness),
	{}
};

static struct kunit_suite st7565_picture_suite = {
	.name = "st7565_picture",
	.init = clear,
	.test_cases = st7565_picture_cases,
};

kunit_test_suite(st7565_picture_suite);

MODULE_DESCRIPTION("KUnit tests of the ST7565's pixel stages");
MODULE_LICENSE("GPL");
MODULE_IMPORT_FOR_KUNIT();
