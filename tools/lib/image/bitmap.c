// SPDX-License-Identifier: GPL-2.0-only
/* A picture of bright and dark dots, and the files that it can become. */

#include <endian.h>
#include <png.h>

#include "bitmap.h"

#define VECTOR_DOTS	16

struct bitmap bitmap_new(unsigned int width, unsigned int height)
{
	return (struct bitmap){ width, height, xcalloc(width * height, sizeof(bool)) };
}

struct bitmap bitmap_from_pbm(const char *pbm, size_t size)
{
	unsigned int width, height, header;
	struct bitmap bitmap;

	if (sscanf(pbm, "P4 %4u %4u%n", &width, &height, &header) != 2 ||
	    size != ++header + (width + 7) / 8 * height)
		return (struct bitmap){};
	bitmap = bitmap_new(width, height);
	for (unsigned int y = 0; y < height; y++, pbm += (width + 7) / 8)
		for (unsigned int x = 0; x < width; x++)
			*bitmap_dot(&bitmap, x, y) = !(pbm[header + x / 8] & 0x80 >> x % 8);
	return bitmap;
}

struct bitmap bitmap_enlarge(const struct bitmap *bitmap, unsigned int scale)
{
	struct bitmap large = bitmap_new(bitmap->width * scale, bitmap->height * scale);

	for_each_place(x, y, &large)
		large.bright[y * large.width + x] = *bitmap_dot(bitmap, x / scale, y / scale);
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
	for (unsigned int y = 0; y < from->height; y++)
		memcpy(bitmap_dot(to, left, top + y), bitmap_dot(from, 0, y), from->width);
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

static void write_raw(const struct bitmap *bitmap, FILE *file, size_t pixel_bytes)
{
	u8 *row = xcalloc(bitmap->width, pixel_bytes);

	for (unsigned int y = 0; y < bitmap->height; y++) {
		bitmap_row_to_raw(bitmap, y, bitmap->width, pixel_bytes, row);
		fwrite(row, pixel_bytes, bitmap->width, file);
	}
}

static void write_png(const struct bitmap *bitmap, FILE *file)
{
	static const u8 palette[] = { 0x00, 0xff };
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = bitmap->width,
		.height = bitmap->height,
		.format = PNG_FORMAT_GRAY | PNG_FORMAT_FLAG_COLORMAP,
		.colormap_entries = ARRAY_SIZE(palette),
	};

	library_load("libpng16");
	if (!LAZY(png_image_write_to_stdio)(&image, file, 0, bitmap->bright, 0, palette))
		throw("cannot make a PNG: %s", image.message);
}

static void write_pbm(const struct bitmap *bitmap, FILE *file)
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
}

/* Print two rows of dots as one line of half blocks, so that the dots come out about square. */
static void write_text(const struct bitmap *bitmap, FILE *file)
{
	static const char *const blocks[2][2] = { { " ", "▄" }, { "▀", "█" } };

	for (unsigned int y = 0; y < bitmap->height; y += 2) {
		for (unsigned int x = 0; x < bitmap->width; x++) {
			bool lower = y + 1 < bitmap->height && *bitmap_dot(bitmap, x, y + 1);

			fputs(blocks[*bitmap_dot(bitmap, x, y)][lower], file);
		}
		fputc('\n', file);
	}
}

bool bitmap_save(const struct bitmap *bitmap, const char *path, enum file_format format)
{
	char *data = NULL;
	size_t size;
	FILE *file;

	if (format != FORMAT_TEXT && !strcmp(path, "-") && isatty(STDOUT_FILENO))
		return error_set("the output is binary: give a file name, or redirect it");
	file = open_memstream(&data, &size);
	if (!file)
		return error_set("out of memory");
	if (format == FORMAT_PBM)
		write_pbm(bitmap, file);
	else if (format == FORMAT_TEXT)
		write_text(bitmap, file);
	else if (format == FORMAT_PNG)
		write_png(bitmap, file);
	else
		write_raw(bitmap, file, format == FORMAT_RAW ? XRGB_BYTES : RGB565_BYTES);
	if (ferror(file) | fclose(file))
		return error_set("out of memory");
	return arena_adopt(data) && save_file(path, data, size);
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
