/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PICTURE_H
#define ST7565_PICTURE_H

#include <linux/types.h>

#include <monolcd/st7565.h>
#include <monolcd/visibility.h>

/* Little-endian, as the DRM formats of the same names. */
enum st7565_format {
	ST7565_XRGB8888,
	ST7565_RGB565,
	ST7565_R8,
};

/* Where a picture lies in display RAM */
struct st7565_layout {
	u32 width;		/* columns of the glass */
	u32 height;		/* lines of the glass, at most ST7565_LINES */
	u32 first_column;	/* the address of its left column; the rest must fit behind it */
	/* 0, 90, 180 or 270 degrees by which the glass is mounted counter-clockwise */
	u32 rotation;
	bool negative;		/* a set bit is a bright pixel */
};

struct st7565_size {
	unsigned int width, height;
};

/* A byte for each column of the glass, in whole words. */
#define ST7565_LINE_BYTES 136

union st7565_line {
	u8 bytes[ST7565_LINE_BYTES];
	unsigned long words[ST7565_LINE_BYTES / sizeof(long)];
};

/* The brightness of each pixel, already turned as the glass is. */
struct st7565_picture {
	union st7565_line lines[ST7565_LINES];
	union st7565_line incoming;	/* not on the stack, which may be cleared at each call */
};

/* An image of the whole display RAM. */
struct st7565_pages {
	u8 bytes[ST7565_PAGES][ST7565_COLUMNS];
};

/* Bytes of one page that are sent behind one address. */
struct st7565_run {
	unsigned int page;
	unsigned int column;
	unsigned int length;
};

/* A header, and rows that are padded to whole bytes. */
#define ST7565_PBM_MAX (16 + (ST7565_COLUMNS + 7) / 8 * ST7565_LINES)

/* A set of pages has a bit for each. */
#define ST7565_ALL_PAGES 0xff

struct st7565_size st7565_picture_size(const struct st7565_layout *layout);
unsigned int st7565_picture_load(struct st7565_picture *picture, const struct st7565_layout *layout,
				 unsigned int x, unsigned int y, enum st7565_format format,
				 const void *pixels, unsigned int count);
void st7565_pages_render(struct st7565_pages *pages, const struct st7565_picture *picture,
			 const struct st7565_layout *layout, unsigned int set, bool dither);
size_t st7565_pages_to_pbm(const struct st7565_pages *pages, const struct st7565_layout *layout,
			   bool inverted, u8 *pbm);

/* st7565-diff.c */
bool st7565_next_run(const struct st7565_pages *shown, const struct st7565_pages *wanted,
		     unsigned int transfer_cost, struct st7565_run *run);

#endif /* ST7565_PICTURE_H */
