// SPDX-License-Identifier: GPL-2.0-only
/* GIF, by giflib, with frames composed and timed as browsers do it. */

#include <gif_lib.h>

#include "decode.h"

static struct reader {
	GifFileType *gif;
	GraphicsControlBlock control;
	unsigned int plays;
	bool cut_short;
} reader;

static int on_read(GifFileType *gif, GifByteType *to, int count)
{
	size_t left = source.size - source.position;

	/* Supply a missing end of the last block. If pixels are missing too, giflib will say so. */
	if (count == 1 && !left) {
		*to = 0;
		return 1;
	}
	if ((size_t)count > left) {
		reader.cut_short = true;
		return 0;
	}
	memcpy(to, source_take(count), count);
	return count;
}

static __noreturn void fail(int error)
{
	source_broken(reader.cut_short ? CUT_SHORT : LAZY(GifErrorString)(error) ?: "bad data");
}

static void must(int result)
{
	if (result == GIF_ERROR)
		fail(reader.gif->Error);
}

static void close_reader(void)
{
	if (reader.gif)
		LAZY(DGifCloseFile)(reader.gif, NULL);
	reader = (struct reader){ .plays = 1 };
}

/* Start at the beginning of the file. */
static void rewind_reader(void)
{
	int error;

	close_reader();
	source.position = 0;
	reader.gif = LAZY(DGifOpen)(NULL, on_read, &error);
	if (!reader.gif)
		fail(error);
}

/* Read a frame's timing, or the number of repeats. A block's first byte is its length. */
static void read_extension(void)
{
	GifByteType *block;
	bool looping;
	int code;

	must(LAZY(DGifGetExtension)(reader.gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		must(LAZY(DGifExtensionToGCB)(block[0], block + 1, &reader.control));
	looping = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		  !memcmp(block + 1, "NETSCAPE2.0", 11);
	while (block) {
		must(LAZY(DGifGetExtensionNext)(reader.gif, &block));
		if (looping && block && block[0] == 3 && block[1] == 1) {
			unsigned int repeats = block[2] | block[3] << 8;

			reader.plays = repeats ? repeats + 1 : 0;
		}
	}
}

/* Reads up to the next frame's pixels, and returns whether there is one. */
static bool next_frame(void)
{
	GifRecordType type;

	reader.control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	/* Some encoders leave out the trailer, and some put zeros between the records. */
	while (source.position < source.size) {
		if (!source.data[source.position]) {
			source.position++;
			continue;
		}
		must(LAZY(DGifGetRecordType)(reader.gif, &type));
		if (type == TERMINATE_RECORD_TYPE)
			break;
		if (type == IMAGE_DESC_RECORD_TYPE) {
			must(LAZY(DGifGetImageDesc)(reader.gif));
			return true;
		}
		read_extension();
	}
	return false;
}

/*
 * Count the frames, and make the canvas. This unpacks no pixels, so that a file which is huge or
 * cut short is refused before any work.
 */
static unsigned int count_frames(struct picture *canvas)
{
	u64 width = reader.gif->SWidth, height = reader.gif->SHeight, count = 0, pixels = 0;
	const GifImageDesc *area = &reader.gif->Image;

	while (next_frame()) {
		GifByteType *block;
		int code_size;

		/* Browsers believe the first frame rather than a screen too small for it. */
		if (!count++) {
			width = max(width, area->Left + area->Width);
			height = max(height, area->Top + area->Height);
			check_size(width, height);
		}
		check_size(area->Width, area->Height);
		pixels += max(width * height, (u64)area->Width * area->Height);
		check_animation(count, pixels, width, height);
		must(LAZY(DGifGetCode)(reader.gif, &code_size, &block));
		while (block)
			must(LAZY(DGifGetCodeNext)(reader.gif, &block));
	}
	if (!count)
		source_broken("it has no frames");
	*canvas = picture_new(width, height);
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

static void draw_rows(struct picture *canvas, u8 *row, int first, int step)
{
	const GifImageDesc *area = &reader.gif->Image;
	const ColorMapObject *map = area->ColorMap ?: reader.gif->SColorMap;

	if (!map)
		source_broken("a frame has no palette");
	for (int y = first; y < area->Height; y += step) {
		struct pixel *pixel;
		unsigned int length = clip_row(canvas, area, y, &pixel);

		must(LAZY(DGifGetLine)(reader.gif, row, area->Width));
		for (unsigned int x = 0; x < length; x++) {
			GifColorType rgb = {};

			if (row[x] == reader.control.TransparentColor)
				continue;
			if (row[x] < map->ColorCount)
				rgb = map->Colors[row[x]];
			pixel[x] = (struct pixel){ luma(rgb.Red, rgb.Green, rgb.Blue), OPAQUE };
		}
	}
}

static void draw_frame(struct picture *canvas, u8 *row)
{
	if (!reader.gif->Image.Interlace) {
		draw_rows(canvas, row, 0, 1);
		return;
	}
	draw_rows(canvas, row, 0, 8);
	for (int step = 8; step > 1; step /= 2)
		draw_rows(canvas, row, step / 2, step);
}

static void erase_frame(const GifImageDesc *area, struct picture *canvas)
{
	for (int y = 0; y < area->Height; y++) {
		struct pixel *start;
		unsigned int length = clip_row(canvas, area, y, &start);

		memset(start, 0, length * sizeof(*start));
	}
}

void decode_gif(void)
{
	u8 *row = xcalloc(UINT16_MAX, 1), *before = NULL;
	struct picture canvas;
	unsigned int count;
	size_t bytes;

	library_load("libgif");
	source.close = close_reader;
	rewind_reader();
	count = count_frames(&canvas);
	bytes = canvas.width * canvas.height * sizeof(*canvas.pixels);
	animation_begin(count);
	rewind_reader();
	while (source.animation->count < count && next_frame()) {
		unsigned int delay_ms = reader.control.DelayTime * 10;
		int disposal = reader.control.DisposalMode;

		if (disposal == DISPOSE_PREVIOUS)
			before = memcpy(before ?: xcalloc(bytes, 1), canvas.pixels, bytes);
		draw_frame(&canvas, row);
		animation_add(&canvas, frame_delay(delay_ms));
		if (disposal == DISPOSE_PREVIOUS)
			memcpy(canvas.pixels, before, bytes);
		else if (disposal == DISPOSE_BACKGROUND)
			erase_frame(&reader.gif->Image, &canvas);
	}
	if (source.animation->count < count)
		source_broken("a frame has bad data");
	source.animation->plays = reader.plays;
}
