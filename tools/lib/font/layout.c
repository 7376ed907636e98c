// SPDX-License-Identifier: GPL-2.0-only
/* Lines to rows of glyphs. libraqm orders, joins and places those of the scripts that need it. */

#include <raqm.h>
#include <stdlib.h>

#include "font-file.h"

#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

/* Reading no dots matters in a compressed font, where each step back unpacks it from the start. */
#define LOAD_METRICS	(FT_LOAD_TARGET_MONO | FT_LOAD_BITMAP_METRICS_ONLY)

/* Whether a character is one glyph that stands to the right of the one before it. */
static bool is_simple(u32 unicode)
{
	switch (unicode) {
	case 0x0000 ... 0x058f:	/* Latin, Greek, Cyrillic, Armenian */
	case 0x1e00 ... 0x2bff:	/* more of those, punctuation, symbols */
	case 0x3000 ... 0x9fff:	/* Chinese, Japanese */
	case 0xac00 ... 0xd7a3:	/* whole Korean syllables */
	case 0xe000 ... 0xf8ff:	/* private use, as for icons */
		return !st7066u_is_zero_width(unicode);
	default:
		return false;
	}
}

/* Whether the font has its own rules for joining letters. No bitmap font has. */
static bool has_substitutions(FT_Face face)
{
	FT_ULong length = 0;

	return !LAZY(FT_Load_Sfnt_Table)(face, TTAG_GSUB, 0, NULL, &length);
}

/* Devanagari to Malayalam */
static bool is_indic(u32 unicode)
{
	return unicode >= 0x0900 && unicode < 0x0d80;
}

/* Whether it is a vowel sign or another mark. These scripts have them at the same offsets. */
static bool is_indic_mark(u32 unicode)
{
	switch (unicode % 0x80) {
	case 0x01 ... 0x03:
	case 0x3c:
	case 0x3e ... 0x4d:
	case 0x55 ... 0x57:
	case 0x62 ... 0x63:
		return is_indic(unicode);
	default:
		return false;
	}
}

/* Other lines do without libraqm, whose libraries take time to load and megabytes to keep. */
static bool needs_shaping(const struct font_file *file, const struct line *line)
{
	if (!file->face->charmap || file->face->charmap->encoding != FT_ENCODING_UNICODE)
		return false;
	for (unsigned int i = 0; i < line->length; i++)
		if (is_indic(line->text[i]) ? has_substitutions(file->face) :
					      !is_simple(line->text[i]))
			return true;
	return false;
}

static struct layout *new_layout(const struct line *line, size_t count)
{
	struct layout *layout = calloc(1, sizeof(*layout) + count * sizeof(*layout->glyphs));

	if (layout)
		layout->line = *line;
	else
		error_set("out of memory");
	return layout;
}

static void add_glyph(struct font_file *file, struct layout *layout, u32 unicode,
		      const raqm_glyph_t *glyph)
{
	struct font_report *report = &file->report;

	layout->glyphs[layout->count++] = (struct placed_glyph){
		.index = glyph->index,
		.x = layout->extent.width + to_dots(glyph->x_offset),
		/* A bitmap fills its cell, so HarfBuzz would lift a mark out of the row. */
		.y = FT_IS_SCALABLE(file->face) ? to_dots(glyph->y_offset) : 0,
	};
	layout->extent.width += to_dots(glyph->x_advance);
	if (unicode == ' ')
		return;
	if (glyph->index) {
		report->found++;
	} else {
		report->missing++;
		report->first_missing = report->first_missing ?: unicode;
	}
}

static raqm_glyph_t unshaped_glyph(struct font_file *file, u32 unicode)
{
	raqm_glyph_t glyph = { .index = charmap_find(file, unicode) };

	if (!LAZY(FT_Load_Glyph)(file->face, glyph.index, LOAD_METRICS))
		glyph.x_advance = file->face->glyph->advance.x;
	return glyph;
}

static struct layout *lay_out_simply(struct font_file *file, const struct line *line)
{
	struct layout *layout = new_layout(line, line->length);
	int base_advance = 0;

	for (unsigned int i = 0; layout && i < line->length; i++) {
		raqm_glyph_t glyph;

		if (st7066u_is_zero_width(line->text[i]))
			continue;
		glyph = unshaped_glyph(file, line->text[i]);
		/* Unifont's Indic marks are as wide as a letter, and made to be drawn over it. */
		if (!is_indic_mark(line->text[i])) {
			base_advance = glyph.x_advance;
		} else if (glyph.index && glyph.x_advance == base_advance) {
			glyph.x_offset = -base_advance;
			glyph.x_advance = 0;
		}
		add_glyph(file, layout, line->text[i], &glyph);
	}
	return layout;
}

/* The ligature of a final alef and the lam to its right, or 0. Arabic requires these. */
static u32 find_lam_alef(struct font_file *file, const raqm_glyph_t pair[2])
{
	enum { INITIAL_LAM = 0xfedf, MEDIAL_LAM = 0xfee0, FIRST_LIGATURE = 0xfef5 };
	/* In the order of their ligatures, each of which has an isolated and a final form */
	static const u16 final_alefs[] = { 0xfe82, 0xfe84, 0xfe88, 0xfe8e };
	bool is_medial = pair[1].index == charmap_find(file, MEDIAL_LAM);

	if (!pair[1].index || (!is_medial && pair[1].index != charmap_find(file, INITIAL_LAM)))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(final_alefs); i++) {
		u32 ligature = FIRST_LIGATURE + 2 * i + is_medial;

		if (pair[0].index == charmap_find(file, final_alefs[i]))
			return charmap_find(file, ligature) ? ligature : 0;
	}
	return 0;
}

static struct layout *copy_shaped(struct font_file *file, const struct line *line,
				  raqm_glyph_t *glyphs, size_t count)
{
	struct layout *layout = new_layout(line, count);
	bool has_ligatures = has_substitutions(file->face);

	if (!layout)
		return NULL;
	for (size_t i = 0; i < count; i++) {
		u32 unicode = line->text[glyphs[i].cluster];
		raqm_glyph_t glyph = glyphs[i];
		u32 ligature = 0;

		if (!has_ligatures && i + 1 < count)
			ligature = find_lam_alef(file, &glyphs[i]);
		if (ligature) {
			glyph = unshaped_glyph(file, ligature);
			i++;
		} else if (!glyph.index && st7066u_plain_form(unicode) != unicode) {
			/* The font may have the plain form of a quote or a dash that it lacks. */
			glyph = unshaped_glyph(file, unicode);
		}
		add_glyph(file, layout, unicode, &glyph);
	}
	layout->extent.right_to_left = count && glyphs[0].cluster > glyphs[count - 1].cluster;
	return layout;
}

static struct layout *lay_out_shaped(struct font_file *file, const struct line *line)
{
	struct layout *layout = NULL;
	raqm_glyph_t *glyphs;
	raqm_t *raqm;
	size_t count;

	if (!library_load("libraqm"))
		return NULL;
	raqm = LAZY(raqm_create)();
	/* For a font with no ligatures of its own, HarfBuzz 6 makes some of the wrong letters. */
	if (!has_substitutions(file->face))
		LAZY(raqm_add_font_feature)(raqm, "-rlig", -1);
	if (LAZY(raqm_set_text)(raqm, line->text, line->length) &&
	    LAZY(raqm_set_freetype_face)(raqm, file->face) &&
	    LAZY(raqm_set_freetype_load_flags)(raqm, LOAD_METRICS) && LAZY(raqm_layout)(raqm)) {
		glyphs = LAZY(raqm_get_glyphs)(raqm, &count);
		layout = copy_shaped(file, line, glyphs, glyphs ? count : 0);
	} else {
		error_set("libraqm could not lay the text out");
	}
	LAZY(raqm_destroy)(raqm);
	return layout;
}

struct layout *layout_get(struct font_file *file, const struct line *line)
{
	struct layout *layout;

	for (int i = 0; i < CACHED_LAYOUTS; i++)
		if (file->layouts[i] && line_equal(&file->layouts[i]->line, line))
			return file->layouts[i];

	if (needs_shaping(file, line))
		layout = lay_out_shaped(file, line);
	else
		layout = lay_out_simply(file, line);
	if (!layout) {
		file->report.failed = true;
		return NULL;
	}
	free(file->layouts[file->oldest_layout]);
	file->layouts[file->oldest_layout] = layout;
	file->oldest_layout = (file->oldest_layout + 1) % CACHED_LAYOUTS;
	return layout;
}

void layout_forget_all(struct font_file *file)
{
	for (int i = 0; i < CACHED_LAYOUTS; i++) {
		free(file->layouts[i]);
		file->layouts[i] = NULL;
	}
}
