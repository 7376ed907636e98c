// SPDX-License-Identifier: GPL-2.0-only
/* WebP, still or animated, by libwebp. */

#include <webp/decode.h>
#include <webp/demux.h>

#include "decode.h"

#define RGBA_BYTES	4
/* A larger still is decoded at a fraction of its size. */
#define WHOLE_PIXELS	(2048 * 2048)

static void take_rgba(struct picture *picture, const u8 *rgba)
{
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++, rgba += RGBA_BYTES)
		picture->pixels[i] = (struct pixel){ luma(rgba[0], rgba[1], rgba[2]), rgba[3] };
}

static unsigned int orientation(const WebPData *data)
{
	WebPDemuxer *demuxer = WebPDemux(data);
	unsigned int found = 0;
	WebPChunkIterator exif;

	if (demuxer && WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif))
		found = exif_orientation(exif.chunk.bytes, exif.chunk.size);
	WebPDemuxDelete(demuxer);
	return found;
}

static void must(const struct source *source, VP8StatusCode status)
{
	if (status != VP8_STATUS_OK)
		refuse(source, status == VP8_STATUS_NOT_ENOUGH_DATA ? CUT_SHORT : "bad data");
}

static void decode_animation(struct source *source, const WebPData *data, struct film *film)
{
	WebPAnimDecoder *decoder = WebPAnimDecoderNew(data, NULL);
	struct picture canvas;
	int before = 0, end;
	WebPAnimInfo info;
	u8 *rgba;

	if (!decoder || !WebPAnimDecoderGetInfo(decoder, &info) || !info.frame_count)
		refuse(source, "bad data");
	canvas = picture_new(source, info.canvas_width, info.canvas_height);
	for (u64 count = 1; count <= info.frame_count; count++)
		check_film(source, &film->look, count, count * canvas.width * canvas.height,
			   canvas.width, canvas.height);

	film_begin(film, info.frame_count);
	for (; film->count < info.frame_count; before = end) {
		if (!WebPAnimDecoderGetNext(decoder, &rgba, &end))
			refuse(source, "a frame has bad data");
		take_rgba(&canvas, rgba);
		film_add(film, &canvas, frame_delay(end - before));
	}
	film->plays = info.loop_count;
	WebPAnimDecoderDelete(decoder);
}

void decode_webp(struct source *source, struct film *film)
{
	WebPData data = { source->data, source->size };
	WebPDecoderConfig config;
	struct picture picture;
	u64 width, height;

	WebPInitDecoderConfig(&config);
	must(source, WebPGetFeatures(data.bytes, data.size, &config.input));
	width = config.input.width;
	height = config.input.height;
	if (config.input.has_animation) {
		check_size(source, width, height);
		decode_animation(source, &data, film);
		return;
	}

	while (film->look.fit != FIT_NONE && width * height > WHOLE_PIXELS) {
		config.options.use_scaling = true;
		width = (width + 1) / 2;
		height = (height + 1) / 2;
	}
	config.options.scaled_width = width;
	config.options.scaled_height = height;
	config.output.colorspace = MODE_RGBA;
	picture = picture_new(source, width, height);
	picture.orientation = orientation(&data);
	must(source, WebPDecode(data.bytes, data.size, &config));
	take_rgba(&picture, config.output.u.RGBA.rgba);
	WebPFreeDecBuffer(&config.output);
	film_of_one(film, &picture);
}
