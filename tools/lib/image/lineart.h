/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells line art, which has two tones, from a photograph. */
#ifndef MONOLCD_LINEART_H
#define MONOLCD_LINEART_H

#include "view.h"

/* The two greys of text, a drawing, a logo or a code. The ink is the rarer one. */
struct two_tones {
	int ground, ink;
};

static inline bool is_bright(const struct two_tones *tones, int grey)
{
	return 2 * grey > tones->ground + tones->ink;
}

static inline bool is_ink(const struct two_tones *tones, int grey)
{
	return is_bright(tones, grey) == (tones->ink > tones->ground);
}

/* Returns false for a photograph. */
bool lineart_find_tones(const struct view *view, unsigned int pixels_per_dot,
			struct two_tones *tones);
/* For view_sample(): how much of a pixel of each grey is ink. */
void lineart_ink_levels(const struct two_tones *tones, u8 levels[WHITE + 1]);

#endif /* MONOLCD_LINEART_H */
