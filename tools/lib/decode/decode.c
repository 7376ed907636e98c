// SPDX-License-Identifier: GPL-2.0-only
/* What the decoders share: their errors and their limits. */

#include <libexif/exif-data.h>

#include "decode.h"

#define MAX_PIXELS		(8192 * 8192)
#define MAX_SIDE		65535
/* The limits over all frames: pixels to compose and scale, and dots to keep in memory */
#define MAX_ANIMATION_PIXELS	(512u << 20)
#define MAX_ANIMATION_DOTS	(64u << 20)
/* A frame has a cost of its own, so it counts as at least this many dots. */
#define MIN_FRAME_DOTS		4096

/* Files that ask for 0 or 10 ms were made for browsers, which give them 100. */
#define SHORTEST_DELAY_MS	20
#define DEFAULT_DELAY_MS	100

struct source source;

void source_broken(const char *why)
{
	/* Some libraries blame the data when malloc() has failed. */
	if (errno == ENOMEM)
		throw("out of memory");
	throw("broken %s: %s", source.format, why);
}

const u8 *source_take(u64 count)
{
	if (count > source.size - source.position)
		source_broken(CUT_SHORT);
	source.position += count;
	return source.data + source.position - count;
}

void check_size(u64 width, u64 height)
{
	if (!width || !height)
		source_broken("it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		throw("too large: %jux%ju pixels; the limit is %u million, and %u on a side",
		      (uintmax_t)width, (uintmax_t)height, MAX_PIXELS / 1000000, MAX_SIDE);
}

struct picture picture_new(u64 width, u64 height)
{
	check_size(width, height);
	return (struct picture){ width, height, 0, xcalloc(width * height, sizeof(struct pixel)) };
}

unsigned int exif_orientation(const u8 *data, size_t size)
{
	static const u8 prefix[] = "Exif\0";
	unsigned int orientation = 0;
	ExifEntry *entry;
	ExifData *exif;

	if (size < sizeof(prefix) || memcmp(data, prefix, sizeof(prefix))) {
		u8 *whole = xcalloc(sizeof(prefix) + size, 1);

		memcpy(mempcpy(whole, prefix, sizeof(prefix)), data, size);
		data = whole;
		size += sizeof(prefix);
	}
	library_load("libexif");
	exif = LAZY(exif_data_new_from_data)(data, size);
	if (!exif)
		return 0;
	entry = LAZY(exif_content_get_entry)(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = LAZY(exif_get_short)(entry->data,
						   LAZY(exif_data_get_byte_order)(exif));
	LAZY(exif_data_unref)(exif);
	return orientation;
}

void check_animation(u64 count, u64 pixels, u64 width, u64 height)
{
	u64 dots = count * max(source.options->width * source.options->height, MIN_FRAME_DOTS);

	if (pixels > MAX_ANIMATION_PIXELS || dots > MAX_ANIMATION_DOTS)
		throw("too large: more than %ju frames of %jux%ju pixels",
		      (uintmax_t)count - 1, (uintmax_t)width, (uintmax_t)height);
}

unsigned int frame_delay(unsigned int asked_ms)
{
	return asked_ms < SHORTEST_DELAY_MS ? DEFAULT_DELAY_MS : asked_ms;
}

void animation_begin(unsigned int count)
{
	source.animation->frames = xcalloc(count, sizeof(*source.animation->frames));
	source.animation->count = 0;
	source.animation->renderer.animated |= count > 1;
}

void animation_add(const struct picture *picture, unsigned int delay_ms)
{
	struct frame *frame = &source.animation->frames[source.animation->count++];

	frame->bitmap = bitmap_new(source.options->width, source.options->height);
	frame->delay_ms = delay_ms;
	render(&source.animation->renderer, picture, &frame->bitmap);
}

void animation_set_still(const struct picture *picture)
{
	animation_begin(1);
	animation_add(picture, 0);
}
