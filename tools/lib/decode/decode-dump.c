// SPDX-License-Identifier: GPL-2.0-only
/* Dumps of a framebuffer or of display RAM. Only their size says what they are. */

#include "cmd/message.h"
#include "decode.h"

static size_t size_of(enum raw raw, const struct look *look)
{
	switch (raw) {
	case RAW_XRGB:
		return look->width * look->height * XRGB_BYTES;
	case RAW_RGB565:
		return look->width * look->height * RGB565_BYTES;
	case RAW_ROWS:
		return (look->width + 7) / 8 * look->height;
	default:
		return (look->height + 7) / 8 * look->width;
	}
}

static enum raw by_size(const struct source *source, const struct look *look)
{
	for (enum raw raw = RAW_XRGB; raw <= RAW_PAGES; raw++)
		if (source->size == size_of(raw, look))
			return raw;
	return RAW_AUTO;
}

bool is_dump(const struct source *source, const struct look *look)
{
	return by_size(source, look) != RAW_AUTO;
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

void decode_dump(struct source *source, struct film *film)
{
	const struct look *look = &film->look;
	enum raw raw = look->raw ?: by_size(source, look);
	struct picture picture = picture_new(source, look->width, look->height);

	if (!look->raw && raw >= RAW_ROWS)
		die("%s: a dump of one bit for each dot; say how they lie, with --raw rows or %s",
		    source->name, "--raw pages");
	if (source->size != size_of(raw, look))
		die("%s: such a dump of %ux%u has %zu bytes, not %zu", source->name, look->width,
		    look->height, size_of(raw, look), source->size);

	for (unsigned int y = 0; y < look->height; y++)
		for (unsigned int x = 0; x < look->width; x++)
			picture.pixels[y * look->width + x] = (struct pixel){
				grey_at(source->data, raw, look->width, x, y), OPAQUE
			};
	film_of_one(film, &picture);
}
