// SPDX-License-Identifier: GPL-2.0-only
/* Dumps of a framebuffer or of display RAM. Only their size says what they are. */

#include "decode.h"

static size_t size_of(enum raw raw, const struct render_options *options)
{
	switch (raw) {
	case RAW_XRGB:
		return options->width * options->height * XRGB_BYTES;
	case RAW_RGB565:
		return options->width * options->height * RGB565_BYTES;
	case RAW_ROWS:
		return (options->width + 7) / 8 * options->height;
	default:
		return (options->height + 7) / 8 * options->width;
	}
}

static enum raw by_size(const struct source *source, const struct render_options *options)
{
	for (enum raw raw = RAW_XRGB; raw <= RAW_PAGES; raw++)
		if (source->size == size_of(raw, options))
			return raw;
	return RAW_AUTO;
}

bool is_dump(const struct source *source, const struct render_options *options)
{
	return by_size(source, options) != RAW_AUTO;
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
	default:
		return data[y / 8 * width + x] >> y % 8 & 1 ? WHITE : 0;
	}
}

void decode_dump(struct source *source, struct animation *animation)
{
	const struct render_options *options = &animation->renderer.options;
	enum raw raw = animation->raw ?: by_size(source, options);
	struct picture picture = picture_new(source, options->width, options->height);

	if (!animation->raw && raw >= RAW_ROWS)
		source_fail(source,
			    "a dump of one bit for each dot; say how they lie, with --raw rows or --raw pages");
	if (source->size != size_of(raw, options))
		source_fail(source, "such a dump of %ux%u has %zu bytes, not %zu", options->width,
			    options->height, size_of(raw, options), source->size);

	for (unsigned int y = 0; y < options->height; y++)
		for (unsigned int x = 0; x < options->width; x++)
			picture.pixels[y * options->width + x] = (struct pixel){
				grey_at(source->data, raw, options->width, x, y), OPAQUE
			};
	animation_set_still(source, animation, &picture);
}
