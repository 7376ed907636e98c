// SPDX-License-Identifier: GPL-2.0-only
/* Lines to rows of glyphs. libraqm orders, joins and places those of the scripts that need it. */

#include <raqm.h>
#include <stdlib.h>

#include "font-file.h"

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

/* Other lines do without libraqm, whose libraries take time to load and megabytes to keep. */
static bool needs_shaping(const struct font_file *file, const struct line *line)
{
	if (!file->face->charmap || file->face->charmap->encoding != FT_ENCODING_UNICODE)
		return false;
	for (unsigned int i = 0; i < line->length; i++)
		if (!is_simple(line->text[i]))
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
		.y = to_dots(glyph->y_offset),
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

	for (unsigned int i = 0; layout && i < line->length; i++) {
		raqm_glyph_t glyph;

		if (st7066u_is_zero_width(line->text[i]))
			continue;
		glyph = unshaped_glyph(file, line->text[i]);
		add_glyph(file, layout, line->text[i], &glyph);
	}
	return layout;
}

static struct layout *copy_shaped(struct font_file *file, const struct line *line,
				  raqm_glyph_t *glyphs, size_t count)
{
	struct layout *layout = new_layout(line, count);

	if (!layout)
		return NULL;
	for (size_t i = 0; i < count; i++) {
		u32 unicode = line->text[glyphs[i].cluster];

		/* The font may have the plain form of a quote or a dash that it lacks. */
		if (!glyphs[i].index && st7066u_plain_form(unicode) != unicode)
			glyphs[i] = unshaped_glyph(file, unicode);
		add_glyph(file, layout, unicode, &glyphs[i]);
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
