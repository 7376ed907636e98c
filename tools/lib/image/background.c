// SPDX-License-Identifier: GPL-2.0-only
/* Chooses what lies under a picture's transparent parts, and in its margins. */

#include "stages.h"

/* A pixel this close to the background's grey cannot be told from it. */
#define INVISIBLE	48

bool background_must_be_white(const struct picture *picture)
{
	size_t count = (size_t)picture->width * picture->height;
	u64 light = 0, cover = 0, lost_on_black = 0, lost_on_white = 0;

	for (size_t i = 0; i < count; i++) {
		struct pixel pixel = picture->pixels[i];

		light += pixel.grey * pixel.alpha;
		cover += pixel.alpha;
		if (pixel.grey < INVISIBLE)
			lost_on_black += pixel.alpha;
		if (pixel.grey > WHITE - INVISIBLE)
			lost_on_white += pixel.alpha;
	}
	if (cover == (u64)count * OPAQUE)
		return false;
	return light < cover * WHITE / 3 || lost_on_black > lost_on_white + cover / 10;
}

struct tally {
	u64 bright, all;
};

/* Whether bright leads by three standard deviations. A pattern of half and half has no ground. */
static bool is_clearly_bright(struct tally tally)
{
	int64_t lead = 2 * tally.bright - tally.all;

	return lead > 0 && (u64)(lead * lead) > 9 * tally.all;
}

bool background_is_bright(const struct view *view, const struct two_tones *tones)
{
	struct tally whole = {}, edge = {};

	for_each_place(x, y, view) {
		bool bright = is_bright(tones, view_grey(view, x, y));

		whole.bright += bright;
		whole.all++;
		if (!x || !y || !view_contains(view, x + 1, y + 1)) {
			edge.bright += bright;
			edge.all++;
		}
	}
	if (is_clearly_bright(edge))
		return true;
	/* A drawing in a frame has a dark edge. */
	return is_clearly_bright(whole) && whole.bright > whole.all * 4 / 5;
}
