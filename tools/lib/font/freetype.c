// SPDX-License-Identifier: GPL-2.0-only
/* TrueType, OpenType, BDF and PCF fonts, by FreeType. */

#include <ft2build.h>
#include FT_FREETYPE_H
#include <stdlib.h>
#include <unistd.h>

#include "cmd/message.h"
#include "lib/canvas/font.h"

/* FreeType counts in sixty-fourths of a dot. */
static int dots(FT_Pos length)
{
	return (length + 32) >> 6;
}

static bool is_set(const FT_Bitmap *glyph, unsigned int x, unsigned int y)
{
	const u8 *row = glyph->buffer + (ptrdiff_t)y * glyph->pitch;

	if (glyph->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8;
	return glyph->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] >= glyph->num_grays / 2;
}

static int draw(const struct font *font, struct bitmap *bitmap, int left, int top, u32 unicode)
{
	FT_Face face = font->data;
	FT_GlyphSlot glyph = face->glyph;
	int scale = font->scale, bottom = top + font->height;

	if (!FT_Get_Char_Index(face, unicode))
		unicode = st7066u_plain_form(unicode);
	if (FT_Load_Char(face, unicode, FT_LOAD_TARGET_MONO | (bitmap ? FT_LOAD_RENDER : 0)))
		return 0;

	for (int y = 0; bitmap && y < (int)glyph->bitmap.rows; y++) {
		int at = top + (dots(face->size->metrics.ascender) - glyph->bitmap_top + y) * scale;

		/* A tall accent stays out of the next row, which may be another program's. */
		for (int x = 0; at >= top && at < bottom && x < (int)glyph->bitmap.width; x++)
			if (is_set(&glyph->bitmap, x, y))
				bitmap_fill(bitmap, left + (glyph->bitmap_left + x) * scale, at,
					    scale, scale, true);
	}
	return dots(glyph->advance.x) * scale;
}

static FT_Error set_size(FT_Face face, int size)
{
	int best = 0;

	if (FT_IS_SCALABLE(face))
		return FT_Set_Pixel_Sizes(face, 0, size);
	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(face->available_sizes[i].height - size) <
		    abs(face->available_sizes[best].height - size))
			best = i;
	return FT_Select_Size(face, best);
}

struct font font_load(const char *path, int size, int scale)
{
	FT_Library library;
	FT_Face face;
	int height;

	if (access(path, R_OK))
		die_errno(path);
	if (FT_Init_FreeType(&library) || FT_New_Face(library, path, 0, &face))
		die("%s: not a TrueType, OpenType, BDF or PCF font", path);
	if (!face->charmap && face->num_charmaps)
		FT_Set_Charmap(face, face->charmaps[0]);
	/* An outline is drawn larger, where a bitmap can only be enlarged. */
	if (FT_IS_SCALABLE(face)) {
		size *= scale;
		scale = 1;
	}
	if (set_size(face, size))
		die("%s: the font has no size of %d dots", path, size);
	height = dots(face->size->metrics.ascender) - dots(face->size->metrics.descender);
	if (height < 1 || height > 4096)
		die("%s: the font has no usable height", path);
	return (struct font){ draw, height * scale, scale, face };
}
