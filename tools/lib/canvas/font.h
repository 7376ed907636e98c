/* SPDX-License-Identifier: GPL-2.0-only */
/* The fonts of a graphic display. cells.c has one more, which stands for a character display's. */
#ifndef MONOLCD_FONT_H
#define MONOLCD_FONT_H

#include "lib/image/bitmap.h"
#include "reader.h"

#include <monolcd/charset.h>

/* A glyph of the built-in font, and the gap after it */
#define CELL_WIDTH	6
#define CELL_HEIGHT	ST7066U_GLYPH_ROWS

/* How much room a line takes, and at which end it begins */
struct extent {
	int width;
	bool right_to_left;
};

/* Where a line is drawn. @left may be negative. */
struct pen {
	struct bitmap *bitmap;
	int left, top;
	bool bright;
};

struct font;

struct font_ops {
	struct extent (*measure)(const struct font *font, const struct line *line);
	/* Nothing is drawn above or below the row, which may border on another program's. */
	void (*draw)(const struct font *font, const struct line *line, const struct pen *pen);
	u32 (*first_missing)(const struct font *font, const struct line *line);
	/* The same font at another @size, for big text. */
	struct font (*resize)(const struct font *font, int size);
};

struct font {
	const struct font_ops *ops;
	int size;	/* in dots for an outline or stroke font, else a whole factor */
	int height;	/* of a row, in dots */
	bool is_big;	/* it comes from resize() */
	u32 cut_mark;	/* an ellipsis, if it has one */
	struct font_file *file;	/* NULL for the built-in font */
};

/* builtin.c: the character driver's 5x8 font, and katakana */
struct font font_builtin(int scale);
/* The none, one or two glyphs of a character in that font. */
unsigned int builtin_glyphs(u32 unicode, const u8 *glyphs[2]);
/* strokes.c: the built-in font for big text, in rows that are @height dots high */
struct font font_strokes(int height);
/* Draws UTF-8 in bright dots of the built-in font, with a row of space between its lines. */
void draw_text(struct bitmap *bitmap, unsigned int left, unsigned int top, const char *text);
/* katakana.c: the glyph for one character that st7066u_rom_spell() has given, or NULL. */
const u8 *katakana_glyph(u32 unicode);

/* lib/font: a font file, at about @size dots before scaling. It and its operations may throw. */
struct font font_load(const char *path, int size, int scale);
/* Whether such a font has lacked most of the glyphs that it was asked for, spaces aside */
bool font_lacks_most(const struct font *font);

#endif /* MONOLCD_FONT_H */
