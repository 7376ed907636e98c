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

void source_check(struct source *source, bool succeeded)
{
	if (!succeeded)
		longjmp(source->on_error, 1);
}

void source_fail(struct source *source, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_set("%s: %s", source->name, arena_vprintf(format, arguments));
	va_end(arguments);
	longjmp(source->on_error, 1);
}

void source_broken(struct source *source, const char *format, ...)
{
	va_list arguments;
	const char *why;

	/* Some libraries blame the data when malloc() has failed. */
	if (errno == ENOMEM)
		source_fail(source, "out of memory");
	va_start(arguments, format);
	why = arena_vprintf(format, arguments);
	va_end(arguments);
	source_fail(source, "broken %s: %s", source->format, why);
}

void *source_calloc(struct source *source, size_t count, size_t size)
{
	void *memory = arena_calloc(count, size);

	if (!memory)
		source_fail(source, "out of memory");
	return memory;
}

void *source_new_decoder(struct source *source, size_t size, void (*close)(void *decoder))
{
	source->decoder = source_calloc(source, 1, size);
	source->close = close;
	return source->decoder;
}

const u8 *source_take(struct source *source, u64 count)
{
	if (count > source->size - source->position)
		source_broken(source, CUT_SHORT);
	source->position += count;
	return source->data + source->position - count;
}

void check_size(struct source *source, u64 width, u64 height)
{
	if (!width || !height)
		source_broken(source, "it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		source_fail(source,
			    "too large: %jux%ju pixels; the limit is %u million, and %u on a side",
			    (uintmax_t)width, (uintmax_t)height, MAX_PIXELS / 1000000, MAX_SIDE);
}

struct picture picture_new(struct source *source, u64 width, u64 height)
{
	check_size(source, width, height);
	return (struct picture){
		.width = width,
		.height = height,
		.pixels = source_calloc(source, width * height, sizeof(struct pixel)),
	};
}

unsigned int exif_orientation(struct source *source, const u8 *data, size_t size)
{
	static const u8 prefix[] = "Exif\0";
	unsigned int orientation = 0;
	ExifEntry *entry;
	ExifData *exif;

	if (size < sizeof(prefix) || memcmp(data, prefix, sizeof(prefix))) {
		u8 *whole = source_calloc(source, sizeof(prefix) + size, 1);

		memcpy(mempcpy(whole, prefix, sizeof(prefix)), data, size);
		data = whole;
		size += sizeof(prefix);
	}
	source_check(source, library_load("libexif"));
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

void check_animation(struct source *source, const struct animation *animation, u64 count,
		     u64 pixels, u64 width, u64 height)
{
	const struct render_options *options = &animation->renderer.options;
	u64 dots = count * max(options->width * options->height, MIN_FRAME_DOTS);

	if (pixels > MAX_ANIMATION_PIXELS || dots > MAX_ANIMATION_DOTS)
		source_fail(source, "too large: more than %ju frames of %jux%ju pixels",
			    (uintmax_t)count - 1, (uintmax_t)width, (uintmax_t)height);
}

unsigned int frame_delay(unsigned int asked_ms)
{
	return asked_ms < SHORTEST_DELAY_MS ? DEFAULT_DELAY_MS : asked_ms;
}

void animation_begin(struct source *source, struct animation *animation, unsigned int count)
{
	animation->frames = source_calloc(source, count, sizeof(*animation->frames));
	animation->count = 0;
	animation->renderer.animated |= count > 1;
}

void animation_add(struct source *source, struct animation *animation,
		   const struct picture *picture, unsigned int delay_ms)
{
	const struct render_options *options = &animation->renderer.options;
	struct frame *frame = &animation->frames[animation->count++];

	*frame = (struct frame){ bitmap_new(options->width, options->height), delay_ms };
	if (!frame->bitmap.bright || !render(&animation->renderer, picture, &frame->bitmap))
		source_fail(source, "%s", error_message());
}

void animation_set_still(struct source *source, struct animation *animation,
			 const struct picture *picture)
{
	animation_begin(source, animation, 1);
	animation_add(source, animation, picture, 0);
}
