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
#define WS0010_FUNCTION_RUSSIAN		0x02	/* FT1 and FT0 pick one of four ROMs */

/* With this bit of Function Set, the ST7032 has the instructions below for Shift and CGRAM. */
#define ST7032_FUNCTION_EXTENDED	0x01
#define ST7032_OSCILLATOR_AS_AT_RESET	0x14	/* 1/5 bias, 183 frames a second */
#define ST7032_POWER			0x50	/* with the two high bits of the contrast */
#define ST7032_POWER_BOOSTER		0x04
#define ST7032_FOLLOWER			0x60	/* with its ratio */
#define ST7032_FOLLOWER_ON		0x08
#define ST7032_CONTRAST_LOW		0x70
#define ST7032_MAX_CONTRAST		63
#define ST7032_MAX_RATIO		7
#define ST7032_FEWER_SLOTS		6	/* on some modules, of ST7066U_SLOTS */

#define ST7066U_DDRAM_SIZE		80
#define ST7066U_LINE_SIZE		40	/* in two-line mode */
#define ST7066U_SECOND_LINE		0x40
#define ST7066U_CGRAM_SIZE		64
#define ST7066U_SLOTS			8
#define ST7066U_FIRST_ROM_CODE		0x10	/* lower codes show CGRAM, twice over */

#endif /* MONOLCD_ST7066U_H */
