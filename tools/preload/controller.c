// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 on four data lines. It is never busy. */

#include "backpack.h"

/* Move the address counter by 1 or -1. In two-line mode each line's end leads to the other. */
static void step(struct controller *chip, int by)
{
	int line = chip->address & ST7066U_SECOND_LINE, column = chip->address - line + by;

	if (chip->in_cgram)
		chip->address = (chip->address + by) & (ST7066U_CGRAM_SIZE - 1);
	else if (!(chip->function & ST7066U_FUNCTION_TWO_LINES))
		chip->address = (chip->address + ST7066U_DDRAM_SIZE + by) % ST7066U_DDRAM_SIZE;
	else if (column < 0)
		chip->address = (line ^ ST7066U_SECOND_LINE) + ST7066U_LINE_SIZE - 1;
	else if (column == ST7066U_LINE_SIZE)
		chip->address = line ^ ST7066U_SECOND_LINE;
	else
		chip->address = (chip->address + by) % ARRAY_SIZE(chip->text.ddram);
}

static void shift_left(struct backpack *pack, struct controller *chip, int by)
{
	chip->text.shift = (chip->text.shift + ST7066U_DDRAM_SIZE + by) % ST7066U_DDRAM_SIZE;
	pack->whole = true;
}

static void instruction(struct backpack *pack, struct controller *chip, u8 byte)
{
	if (byte >= ST7066U_CGRAM_ADDRESS) {
		chip->in_cgram = byte < ST7066U_DDRAM_ADDRESS;
		chip->address = byte - (byte & ST7066U_DDRAM_ADDRESS ?: ST7066U_CGRAM_ADDRESS);
	} else if (byte >= ST7066U_FUNCTION) {
		chip->function = byte;
	} else if (byte >= (ST7066U_SHIFT | ST7066U_SHIFT_DISPLAY)) {
		shift_left(pack, chip, byte & ST7066U_SHIFT_RIGHT ? -1 : 1);
	} else if (byte >= ST7066U_SHIFT) {
		step(chip, byte & ST7066U_SHIFT_RIGHT ? 1 : -1);
	} else if (byte >= ST7066U_CONTROL) {
		chip->control = byte;
	} else if (byte >= ST7066U_ENTRY_MODE) {
		chip->entry = byte;
	} else if (byte) {
		if (byte == ST7066U_CLEAR) {
			chip->before_clear = chip->text;
			memset(chip->text.ddram, (u8)UNWRITTEN, sizeof(chip->text.ddram));
			chip->entry |= ST7066U_ENTRY_INCREMENT;
			pack->whole = true;
			pack->cleared_ms = now_ms();
		}
		chip->in_cgram = false;
		chip->address = 0;
		chip->text.shift = 0;
	}
}

static void data(struct backpack *pack, struct controller *chip, bool rw, u8 byte)
{
	int by = chip->entry & ST7066U_ENTRY_INCREMENT ? 1 : -1;

	if (!rw && chip->in_cgram) {
		chip->cgram[chip->address] = byte;
		chip->glyphs |= 1 << chip->address / 8;
	} else if (!rw) {
		chip->text.ddram[chip->address] = byte;
		if (chip->entry & ST7066U_ENTRY_SHIFT)
			shift_left(pack, chip, by);
	}
	step(chip, by);
}

void controller_strobe(struct backpack *pack, struct controller *chip, bool rs, bool rw, u8 nibble)
{
	/* In 8-bit mode the four lines that are not wired are pulled up. */
	u8 byte = nibble << 4 | 0xf;

	/*
	 * A program that begins with Function Set expects the 8-bit mode of power-on, or copes
	 * with any. Others count on an earlier program having set four bits.
	 */
	if (!chip->started && rw)
		return;
	if (!chip->started && !rs && nibble >> 1 == ST7066U_FUNCTION >> 5)
		chip->function |= ST7066U_FUNCTION_8BIT;
	chip->started = true;

	if (!(chip->function & ST7066U_FUNCTION_8BIT)) {
		chip->low_nibble = !chip->low_nibble;
		byte = chip->high_nibble << 4 | nibble;
		chip->high_nibble = nibble;
		if (chip->low_nibble)
			return;
	}
	if (rs)
		data(pack, chip, rw, byte);
	else if (!rw)
		instruction(pack, chip, byte);
	pack->changed |= rs || !rw;
}

u8 controller_output(const struct controller *chip, bool rs)
{
	u16 byte = chip->address;

	if (rs && !chip->started)
		return 0xf;
	if (rs)
		byte = chip->in_cgram ? chip->cgram[byte] : chip->text.ddram[byte];
	return (byte == UNWRITTEN ? ' ' : byte) >> (chip->low_nibble ? 0 : 4) & 0xf;
}
