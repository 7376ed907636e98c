// SPDX-License-Identifier: GPL-2.0-only
/* The cache of a font file's rendered glyphs. */

#include "font-file.h"

/* A full cache starts afresh. This is room for about a thousand glyphs of 16x16. */
#define MAX_CACHE_BYTES	(256 << 10)

static bool is_set(const FT_Bitmap *bitmap, unsigned int x, unsigned int y)
{
	const u8 *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & (0x80 >> x % 8);
	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] >= bitmap->num_grays / 2;
}

static struct glyph *render(struct font_file *file, unsigned int index)
{
	FT_GlyphSlot slot = file->face->glyph;
	struct glyph *glyph;
	size_t size;

	if (LAZY(FT_Load_Glyph)(file->face, index, FT_LOAD_TARGET_MONO | FT_LOAD_RENDER))
		return NULL;
	size = sizeof(*glyph) + (size_t)slot->bitmap.width * slot->bitmap.rows;
	if (file->glyph_bytes + size > MAX_CACHE_BYTES)
		glyph_forget_all(file);
	glyph = malloc(size);
	if (!glyph)
		return NULL;
	file->glyph_bytes += size;
	*glyph = (struct glyph){ slot->bitmap_left, slot->bitmap_top, slot->bitmap.width,
				 slot->bitmap.rows };
	for_each_place(x, y, glyph)
		glyph->dots[y * glyph->width + x] = is_set(&slot->bitmap, x, y);
	return glyph;
}

const struct glyph *glyph_get(struct font_file *file, unsigned int index)
{
	if (index >= (unsigned long)file->face->num_glyphs)
		return NULL;
	if (!file->glyphs[index])
		file->glyphs[index] = render(file, index);
	return file->glyphs[index];
}

static int compare_indexes(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/*
 * Load the glyphs of a bitmap font that a line needs, in the order of the file. In a compressed
 * font, each step back would unpack the file again from its start.
 */
void glyph_preload(struct font_file *file, const struct layout *layout)
{
	unsigned int indexes[LINE_MAX_LENGTH];
	size_t count = min(layout->count, ARRAY_SIZE(indexes));

	for (size_t i = 0; i < count; i++)
		indexes[i] = layout->glyphs[i].index;
	qsort(indexes, count, sizeof(*indexes), compare_indexes);
	for (size_t i = 0; i < count; i++)
		glyph_get(file, indexes[i]);
}

void glyph_forget_all(struct font_file *file)
{
	for (long index = 0; file->glyph_bytes && index < file->face->num_glyphs; index++) {
		/* Writing only where there is a glyph leaves most of the table's pages unused. */
		if (file->glyphs[index]) {
			free(file->glyphs[index]);
			file->glyphs[index] = NULL;
		}
	}
	file->glyph_bytes = 0;
}
