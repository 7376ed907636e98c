// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, plain or raw, one picture or a stream of them, by libnetpbm. */

#include <netpbm/pam.h>

#include "decode.h"

/* The time for each frame of a file. The frames of a pipe are shown as they come. */
#define FILE_DELAY_MS	40

static tuple *row;

static void on_error(const char *message)
{
	source_broken(trim(arena_strdup(message)));
}

static unsigned int level(const struct pam *pam, sample value)
{
	if (value > pam->maxval)
		source_broken("a sample exceeds the stated maximum");
	return (value * 255 + pam->maxval / 2) / pam->maxval;
}

static struct pixel pixel_of(const struct pam *pam, const sample *samples)
{
	struct pixel result = { level(pam, samples[0]), OPAQUE };

	if (pam->depth >= 3)
		result.grey = luma(result.grey, level(pam, samples[1]), level(pam, samples[2]));
	if (pam->depth % 2 == 0)
		result.alpha = level(pam, samples[pam->depth - 1]);
	return result;
}

static void free_row(void)
{
	LAZY(pm_freerow)(row);
	row = NULL;
}

static struct picture read_picture(void)
{
	struct picture picture;
	struct pixel *next;
	struct pam pam;

	LAZY(pnm_readpaminit)(source.file, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (pam.depth > 4 || starts_with(pam.tuple_type, "CMYK"))
		source_broken("its samples are neither grey nor RGB");
	picture = picture_new(pam.width, pam.height);

	row = LAZY(pnm_allocpamrow)(&pam);
	next = picture.pixels;
	for (int y = 0; y < pam.height; y++) {
		LAZY(pnm_readpamrow)(&pam, row);
		for (int x = 0; x < pam.width; x++)
			*next++ = pixel_of(&pam, row[x]);
	}
	free_row();
	return picture;
}

static bool another_follows(FILE *file)
{
	int byte;

	do {
		byte = fgetc(file);
	} while (isspace(byte));
	return byte == 'P' && ungetc(byte, file) == byte;
}

/* Render one picture of the stream. Returns whether to read on. */
static bool take_frame(const struct picture *picture)
{
	struct animation *animation = source.animation;

	animation_begin(1);
	animation_add(picture, source.piped ? 0 : FILE_DELAY_MS);
	if (animation->only_frame) {
		/* It is the first of the frames that have been kept. */
		animation->only_frame = 1;
		return false;
	}
	animation->count = 0;
	return animation->on_stream_frame(animation->frames, animation->context);
}

void decode_pnm(void)
{
	struct animation *animation = source.animation;
	const void *mark = NULL;
	u64 number = 0;

	library_load("libnetpbm");
	source.close = free_row;
	LAZY(pm_init)("monolcd", 0);
	LAZY(pm_setusererrormsgfn)(on_error);
	do {
		struct picture picture = read_picture();
		bool wanted = !animation->only_frame || animation->only_frame == number + 1;

		animation->renderer.animated = ++number > 1;
		if (wanted && !take_frame(&picture))
			return;
		/* Keep the first frame's memory: on_stream_frame() opens the display with it. */
		if (mark)
			arena_release(mark);
		mark = arena_mark();
	} while (another_follows(source.file));

	if (animation->only_frame)
		throw("there is no frame %u; the last is %ju", animation->only_frame,
		      (uintmax_t)number);
}
