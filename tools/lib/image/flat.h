/* SPDX-License-Identifier: GPL-2.0-only */
/* Logos and icons of a few flat tones, redrawn in black and white so that every shape shows. */
#ifndef MONOLCD_FLAT_H
#define MONOLCD_FLAT_H

#include "view.h"

#define FLAT_MAX_TONES	6

struct flat_tones {
	unsigned int count;
	int greys[FLAT_MAX_TONES];
	bool has_transparency;		/* tone 0 is transparency, and has no grey */
	unsigned int ground;		/* the tone along the picture's edge */
};

/* Whether the picture is three or more flat tones, one of which is its ground. */
bool flat_find_tones(const struct view *view, float pixels_per_dot, struct flat_tones *tones);
/* Make @view show a black and white copy, which may be smaller. False sets the error. */
bool flat_reduce(struct view *view, const struct flat_tones *tones, float pixels_per_dot);

#endif /* MONOLCD_FLAT_H */
