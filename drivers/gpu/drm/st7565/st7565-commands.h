/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_COMMANDS_H
#define ST7565_COMMANDS_H

#include <linux/types.h>

#include <monolcd/st7565.h>

/**
 * struct st7565_settings - every register of the chip but the address
 * @bias: 7 or 9, for 1/7 or 1/9
 * @regulator_ratio: the coarse step of V0
 * @volume: its fine step, the contrast
 * @booster_ratio: 2 to 6, or 0 for a chip that lacks the command
 * @power_control: the circuits to switch on, ST7565_POWER_*
 * @start_line: the line of display RAM that COM0 shows
 * @segment_reverse: column 0 drives SEG131
 * @common_reverse: the scan ends at COM0
 * @inverted: a clear bit drives its pixel
 * @display_on: false means power save
 */
struct st7565_settings {
	u32 bias;
	u32 regulator_ratio;
	u32 volume;
	u32 booster_ratio;
	u32 power_control;
	u32 start_line;
	bool segment_reverse;
	bool common_reverse;
	bool inverted;
	bool display_on;
};

/* Each encoder writes at most this many bytes to @out, and returns how many. */
#define ST7565_COMMANDS_MAX 16

size_t st7565_encode_reset(u8 *out);
size_t st7565_encode_setup(const struct st7565_settings *settings, u8 *out);
size_t st7565_encode_changes(const struct st7565_settings *old, const struct st7565_settings *new,
			     u8 *out);
size_t st7565_encode_display(bool on, u8 *out);
size_t st7565_encode_column(unsigned int column, u8 *out);
size_t st7565_encode_address(unsigned int page, unsigned int column, u8 *out);

#endif /* ST7565_COMMANDS_H */
