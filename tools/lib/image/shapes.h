/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the separate shapes of line art, such as its letters. */
#ifndef MONOLCD_SHAPES_H
#define MONOLCD_SHAPES_H

#include "lineart.h"

/*
 * For each dot of @inside, where the picture is placed by @x and @y: a number for the shape that
 * covers most of it, or 0 for none. NULL sets the error.
 */
const u32 *shapes_find(const struct view *view, const struct two_tones *tones, const struct axis *x,
		       const struct axis *y, const struct plane *inside);

#endif /* MONOLCD_SHAPES_H */
