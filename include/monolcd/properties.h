/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The values that each device tree property takes. The drivers and the tool check against these,
 * and "make docs" writes them into the bindings. A _RANGE is the lowest and the highest number,
 * and _CHOICES lists them all.
 */
#ifndef MONOLCD_PROPERTIES_H
#define MONOLCD_PROPERTIES_H

#include <monolcd/st7066u.h>
#include <monolcd/st7565.h>

#define ST7066U_OSCILLATOR_RANGE	50000, 1000000
#define ST7066U_GLYPHS_CHOICES		0, ST7032_FEWER_SLOTS, ST7066U_SLOTS
#define ST7066U_ROM_NAMES		"0a a00 0b a02 ru st7032"
#define ST7032_CONTRAST_RANGE		0, ST7032_MAX_CONTRAST
#define ST7032_RATIO_RANGE		0, ST7032_MAX_RATIO

/* The console cannot cope with a screen that is smaller than one character. */
#define ST7565_WIDTH_RANGE		16, ST7565_COLUMNS
#define ST7565_HEIGHT_RANGE		16, ST7565_LINES
#define ST7565_START_LINE_RANGE		0, (ST7565_LINES - 1)
#define ST7565_CONTRAST_RANGE		0, ST7565_VOLUME_MAX
#define ST7565_RATIO_RANGE		0, ST7565_REGULATOR_RATIO_MAX
#define ST7565_POWER_RANGE		0, ST7565_POWER_ALL
#define ST7565_ROTATION_CHOICES		0, 90, 180, 270
#define ST7565_DEPTH_CHOICES		16, 32
#define ST7565_BIAS_CHOICES		7, 9
#define ST7565_BOOSTER_CHOICES		0, 2, 3, 4, 5, 6

/* Whether a number is in a list of choices, which this ends with -1. */
#define monolcd_is_choice(number, ...) monolcd_is_listed(number, (const int[]){ __VA_ARGS__, -1 })

static inline bool monolcd_is_listed(unsigned int number, const int *list)
{
	while (*list >= 0 && (unsigned int)*list != number)
		list++;
	return *list >= 0;
}

#endif /* MONOLCD_PROPERTIES_H */
