/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen, on any size of display. */
#ifndef MONOLCD_LAYOUT_H
#define MONOLCD_LAYOUT_H

#include "facts.h"
#include "lib/canvas/canvas.h"

/*
 * Draw page @number, counted round, or else the one that has the address @wanted.
 * Returns the page that was drawn.
 */
unsigned int status_draw(struct canvas *canvas, const struct facts *facts, unsigned int number,
			 const char *wanted);

#endif /* MONOLCD_LAYOUT_H */
