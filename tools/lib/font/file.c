// SPDX-License-Identifier: GPL-2.0-only
/* TrueType, OpenType, BDF and PCF fonts, by FreeType. */

#include "font-file.h"

#define MAX_HEIGHT	4096

/* An outline is drawn at the font's size. A bitmap is drawn as it is, and each dot enlarged. */
static int scale_of(const struct font *font)
{
	return FT_IS_SCALABLE(font->file->face) ? 1 : font->size;
}

/* Fonts of several sizes share one file. */
static bool select_size(const struct font *font)
{
	struct font_file *file = font->file;

	if (file->is_big != font->is_big)
		layout_forget_all(file);
	file->is_big = font->is_big;
	if (!FT_IS_SCALABLE(file->face) || file->size == font->size)
		return true;
	layout_forget_all(file);
	glyph_forget_all(file);
	file->size = font->size;
	return !LAZY(FT_Set_Pixel_Sizes)(file->face, 0, font->size);
}

static struct layout *layout_of(const struct font *font, const struct line *line)
{
	if (!select_size(font))
		throw("the font has no size of %d dots", font->size);
	return layout_get(font->file, line);
}

static int ascent_of(const struct font *font)
{
	return to_dots(font->file->face->size->metrics.ascender);
}

static struct extent measure(const struct font *font, const struct line *line)
{
	struct extent extent = layout_of(font, line)->extent;

	extent.width *= scale_of(font);
	return extent;
}

static void draw_glyph(const struct font *font, const struct placed_glyph *place,
		       const struct pen *pen)
{
	const struct glyph *glyph = glyph_get(font->file, place->index);
	int scale = scale_of(font);

	for (unsigned int y = 0; glyph && y < glyph->height; y++) {
		int down = (ascent_of(font) - place->y - glyph->top + (int)y) * scale;
		int left = pen->left + (place->x + glyph->left) * scale;

		if (down < 0 || down >= font->height)
			continue;
		for (unsigned int x = 0; x < glyph->width; x++, left += scale)
			if (glyph->dots[y * glyph->width + x])
				bitmap_fill(pen->bitmap, left, pen->top + down, scale, scale,
					    pen->bright);
	}
}

static void draw(const struct font *font, const struct line *line, const struct pen *pen)
{
	struct layout *layout = layout_of(font, line);
	/* No glyph reaches further from its place. */
	int reach = to_dots(font->file->face->size->metrics.max_advance) * scale_of(font) +
		    font->height;

	if (!layout->is_preloaded && !FT_IS_SCALABLE(font->file->face))
		glyph_preload(font->file, layout);
	layout->is_preloaded = true;
	for (size_t i = 0; i < layout->count; i++) {
		int left = pen->left + layout->glyphs[i].x * scale_of(font);

		if (left > -reach && left < (int)pen->bitmap->width + font->height)
			draw_glyph(font, &layout->glyphs[i], pen);
	}
}

static u32 first_missing(const struct font *font, const struct line *line)
{
	return layout_of(font, line)->first_missing;
}

/* A size that the font cannot have is higher than any display. */
static struct font resize(const struct font *font, int size)
{
	struct font resized = { font->ops, size, MAX_HEIGHT + 1, true, .file = font->file };

	if (select_size(&resized)) {
		int descent = -to_dots(font->file->face->size->metrics.descender);

		resized.height = (ascent_of(&resized) + descent) * scale_of(&resized);
	}
	return resized;
}

static const struct font_ops file_ops = { measure, draw, first_missing, resize };

static bool select_nearest_strike(FT_Face face, int size)
{
	int best = 0;

	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(face->available_sizes[i].height - size) <
		    abs(face->available_sizes[best].height - size))
			best = i;
	return !LAZY(FT_Select_Size)(face, best);
}

static unsigned long read_stream(FT_Stream stream, unsigned long offset, unsigned char *buffer,
				 unsigned long count)
{
	FILE *file = stream->descriptor.pointer;

	/* Most reads follow the one before, and a seek costs a system call. */
	if ((unsigned long)ftell(file) != offset)
		fseek(file, offset, SEEK_SET);
	return fread(buffer, 1, count, file);
}

/* By itself FreeType would map the file, and all that it had read would stay resident. */
static struct font_file *open_file(const char *path)
{
	static FT_StreamRec stream = { .read = read_stream };
	FT_Open_Args source = { FT_OPEN_STREAM, .stream = &stream };
	FILE *bytes = fopen(path, "rbe");
	struct font_file *file;
	FT_Library library;
	FT_Error error;
	FT_Face face;

	if (!bytes || fseek(bytes, 0, SEEK_END))
		throw("%s: %s", path, strerror(errno));
	stream.size = ftell(bytes);
	stream.descriptor.pointer = bytes;
	library_load("libfreetype");
	error = LAZY(FT_Init_FreeType)(&library);
	if (error || LAZY(FT_Open_Face)(library, &source, 0, &face))
		throw("%s: not a TrueType, OpenType, BDF or PCF font", path);
	file = xcalloc(1, sizeof(*file) + face->num_glyphs * sizeof(*file->glyphs));
	file->face = face;
	charmap_choose(file);
	return file;
}

struct font font_load(const char *path, int size, int scale)
{
	struct font font = { &file_ops, .file = open_file(path) };

	if (FT_IS_SCALABLE(font.file->face))
		font = resize(&font, size * scale);
	else if (select_nearest_strike(font.file->face, size))
		font = resize(&font, scale);
	if (font.height < 1 || font.height > MAX_HEIGHT)
		throw("%s: the font has no size of %d dots", path, size * scale);
	font.is_big = false;
	font.cut_mark = charmap_find(font.file, ELLIPSIS) ? ELLIPSIS : '>';
	return font;
}

bool font_lacks_most(const struct font *font)
{
	return font->file && font->file->missing > font->file->found;
}
