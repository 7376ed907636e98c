// SPDX-License-Identifier: GPL-2.0-only
/* What the decoders share: their errors and their limits. */

#include <libexif/exif-data.h>
#include <string.h>

#include "cmd/message.h"
#include "decode.h"

#define MAX_PIXELS		(8192 * 8192)
#define MAX_SIDE		65535
/* Over all frames: pixels to compose and scale, and dots to keep in memory. */
#define MAX_FILM_PIXELS		(512u << 20)
#define MAX_FILM_DOTS		(64u << 20)

#define SHORTEST_DELAY_MS	20
#define DEFAULT_DELAY_MS	100

void refuse(const struct source *source, const char *why, ...)
{
	va_list arguments;

	va_start(arguments, why);
	why = arena_vprintf(why, arguments);
	va_end(arguments);
	die("%s: broken %s: %s", source->name, source->kind, why);
}

const u8 *source_take(struct source *source, u64 count)
{
	if (count > source->size - source->position)
		refuse(source, CUT_SHORT);
	source->position += count;
	return source->data + source->position - count;
}

void check_size(const struct source *source, u64 width, u64 height)
{
	if (!width || !height)
		refuse(source, "it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		die("%s: too large: %jux%ju pixels; the limit is %u million, and %u on a side",
		    source->name, (uintmax_t)width, (uintmax_t)height, MAX_PIXELS / 1000000,
		    MAX_SIDE);
}

struct picture picture_new(const struct source *source, u64 width, u64 height)
{
	check_size(source, width, height);
	return (struct picture){
		.width = width,
		.height = height,
		.pixels = arena_calloc(width * height, sizeof(struct pixel)),
	};
}

unsigned int exif_orientation(const u8 *data, size_t size)
{
	static const u8 prefix[] = "Exif\0";
	unsigned int orientation = 0;
	ExifEntry *entry;
	ExifData *exif;

	if (size < sizeof(prefix) || memcmp(data, prefix, sizeof(prefix))) {
		u8 *whole = arena_calloc(sizeof(prefix) + size, 1);

		memcpy(mempcpy(whole, prefix, sizeof(prefix)), data, size);
		data = whole;
		size += sizeof(prefix);
	}
	exif = exif_data_new_from_data(data, size);
	if (!exif)
		return 0;
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}

void check_film(const struct source *source, const struct look *look, u64 count, u64 pixels,
		u64 width, u64 height)
{
	/* A frame has a cost of its own, however few its dots. */
	if (pixels > MAX_FILM_PIXELS ||
	    count * max(look->width * look->height, 4096) > MAX_FILM_DOTS)
		die("%s: too large: more than %ju frames of %jux%ju pixels", source->name,
		    (uintmax_t)count - 1, (uintmax_t)width, (uintmax_t)height);
}

unsigned int frame_delay(unsigned int asked_ms)
{
	return asked_ms < SHORTEST_DELAY_MS ? DEFAULT_DELAY_MS : asked_ms;
}

void film_of_one(struct film *film, const struct picture *picture)
{
	film_begin(film, 1);
	film_add(film, picture, 0);
}
