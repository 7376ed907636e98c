/* SPDX-License-Identifier: GPL-2.0-only */
/* What kind of picture it is, and the tones that suit the glass. */
#ifndef MONOLCD_TONE_H
#define MONOLCD_TONE_H

#include "view.h"

/* A rectangle of dots, with rows that are @stride apart. */
struct plane {
	float *dots;
	int width, height;
	size_t stride;
};

/* The two greys of text, line art, a logo or a code. The ink is the rarer one. */
struct two_tones {
	int ground, ink;
};

static inline bool is_ink(const struct two_tones *tones, int grey)
{
	return (2 * grey > tones->ground + tones->ink) == (tones->ink > tones->ground);
}

/* Returns false for a photograph. A dot will cover @reach pixels of the view. */
bool tone_find_two(const struct view *view, unsigned int reach, struct two_tones *tones);
/* For view_sample(): how much of a pixel of each grey is ink. */
void tone_ink_levels(const struct two_tones *tones, u8 levels[WHITE + 1]);
/* From how much of each dot is ink to all or nothing. A dot covers @reach pixels. */
void tone_trace(const struct plane *ink, float reach);

void tone_stretch(const struct plane *photo);
void tone_sharpen(const struct plane *photo);
void tone_suit_glass(const struct plane *photo);
void tone_gamma(const struct plane *photo, float gamma);

#endif /* MONOLCD_TONE_H */
