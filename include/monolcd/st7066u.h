/* SPDX-License-Identifier: GPL-2.0-only */
/* The instruction set of the ST7066U, which the HD44780 and the KS0070B share. */
#ifndef MONOLCD_ST7066U_H
#define MONOLCD_ST7066U_H

#define ST7066U_CLEAR			0x01
#define ST7066U_HOME			0x02

#define ST7066U_ENTRY_MODE		0x04
#define ST7066U_ENTRY_INCREMENT		0x02
#define ST7066U_ENTRY_SHIFT		0x01

#define ST7066U_CONTROL			0x08
#define ST7066U_CONTROL_DISPLAY		0x04
#define ST7066U_CONTROL_CURSOR		0x02
#define ST7066U_CONTROL_BLINK		0x01

#define ST7066U_SHIFT			0x10
#define ST7066U_SHIFT_DISPLAY		0x08
#define ST7066U_SHIFT_RIGHT		0x04

#define ST7066U_FUNCTION		0x20
#define ST7066U_FUNCTION_8BIT		0x10
#define ST7066U_FUNCTION_TWO_LINES	0x08
#define ST7066U_FUNCTION_TALL_FONT	0x04

#define ST7066U_CGRAM_ADDRESS		0x40
#define ST7066U_DDRAM_ADDRESS		0x80

/* In a byte that is read with RS low */
#define ST7066U_BUSY			0x80

/* The WS0010 reads a shift with both low bits set as: character mode, power on. */
#define WS0010_CHARACTER_MODE_ON	0x17

#define ST7066U_DDRAM_SIZE		80
#define ST7066U_LINE_SIZE		40	/* in two-line mode */
#define ST7066U_SECOND_LINE		0x40
#define ST7066U_CGRAM_SIZE		64
#define ST7066U_SLOTS			8
#define ST7066U_FIRST_ROM_CODE		0x10	/* lower codes show CGRAM, twice over */

#endif /* MONOLCD_ST7066U_H */
