// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, plain or raw, one picture or a stream of them, by libnetpbm. */

#include <ctype.h>
#include <netpbm/pam.h>
#include <string.h>

#include "cmd/message.h"
#include "decode.h"

/* A pipe sets its own pace. */
#define FILE_DELAY_MS	40

/* libnetpbm passes its error handler no context. */
static const struct source *current;

static void on_error(const char *message)
{
	refuse(current, "%s", trim(arena_printf("%s", message)));
}

static unsigned int level(const struct pam *pam, sample value)
{
	if (value > pam->maxval)
		refuse(current, "a sample exceeds the stated maximum");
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

static struct picture read_picture(struct source *source)
{
	struct picture picture;
	struct pixel *next;
	struct pam pam;
	tuple *row;

	pnm_readpaminit(source->file, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (pam.depth > 4 || starts_with(pam.tuple_type, "CMYK"))
		refuse(source, "its samples are neither grey nor RGB");
	picture = picture_new(source, pam.width, pam.height);

	row = pnm_allocpamrow(&pam);
	next = picture.pixels;
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			*next++ = pixel_of(&pam, row[x]);
	}
	pnm_freepamrow(row);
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

void decode_pnm(struct source *source, struct film *film)
{
	const void *mark = NULL;

	current = source;
	pm_init("monolcd", 0);
	pm_setusererrormsgfn(on_error);
	for (u64 number = 1;; number++) {
		struct picture picture = read_picture(source);

		film->moving = number > 1;
		if (!film->wanted || number == film->wanted) {
			film_begin(film, 1);
			film_add(film, &picture, source->piped ? 0 : FILE_DELAY_MS);
			if (film->wanted) {
				film->wanted = 1;
				return;
			}
			film->count = 0;
			if (!film->live(film->frames, film->context))
				return;
		}
		/* What the first frame has made may be needed to the end. */
		if (mark)
			arena_release(mark);
		mark = arena_mark();
		if (another_follows(source->file))
			continue;
		if (film->wanted)
			die("%s: there is no frame %u; the last is %ju", source->name, film->wanted,
			    (uintmax_t)number);
		return;
	}
}
