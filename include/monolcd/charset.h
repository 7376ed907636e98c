/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode against the character ROMs, and a font for what they lack. */
#ifndef ST7066U_CHARSET_H
#define ST7066U_CHARSET_H

#include <linux/types.h>

#define ST7066U_GLYPH_ROWS	8

enum st7066u_rom {
	ST7066U_ROM_0A,		/* English and Japanese; Hitachi's A00 */
	ST7066U_ROM_0B,		/* English and European */
	ST7066U_ROM_A02,	/* Hitachi's European */
	ST7066U_ROM_RU,		/* English and Russian */
	ST7066U_ROM_ST7032,	/* the ST7032's own: Japanese and European */
};

/* As the device tree and sysfs name them; NULL follows the last. */
extern const char * const st7066u_rom_names[];

/* Whether a character takes no cell: a combining mark, a byte order mark, a joiner. */
bool st7066u_is_zero_width(u32 unicode);

/* The one character that @base and the combining @mark make, or 0. */
u32 st7066u_compose(u32 base, u32 mark);

/* The base that st7066u_compose() makes this character from, or 0. */
u32 st7066u_base_letter(u32 unicode);

/* The plain form of typographic quotes, dashes and spaces, and of weather emoji; else itself. */
u32 st7066u_plain_form(u32 unicode);

/* The code, 0x10 or above, under which the ROM holds a character; or -1. */
int st7066u_rom_code(enum st7066u_rom rom, u32 unicode);

/* The character that the ROM holds under a code; 0 if Unicode has none for it. */
u32 st7066u_rom_unicode(enum st7066u_rom rom, u8 code);

/* The one or two cells that spell a character. A ROM's katakana have their voicing marks apart. */
unsigned int st7066u_rom_spell(enum st7066u_rom rom, u32 unicode, u32 cells[2]);

/* Whether the ROM has the same letter as a capital, or without its accent. */
bool st7066u_rom_has_fallback(enum st7066u_rom rom, u32 unicode);

/* The code of the ROM's nearest likeness of a character; that of '?' if it has none. */
u8 st7066u_rom_nearest(enum st7066u_rom rom, u32 unicode);

/* The one that stands for all characters of the same look, as A does for alpha; else itself. */
u32 st7066u_font_twin(u32 unicode);

/*
 * ST7066U_GLYPH_ROWS rows from the top, bit 4 at the left; NULL if the font has none.
 * Characters with the same dots give the same pointer.
 */
const u8 *st7066u_font_glyph(u32 unicode);

#endif /* ST7066U_CHARSET_H */
