/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of bright and dark dots, and the files that it can become. */
#ifndef MONOLCD_BITMAP_H
#define MONOLCD_BITMAP_H

#include "lib/util.h"

#define XRGB_BYTES	4
#define RGB565_BYTES	2

struct bitmap {
	unsigned int width, height;
	bool *bright;
};

enum file_format {
	FORMAT_AUTO,
	FORMAT_RAW,
	FORMAT_PNG,
	FORMAT_PBM,
	FORMAT_TEXT,
	FORMAT_RAW_RGB565,	/* no choice of --format: the depth decides */
};

static inline bool *bitmap_dot(const struct bitmap *bitmap, unsigned int x, unsigned int y)
{
	return &bitmap->bright[y * bitmap->width + x];
}

/* A new bitmap is dark. One from bytes that are no binary PBM has .bright NULL. */
struct bitmap bitmap_new(unsigned int width, unsigned int height);
struct bitmap bitmap_from_pbm(const char *pbm, size_t size);
struct bitmap bitmap_enlarge(const struct bitmap *bitmap, unsigned int scale);
/* Sets a rectangle of dots, as far as it is on the bitmap. */
void bitmap_fill(struct bitmap *bitmap, int left, int top, int width, int height, bool bright);
/* Copies @from to that place, where it must fit. */
void bitmap_paste(struct bitmap *to, const struct bitmap *from, unsigned int left,
		  unsigned int top);
void bitmap_invert(struct bitmap *bitmap);
/* Converts the first @width dots of a row. @pixel_bytes is XRGB_BYTES or RGB565_BYTES. */
void bitmap_row_to_raw(const struct bitmap *bitmap, unsigned int y, unsigned int width,
		       size_t pixel_bytes, u8 *to);
/* "-" is standard output. False sets the error. */
bool bitmap_save(const struct bitmap *bitmap, const char *path, enum file_format format);

/* The format that the name's ending stands for, else @otherwise. */
enum file_format format_of_name(const char *path, enum file_format otherwise);

#endif /* MONOLCD_BITMAP_H */
