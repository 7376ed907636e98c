/* SPDX-License-Identifier: GPL-2.0-only */
/* Shrinks line art so that thin lines stay whole, and letters stay apart. */
#ifndef MONOLCD_TRACE_H
#define MONOLCD_TRACE_H

#include "view.h"

/*
 * Turn each dot's share of ink into all or nothing. @shapes is NULL, or from shapes_find().
 * False sets the error.
 */
bool trace_line_art(const struct plane *ink, float pixels_per_dot, const u32 *shapes);

#endif /* MONOLCD_TRACE_H */
