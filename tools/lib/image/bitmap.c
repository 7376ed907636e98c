// SPDX-License-Identifier: GPL-2.0-only
/* A picture of bright and dark dots, and the files that it can become. */

#include <endian.h>
#include <png.h>

#include "bitmap.h"
#include "lib/library.h"

#define VECTOR_DOTS	16

struct bitmap bitmap_new(unsigned int width, unsigned int height)
{
	return (struct bitmap){ width, height, arena_calloc(width * height, sizeof(bool)) };
}

struct bitmap bitmap_enlarge(const struct bitmap *bitmap, unsigned int scale)
{
	struct bitmap large = bitmap_new(bitmap->width * scale, bitmap->height * scale);

	if (!large.bright)
		return large;
	for (unsigned int y = 0; y < large.height; y++)
		for (unsigned int x = 0; x < large.width; x++)
			*bitmap_dot(&large, x, y) = *bitmap_dot(bitmap, x / scale, y / scale);
	return large;
}

void bitmap_fill(struct bitmap *bitmap, int left, int top, int width, int height, bool bright)
{
	int right = left + width, bottom = top + height;

	if (left < 0)
		left = 0;
	if (right > (int)bitmap->width)
		right = bitmap->width;
	for (int y = top < 0 ? 0 : top; left < right && y < bottom && y < (int)bitmap->height; y++)
		memset(bitmap_dot(bitmap, left, y), bright, right - left);
}

void bitmap_paste(struct bitmap *to, const struct bitmap *from, unsigned int left,
		  unsigned int top)
{
	for (unsigned int y = 0; y < from->height && top + y < to->height; y++)
		for (unsigned int x = 0; x < from->width && left + x < to->width; x++)
			*bitmap_dot(to, left + x, top + y) = *bitmap_dot(from, x, y);
}

void bitmap_invert(struct bitmap *bitmap)
{
	for (unsigned int i = 0; i < bitmap->width * bitmap->height; i++)
		bitmap->bright[i] = !bitmap->bright[i];
}

static void dots_to_xrgb(const u8 *restrict dots, unsigned int count, u8 *restrict to)
{
	for (size_t x = 0; x < count; x++) {
		u32 pixel = htole32(dots[x] * 0xffffff);

		memcpy(to + x * sizeof(pixel), &pixel, sizeof(pixel));
	}
}

void bitmap_row_to_raw(const struct bitmap *bitmap, unsigned int y, unsigned int width,
		       size_t pixel_bytes, u8 *to)
{
	const u8 *dots = (const u8 *)bitmap_dot(bitmap, 0, y);
	size_t x = 0;

	if (pixel_bytes == RGB565_BYTES) {
		for (; x < width; x++)
			memset(to + x * RGB565_BYTES, dots[x] ? 0xff : 0, RGB565_BYTES);
		return;
	}
	/* Every command that draws waits for this. A fixed count becomes vector instructions. */
	for (; x + VECTOR_DOTS <= width; x += VECTOR_DOTS)
		dots_to_xrgb(dots + x, VECTOR_DOTS, to + x * XRGB_BYTES);
	dots_to_xrgb(dots + x, width - x, to + x * XRGB_BYTES);
}

static bool write_raw(const struct bitmap *bitmap, FILE *file, size_t pixel_bytes)
{
	u8 *row = arena_calloc(bitmap->width, pixel_bytes);

	if (!row)
		return false;
	for (unsigned int y = 0; y < bitmap->height; y++) {
		bitmap_row_to_raw(bitmap, y, bitmap->width, pixel_bytes, row);
		fwrite(row, pixel_bytes, bitmap->width, file);
	}
	return true;
}

static bool write_xrgb(const struct bitmap *bitmap, FILE *file)
{
	return write_raw(bitmap, file, XRGB_BYTES);
}

static bool write_rgb565(const struct bitmap *bitmap, FILE *file)
{
	return write_raw(bitmap, file, RGB565_BYTES);
}

static bool write_png(const struct bitmap *bitmap, FILE *file)
{
	static const u8 palette[] = { 0x00, 0xff };
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = bitmap->width,
		.height = bitmap->height,
		.format = PNG_FORMAT_GRAY | PNG_FORMAT_FLAG_COLORMAP,
		.colormap_entries = ARRAY_SIZE(palette),
	};

	if (!library_load("libpng16"))
		return false;
	if (!LAZY(png_image_write_to_stdio)(&image, file, 0, bitmap->bright, 0, palette))
		return error_set("cannot make a PNG: %s", image.message);
	return true;
}

static bool write_pbm(const struct bitmap *bitmap, FILE *file)
{
	fprintf(file, "P4\n%u %u\n", bitmap->width, bitmap->height);
	for (unsigned int y = 0; y < bitmap->height; y++) {
		for (unsigned int x = 0; x < bitmap->width; x += 8) {
			u8 dark = 0;

			for (unsigned int bit = 0; bit < 8 && x + bit < bitmap->width; bit++)
				dark |= !*bitmap_dot(bitmap, x + bit, y) << (7 - bit);
			fputc(dark, file);
		}
	}
	return true;
}

/* Print two rows of dots as one line of half blocks, so that the dots come out about square. */
static bool write_text(const struct bitmap *bitmap, FILE *file)
{
	static const char *const blocks[2][2] = { { " ", "▄" }, { "▀", "█" } };

	for (unsigned int y = 0; y < bitmap->height; y += 2) {
		for (unsigned int x = 0; x < bitmap->width; x++) {
			bool lower = y + 1 < bitmap->height && *bitmap_dot(bitmap, x, y + 1);

			fputs(blocks[*bitmap_dot(bitmap, x, y)][lower], file);
		}
		fputc('\n', file);
	}
	return true;
}

bool bitmap_save(const struct bitmap *bitmap, const char *path, enum file_format format)
{
	static bool (*const writers[])(const struct bitmap *, FILE *) = {
		[FORMAT_RAW] = write_xrgb,
		[FORMAT_PNG] = write_png,
		[FORMAT_PBM] = write_pbm,
		[FORMAT_TEXT] = write_text,
		[FORMAT_RAW_RGB565] = write_rgb565,
	};
	char *data = NULL;
	bool written;
	size_t size;
	FILE *file;

	if (format != FORMAT_TEXT && !strcmp(path, "-") && isatty(STDOUT_FILENO))
		return error_set("the output is binary: give a file name, or redirect it");
	file = open_memstream(&data, &size);
	if (!file)
		return error_set("out of memory");
	written = writers[format](bitmap, file);
	if (ferror(file))
		written = error_set("out of memory");
	if (fclose(file))
		written = error_set("out of memory");
	return arena_adopt(data) && written && save_file(path, data, size);
}

enum file_format format_of_name(const char *path, enum file_format otherwise)
{
	if (ends_with(path, ".png"))
		return FORMAT_PNG;
	if (ends_with(path, ".pbm"))
		return FORMAT_PBM;
	if (ends_with(path, ".raw"))
		return FORMAT_RAW;
	return ends_with(path, ".txt") ? FORMAT_TEXT : otherwise;
}
