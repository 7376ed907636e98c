// SPDX-License-Identifier: GPL-2.0-only
/* Recognises a QR code that was saved without the light border that scanners need. */

#include "stages.h"

/* A finder pattern is 7 squares wide: a dark ring, a light ring, and a dark middle of 3 by 3. */
#define FINDER_SQUARES	7
/* The smallest Micro QR code */
#define MIN_SQUARES	11

/* The side of a square if a finder pattern fills this corner, or else 0. */
static unsigned int finder_in_corner(const struct view *view, const struct two_tones *tones)
{
	unsigned int side = 0;

	while (side < view->width && !is_bright(tones, view_grey(view, side, 0)))
		side++;
	if (side < FINDER_SQUARES || side * MIN_SQUARES > view->width * FINDER_SQUARES)
		return 0;

	/* Try the middle of each square of the finder, and of the light ones around it. */
	for (int row = 0; row <= FINDER_SQUARES; row++) {
		for (int column = 0; column <= FINDER_SQUARES; column++) {
			unsigned int distance = max(abs(row - 3), abs(column - 3));
			int grey = view_grey(view, (2 * column + 1) * side / (2 * FINDER_SQUARES),
					     (2 * row + 1) * side / (2 * FINDER_SQUARES));

			if (is_bright(tones, grey) != (distance == 2 || distance == 4))
				return 0;
		}
	}
	return (side + FINDER_SQUARES / 2) / FINDER_SQUARES;
}

unsigned int qrcode_missing_quiet_zone(const struct view *view, const struct two_tones *tones)
{
	struct view mirrored = *view;

	if (view->width != view->height)
		return 0;
	/* Three corners have a finder, so one of the upper two does, however the code is turned. */
	view_mirror(&mirrored);
	return finder_in_corner(view, tones) ?: finder_in_corner(&mirrored, tones);
}
