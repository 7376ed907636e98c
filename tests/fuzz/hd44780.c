// SPDX-License-Identifier: GPL-2.0-only

#include "hd44780.h"

static void home(struct hd44780 *chip)
{
	chip->counter = 0;
	chip->in_cgram = false;
	chip->shift = 0;
	chip->slow = true;
}

void hd44780_power_on(struct hd44780 *chip, u8 noise)
{
	memset(chip, 0, sizeof(*chip));
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	memset(chip->cgram, noise, sizeof(chip->cgram));
}

static void step_counter(struct hd44780 *chip, bool back)
{
	u8 last = chip->two_lines ? 0x67 : 0x4f;

	if (chip->in_cgram)
		chip->counter = (chip->counter + (back ? -1 : 1)) & 0x3f;
	else if (chip->counter == (back ? 0 : last))
		chip->counter = back ? last : 0;
	else if (chip->two_lines && chip->counter == (back ? 0x40 : 0x27))
		chip->counter = back ? 0x27 : 0x40;
	else
		chip->counter = (chip->counter + (back ? -1 : 1)) & 0x7f;
}

static void shift_display(struct hd44780 *chip, bool right)
{
	chip->shift = (chip->shift + (right ? 79 : 1)) % 80;
}

static void write_data(struct hd44780 *chip, u8 byte)
{
	if (chip->in_cgram) {
		if ((chip->cgram[chip->counter] ^ byte) & 0x1f)
			chip->redefined |= BIT(chip->counter / 8);
		chip->cgram[chip->counter] = byte;
	} else {
		chip->ddram[chip->counter] = byte;
		if (chip->shift_on_write)
			shift_display(chip, chip->decrement);
	}
	step_counter(chip, chip->decrement);
}

static void execute(struct hd44780 *chip, u8 byte)
{
	if (byte >= 0x40) {
		chip->in_cgram = byte < 0x80;
		chip->counter = byte & (chip->in_cgram ? 0x3f : 0x7f);
	} else if (byte >= 0x20) {
		chip->four_bit = !(byte & 0x10);
		chip->two_lines = byte & 0x08;
		chip->tall = byte & 0x04 && !chip->two_lines;
	} else if (byte >= 0x18) {
		shift_display(chip, byte & 0x04);
	} else if (byte >= 0x10) {
		step_counter(chip, !(byte & 0x04));
	} else if (byte >= 0x08) {
		chip->display = byte & 0x04;
		chip->cursor = byte & 0x02;
		chip->blink = byte & 0x01;
	} else if (byte >= 0x04) {
		chip->decrement = !(byte & 0x02);
		chip->shift_on_write = byte & 0x01;
	} else if (byte >= 0x02) {
		home(chip);
	} else if (byte) {
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->decrement = false;
		home(chip);
	}
}

void hd44780_strobe(struct hd44780 *chip, bool rs, u8 lines)
{
	if (chip->four_bit) {
		chip->half_byte = !chip->half_byte;
		if (chip->half_byte) {
			chip->high_nibble = lines & 0xf0;
			return;
		}
		lines = chip->high_nibble | lines >> 4;
	}
	if (rs)
		write_data(chip, lines);
	else
		execute(chip, lines);
}

int hd44780_address_at(const struct hd44780 *chip, unsigned int line, unsigned int position)
{
	if (!chip->two_lines)
		return line ? -1 : (position + chip->shift) % 80;
	return position >= 40 ? -1 : line * 0x40 + (position + chip->shift) % 40;
}
