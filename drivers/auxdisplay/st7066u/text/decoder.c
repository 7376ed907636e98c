// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes that are not UTF-8 are ROM codes. A write that ends in "\xdf" may be a
 * degree sign or half a character, so it is shown at once, and taken back when
 * the same writer goes on.
 */

#include "parser.h"

/* The length of the UTF-8 sequence that a byte starts, or 0. */
static unsigned int st7066u_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/* Whether @byte can follow in the unfinished sequence. The cases rule out what they name. */
static bool st7066u_utf8_continues(const struct st7066u_decoder *decoder, u8 byte)
{
	u8 lead = decoder->bytes[0];

	if (byte < 0x80 || byte > 0xbf)
		return false;
	if (decoder->count > 1)
		return true;

	switch (lead) {
	case 0xe0:	/* an overlong form */
		return byte >= 0xa0;
	case 0xed:	/* a surrogate */
		return byte <= 0x9f;
	case 0xf0:	/* an overlong form */
		return byte >= 0x90;
	case 0xf4:	/* a value past U+10FFFF */
		return byte <= 0x8f;
	default:
		return true;
	}
}

static void st7066u_show_as_codes(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	for (; decoder->shown < decoder->count; decoder->shown++) {
		st7066u_screen_print(screen, ST7066U_CODE_CELL(decoder->bytes[decoder->shown]));
		decoder->shown_at[decoder->shown] = screen->buffer.last;
	}
}

/*
 * Another writer came between the halves of a character, so the buffer cannot be
 * put back. The character takes the cell of its first byte, if that still shows.
 */
static void st7066u_replace_codes(struct st7066u_decoder *decoder, struct st7066u_screen *screen,
				  u32 unicode)
{
	u32 cell = st7066u_is_zero_width(unicode) ? ' ' : st7066u_plain_form(unicode);

	for (unsigned int i = 0; i < decoder->shown; i++) {
		int at = decoder->shown_at[i];

		if (at >= 0 && screen->buffer.cells[at] == ST7066U_CODE_CELL(decoder->bytes[i]))
			screen->buffer.cells[at] = i ? ' ' : cell;
	}
}

static void st7066u_finish_utf8(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	u32 unicode = decoder->bytes[0] & (0x7f >> decoder->count);

	for (unsigned int i = 1; i < decoder->count; i++)
		unicode = unicode << 6 | (decoder->bytes[i] & 0x3f);

	if (decoder->shown)
		st7066u_replace_codes(decoder, screen, unicode);
	else
		st7066u_screen_print(screen, unicode);
	decoder->count = 0;
	decoder->shown = 0;
}

/* Take back the ROM codes. Erased cells that have gone blank since then stay blank. */
static void st7066u_take_back(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	u32 *before = decoder->before.cells;

	for (unsigned int i = 0; i < ST7066U_MAX_CELLS; i++)
		if ((before[i] & ST7066U_ERASED) && before[i] != screen->buffer.cells[i])
			before[i] = ' ';
	screen->buffer = decoder->before;
	decoder->shown = 0;
}

/* Begin a write. If nobody else has written since, its unfinished character may go on. */
void st7066u_decoder_begin(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	if (decoder->shown && decoder->write == screen->writes)
		st7066u_take_back(decoder, screen);
	screen->writes++;
}

/* Something other than text follows: an unfinished sequence was ROM codes after all. */
void st7066u_decoder_break(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	st7066u_show_as_codes(decoder, screen);
	decoder->count = 0;
	decoder->shown = 0;
}

/* Whether a lone byte is the Unicode character of that number, rather than a ROM code. */
static bool st7066u_is_character(enum st7066u_encoding encoding, u8 byte)
{
	if (byte >= ' ' && byte <= '~')
		return encoding != ST7066U_RAW;
	return byte >= 0xa0 && encoding == ST7066U_LATIN1;
}

void st7066u_decoder_put(struct st7066u_decoder *decoder, struct st7066u_screen *screen, u8 byte)
{
	bool utf8 = screen->encoding == ST7066U_UTF8;

	if (decoder->count && !(utf8 && st7066u_utf8_continues(decoder, byte)))
		st7066u_decoder_break(decoder, screen);

	if (decoder->count || (utf8 && st7066u_utf8_length(byte))) {
		decoder->bytes[decoder->count++] = byte;
		if (decoder->count == st7066u_utf8_length(decoder->bytes[0]))
			st7066u_finish_utf8(decoder, screen);
	} else if (st7066u_is_character(screen->encoding, byte)) {
		st7066u_screen_print(screen, byte);
	} else {
		st7066u_screen_print(screen, ST7066U_CODE_CELL(byte));
	}
}

/* End a write, and show an unfinished character as ROM codes for now. */
void st7066u_decoder_end(struct st7066u_decoder *decoder, struct st7066u_screen *screen)
{
	if (!decoder->count || decoder->shown)
		return;
	decoder->before = screen->buffer;
	decoder->write = screen->writes;
	st7066u_show_as_codes(decoder, screen);
}
