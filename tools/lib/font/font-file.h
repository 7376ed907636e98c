/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A font file, which FreeType reads. Lines become rows of glyphs in layout.c, and glyphs become
 * dots in glyphs.c. Each keeps its results, so that a marquee only copies dots.
 */
#ifndef MONOLCD_FONT_FILE_H
#define MONOLCD_FONT_FILE_H

#include <ft2build.h>
#include FT_FREETYPE_H
#include <iconv.h>

#include "lib/canvas/font.h"
#include "lib/util.h"

/* More than the rows that can move at once on a display */
#define CACHED_LAYOUTS	16

/* A glyph's place in dots, from the left end of the line's baseline; up is positive. */
struct placed_glyph {
	unsigned int index;
	int x, y;
};

struct layout {
	struct line line;
	struct extent extent;
	u32 first_missing;	/* the first character that the font lacks, or 0 */
	bool is_preloaded;
	size_t count;
	struct placed_glyph glyphs[];
};

struct glyph {
	int left, top;	/* of its dots, from its place; up is positive */
	unsigned int width, height;
	bool dots[];
};

/* A program has one at most. Its caches come from malloc(), since they outlive a frame's arena. */
struct font_file {
	FT_Face face;
	int size;		/* that an outline font is set to, and that the caches are for */
	bool is_big;		/* the layouts are for big text */
	u64 missing, found;	/* counts of the glyphs that were asked for, without the spaces */

	/* charmap.c */
	enum { CODES_UNICODE, CODES_CONVERTED, CODES_ASCII } codes;
	iconv_t converter;
	bool clears_high_bits;

	struct layout *layouts[CACHED_LAYOUTS];
	unsigned int oldest_layout;

	size_t glyph_bytes;
	struct glyph *glyphs[];	/* by index; NULL until it is loaded */
};

/* FreeType counts in sixty-fourths of a dot. */
static inline int to_dots(FT_Pos length)
{
	return (length + 32) >> 6;
}

/* charmap.c */
void charmap_choose(struct font_file *file);
/* The index of a character's glyph, or 0 if the font lacks it. */
unsigned int charmap_find(struct font_file *file, u32 unicode);

/* layout.c. The result is valid until the next call. */
struct layout *layout_get(struct font_file *file, const struct line *line);
void layout_forget_all(struct font_file *file);

/* glyphs.c. The result is valid until the next call, and NULL for a glyph that cannot be read. */
const struct glyph *glyph_get(struct font_file *file, unsigned int index);
void glyph_preload(struct font_file *file, const struct layout *layout);
void glyph_forget_all(struct font_file *file);

/*
 * The calls that we make to libraqm.so.0. They are declared here because the library's own header
 * comes in a package that brings 136 MB of others to the board.
 */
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

#endif /* MONOLCD_FONT_FILE_H */
