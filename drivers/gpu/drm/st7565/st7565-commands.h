/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_COMMANDS_H
#define ST7565_COMMANDS_H

#include <linux/types.h>

#include <monolcd/st7565.h>
#include <monolcd/visibility.h>

/* Every register of the chip but the address */
struct st7565_settings {
	u32 bias;		/* 7 or 9, for 1/7 or 1/9 */
	u32 regulator_ratio;	/* the coarse step of V0 */
	u32 volume;		/* its fine step, the contrast */
	u32 booster_ratio;	/* 2 to 6, or 0 for a chip that lacks the command */
	u32 power_control;	/* the circuits to switch on, ST7565_POWER_* */
	u32 start_line;		/* the line of display RAM that COM0 shows */
	bool segment_reverse;	/* column 0 drives SEG131 */
	bool common_reverse;	/* the scan ends at COM0 */
	bool inverted;		/* a clear bit drives its pixel */
	bool display_on;	/* false means power save */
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
