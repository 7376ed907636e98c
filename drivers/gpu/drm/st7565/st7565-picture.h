/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PICTURE_H
#define ST7565_PICTURE_H

#include <linux/types.h>

#include <monolcd/st7565.h>

/* Little-endian, as the DRM formats of the same names. */
enum st7565_format {
	ST7565_XRGB8888,
	ST7565_RGB565,
	ST7565_R8,
};

/**
 * struct st7565_layout - where a picture lies in display RAM
 * @width: columns of the glass
 * @height: lines of the glass, at most %ST7565_LINES
 * @first_column: the address of its left column; the rest must fit behind it
 * @rotation: 0, 90, 180 or 270 degrees by which the glass is mounted counter-clockwise
 * @negative: a set bit is a bright pixel
 */
struct st7565_layout {
	u32 width;
	u32 height;
	u32 first_column;
	u32 rotation;
	bool negative;
};

/* Part of a picture. It ends before @x2 and @y2. */
struct st7565_area {
	unsigned int x1, y1, x2, y2;
};

/* The brightness of each pixel, row by row as programs see it. */
struct st7565_picture {
	u8 luma[ST7565_COLUMNS * ST7565_LINES];
};

/* An image of the whole display RAM. */
struct st7565_pages {
	u8 bytes[ST7565_PAGES][ST7565_COLUMNS];
};

/* A header, and rows that are padded to whole bytes. */
#define ST7565_PBM_MAX (16 + (ST7565_COLUMNS + 7) / 8 * ST7565_LINES)

struct st7565_area st7565_picture_area(const struct st7565_layout *layout);
bool st7565_picture_load(struct st7565_picture *picture, const struct st7565_layout *layout,
			 unsigned int x, unsigned int y, enum st7565_format format,
			 const u8 *pixels, unsigned int count);
void st7565_pages_render(struct st7565_pages *pages, const struct st7565_picture *picture,
			 const struct st7565_layout *layout, struct st7565_area area, bool dither);
size_t st7565_pages_to_pbm(const struct st7565_pages *pages, const struct st7565_layout *layout,
			   bool inverted, u8 *pbm);

#endif /* ST7565_PICTURE_H */
