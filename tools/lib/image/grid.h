/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures that are made of equal squares, as codes and enlarged icons are. */
#ifndef MONOLCD_GRID_H
#define MONOLCD_GRID_H

#include "bitmap.h"
#include "tone.h"

/*
 * Draw each square as a whole number of dots, and return true; or return false if
 * there is no grid that fits. Margins get @background, but a code's get its ground.
 */
bool grid_draw(const struct view *view, const struct two_tones *tones, bool background,
	       struct bitmap *bitmap);

#endif /* MONOLCD_GRID_H */
