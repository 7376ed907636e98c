/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The calls that we make to libraqm.so.0. They are declared here because the library's own header
 * comes in a package that brings 136 MB of others to the board.
 */
#ifndef MONOLCD_RAQM_H
#define MONOLCD_RAQM_H

#include "font-file.h"

struct raqm;

/* Distances are in 1/64 of a dot. */
struct raqm_glyph {
	unsigned int index;
	int x_advance, y_advance, x_offset, y_offset;
	u32 cluster;	/* the place of its character in the text */
	FT_Face face;
};

struct raqm *raqm_create(void);
void raqm_destroy(struct raqm *raqm);
bool raqm_set_text(struct raqm *raqm, const u32 *text, size_t length);
bool raqm_set_freetype_face(struct raqm *raqm, FT_Face face);
bool raqm_set_freetype_load_flags(struct raqm *raqm, int flags);
bool raqm_layout(struct raqm *raqm);
struct raqm_glyph *raqm_get_glyphs(struct raqm *raqm, size_t *count);

#endif /* MONOLCD_RAQM_H */
