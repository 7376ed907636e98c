// SPDX-License-Identifier: GPL-2.0-only
/* GIF, by giflib, with frames composed and timed as browsers do it. */

#include <gif_lib.h>

#include "decode.h"

struct reader {
	struct source *source;
	GifFileType *gif;
	GraphicsControlBlock control;
	unsigned int plays;
	bool cut_short;
};

static int on_read(GifFileType *gif, GifByteType *to, int count)
{
	struct reader *reader = gif->UserData;
	struct source *source = reader->source;
	size_t left = source->size - source->position;

	/* Supply a missing end of the last block. If pixels are missing too, giflib will say so. */
	if (count == 1 && !left) {
		*to = 0;
		return 1;
	}
	if ((size_t)count > left) {
		reader->cut_short = true;
		return 0;
	}
	memcpy(to, source_take(source, count), count);
	return count;
}

static __noreturn void fail(const struct reader *reader, int error)
{
	const char *why = reader->cut_short ? CUT_SHORT : LAZY(GifErrorString)(error);

	source_broken(reader->source, "%s", why ?: "bad data");
}

static void must(const struct reader *reader, int result)
{
	if (result == GIF_ERROR)
		fail(reader, reader->gif->Error);
}

static void close_reader(void *state)
{
	struct reader *reader = state;

	if (reader->gif)
		LAZY(DGifCloseFile)(reader->gif, NULL);
}

/* Start at the beginning of the file. */
static void rewind_reader(struct reader *reader)
{
	int error;

	close_reader(reader);
	*reader = (struct reader){ .source = reader->source, .plays = 1 };
	reader->source->position = 0;
	reader->gif = LAZY(DGifOpen)(reader, on_read, &error);
	if (!reader->gif)
		fail(reader, error);
}

/* Read a frame's timing, or the number of repeats. A block's first byte is its length. */
static void read_extension(struct reader *reader)
{
	GifByteType *block;
	bool looping;
	int code;

	must(reader, LAZY(DGifGetExtension)(reader->gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		must(reader, LAZY(DGifExtensionToGCB)(block[0], block + 1, &reader->control));
	looping = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		  !memcmp(block + 1, "NETSCAPE2.0", 11);
	while (block) {
		must(reader, LAZY(DGifGetExtensionNext)(reader->gif, &block));
		if (looping && block && block[0] == 3 && block[1] == 1) {
			unsigned int repeats = block[2] | block[3] << 8;

			reader->plays = repeats ? repeats + 1 : 0;
		}
	}
}

/* Reads up to the next frame's pixels, and returns whether there is one. */
static bool next_frame(struct reader *reader)
{
	struct source *source = reader->source;
	GifRecordType type;

	reader->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	/* Some encoders leave out the trailer, and some put zeros between the records. */
	while (source->position < source->size) {
		if (!source->data[source->position]) {
			source->position++;
			continue;
		}
		must(reader, LAZY(DGifGetRecordType)(reader->gif, &type));
		if (type == TERMINATE_RECORD_TYPE)
			break;
		if (type == IMAGE_DESC_RECORD_TYPE) {
			must(reader, LAZY(DGifGetImageDesc)(reader->gif));
			return true;
		}
		read_extension(reader);
	}
	return false;
}

/*
 * Count the frames, and make the canvas. This unpacks no pixels, so that a file which is huge or
 * cut short is refused before any work.
 */
static unsigned int count_frames(struct reader *reader, const struct animation *animation,
				 struct picture *canvas)
{
	u64 width = reader->gif->SWidth, height = reader->gif->SHeight, count = 0, pixels = 0;
	const GifImageDesc *area = &reader->gif->Image;
	struct source *source = reader->source;

	while (next_frame(reader)) {
		GifByteType *block;
		int code_size;

		/* Browsers believe the first frame rather than a screen too small for it. */
		if (!count++) {
			width = max(width, area->Left + area->Width);
			height = max(height, area->Top + area->Height);
			check_size(source, width, height);
		}
		check_size(source, area->Width, area->Height);
		pixels += max(width * height, (u64)area->Width * area->Height);
		check_animation(source, animation, count, pixels, width, height);
		must(reader, LAZY(DGifGetCode)(reader->gif, &code_size, &block));
		while (block)
			must(reader, LAZY(DGifGetCodeNext)(reader->gif, &block));
	}
	if (!count)
		source_broken(source, "it has no frames");
	*canvas = picture_new(source, width, height);
	return count;
}

/* The part of one of the frame's rows that lies on the canvas: returns its length. */
static unsigned int clip_row(const struct picture *canvas, const GifImageDesc *area,
			     unsigned int y, struct pixel **start)
{
	unsigned int left = area->Left, top = area->Top;

	*start = canvas->pixels;
	if (left >= canvas->width || top + y >= canvas->height)
		return 0;
	*start += (top + y) * canvas->width + left;
	return min(area->Width, canvas->width - left);
}

static void draw_rows(struct reader *reader, struct picture *canvas, u8 *row, int first, int step)
{
	const GifImageDesc *area = &reader->gif->Image;
	const ColorMapObject *map = area->ColorMap ?: reader->gif->SColorMap;

	if (!map)
		source_broken(reader->source, "a frame has no palette");
	for (int y = first; y < area->Height; y += step) {
		struct pixel *pixel;
		unsigned int length = clip_row(canvas, area, y, &pixel);

		must(reader, LAZY(DGifGetLine)(reader->gif, row, area->Width));
		for (unsigned int x = 0; x < length; x++) {
			GifColorType rgb = {};

			if (row[x] == reader->control.TransparentColor)
				continue;
			if (row[x] < map->ColorCount)
				rgb = map->Colors[row[x]];
			pixel[x] = (struct pixel){ luma(rgb.Red, rgb.Green, rgb.Blue), OPAQUE };
		}
	}
}

static void draw_frame(struct reader *reader, struct picture *canvas, u8 *row)
{
	if (!reader->gif->Image.Interlace) {
		draw_rows(reader, canvas, row, 0, 1);
		return;
	}
	draw_rows(reader, canvas, row, 0, 8);
	for (int step = 8; step > 1; step /= 2)
		draw_rows(reader, canvas, row, step / 2, step);
}

static void erase_frame(const GifImageDesc *area, struct picture *canvas)
{
	for (int y = 0; y < area->Height; y++) {
		struct pixel *start;
		unsigned int length = clip_row(canvas, area, y, &start);

		memset(start, 0, length * sizeof(*start));
	}
}

void decode_gif(struct source *source, struct animation *animation)
{
	u8 *row = source_calloc(source, UINT16_MAX, 1), *before = NULL;
	struct picture canvas;
	struct reader *reader;
	unsigned int count;
	size_t bytes;

	source_check(source, library_load("libgif"));
	reader = source_new_decoder(source, sizeof(*reader), close_reader);
	reader->source = source;
	rewind_reader(reader);
	count = count_frames(reader, animation, &canvas);
	bytes = canvas.width * canvas.height * sizeof(*canvas.pixels);
	animation_begin(source, animation, count);
	rewind_reader(reader);
	while (animation->count < count && next_frame(reader)) {
		unsigned int delay_ms = reader->control.DelayTime * 10;
		int disposal = reader->control.DisposalMode;

		if (disposal == DISPOSE_PREVIOUS) {
			if (!before)
				before = source_calloc(source, bytes, 1);
			memcpy(before, canvas.pixels, bytes);
		}
		draw_frame(reader, &canvas, row);
		animation_add(source, animation, &canvas, frame_delay(delay_ms));
		if (disposal == DISPOSE_PREVIOUS)
			memcpy(canvas.pixels, before, bytes);
		else if (disposal == DISPOSE_BACKGROUND)
			erase_frame(&reader->gif->Image, &canvas);
	}
	if (animation->count < count)
		source_broken(source, "a frame has bad data");
	animation->plays = reader->plays;
}
