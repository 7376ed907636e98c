// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines to rows of glyphs. Where a script needs it, libraqm orders and joins them by the font's
 * own rules. For a font that has none, the much smaller FriBidi does, with Unicode's Arabic forms.
 */

#include <fribidi/fribidi.h>

#include "font-file.h"

#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

/* Reading no dots matters in a compressed font, where each step back unpacks it from the start. */
#define LOAD_METRICS	(FT_LOAD_TARGET_MONO | FT_LOAD_BITMAP_METRICS_ONLY)

#define FIRST_VARIATION_SELECTOR	0xfe00
/* No real glyph is more times wider than its font is high, and sums of these cannot overflow. */
#define MAX_GLYPH_ASPECT		16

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

static bool is_simple_line(const struct line *line)
{
	for (unsigned int i = 0; i < line->length; i++)
		if (!is_simple(line->text[i]))
			return false;
	return true;
}

/* Whether the font has its own rules for joining letters. No bitmap font has. */
static bool has_substitutions(FT_Face face)
{
	FT_ULong length = 0;

	return !LAZY(FT_Load_Sfnt_Table)(face, TTAG_GSUB, 0, NULL, &length);
}

/* Whether it is a mark of Devanagari to Malayalam. These scripts have them at the same offsets. */
static bool is_indic_mark(u32 unicode)
{
	switch (unicode % 0x80) {
	case 0x01 ... 0x03:
	case 0x3c:
	case 0x3e ... 0x4d:
	case 0x55 ... 0x57:
	case 0x62 ... 0x63:
		return unicode >= 0x0900 && unicode < 0x0d80;
	default:
		return false;
	}
}

/* Whether it is drawn above or below a letter. Only a line that has loaded FriBidi has those. */
static bool is_nonspacing_mark(u32 unicode)
{
	return !is_simple(unicode) && unicode < FIRST_VARIATION_SELECTOR &&
	       LAZY(fribidi_get_bidi_type)(unicode) == FRIBIDI_TYPE_NSM;
}

static struct layout *new_layout(const struct line *line, size_t count)
{
	struct layout *layout = calloc(1, sizeof(*layout) + count * sizeof(*layout->glyphs));

	if (!layout)
		throw("out of memory");
	layout->line = *line;
	return layout;
}

static void add_glyph(struct font_file *file, struct layout *layout, u32 unicode,
		      const struct raqm_glyph *glyph)
{
	const FT_Size_Metrics *size = &file->face->size->metrics;

	if (labs(glyph->x_advance) > MAX_GLYPH_ASPECT * (size->ascender - size->descender))
		throw("the font is broken: U+%04X is %d dots wide", unicode,
		      to_dots(glyph->x_advance));
	layout->glyphs[layout->count++] = (struct placed_glyph){
		.index = glyph->index,
		.x = layout->extent.width + to_dots(glyph->x_offset),
		.y = to_dots(glyph->y_offset),
	};
	layout->extent.width += to_dots(glyph->x_advance);
	if (unicode == ' ')
		return;
	file->found += !!glyph->index;
	file->missing += !glyph->index;
	if (!glyph->index && !layout->first_missing)
		layout->first_missing = unicode;
}

static struct raqm_glyph unshaped_glyph(struct font_file *file, u32 unicode)
{
	struct raqm_glyph glyph = { .index = charmap_find(file, unicode) };

	if (!LAZY(FT_Load_Glyph)(file->face, glyph.index, LOAD_METRICS))
		glyph.x_advance = file->face->glyph->advance.x;
	return glyph;
}

/* In big text, all digits are as wide as the widest, and a space is as wide as what it hides. */
static void hold_still(struct font_file *file, struct raqm_glyph *glyph, u32 room)
{
	int advance = room == ':' ? unshaped_glyph(file, room).x_advance : glyph->x_advance;

	for (u32 digit = '0'; is_digit(room) && digit <= '9'; digit++)
		advance = max(advance, unshaped_glyph(file, digit).x_advance);
	glyph->x_offset = (advance - glyph->x_advance) / 2;
	glyph->x_advance = advance;
}

/* One glyph for each character of @visual, which is @line from left to right. */
static struct layout *lay_out_simply(struct font_file *file, const struct line *line,
				     const u32 *visual)
{
	const FT_Glyph_Metrics *metrics = &file->face->glyph->metrics;
	struct layout *layout = new_layout(line, line->length);
	int base_advance = 0;

	for (unsigned int i = 0; i < line->length; i++) {
		struct raqm_glyph glyph = unshaped_glyph(file, visual[i]);

		if (file->is_big && visual == line->text) {
			hold_still(file, &glyph, line_room_at(line, i));
		} else if (glyph.index && is_nonspacing_mark(visual[i])) {
			FT_Pos middle = metrics->horiBearingX + metrics->width / 2;

			/* Its middle goes over that of the letter before it. */
			glyph.x_offset = -base_advance / 2 - middle;
			glyph.x_advance = 0;
		} else if (st7066u_is_zero_width(visual[i])) {
			continue;
		} else if (!is_indic_mark(visual[i])) {
			base_advance = glyph.x_advance;
		} else if (glyph.index && glyph.x_advance == base_advance) {
			/* Unifont's Indic marks are as wide as a letter, to be drawn over it. */
			glyph.x_offset = -base_advance;
			glyph.x_advance = 0;
		}
		add_glyph(file, layout, visual[i], &glyph);
	}
	return layout;
}

static struct layout *lay_out_ordered(struct font_file *file, const struct line *line)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;
	FriBidiStrIndex origins[LINE_MAX_LENGTH];
	FriBidiChar visual[LINE_MAX_LENGTH];
	struct layout *layout;

	library_load("libfribidi");
	if (!LAZY(fribidi_log2vis)(line->text, line->length, &direction, visual, NULL, origins,
				   NULL))
		throw("FriBidi could not order the text");
	/* A font may have an Arabic letter, and lack its joined forms. */
	for (unsigned int i = 0; i < line->length; i++)
		if (visual[i] != FRIBIDI_CHAR_FILL && !charmap_find(file, visual[i]))
			visual[i] = line->text[origins[i]];
	layout = lay_out_simply(file, line, visual);
	layout->extent.right_to_left = FRIBIDI_IS_RTL(direction);
	return layout;
}

static struct layout *lay_out_shaped(struct font_file *file, const struct line *line)
{
	struct raqm_glyph *glyphs;
	struct layout *layout;
	struct raqm *raqm;
	size_t count = 0;

	library_load("libraqm");
	raqm = LAZY(raqm_create)();
	if (!LAZY(raqm_set_text)(raqm, line->text, line->length) ||
	    !LAZY(raqm_set_freetype_face)(raqm, file->face) ||
	    !LAZY(raqm_set_freetype_load_flags)(raqm, LOAD_METRICS) || !LAZY(raqm_layout)(raqm))
		throw("libraqm could not lay the text out");
	glyphs = LAZY(raqm_get_glyphs)(raqm, &count);
	count = glyphs ? count : 0;
	layout = new_layout(line, count);
	for (size_t i = 0; i < count; i++) {
		u32 unicode = line->text[glyphs[i].cluster];
		struct raqm_glyph glyph = glyphs[i];

		/* The font may have the plain form of a quote or a dash that it lacks. */
		if (!glyph.index && st7066u_plain_form(unicode) != unicode)
			glyph = unshaped_glyph(file, unicode);
		add_glyph(file, layout, unicode, &glyph);
	}
	layout->extent.right_to_left = count && glyphs[0].cluster > glyphs[count - 1].cluster;
	LAZY(raqm_destroy)(raqm);
	return layout;
}

struct layout *layout_get(struct font_file *file, const struct line *line)
{
	struct layout *layout;

	for (int i = 0; i < CACHED_LAYOUTS; i++)
		if (file->layouts[i] && line_equal(&file->layouts[i]->line, line))
			return file->layouts[i];

	/* Libraries take time to load and memory to keep, so a line loads only what it needs. */
	if (is_simple_line(line))
		layout = lay_out_simply(file, line, line->text);
	else if (has_substitutions(file->face))
		layout = lay_out_shaped(file, line);
	else
		layout = lay_out_ordered(file, line);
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
