// SPDX-License-Identifier: GPL-2.0-only
/*
 * The syntax of control codes and escape sequences. No sequence is buffered, so
 * none is too long. A byte that cannot belong to the current sequence ends it,
 * and is then read as text.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

#define ST7066U_MAX_NUMBER	9999

static bool st7066u_in_range(u8 byte, u8 first, u8 last)
{
	return byte >= first && byte <= last;
}

/* The value of a hexadecimal digit. No one header has hex_to_bin() in every supported kernel. */
static u8 st7066u_hex_value(u8 digit)
{
	if (digit <= '9')
		return digit - '0';
	return digit - (digit >= 'a' ? 'a' : 'A') + 10;
}

static void st7066u_add_digit(struct st7066u_sequence *sequence, u8 digit)
{
	u16 *number;

	if (sequence->index >= ARRAY_SIZE(sequence->numbers))
		return;
	number = &sequence->numbers[sequence->index];
	*number = min(*number * 10 + digit - '0', ST7066U_MAX_NUMBER);
	sequence->given |= BIT(sequence->index);
}

static void st7066u_parse_text(struct st7066u_parser *parser, struct st7066u_screen *screen,
			       u8 byte)
{
	if (byte < ' ')
		st7066u_decoder_break(&parser->decoder, screen);
	if (byte != '\e')
		st7066u_screen_drop_placeholder(screen);

	switch (byte) {
	case '\e':
		parser->state = ST7066U_IN_ESCAPE;
		parser->sequence = (struct st7066u_sequence) {};
		break;
	case '\b':
		st7066u_screen_backspace(screen);
		break;
	case '\t':
		st7066u_screen_print(screen, ' ');
		break;
	case '\n':
		st7066u_screen_line_feed(screen);
		break;
	case '\f':
		st7066u_screen_clear(screen);
		break;
	case '\r':
		st7066u_screen_carriage_return(screen);
		break;
	default:
		st7066u_decoder_put(&parser->decoder, screen, byte);
	}
}

/*
 * Each of the next functions takes a printable ASCII byte in one state, and
 * returns the state that follows.
 */

static enum st7066u_parser_state st7066u_parse_escape(struct st7066u_screen *screen, u8 byte)
{
	if (byte == '[')
		return ST7066U_IN_CSI;
	if (strchr("]PX^_", byte))
		return ST7066U_IN_STRING;
	if (byte < '0')
		return ST7066U_IN_NF;
	st7066u_do_escape(screen, byte);
	return ST7066U_IN_TEXT;
}

static enum st7066u_parser_state st7066u_parse_csi(struct st7066u_sequence *sequence,
						   struct st7066u_screen *screen, u8 byte)
{
	bool first = !sequence->length;

	if (first && byte == 'L')
		return ST7066U_IN_LCD;
	if (byte >= '@') {
		if (!sequence->invalid)
			st7066u_do_csi(screen, sequence, byte);
		return ST7066U_IN_TEXT;
	}

	sequence->length = 1;
	if (st7066u_in_range(byte, '0', '9'))
		st7066u_add_digit(sequence, byte);
	else if (byte == ';')
		sequence->index = min_t(u8, sequence->index + 1, ARRAY_SIZE(sequence->numbers));
	else if (first && byte == '?')
		sequence->kind = byte;
	else
		sequence->invalid = true;
	return ST7066U_IN_CSI;
}

/* Any run of "x<number>" and "y<number>", then ';'. The last of each counts. */
static enum st7066u_parser_state st7066u_parse_position(struct st7066u_sequence *sequence,
							struct st7066u_screen *screen, u8 byte)
{
	if (st7066u_in_range(byte, '0', '9')) {
		st7066u_add_digit(sequence, byte);
		return ST7066U_IN_POSITION;
	}
	if (sequence->kind && !(sequence->given & BIT(sequence->index)))
		sequence->invalid = true;
	if (byte == ';') {
		if (!sequence->invalid)
			st7066u_do_position(screen, sequence);
		return ST7066U_IN_TEXT;
	}
	sequence->kind = byte;
	sequence->index = byte == 'x' ? 0 : 1;
	sequence->numbers[sequence->index] = 0;
	sequence->given &= ~BIT(sequence->index);
	return ST7066U_IN_POSITION;
}

static enum st7066u_parser_state st7066u_parse_hex(struct st7066u_sequence *sequence,
						   struct st7066u_screen *screen, u8 byte)
{
	if (byte == ';') {
		st7066u_do_hex(screen, sequence);
		return ST7066U_IN_TEXT;
	}
	if (sequence->length < ARRAY_SIZE(sequence->digits))
		sequence->digits[sequence->length++] = st7066u_hex_value(byte);
	return ST7066U_IN_HEX;
}

static enum st7066u_parser_state st7066u_parse_lcd(struct st7066u_sequence *sequence,
						   struct st7066u_screen *screen, u8 byte)
{
	if (byte == 'x' || byte == 'y')
		return st7066u_parse_position(sequence, screen, byte);
	if (byte == 'G' || byte == 'P') {
		sequence->kind = byte;
		return ST7066U_IN_HEX;
	}
	st7066u_do_lcd(screen, byte);
	return ST7066U_IN_TEXT;
}

static bool st7066u_belongs(const struct st7066u_parser *parser, u8 byte)
{
	switch (parser->state) {
	case ST7066U_IN_TEXT:
		return false;
	case ST7066U_IN_STRING:
		return (byte >= ' ' || byte == '\a') &&
		       parser->sequence.length < ST7066U_MAX_STRING;
	case ST7066U_IN_POSITION:
		return byte && strchr("0123456789xy;", byte);
	case ST7066U_IN_HEX:
		return byte && strchr("0123456789abcdefABCDEF;", byte);
	default:
		return st7066u_in_range(byte, ' ', '~');
	}
}

static enum st7066u_parser_state st7066u_parse_sequence(struct st7066u_parser *parser,
							struct st7066u_screen *screen, u8 byte)
{
	struct st7066u_sequence *sequence = &parser->sequence;

	switch (parser->state) {
	case ST7066U_IN_ESCAPE:
		return st7066u_parse_escape(screen, byte);
	case ST7066U_IN_NF:
		return byte < '0' ? ST7066U_IN_NF : ST7066U_IN_TEXT;
	case ST7066U_IN_STRING:
		/* The other terminator, ESC \, is an escape sequence that does nothing. */
		sequence->length++;
		return byte == '\a' ? ST7066U_IN_TEXT : ST7066U_IN_STRING;
	case ST7066U_IN_CSI:
		return st7066u_parse_csi(sequence, screen, byte);
	case ST7066U_IN_LCD:
		return st7066u_parse_lcd(sequence, screen, byte);
	case ST7066U_IN_POSITION:
		return st7066u_parse_position(sequence, screen, byte);
	default:
		return st7066u_parse_hex(sequence, screen, byte);
	}
}

/* Apply one write. However a writer splits its bytes into writes, the result is the same. */
void st7066u_parse(struct st7066u_parser *parser, struct st7066u_screen *screen, const u8 *bytes,
		   size_t count)
{
	st7066u_decoder_begin(&parser->decoder, screen);
	for (; count; bytes++, count--) {
		if (st7066u_belongs(parser, *bytes)) {
			parser->state = st7066u_parse_sequence(parser, screen, *bytes);
		} else {
			parser->state = ST7066U_IN_TEXT;
			st7066u_parse_text(parser, screen, *bytes);
		}
	}
	st7066u_decoder_end(&parser->decoder, screen);
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_parse);
