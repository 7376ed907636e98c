/* SPDX-License-Identifier: GPL-2.0-only */
/* The Sitronix ST7565: its commands, in the words of its datasheet, and what a module adds. */
#ifndef MONOLCD_ST7565_H
#define MONOLCD_ST7565_H

#include <linux/types.h>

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
#define ST7565_END			0xee	/* of read-modify-write mode */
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

/* The fastest serial clock: a period of 50 ns, at a supply of 3.3 V. */
#define ST7565_SPI_MAX_HZ		20000000

/**
 * struct st7565_module - the figures of a module, from a row of st7565-modules.h
 * @width: columns of the glass
 * @height: lines of the glass
 * @width_mm: the width of the active area, or 0 if unknown
 * @height_mm: its height, or 0 if unknown
 * @column_offset: the lowest SEG output that is bonded to the glass
 * @start_line: the display start line that puts line 0 at the top
 * @segment_reverse: the highest SEG output is on the left
 * @common_reverse: the highest COM output is at the top
 * @guessed_directions: those two are a guess, which any direction in the device tree replaces
 * @negative: a driven pixel is bright
 * @bias: 7 or 9, for 1/7 or 1/9
 * @regulator_ratio: the coarse step of V0
 * @contrast: its fine step, which the datasheet calls the electronic volume
 * @booster_ratio: 2 to 6, or 0 for a chip that lacks the command
 * @reset_us: the time from the end of a reset to the first write
 * @max_hz: the fastest serial clock
 * @max_v0_mv: the highest drive voltage
 * @min_vdd_mv: the lowest supply, or 0 for the chip's. It sets the timing of a parallel bus.
 */
struct st7565_module {
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	unsigned int column_offset;
	unsigned int start_line;
	bool segment_reverse;
	bool common_reverse;
	bool guessed_directions;
	bool negative;
	unsigned int bias;
	unsigned int regulator_ratio;
	unsigned int contrast;
	unsigned int booster_ratio;
	unsigned int reset_us;
	unsigned int max_hz;
	unsigned int max_v0_mv;
	unsigned int min_vdd_mv;
};

/* The members for "sitronix,st7565" alone. That may be a UC1701, so it gets its reset time. */
#define ST7565_GENERIC									\
	.width = 128, .height = 64,							\
	.bias = 9, .regulator_ratio = 5, .contrast = 34, .booster_ratio = 4,		\
	.reset_us = 6000, .max_hz = ST7565_SPI_MAX_HZ, .max_v0_mv = ST7565_V0_MAX_MV

/* V0 = (3 + ratio / 2) x 2.1 V x (99 + contrast) / 162. A UC1701 is within 0.04 V of that. */
static inline unsigned int st7565_v0_mv(unsigned int regulator_ratio, unsigned int contrast)
{
	return (6 + regulator_ratio) * 1050 * (99 + contrast) / 162;
}

/* The highest contrast that keeps V0 within @max_v0_mv. */
static inline unsigned int st7565_max_contrast(unsigned int regulator_ratio, unsigned int max_v0_mv)
{
	unsigned int contrast = ST7565_VOLUME_MAX;

	while (contrast && st7565_v0_mv(regulator_ratio, contrast) > max_v0_mv)
		contrast--;

	return contrast;
}

#endif /* MONOLCD_ST7565_H */
