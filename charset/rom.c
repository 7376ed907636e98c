// SPDX-License-Identifier: GPL-2.0-only
/* What the character ROMs hold, and what stands in for a character that they lack. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include <monolcd/charset.h>
#include <monolcd/visibility.h>

/*
 * A table lists the codes outside ASCII: 0x10 to 0x1f, then 0x80 to 0xff. Zero is for a code that
 * is blank, or whose picture is no one character for certain. Of twins, it names the one that
 * st7066u_font_twin() gives.
 */
#define ST7066U_ROM_FIRST	0x10
#define ST7066U_ROM_LOW_CODES	0x10
#define ST7066U_ROM_HIGH	0x80
#define ST7066U_ROM_EXTRAS	(ST7066U_ROM_LOW_CODES + 0x80)
#define ST7066U_ROM_INDEX(code)	((code) - ST7066U_ROM_HIGH + ST7066U_ROM_LOW_CODES)

/* HD44780U datasheet, table 4, ROM code A00. 0xa1 to 0xde are katakana, in JIS X 0201's order. */
static const u32 st7066u_rom_0a[ST7066U_ROM_EXTRAS] = {
	/* 0x10 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0x18 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0x80 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0x88 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0x90 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0x98 */
	0, 0, 0, 0, 0, 0, 0, 0,
	/* 0xa0 ｡ ｢ ｣ ､ ･ ｦ ｧ */
	0, 0xff61, 0xff62, 0xff63, 0xff64, 0xff65, 0xff66, 0xff67,
	/* 0xa8 ｨ ｩ ｪ ｫ ｬ ｭ ｮ ｯ */
	0xff68, 0xff69, 0xff6a, 0xff6b, 0xff6c, 0xff6d, 0xff6e, 0xff6f,
	/* 0xb0 ｰ ｱ ｲ ｳ ｴ ｵ ｶ ｷ */
	0xff70, 0xff71, 0xff72, 0xff73, 0xff74, 0xff75, 0xff76, 0xff77,
	/* 0xb8 ｸ ｹ ｺ ｻ ｼ ｽ ｾ ｿ */
	0xff78, 0xff79, 0xff7a, 0xff7b, 0xff7c, 0xff7d, 0xff7e, 0xff7f,
	/* 0xc0 ﾀ ﾁ ﾂ ﾃ ﾄ ﾅ ﾆ ﾇ */
	0xff80, 0xff81, 0xff82, 0xff83, 0xff84, 0xff85, 0xff86, 0xff87,
	/* 0xc8 ﾈ ﾉ ﾊ ﾋ ﾌ ﾍ ﾎ ﾏ */
	0xff88, 0xff89, 0xff8a, 0xff8b, 0xff8c, 0xff8d, 0xff8e, 0xff8f,
	/* 0xd0 ﾐ ﾑ ﾒ ﾓ ﾔ ﾕ ﾖ ﾗ */
	0xff90, 0xff91, 0xff92, 0xff93, 0xff94, 0xff95, 0xff96, 0xff97,
	/* 0xd8 ﾘ ﾙ ﾚ ﾛ ﾜ ﾝ ﾞ ° */
	0xff98, 0xff99, 0xff9a, 0xff9b, 0xff9c, 0xff9d, 0xff9e, 0x00b0,
	/* 0xe0 α ä β ε µ σ ρ g */
	0x03b1, 0x00e4, 0x03b2, 0x03b5, 0x00b5, 0x03c3, 0x03c1, 0x0067,
	/* 0xe8 √ j ˣ ¢ ñ ö */
	0x221a, 0, 0x006a, 0x02e3, 0x00a2, 0, 0x00f1, 0x00f6,
	/* 0xf0 p q θ ∞ Ω ü Σ π */
	0x0070, 0x0071, 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0,
	/* 0xf8 y 千 万 円 ÷ █ */
	0, 0x0079, 0x5343, 0x4e07, 0x5186, 0x00f7, 0x0020, 0x2588,
};

/*
 * Not checked against Sitronix's own table. A code is listed where at least two of RPLCD, Marlin,
 * LCDproc and LiquidCrystal_I2C_UTF8 agree on it; the font draws what is in doubt.
 */
static const u32 st7066u_rom_0b[ST7066U_ROM_EXTRAS] = {
	/* 0x10 ± ≡ ⎲ ⎳ */
	0x00b1, 0x2261, 0x23b2, 0x23b3, 0, 0, 0, 0,
	/* 0x18 ⎰ ⎱ ∫ ² ³ */
	0x23b0, 0x23b1, 0, 0x222b, 0, 0, 0x00b2, 0x00b3,
	/* 0x80 Ç ü é â ä à å ç */
	0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	/* 0x88 ê ë è ï î ì Ä Å */
	0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	/* 0x90 É æ Æ ô ö ò û ù */
	0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	/* 0x98 ÿ Ö Ü ñ Ñ ª º ¿ */
	0x00ff, 0x00d6, 0x00dc, 0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf,
	/* 0xa0 á í ó ú ¢ £ ¥ */
	0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00a2, 0x00a3, 0x00a5, 0,
	/* 0xa8 ƒ ¡ Ã ã Õ õ Ø ø */
	0x0192, 0x00a1, 0x00c3, 0x00e3, 0x00d5, 0x00f5, 0x00d8, 0x00f8,
	/* 0xb0 ¨ ° ´ ½ ¼ × */
	0, 0x00a8, 0x00b0, 0, 0x00b4, 0x00bd, 0x00bc, 0x00d7,
	/* 0xb8 ÷ ≤ ≥ « » ≠ √ */
	0x00f7, 0x2264, 0x2265, 0x00ab, 0x00bb, 0x2260, 0x221a, 0,
	/* 0xc0 ⌠ ⌡ ∞ ◸ ↵ ↑ ↓ → */
	0x2320, 0x2321, 0x221e, 0x25f8, 0x21b5, 0x2191, 0x2193, 0x2192,
	/* 0xc8 ← ┌ ┐ └ ┘ ® © */
	0x2190, 0x250c, 0x2510, 0x2514, 0x2518, 0, 0x00ae, 0x00a9,
	/* 0xd0 ™ § ¶ Γ Δ Θ Λ */
	0x2122, 0, 0x00a7, 0x00b6, 0x0393, 0x0394, 0x0398, 0x039b,
	/* 0xd8 Ξ Π Σ ϒ Φ Ψ Ω α */
	0x039e, 0x03a0, 0x03a3, 0x03d2, 0x03a6, 0x03a8, 0x03a9, 0x03b1,
	/* 0xe0 β γ δ ε ζ η θ ι */
	0x03b2, 0x03b3, 0x03b4, 0x03b5, 0x03b6, 0x03b7, 0x03b8, 0x03b9,
	/* 0xe8 ĸ λ µ ν ξ π ρ σ */
	0x0138, 0x03bb, 0x00b5, 0x03bd, 0x03be, 0x03c0, 0x03c1, 0x03c3,
	/* 0xf0 τ υ χ ψ ω ▼ ▶ ◀ */
	0x03c4, 0x03c5, 0x03c7, 0x03c8, 0x03c9, 0x25bc, 0x25b6, 0x25c0,
	/* 0xf8 ↤ ⇥ */
	0, 0x21a4, 0, 0x21e5, 0, 0, 0, 0,
};

/*
 * HD44780U datasheet, table 4, ROM code A02. Where Latin-1 has the O with a stroke, at 0xd8 and
 * 0xf8, the table shows shapes of phi.
 */
static const u32 st7066u_rom_a02[ST7066U_ROM_EXTRAS] = {
	/* 0x10 ▶ ◀ “ ” ⏫ ⏬ ● ↵ */
	0x25b6, 0x25c0, 0x201c, 0x201d, 0x23eb, 0x23ec, 0x25cf, 0x21b5,
	/* 0x18 ↑ ↓ → ← ≤ ≥ ▲ ▼ */
	0x2191, 0x2193, 0x2192, 0x2190, 0x2264, 0x2265, 0x25b2, 0x25bc,
	/* 0x80 Б Д Ж З И Й Л Π */
	0x0411, 0x0414, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b, 0x03a0,
	/* 0x88 У Ц Ч Ш Щ Ъ Ы Э */
	0x0423, 0x0426, 0x0427, 0x0428, 0x0429, 0x042a, 0x042b, 0x042d,
	/* 0x90 α ♪ Γ π Σ σ ♬ τ */
	0x03b1, 0x266a, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x266c, 0x03c4,
	/* 0x98 Θ Ω δ ∞ ♥ ε ∩ */
	0x1f514, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x2665, 0x03b5, 0x2229,
	/* 0xa0 ⏸ ¡ ¢ £ ¤ ¥ ¦ § */
	0x23f8, 0x00a1, 0x00a2, 0x00a3, 0x00a4, 0x00a5, 0x00a6, 0x00a7,
	/* 0xa8 ƒ © ª « Ю Я ® ‘ */
	0x0192, 0x00a9, 0x00aa, 0x00ab, 0x042e, 0x042f, 0x00ae, 0x2018,
	/* 0xb0 ° ± ² ³ ₧ µ ¶ · */
	0x00b0, 0x00b1, 0x00b2, 0x00b3, 0x20a7, 0x00b5, 0x00b6, 0x00b7,
	/* 0xb8 ω ¹ º » ¼ ½ ¾ ¿ */
	0x03c9, 0x00b9, 0x00ba, 0x00bb, 0x00bc, 0x00bd, 0x00be, 0x00bf,
	/* 0xc0 À Á Â Ã Ä Å Æ Ç */
	0x00c0, 0x00c1, 0x00c2, 0x00c3, 0x00c4, 0x00c5, 0x00c6, 0x00c7,
	/* 0xc8 È É Ê Ë Ì Í Î Ï */
	0x00c8, 0x00c9, 0x00ca, 0x00cb, 0x00cc, 0x00cd, 0x00ce, 0x00cf,
	/* 0xd0 Ð Ñ Ò Ó Ô Õ Ö × */
	0x00d0, 0x00d1, 0x00d2, 0x00d3, 0x00d4, 0x00d5, 0x00d6, 0x00d7,
	/* 0xd8 Φ Ù Ú Û Ü Ý Þ ß */
	0x03a6, 0x00d9, 0x00da, 0x00db, 0x00dc, 0x00dd, 0x00de, 0x00df,
	/* 0xe0 à á â ã ä å æ ç */
	0x00e0, 0x00e1, 0x00e2, 0x00e3, 0x00e4, 0x00e5, 0x00e6, 0x00e7,
	/* 0xe8 è é ê ë ì í î ï */
	0x00e8, 0x00e9, 0x00ea, 0x00eb, 0x00ec, 0x00ed, 0x00ee, 0x00ef,
	/* 0xf0 ð ñ ò ó ô õ ö ÷ */
	0x00f0, 0x00f1, 0x00f2, 0x00f3, 0x00f4, 0x00f5, 0x00f6, 0x00f7,
	/* 0xf8 ù ú û ü ý þ ÿ */
	0, 0x00f9, 0x00fa, 0x00fb, 0x00fc, 0x00fd, 0x00fe, 0x00ff,
};

/*
 * Not checked against a maker's table. The letters are those on which LiquidCrystalRus, its I2C
 * port and two other libraries agree; the font draws the signs that are in doubt.
 */
static const u32 st7066u_rom_ru[ST7066U_ROM_EXTRAS] = {
	/* Б Γ Ë Ж З И Й Л */
	[ST7066U_ROM_INDEX(0xa0)] =
	0x0411, 0x0393, 0x00cb, 0x0416, 0x0417, 0x0418, 0x0419, 0x041b,
	/* Π У Φ Ч Ш Ъ Ы Э */
	[ST7066U_ROM_INDEX(0xa8)] =
	0x03a0, 0x0423, 0x03a6, 0x0427, 0x0428, 0x042a, 0x042b, 0x042d,
	/* Ю Я б в г ë ж з */
	[ST7066U_ROM_INDEX(0xb0)] =
	0x042e, 0x042f, 0x0431, 0x0432, 0x0433, 0x00eb, 0x0436, 0x0437,
	/* и й ĸ л м н п т */
	[ST7066U_ROM_INDEX(0xb8)] =
	0x0438, 0x0439, 0x0138, 0x043b, 0x043c, 0x043d, 0x043f, 0x0442,
	/* ч ш ъ ы ь э ю я */
	[ST7066U_ROM_INDEX(0xc0)] =
	0x0447, 0x0448, 0x044a, 0x044b, 0x044c, 0x044d, 0x044e, 0x044f,
	/* « » № */
	[ST7066U_ROM_INDEX(0xc8)] =
	0x00ab, 0x00bb, 0, 0, 0x2116, 0, 0, 0,
	/* ↑ ↓ */
	[ST7066U_ROM_INDEX(0xd8)] =
	0, 0x2191, 0x2193, 0, 0, 0, 0, 0,
	/* Д Ц Щ д ф ц щ */
	[ST7066U_ROM_INDEX(0xe0)] =
	0x0414, 0x0426, 0x0429, 0x0434, 0x0444, 0x0446, 0x0449, 0,
	/* █ */
	[ST7066U_ROM_INDEX(0xf8)] =
	0, 0, 0, 0, 0, 0, 0, 0x2588,
};

/* The ST7032-0D: ROM 0A's katakana, between parts of ROM 0B. The font draws what is in doubt. */
static const u32 st7066u_rom_st7032[ST7066U_ROM_EXTRAS] = {
	/* ™ † § ¶ Γ Δ Θ Λ */
	0x2122, 0x2020, 0x00a7, 0x00b6, 0x0393, 0x0394, 0x0398, 0x039b,
	/* Ξ Π Σ ϒ Φ Ψ Ω α */
	0x039e, 0x03a0, 0x03a3, 0x03d2, 0x03a6, 0x03a8, 0x03a9, 0x03b1,
	/* Ç ü é â ä à å ç */
	[ST7066U_ROM_INDEX(0x80)] =
	0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	/* ê ë è ï î ì Ä Å */
	[ST7066U_ROM_INDEX(0x88)] =
	0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	/* É æ Æ ô ö ò û ù */
	[ST7066U_ROM_INDEX(0x90)] =
	0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	/* ÿ Ö Ü ñ Ñ ª º ¿ */
	[ST7066U_ROM_INDEX(0x98)] =
	0x00ff, 0x00d6, 0x00dc, 0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf,
	/* ｡ ｢ ｣ ､ ･ ｦ ｧ */
	[ST7066U_ROM_INDEX(0xa0)] =
	0, 0xff61, 0xff62, 0xff63, 0xff64, 0xff65, 0xff66, 0xff67,
	/* ｨ ｩ ｪ ｫ ｬ ｭ ｮ ｯ */
	[ST7066U_ROM_INDEX(0xa8)] =
	0xff68, 0xff69, 0xff6a, 0xff6b, 0xff6c, 0xff6d, 0xff6e, 0xff6f,
	/* ｰ ｱ ｲ ｳ ｴ ｵ ｶ ｷ */
	[ST7066U_ROM_INDEX(0xb0)] =
	0xff70, 0xff71, 0xff72, 0xff73, 0xff74, 0xff75, 0xff76, 0xff77,
	/* ｸ ｹ ｺ ｻ ｼ ｽ ｾ ｿ */
	[ST7066U_ROM_INDEX(0xb8)] =
	0xff78, 0xff79, 0xff7a, 0xff7b, 0xff7c, 0xff7d, 0xff7e, 0xff7f,
	/* ﾀ ﾁ ﾂ ﾃ ﾄ ﾅ ﾆ ﾇ */
	[ST7066U_ROM_INDEX(0xc0)] =
	0xff80, 0xff81, 0xff82, 0xff83, 0xff84, 0xff85, 0xff86, 0xff87,
	/* ﾈ ﾉ ﾊ ﾋ ﾌ ﾍ ﾎ ﾏ */
	[ST7066U_ROM_INDEX(0xc8)] =
	0xff88, 0xff89, 0xff8a, 0xff8b, 0xff8c, 0xff8d, 0xff8e, 0xff8f,
	/* ﾐ ﾑ ﾒ ﾓ ﾔ ﾕ ﾖ ﾗ */
	[ST7066U_ROM_INDEX(0xd0)] =
	0xff90, 0xff91, 0xff92, 0xff93, 0xff94, 0xff95, 0xff96, 0xff97,
	/* ﾘ ﾙ ﾚ ﾛ ﾜ ﾝ ﾞ ° */
	[ST7066U_ROM_INDEX(0xd8)] =
	0xff98, 0xff99, 0xff9a, 0xff9b, 0xff9c, 0xff9d, 0xff9e, 0x00b0,
	/* á í ó ú ¢ £ */
	[ST7066U_ROM_INDEX(0xe0)] =
	0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00a2, 0x00a3, 0, 0,
	/* ¡ Ã ã Õ õ Ø ø */
	[ST7066U_ROM_INDEX(0xe8)] =
	0, 0x00a1, 0x00c3, 0x00e3, 0x00d5, 0x00f5, 0x00d8, 0x00f8,
	/* ½ ¼ × */
	[ST7066U_ROM_INDEX(0xf0)] =
	0, 0, 0, 0, 0, 0x00bd, 0x00bc, 0x00d7,
	/* ÷ ≤ ≥ « » ≠ √ */
	[ST7066U_ROM_INDEX(0xf8)] =
	0x00f7, 0x2264, 0x2265, 0x00ab, 0x00bb, 0x2260, 0x221a, 0,
};

static const u32 *const st7066u_rom_tables[] = {
	[ST7066U_ROM_0A] = st7066u_rom_0a,
	[ST7066U_ROM_0B] = st7066u_rom_0b,
	[ST7066U_ROM_A02] = st7066u_rom_a02,
	[ST7066U_ROM_RU] = st7066u_rom_ru,
	[ST7066U_ROM_ST7032] = st7066u_rom_st7032,
};

const char * const st7066u_rom_names[] = {
	[ST7066U_ROM_0A] = "0a",
	[ST7066U_ROM_0B] = "0b",
	[ST7066U_ROM_A02] = "a02",
	[ST7066U_ROM_RU] = "ru",
	[ST7066U_ROM_ST7032] = "st7032",
	NULL
};
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_names);

#define ST7066U_ROM_0A_KANA	0xa1

#define ST7066U_FIRST_HIRAGANA	0x3041
#define ST7066U_LAST_HIRAGANA	0x3096
#define ST7066U_TO_KATAKANA	0x60
#define ST7066U_VOICING_MARK	0x3099	/* combining; the semi-voicing mark is next */
#define ST7066U_TO_SPACING_MARK	2

/* The full-width forms, in which Japanese is usually written, of ROM 0A's katakana. */
static const u16 st7066u_rom_0a_wide_kana[] = {
	0x3002, 0x300c, 0x300d, 0x3001, 0x30fb, 0x30f2, 0x30a1, 0x30a3,
	0x30a5, 0x30a7, 0x30a9, 0x30e3, 0x30e5, 0x30e7, 0x30c3, 0x30fc,
	0x30a2, 0x30a4, 0x30a6, 0x30a8, 0x30aa, 0x30ab, 0x30ad, 0x30af,
	0x30b1, 0x30b3, 0x30b5, 0x30b7, 0x30b9, 0x30bb, 0x30bd, 0x30bf,
	0x30c1, 0x30c4, 0x30c6, 0x30c8, 0x30ca, 0x30cb, 0x30cc, 0x30cd,
	0x30ce, 0x30cf, 0x30d2, 0x30d5, 0x30d8, 0x30db, 0x30de, 0x30df,
	0x30e0, 0x30e1, 0x30e2, 0x30e4, 0x30e6, 0x30e8, 0x30e9, 0x30ea,
	0x30eb, 0x30ec, 0x30ed, 0x30ef, 0x30f3, 0x309b, 0x309c,
};

/*
 * One step from a character towards ASCII, sorted. Cyrillic goes by shape where it can, because
 * the letters around it that the ROM does hold are read by their shape too.
 */
static const u16 st7066u_rom_likenesses[][2] = {
	{ 0x005c, '/' },    { 0x007b, '(' },    { 0x007c, '!' },    /* \ { | */
	{ 0x007d, ')' },    { 0x007e, '-' },    { 0x00a1, '!' },    /* } ~ ¡ */
	{ 0x00a2, 'c' },    { 0x00a3, 'L' },    { 0x00a4, '*' },    /* ¢ £ ¤ */
	{ 0x00a5, 'Y' },    { 0x00a6, '|' },    { 0x00a7, 'S' },    /* ¥ ¦ § */
	{ 0x00a8, '"' },    { 0x00a9, 'C' },    { 0x00aa, 'a' },    /* ¨ © ª */
	{ 0x00ab, '<' },    { 0x00ac, '-' },    { 0x00ae, 'R' },    /* « ¬ ® */
	{ 0x00af, '-' },    { 0x00b0, 'o' },    { 0x00b1, '+' },    /* ¯ ° ± */
	{ 0x00b2, '2' },    { 0x00b3, '3' },    { 0x00b4, '\'' },   /* ² ³ ´ */
	{ 0x00b5, 'u' },    { 0x00b6, 'P' },    { 0x00b7, '.' },    /* µ ¶ · */
	{ 0x00b8, ',' },    { 0x00b9, '1' },    { 0x00ba, 'o' },    /* ¸ ¹ º */
	{ 0x00bb, '>' },    { 0x00c6, 'A' },    { 0x00d0, 'D' },    /* » Æ Ð */
	{ 0x00d7, 'x' },    { 0x00d8, 'O' },    { 0x00de, 'P' },    /* × Ø Þ */
	{ 0x00df, 0x03b2 }, { 0x00e6, 'a' },    { 0x00f0, 'd' },    /* ß æ ð */
	{ 0x00f7, '/' },    { 0x00f8, 'o' },    { 0x00fe, 'p' },    /* ÷ ø þ */
	{ 0x0111, 'd' },    { 0x0126, 'H' },    { 0x0127, 'h' },    /* đ Ħ ħ */
	{ 0x0131, 'i' },    { 0x0132, 'J' },    { 0x0133, 'j' },    /* ı Ĳ ĳ */
	{ 0x0138, 'k' },    { 0x013f, 'L' },    { 0x0140, 'l' },    /* ĸ Ŀ ŀ */
	{ 0x0141, 'L' },    { 0x0142, 'l' },    { 0x0149, 'n' },    /* Ł ł ŉ */
	{ 0x014a, 'N' },    { 0x014b, 'n' },    { 0x0152, 'O' },    /* Ŋ ŋ Œ */
	{ 0x0153, 'o' },    { 0x0166, 'T' },    { 0x0167, 't' },    /* œ Ŧ ŧ */
	{ 0x017f, 's' },    { 0x0192, 'f' },    { 0x02c6, '^' },    /* ſ ƒ ˆ */
	{ 0x02c7, '\'' },   { 0x02d8, '\'' },   { 0x02d9, '.' },    /* ˇ ˘ ˙ */
	{ 0x02da, 0x00b0 }, { 0x02db, ',' },    { 0x02dc, '~' },    /* ˚ ˛ ˜ */
	{ 0x02dd, '"' },    { 0x0384, '\'' },   { 0x0393, 'G' },    /* ˝ ΄ Γ */
	{ 0x0394, 'D' },    { 0x0398, 'O' },    { 0x039b, 'L' },    /* Δ Θ Λ */
	{ 0x039e, 'X' },    { 0x03a0, 'P' },    { 0x03a3, 'S' },    /* Ξ Π Σ */
	{ 0x03a6, 'F' },    { 0x03a8, 'Y' },    { 0x03a9, 'O' },    /* Φ Ψ Ω */
	{ 0x03b1, 'a' },    { 0x03b2, 'B' },    { 0x03b3, 'y' },    /* α β γ */
	{ 0x03b4, 'd' },    { 0x03b5, 'e' },    { 0x03b6, 'z' },    /* δ ε ζ */
	{ 0x03b7, 'n' },    { 0x03b8, 0x0398 }, { 0x03b9, 'i' },    /* η θ ι */
	{ 0x03bb, 'l' },    { 0x03bd, 'v' },    { 0x03be, 'x' },    /* λ ν ξ */
	{ 0x03c0, 'n' },    { 0x03c1, 'p' },    { 0x03c2, 's' },    /* π ρ ς */
	{ 0x03c3, 'o' },    { 0x03c4, 't' },    { 0x03c5, 'u' },    /* σ τ υ */
	{ 0x03c6, 'f' },    { 0x03c7, 'x' },    { 0x03c8, 'y' },    /* φ χ ψ */
	{ 0x03c9, 'w' },    { 0x0402, 'h' },    { 0x0404, 'E' },    /* ω Ђ Є */
	{ 0x0409, 'L' },    { 0x040a, 'H' },    { 0x040b, 'h' },    /* Љ Њ Ћ */
	{ 0x040f, 'U' },    { 0x0411, '6' },    { 0x0414, 'D' },    /* Џ Б Д */
	{ 0x0416, '*' },    { 0x0417, '3' },    { 0x0418, 'N' },    /* Ж З И */
	{ 0x041b, 'L' },    { 0x0423, 'Y' },    { 0x0426, 'U' },    /* Л У Ц */
	{ 0x0427, '4' },    { 0x0428, 'W' },    { 0x0429, 0x0428 }, /* Ч Ш Щ */
	{ 0x042a, 0x042c }, { 0x042b, 0x042c }, { 0x042c, 'b' },    /* Ъ Ы Ь */
	{ 0x042d, '3' },    { 0x042e, 'U' },    { 0x042f, 'R' },    /* Э Ю Я */
	{ 0x0431, '6' },    { 0x0432, 'B' },    { 0x0433, 'r' },    /* б в г */
	{ 0x0434, 'g' },    { 0x0436, 0x0416 }, { 0x0437, 0x0417 }, /* д ж з */
	{ 0x0438, 'u' },    { 0x043b, 0x041b }, { 0x043c, 'M' },    /* и л м */
	{ 0x043d, 'H' },    { 0x043f, 'n' },    { 0x0442, 'T' },    /* н п т */
	{ 0x0444, 0x03a6 }, { 0x0446, 0x0426 }, { 0x0447, 0x0427 }, /* ф ц ч */
	{ 0x0448, 'w' },    { 0x0449, 0x0448 }, { 0x044a, 0x042a }, /* ш щ ъ */
	{ 0x044b, 0x042b }, { 0x044c, 'b' },    { 0x044d, 0x042d }, /* ы ь э */
	{ 0x044e, 0x042e }, { 0x044f, 0x042f }, { 0x0452, 'h' },    /* ю я ђ */
	{ 0x0454, 'e' },    { 0x0459, 0x0409 }, { 0x045a, 0x040a }, /* є љ њ */
	{ 0x045f, 'u' },    { 0x0490, 0x0393 }, { 0x0491, 0x0433 }, /* џ Ґ ґ */
	{ 0x0e3f, 'B' },    { 0x1e9e, 0x00df }, { 0x2020, '+' },    /* ฿ ẞ † */
	{ 0x2021, '+' },    { 0x2022, 0x00b7 }, { 0x2023, '>' },    /* ‡ • ‣ */
	{ 0x2026, '.' },    { 0x2030, '%' },    { 0x2070, 0x00b0 }, /* … ‰ ⁰ */
	{ 0x2080, '0' },    { 0x2082, '2' },    { 0x2083, '3' },    /* ₀ ₂ ₃ */
	{ 0x20a1, 'C' },    { 0x20a3, 'F' },    { 0x20a4, 0x00a3 }, /* ₡ ₣ ₤ */
	{ 0x20a6, 'N' },    { 0x20a7, 'P' },    { 0x20a9, 'W' },    /* ₦ ₧ ₩ */
	{ 0x20aa, 'S' },    { 0x20ab, 'd' },    { 0x20ac, 'E' },    /* ₪ ₫ € */
	{ 0x20ad, 'K' },    { 0x20ae, 'T' },    { 0x20b1, 'P' },    /* ₭ ₮ ₱ */
	{ 0x20b2, 'G' },    { 0x20b4, 'S' },    { 0x20b5, 'C' },    /* ₲ ₴ ₵ */
	{ 0x20b8, 'T' },    { 0x20b9, 'R' },    { 0x20ba, 'L' },    /* ₸ ₹ ₺ */
	{ 0x20bc, 'M' },    { 0x20bd, 'P' },    { 0x20be, 'L' },    /* ₼ ₽ ₾ */
	{ 0x20bf, 'B' },    { 0x2103, 'C' },    { 0x2109, 'F' },    /* ₿ ℃ ℉ */
	{ 0x2116, 'N' },    { 0x2122, 'T' },    { 0x2190, '<' },    /* № ™ ← */
	{ 0x2191, '^' },    { 0x2192, '>' },    { 0x2193, 'v' },    /* ↑ → ↓ */
	{ 0x2194, '-' },    { 0x2195, '|' },    { 0x2196, '\\' },   /* ↔ ↕ ↖ */
	{ 0x2197, '/' },    { 0x2198, '\\' },   { 0x2199, '/' },    /* ↗ ↘ ↙ */
	{ 0x21b5, 0x2190 }, { 0x21bb, '*' },    { 0x21d0, 0x2190 }, /* ↵ ↻ ⇐ */
	{ 0x21d1, 0x2191 }, { 0x21d2, 0x2192 }, { 0x21d3, 0x2193 }, /* ⇑ ⇒ ⇓ */
	{ 0x221a, 'V' },    { 0x221e, '8' },    { 0x2248, '~' },    /* √ ∞ ≈ */
	{ 0x2260, '#' },    { 0x2261, '=' },    { 0x2264, '<' },    /* ≠ ≡ ≤ */
	{ 0x2265, '>' },    { 0x228f, '[' },    { 0x2290, ']' },    /* ≥ ⊏ ⊐ */
	{ 0x2293, 'n' },    { 0x2294, 'U' },    { 0x2302, '^' },    /* ⊓ ⊔ ⌂ */
	{ 0x2309, ']' },    { 0x230b, ']' },    { 0x23a1, '[' },    /* ⌉ ⌋ ⎡ */
	{ 0x23a3, 'L' },    { 0x23a4, ']' },    { 0x23a5, '|' },    /* ⎣ ⎤ ⎥ */
	{ 0x23a6, 'J' },    { 0x23ba, 0x00af }, { 0x23cf, 0x25b2 }, /* ⎦ ⎺ ⏏ */
	{ 0x23e9, 0x00bb }, { 0x23ea, 0x00ab }, { 0x23eb, 0x25b2 }, /* ⏩ ⏪ ⏫ */
	{ 0x23ec, 0x25bc }, { 0x23ed, 0x23e9 }, { 0x23ee, 0x23ea }, /* ⏬ ⏭ ⏮ */
	{ 0x23ef, 0x25b6 }, { 0x23f8, '"' },    { 0x2502, '|' },    /* ⏯ ⏸ │ */
	{ 0x250c, '+' },    { 0x2510, '+' },    { 0x2514, '+' },    /* ┌ ┐ └ */
	{ 0x2518, '+' },    { 0x251c, '+' },    { 0x2524, '+' },    /* ┘ ├ ┤ */
	{ 0x252c, '+' },    { 0x2534, '+' },    { 0x253c, '+' },    /* ┬ ┴ ┼ */
	{ 0x2550, '_' },    { 0x2580, '"' },    { 0x2581, '_' },    /* ═ ▀ ▁ */
	{ 0x2582, '_' },    { 0x2583, '_' },    { 0x2584, '_' },    /* ▂ ▃ ▄ */
	{ 0x2585, 0x2588 }, { 0x2586, 0x2588 }, { 0x2587, 0x2588 }, /* ▅ ▆ ▇ */
	{ 0x2588, '#' },    { 0x258a, 0x2588 }, { 0x258c, 0x2588 }, /* █ ▊ ▌ */
	{ 0x258d, '|' },    { 0x258f, '|' },    { 0x2590, '|' },    /* ▍ ▏ ▐ */
	{ 0x2591, ' ' },    { 0x2592, 0x2593 }, { 0x2593, 0x2588 }, /* ░ ▒ ▓ */
	{ 0x2595, '|' },    { 0x2596, '.' },    { 0x2597, '.' },    /* ▕ ▖ ▗ */
	{ 0x2598, '\'' },   { 0x2599, 0x2588 }, { 0x259a, '\\' },   /* ▘ ▙ ▚ */
	{ 0x259b, 0x2588 }, { 0x259c, 0x2588 }, { 0x259d, '\'' },   /* ▛ ▜ ▝ */
	{ 0x259e, '/' },    { 0x259f, 0x2588 }, { 0x25a0, 0x2588 }, /* ▞ ▟ ■ */
	{ 0x25a1, 'O' },    { 0x25a3, 0x25a0 }, { 0x25aa, '.' },    /* □ ▣ ▪ */
	{ 0x25af, '0' },    { 0x25b2, 0x2191 }, { 0x25b6, '>' },    /* ▯ ▲ ▶ */
	{ 0x25bc, 0x2193 }, { 0x25c0, '<' },    { 0x25c6, '*' },    /* ▼ ◀ ◆ */
	{ 0x25cb, 'o' },    { 0x25cf, '*' },    { 0x25e6, 0x00b0 }, /* ○ ● ◦ */
	{ 0x2600, 'O' },    { 0x2601, 'm' },    { 0x2602, 'T' },    /* ☀ ☁ ☂ */
	{ 0x2605, '*' },    { 0x2611, 0x2713 }, { 0x2612, 0x2717 }, /* ★ ☑ ☒ */
	{ 0x263a, ':' },    { 0x2661, 0x2665 }, { 0x2665, '*' },    /* ☺ ♡ ♥ */
	{ 0x266a, 'd' },    { 0x266b, 0x266a }, { 0x266c, 0x266a }, /* ♪ ♫ ♬ */
	{ 0x268c, '=' },    { 0x26a0, '!' },    { 0x26a1, '!' },    /* ⚌ ⚠ ⚡ */
	{ 0x2713, 'v' },    { 0x2717, 'x' },    { 0x2744, '*' },    /* ✓ ✗ ❄ */
	{ 0x27e6, '[' },    { 0x27e7, ']' },    { 0x30ee, 0x30ef }, /* ⟦ ⟧ ヮ */
	{ 0x30f0, 0x30a4 }, { 0x30f1, 0x30a8 }, { 0x30f5, 0x30ab }, /* ヰ ヱ ヵ */
	{ 0x30f6, 0x30b1 }, { 0xe102, '_' },    { 0xe103, 0x2588 }, /* ヶ bars */
	{ 0xe104, 0x2588 },                                         /* bar */
};

static bool st7066u_rom_has_kana(enum st7066u_rom rom)
{
	return rom == ST7066U_ROM_0A || rom == ST7066U_ROM_ST7032;
}

/* What a ROM holds under a code from ' ' to 0x7f. */
static u32 st7066u_rom_ascii(enum st7066u_rom rom, u8 code)
{
	bool japanese = st7066u_rom_has_kana(rom);

	if (rom == ST7066U_ROM_RU)
		return code == '\\' || code > 'z' ? 0 : code;

	switch (code) {
	case '\\':
		return japanese ? 0x00a5 : code;	/* ¥ */
	case '~':
		return japanese ? 0x2192 : code;	/* → */
	case 0x7f:
		return japanese ? 0x2190 : 0x2302;	/* ← ⌂ */
	default:
		return code;
	}
}

u32 st7066u_rom_unicode(enum st7066u_rom rom, u8 code)
{
	if (code >= ST7066U_ROM_HIGH)
		return st7066u_rom_tables[rom][ST7066U_ROM_INDEX(code)];
	if (code >= ' ')
		return st7066u_rom_ascii(rom, code);
	if (code >= ST7066U_ROM_FIRST)
		return st7066u_rom_tables[rom][code - ST7066U_ROM_FIRST];

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_unicode);

static int st7066u_rom_0a_alias(u32 unicode)
{
	unsigned int i;

	switch (unicode) {
	case 0x00b7:	/* the middle dot is katakana's */
		return 0xa5;
	case 0xff9f:	/* the semi-voicing mark, listed as the degree sign that it serves as */
		return 0xdf;
	case 0x3000 ... 0x30ff:
		for (i = 0; i < ARRAY_SIZE(st7066u_rom_0a_wide_kana); i++)
			if (st7066u_rom_0a_wide_kana[i] == unicode)
				return ST7066U_ROM_0A_KANA + i;
	}

	return -1;
}

int st7066u_rom_code(enum st7066u_rom rom, u32 unicode)
{
	static const u8 national[] = { '\\', '~', 0x7f };
	const u32 *table = st7066u_rom_tables[rom];
	unsigned int i;

	if (unicode >= 0x80)
		unicode = st7066u_font_twin(unicode);
	if (unicode < ' ')
		return -1;
	if (unicode < 0x80)
		return st7066u_rom_ascii(rom, unicode) == unicode ? (int)unicode : -1;

	for (i = 0; i < ARRAY_SIZE(national); i++)
		if (st7066u_rom_ascii(rom, national[i]) == unicode)
			return national[i];

	for (i = 0; i < ST7066U_ROM_EXTRAS; i++) {
		if (table[i] != unicode)
			continue;
		if (i < ST7066U_ROM_LOW_CODES)
			return ST7066U_ROM_FIRST + i;
		return ST7066U_ROM_HIGH + i - ST7066U_ROM_LOW_CODES;
	}

	return st7066u_rom_has_kana(rom) ? st7066u_rom_0a_alias(unicode) : -1;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_code);

unsigned int st7066u_rom_spell(enum st7066u_rom rom, u32 unicode, u32 cells[2])
{
	u32 base;

	cells[0] = unicode;
	if (unicode < ST7066U_FIRST_HIRAGANA || !st7066u_rom_has_kana(rom))
		return 1;

	if (unicode == ST7066U_VOICING_MARK || unicode == ST7066U_VOICING_MARK + 1)
		cells[0] += ST7066U_TO_SPACING_MARK;
	else if (unicode <= ST7066U_LAST_HIRAGANA)
		cells[0] += ST7066U_TO_KATAKANA;

	base = st7066u_base_letter(cells[0]);
	if (!base)
		return 1;
	cells[1] = ST7066U_VOICING_MARK + ST7066U_TO_SPACING_MARK +
		   (st7066u_compose(base, ST7066U_VOICING_MARK) != cells[0]);
	cells[0] = base;
	return 2;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_spell);

/* The code of a small Greek or Cyrillic letter's capital, or -1. A mu is more often a micro. */
static int st7066u_rom_capital(enum st7066u_rom rom, u32 unicode)
{
	switch (unicode) {
	case 0x03b1 ... 0x03bb:
	case 0x03bd ... 0x03c1:
	case 0x03c3 ... 0x03c9:
	case 0x0430 ... 0x044f:
		return st7066u_rom_code(rom, unicode - 0x20);
	case 0x0450 ... 0x045f:
		return st7066u_rom_code(rom, unicode - 0x50);
	default:
		return -1;
	}
}

bool st7066u_rom_has_fallback(enum st7066u_rom rom, u32 unicode)
{
	return st7066u_rom_capital(rom, unicode) >= 0 ||
	       st7066u_rom_code(rom, st7066u_base_letter(unicode)) >= 0;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_has_fallback);

static int st7066u_rom_likeness_compare(const void *key, const void *element)
{
	u32 unicode = *(const u32 *)key;
	const u16 *pair = element;

	return (unicode > pair[0]) - (unicode < pair[0]);
}

/* A simpler character that can stand for this one. Every chain of them ends in ASCII. */
static u32 st7066u_rom_simpler(u32 unicode)
{
	const u16 *pair;

	/* Full-width ASCII */
	if (unicode >= 0xff01 && unicode <= 0xff5e)
		return unicode - 0xff01 + '!';

	unicode = st7066u_font_twin(unicode);
	pair = bsearch(&unicode, st7066u_rom_likenesses, ARRAY_SIZE(st7066u_rom_likenesses),
		       sizeof(*st7066u_rom_likenesses), st7066u_rom_likeness_compare);
	if (pair)
		return pair[1];

	return st7066u_base_letter(unicode) ?: '?';
}

u8 st7066u_rom_nearest(enum st7066u_rom rom, u32 unicode)
{
	int code = st7066u_rom_code(rom, unicode);

	while (code < 0) {
		u32 plain = st7066u_plain_form(unicode);

		code = st7066u_rom_capital(rom, unicode);
		if (code >= 0)
			break;
		unicode = plain != unicode ? plain : st7066u_rom_simpler(unicode);
		code = st7066u_rom_code(rom, unicode);
	}

	return code;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_rom_nearest);
