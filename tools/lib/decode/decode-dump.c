// SPDX-License-Identifier: GPL-2.0-only
/* Dumps of a framebuffer or of display RAM. Only their size says what they are. */

#include "decode.h"

static size_t size_of(enum raw raw, size_t width, size_t height)
{
	switch (raw) {
	case RAW_XRGB:
		return width * height * XRGB_BYTES;
	case RAW_RGB565:
		return width * height * RGB565_BYTES;
	case RAW_PAGES:
		return (height + 7) / 8 * width;
	default:
		return (width + 7) / 8 * height;
	}
}

enum raw dump_layout(size_t size)
{
	for (enum raw raw = RAW_XRGB; raw <= RAW_PAGES; raw++)
		if (size == size_of(raw, source.options->width, source.options->height))
			return raw;
	return RAW_AUTO;
}

static u8 grey_at(const u8 *data, enum raw raw, size_t width, size_t x, size_t y)
{
	size_t at = y * width + x;
	unsigned int word;

	switch (raw) {
	case RAW_XRGB:
		return luma(data[4 * at + 2], data[4 * at + 1], data[4 * at]);
	case RAW_RGB565:
		word = data[2 * at] | data[2 * at + 1] << 8;
		return luma((word >> 11) * WHITE / 31, (word >> 5 & 63) * WHITE / 63,
			    (word & 31) * WHITE / 31);
	case RAW_ROWS:
		return data[y * ((width + 7) / 8) + x / 8] & 0x80 >> x % 8 ? WHITE : 0;
	case RAW_XBM:
		return data[y * ((width + 7) / 8) + x / 8] >> x % 8 & 1 ? 0 : WHITE;
	default:
		return data[y / 8 * width + x] >> y % 8 & 1 ? WHITE : 0;
	}
}

void decode_dump(const u8 *data, size_t size)
{
	unsigned int width = source.animation->raw_size.width ?: source.options->width;
	unsigned int height = source.animation->raw_size.height ?: source.options->height;
	enum raw raw = source.animation->raw ?: dump_layout(size);
	struct picture picture = picture_new(width, height);

	if (!source.animation->raw && raw >= RAW_ROWS)
		throw("a dump of one bit for each dot; say how they lie, with --raw rows or --raw pages");
	if (size != size_of(raw, width, height))
		throw("such a dump of %ux%u has %zu bytes, not %zu; --size gives another size",
		      width, height, size_of(raw, width, height), size);

	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			picture.pixels[y * width + x] =
				(struct pixel){ grey_at(data, raw, width, x, y), OPAQUE };
	animation_set_still(&picture);
}
