// SPDX-License-Identifier: GPL-2.0-only
/* From the pixels of a framebuffer to the pages of display RAM, and back. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "st7565-picture.h"

static const u8 st7565_half_bright[8] = { 128, 128, 128, 128, 128, 128, 128, 128 };

/* Bayer's matrix. A threshold depends on the place alone, so that a still area stays still. */
static const u8 st7565_dither_thresholds[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

/* A place in display RAM, and the step to the picture's next pixel on the right. */
struct st7565_walk {
	unsigned int column, line;
	int column_step, line_step;
};

static struct st7565_walk st7565_walk_from(const struct st7565_layout *layout, int x, int y)
{
	int left = layout->first_column, right = left + layout->width - 1;
	int bottom = layout->height - 1;

	switch (layout->rotation) {
	case 90:
		return (struct st7565_walk){ right - y, x, 0, 1 };
	case 180:
		return (struct st7565_walk){ right - x, bottom - y, -1, 0 };
	case 270:
		return (struct st7565_walk){ left + y, bottom - x, 0, -1 };
	default:
		return (struct st7565_walk){ left + x, y, 1, 0 };
	}
}

static u8 *st7565_byte_at(struct st7565_pages *pages, struct st7565_walk at)
{
	return &pages->bytes[at.line / ST7565_PAGE_LINES][at.column];
}

static u8 st7565_bit_at(struct st7565_walk at)
{
	return 1 << at.line % ST7565_PAGE_LINES;
}

/* All of the picture: the size of the glass, turned. */
struct st7565_area st7565_picture_area(const struct st7565_layout *layout)
{
	if (layout->rotation % 180)
		return (struct st7565_area){ 0, 0, layout->height, layout->width };
	return (struct st7565_area){ 0, 0, layout->width, layout->height };
}

/* The weights of ITU-R BT.601 add up to 256, so that a grey keeps its value. */
static u8 st7565_luma(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static u8 st7565_luma_rgb565(unsigned int pixel)
{
	u8 red = pixel >> 11, green = pixel >> 5 & 0x3f, blue = pixel & 0x1f;

	return st7565_luma(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

/*
 * Take @count pixels of row @y, from @x on. What lies outside the picture is
 * dropped. Returns whether the picture has changed.
 */
bool st7565_picture_load(struct st7565_picture *picture, const struct st7565_layout *layout,
			 unsigned int x, unsigned int y, enum st7565_format format,
			 const u8 *pixels, unsigned int count)
{
	struct st7565_area all = st7565_picture_area(layout);
	u8 row[ST7565_COLUMNS], *luma, *stored;

	if (x >= all.x2 || y >= all.y2)
		return false;

	stored = &picture->luma[y * all.x2 + x];
	count = min(count, all.x2 - x);

	switch (format) {
	case ST7565_XRGB8888:
		for (luma = row; luma < row + count; pixels += 4)
			*luma++ = st7565_luma(pixels[2], pixels[1], pixels[0]);
		break;
	case ST7565_RGB565:
		for (luma = row; luma < row + count; pixels += 2)
			*luma++ = st7565_luma_rgb565(pixels[1] << 8 | pixels[0]);
		break;
	case ST7565_R8:
		memcpy(row, pixels, count);
		break;
	}

	if (!memcmp(stored, row, count))
		return false;

	memcpy(stored, row, count);
	return true;
}

/* A positive glass drives the dark pixels. For a negative one, @flip is all ones. */
static void st7565_put(u8 *byte, u8 bit, u8 luma, u8 threshold, u8 flip)
{
	u8 dark = luma < threshold ? 0xff : 0;

	*byte ^= (*byte ^ dark ^ flip) & bit;
}

/* Set or clear the bit of each pixel in @area, and no other. */
void st7565_pages_render(struct st7565_pages *pages, const struct st7565_picture *picture,
			 const struct st7565_layout *layout, struct st7565_area area, bool dither)
{
	struct st7565_area all = st7565_picture_area(layout);
	unsigned int x2 = min(area.x2, all.x2), y2 = min(area.y2, all.y2);
	u8 flip = layout->negative ? 0xff : 0;
	unsigned int x, y;

	if (area.x1 >= x2)
		return;

	for (y = area.y1; y < y2; y++) {
		const u8 *limits = dither ? st7565_dither_thresholds[y % 8] : st7565_half_bright;
		struct st7565_walk at = st7565_walk_from(layout, area.x1, y);
		const u8 *luma = &picture->luma[y * all.x2];
		u8 *byte = st7565_byte_at(pages, at), bit = st7565_bit_at(at);

		/* Unless the glass is on its side, a row is one bit of each byte of a page. */
		if (at.column_step) {
			for (x = area.x1; x < x2; x++, byte += at.column_step)
				st7565_put(byte, bit, luma[x], limits[x % 8], flip);
		} else {
			for (x = area.x1; x < x2; x++, at.line += at.line_step)
				st7565_put(st7565_byte_at(pages, at), st7565_bit_at(at), luma[x],
					   limits[x % 8], flip);
		}
	}
}

/*
 * What the glass shows of @pages, upright, as a binary PBM of at most
 * ST7565_PBM_MAX bytes. Returns its size.
 */
size_t st7565_pages_to_pbm(const struct st7565_pages *pages, const struct st7565_layout *layout,
			   bool inverted, u8 *pbm)
{
	struct st7565_area all = st7565_picture_area(layout);
	unsigned int x, y, pitch = (all.x2 + 7) / 8;
	u8 *row = pbm + snprintf((char *)pbm, ST7565_PBM_MAX, "P4\n%u %u\n", all.x2, all.y2);

	for (y = 0; y < all.y2; y++, row += pitch) {
		memset(row, 0, pitch);
		for (x = 0; x < all.x2; x++) {
			struct st7565_walk at = st7565_walk_from(layout, x, y);
			u8 byte = pages->bytes[at.line / ST7565_PAGE_LINES][at.column];
			bool driven = !!(byte & st7565_bit_at(at)) != inverted;

			if (driven != layout->negative)
				row[x / 8] |= 0x80 >> x % 8;
		}
	}

	return row - pbm;
}
