// SPDX-License-Identifier: GPL-2.0-only
/* What each complete escape sequence does to the screen. Unknown ones do nothing. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "parser.h"

/* DEC private modes */
#define ST7066U_MODE_WRAP	7
#define ST7066U_MODE_BLINK	12
#define ST7066U_MODE_CURSOR	25

/* The sequences that draw, move or erase, by their last byte */
#define ST7066U_CSI_EDITS	"ABCDEFGHJKPX@`adefru"
#define ST7066U_LCD_EDITS	"lrLRk"

static void st7066u_assign_bits(u8 *bits, u8 mask, bool on)
{
	*bits = on ? *bits | mask : *bits & ~mask;
}

void st7066u_do_escape(struct st7066u_screen *screen, u8 final)
{
	switch (final) {
	case '7':
		st7066u_screen_save_cursor(screen);
		break;
	case '8':
		st7066u_screen_drop_placeholder(screen);
		st7066u_screen_restore_cursor(screen);
		break;
	case 'c':
		st7066u_screen_reset(screen);
		screen->defined = 0;
		memset(screen->glyphs, 0, sizeof(screen->glyphs));
		break;
	}
}

static void st7066u_set_mode(struct st7066u_screen *screen, unsigned int mode, bool on)
{
	switch (mode) {
	case ST7066U_MODE_WRAP:
		screen->wrap = on;
		break;
	case ST7066U_MODE_BLINK:
		st7066u_assign_bits(&screen->control, ST7066U_CONTROL_BLINK, on);
		break;
	case ST7066U_MODE_CURSOR:
		st7066u_assign_bits(&screen->control, ST7066U_CONTROL_CURSOR, on);
		break;
	}
}

void st7066u_do_csi(struct st7066u_screen *screen, const struct st7066u_sequence *sequence,
		    u8 final)
{
	/* As on a terminal, a full row leaves the cursor on its last column. */
	int x = min_t(int, screen->buffer.x, screen->geometry.columns - 1), y = screen->buffer.y;
	int first = sequence->numbers[0], count = first ?: 1;

	if (sequence->kind == '?') {
		if (final == 'h' || final == 'l') {
			st7066u_set_mode(screen, first, final == 'h');
			st7066u_set_mode(screen, sequence->numbers[1], final == 'h');
		}
		return;
	}

	/* A placeholder's cursor is at home already, so x and y hold. */
	if (strchr(ST7066U_CSI_EDITS, final))
		st7066u_screen_drop_placeholder(screen);

	switch (final) {
	case 'A':
		st7066u_screen_move_visible(screen, x, y - count);
		break;
	case 'B':
	case 'e':
		st7066u_screen_move_visible(screen, x, y + count);
		break;
	case 'C':
	case 'a':
		st7066u_screen_move_visible(screen, x + count, y);
		break;
	case 'D':
		st7066u_screen_move_visible(screen, x - count, y);
		break;
	case 'E':
		st7066u_screen_move_visible(screen, 0, y + count);
		break;
	case 'F':
		st7066u_screen_move_visible(screen, 0, y - count);
		break;
	case 'G':
	case '`':
		st7066u_screen_move_visible(screen, count - 1, y);
		break;
	case 'd':
		st7066u_screen_move_visible(screen, x, count - 1);
		break;
	case 'H':
	case 'f':
		st7066u_screen_move_visible(screen, sequence->numbers[1] - 1, count - 1);
		break;
	case 'J':
		if (first <= ST7066U_WHOLE)
			st7066u_screen_erase_display(screen, first);
		break;
	case 'K':
		if (first <= ST7066U_WHOLE)
			st7066u_screen_erase_row(screen, first);
		break;
	case 'X':
		st7066u_screen_erase(screen, count);
		break;
	case '@':
		st7066u_screen_insert(screen, count);
		break;
	case 'P':
		st7066u_screen_delete(screen, count);
		break;
	case 'r':
		st7066u_screen_set_region(screen, count - 1,
					  (sequence->numbers[1] ?: screen->geometry.rows) - 1);
		break;
	case 's':
		st7066u_do_escape(screen, '7');
		break;
	case 'u':
		st7066u_do_escape(screen, '8');
		break;
	}
}

/* ESC [ L and one byte. Where a letter has two cases, the capital turns something on. */
void st7066u_do_lcd(struct st7066u_screen *screen, u8 code)
{
	const struct st7066u_buffer *buffer = &screen->buffer;
	bool capital = code < 'a';

	if (strchr(ST7066U_LCD_EDITS, code))
		st7066u_screen_drop_placeholder(screen);

	switch (code) {
	case 'D':
	case 'd':
		st7066u_assign_bits(&screen->control, ST7066U_CONTROL_DISPLAY, capital);
		break;
	case 'C':
	case 'c':
		st7066u_assign_bits(&screen->control, ST7066U_CONTROL_CURSOR, capital);
		break;
	case 'B':
	case 'b':
		st7066u_assign_bits(&screen->control, ST7066U_CONTROL_BLINK, capital);
		break;
	case 'F':
	case 'f':
		st7066u_assign_bits(&screen->function, ST7066U_FUNCTION_TALL_FONT, capital);
		break;
	case 'N':
	case 'n':
		st7066u_assign_bits(&screen->function, ST7066U_FUNCTION_TWO_LINES, capital);
		break;
	case '+':
	case '-':
		screen->backlight = code == '+';
		break;
	case '*':
		screen->flash = true;
		break;
	case 'l':
		st7066u_screen_move(screen, buffer->x - 1, buffer->y);
		break;
	case 'r':
		if (buffer->x < screen->geometry.columns)
			st7066u_screen_move(screen, buffer->x + 1, buffer->y);
		break;
	case 'L':
		st7066u_screen_shift(screen, 1);
		break;
	case 'R':
		st7066u_screen_shift(screen, -1);
		break;
	case 'k':
		st7066u_screen_erase_row(screen, ST7066U_TO_END);
		break;
	case 'p':
		st7066u_screen_mark_placeholder(screen);
		break;
	case 'I':
		st7066u_screen_reset(screen);
		break;
	}
}

void st7066u_do_position(struct st7066u_screen *screen, const struct st7066u_sequence *sequence)
{
	st7066u_screen_drop_placeholder(screen);
	st7066u_screen_move(screen,
			    sequence->given & BIT(0) ? sequence->numbers[0] : screen->buffer.x,
			    sequence->given & BIT(1) ? sequence->numbers[1] : screen->buffer.y);
}

/* ESC [ L P prints a code. ESC [ L G defines a glyph; rows that it leaves out stay as they are. */
void st7066u_do_hex(struct st7066u_screen *screen, const struct st7066u_sequence *sequence)
{
	const u8 *digits = sequence->digits;
	unsigned int row, slot = digits[0];

	if (!sequence->length)
		return;

	if (sequence->kind == 'P') {
		u8 code = sequence->length == 1 ? digits[0] : digits[0] << 4 | digits[1];

		if (sequence->length > 2)
			return;
		st7066u_screen_drop_placeholder(screen);
		st7066u_screen_print(screen, ST7066U_CODE_CELL(code));
	} else if (slot < ST7066U_SLOTS) {
		for (row = 0; row < (sequence->length - 1) / 2; row++)
			screen->glyphs[slot][row] = digits[2 * row + 1] << 4 | digits[2 * row + 2];
		screen->defined |= BIT(slot);
	}
}
