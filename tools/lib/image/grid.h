/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures that are made of equal squares, as codes and enlarged icons are. */
#ifndef MONOLCD_GRID_H
#define MONOLCD_GRID_H

#include "bitmap.h"
#include "lineart.h"

/*
 * Draw each square as a whole number of dots, and return true; or return false if no grid fits,
 * or there is no memory to look for one. The margins of a code continue its quiet zone.
 */
bool grid_draw(const struct view *view, const struct two_tones *tones, bool white_margins,
	       struct bitmap *bitmap);

#endif /* MONOLCD_GRID_H */
