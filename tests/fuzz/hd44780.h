/* SPDX-License-Identifier: GPL-2.0-only */
/* A character controller as its datasheet has it, strobe by strobe and without time. */
#ifndef FUZZ_HD44780_H
#define FUZZ_HD44780_H

#include "shim.h"

struct hd44780 {
	u8 ddram[128];
	u8 cgram[64];
	u8 counter;
	bool in_cgram;
	bool decrement;
	bool shift_on_write;
	int shift;
	bool display;
	bool cursor;
	bool blink;
	bool four_bit;
	bool two_lines;
	bool tall;
	bool half_byte;
	u8 high_nibble;

	/* What has happened, for the caller to look at and clear */
	bool slow;		/* a Clear or a Home */
	u8 redefined;		/* one bit for each slot whose dots have changed */
};

/* The state after power-on. CGRAM holds @noise. */
void hd44780_power_on(struct hd44780 *chip, u8 noise);
void hd44780_strobe(struct hd44780 *chip, bool rs, u8 lines);

/* The address that shows at a position of a line, or -1 if the mode has no such place. */
int hd44780_address_at(const struct hd44780 *chip, unsigned int line, unsigned int position);

#endif /* FUZZ_HD44780_H */
