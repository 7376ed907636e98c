/* SPDX-License-Identifier: GPL-2.0-only */
/* The command set of the Sitronix ST7565, in the words of its datasheet. */
#ifndef MONOLCD_ST7565_H
#define MONOLCD_ST7565_H

/* Display RAM. A byte is eight lines of one column, bit 0 on top. */
#define ST7565_COLUMNS			132
#define ST7565_LINES			64
#define ST7565_PAGE_LINES		8
#define ST7565_PAGES			9	/* the last is the icon row */

#define ST7565_DISPLAY_OFF		0xae
#define ST7565_DISPLAY_ON		0xaf
#define ST7565_START_LINE(line)		(0x40 | (line))
#define ST7565_PAGE(page)		(0xb0 | (page))
#define ST7565_COLUMN_HIGH(column)	(0x10 | (column) >> 4)
#define ST7565_COLUMN_LOW(column)	((column) & 0x0f)
#define ST7565_SEGMENT_NORMAL		0xa0
#define ST7565_SEGMENT_REVERSE		0xa1
#define ST7565_DISPLAY_NORMAL		0xa6
#define ST7565_DISPLAY_REVERSE		0xa7
#define ST7565_ALL_POINTS_OFF		0xa4
#define ST7565_ALL_POINTS_ON		0xa5	/* with the display off: power save */
#define ST7565_BIAS_1_9			0xa2
#define ST7565_BIAS_1_7			0xa3
#define ST7565_READ_MODIFY_WRITE	0xe0
#define ST7565_END			0xee
#define ST7565_RESET			0xe2
#define ST7565_COMMON_NORMAL		0xc0
#define ST7565_COMMON_REVERSE		0xc8
#define ST7565_NOP			0xe3

#define ST7565_POWER_CONTROL(circuits)	(0x28 | (circuits))
#define ST7565_POWER_BOOSTER		0x04
#define ST7565_POWER_REGULATOR		0x02
#define ST7565_POWER_FOLLOWER		0x01
#define ST7565_POWER_ALL		0x07

#define ST7565_REGULATOR_RATIO(ratio)	(0x20 | (ratio))
#define ST7565_REGULATOR_RATIO_MAX	7

/* These two take the next command byte as their argument. */
#define ST7565_VOLUME			0x81
#define ST7565_VOLUME_MAX		63
#define ST7565_BOOSTER_RATIO		0xf8
#define ST7565_BOOSTER_2X_TO_4X		0x00
#define ST7565_BOOSTER_5X		0x01
#define ST7565_BOOSTER_6X		0x03

/* The end of the working range of V0, the LCD drive voltage. */
#define ST7565_V0_MAX_MV		12000

#endif /* MONOLCD_ST7565_H */
