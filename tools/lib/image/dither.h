/* SPDX-License-Identifier: GPL-2.0-only */
/* From grey dots to bright and dark ones. */
#ifndef MONOLCD_DITHER_H
#define MONOLCD_DITHER_H

#include "bitmap.h"

#define DITHER_MAX_WIDTH	1024

/* @grey has the size of @bitmap. */
void dither_diffuse(const u8 *grey, struct bitmap *bitmap);
void dither_ordered(const u8 *grey, struct bitmap *bitmap);
void dither_cut(const u8 *grey, struct bitmap *bitmap, int threshold);

#endif /* MONOLCD_DITHER_H */
