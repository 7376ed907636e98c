// SPDX-License-Identifier: GPL-2.0-only
/*
 * WebP, still or animated, by libwebp. Some of its functions are inline wrappers, which LAZY()
 * cannot look up, so this calls the exported ...Internal() functions behind them.
 */

#include <webp/decode.h>
#include <webp/demux.h>

#include "decode.h"

#define RGBA_BYTES	4
/* A larger still is decoded at a fraction of its size. */
#define WHOLE_PIXELS	(2048 * 2048)

static struct decoder {
	WebPDecoderConfig config;
	WebPDemuxer *demuxer;
	WebPAnimDecoder *frames;
} decoder;

static void take_rgba(struct picture *picture, const u8 *rgba)
{
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++, rgba += RGBA_BYTES)
		picture->pixels[i] = (struct pixel){ luma(rgba[0], rgba[1], rgba[2]), rgba[3] };
}

static unsigned int orientation(const WebPData *data)
{
	WebPChunkIterator exif;

	decoder.demuxer = LAZY(WebPDemuxInternal)(data, false, NULL, WEBP_DEMUX_ABI_VERSION);
	if (!decoder.demuxer || !LAZY(WebPDemuxGetChunk)(decoder.demuxer, "EXIF", 1, &exif))
		return 0;
	return exif_orientation(exif.chunk.bytes, exif.chunk.size);
}

static void must(VP8StatusCode status)
{
	if (status == VP8_STATUS_OUT_OF_MEMORY)
		throw("out of memory");
	if (status == VP8_STATUS_NOT_ENOUGH_DATA)
		source_broken(CUT_SHORT);
	if (status != VP8_STATUS_OK)
		source_broken("bad data");
}

static void decode_animation(const WebPData *data)
{
	struct picture canvas;
	int start = 0, end;
	WebPAnimInfo info;
	u8 *rgba;

	decoder.frames = LAZY(WebPAnimDecoderNewInternal)(data, NULL, WEBP_DEMUX_ABI_VERSION);
	if (!decoder.frames || !LAZY(WebPAnimDecoderGetInfo)(decoder.frames, &info) ||
	    !info.frame_count)
		source_broken("bad data");
	canvas = picture_new(info.canvas_width, info.canvas_height);
	for (u64 count = 1; count <= info.frame_count; count++)
		check_animation(count, count * canvas.width * canvas.height,
				canvas.width, canvas.height);

	animation_begin(info.frame_count);
	for (; source.animation->count < info.frame_count; start = end) {
		if (!LAZY(WebPAnimDecoderGetNext)(decoder.frames, &rgba, &end))
			source_broken("a frame has bad data");
		take_rgba(&canvas, rgba);
		animation_add(&canvas, frame_delay(end - start));
	}
	source.animation->plays = info.loop_count;
}

static void decode_still(const WebPData *data)
{
	WebPDecoderConfig *config = &decoder.config;
	u64 width = config->input.width, height = config->input.height;
	struct picture picture;

	while (source.options->fit != FIT_NONE && width * height > WHOLE_PIXELS) {
		config->options.use_scaling = true;
		width = (width + 1) / 2;
		height = (height + 1) / 2;
	}
	config->options.scaled_width = width;
	config->options.scaled_height = height;
	config->output.colorspace = MODE_RGBA;
	picture = picture_new(width, height);
	picture.orientation = orientation(data);
	must(LAZY(WebPDecode)(data->bytes, data->size, config));
	take_rgba(&picture, config->output.u.RGBA.rgba);
	animation_set_still(&picture);
}

static void close_decoder(void)
{
	LAZY(WebPAnimDecoderDelete)(decoder.frames);
	LAZY(WebPDemuxDelete)(decoder.demuxer);
	LAZY(WebPFreeDecBuffer)(&decoder.config.output);
}

void decode_webp(void)
{
	WebPData data = { source.data, source.size };
	WebPBitstreamFeatures *features = &decoder.config.input;

	library_load("libwebp");
	library_load("libwebpdemux");
	decoder = (struct decoder){};
	source.close = close_decoder;
	LAZY(WebPInitDecoderConfigInternal)(&decoder.config, WEBP_DECODER_ABI_VERSION);
	must(LAZY(WebPGetFeaturesInternal)(data.bytes, data.size, features,
					   WEBP_DECODER_ABI_VERSION));
	if (features->has_animation) {
		check_size(features->width, features->height);
		decode_animation(&data);
	} else {
		decode_still(&data);
	}
}
