// SPDX-License-Identifier: GPL-2.0-only
/* From settings and addresses to command bytes. */

#include <linux/string.h>

#include "st7565-commands.h"

/* Store these bytes at @out, and give how many they are. */
#define st7565_put(out, ...) ({				\
	const u8 bytes[] = { __VA_ARGS__ };		\
							\
	memcpy(out, bytes, sizeof(bytes));		\
	sizeof(bytes);					\
})

/* Reset by command, for a module whose /RES is not wired. It disturbs the picture. */
size_t st7565_encode_reset(u8 *out)
{
	return st7565_put(out, ST7565_NOP, ST7565_DISPLAY_OFF, ST7565_RESET);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_encode_reset);

/* Leave or enter power save. */
size_t st7565_encode_display(bool on, u8 *out)
{
	return on ? st7565_put(out, ST7565_ALL_POINTS_OFF, ST7565_DISPLAY_ON) :
		    st7565_put(out, ST7565_DISPLAY_OFF, ST7565_ALL_POINTS_ON);
}

static u8 st7565_booster(unsigned int ratio)
{
	if (ratio == 6)
		return ST7565_BOOSTER_6X;
	return ratio == 5 ? ST7565_BOOSTER_5X : ST7565_BOOSTER_2X_TO_4X;
}

static u8 st7565_inversion(bool inverted)
{
	return inverted ? ST7565_DISPLAY_REVERSE : ST7565_DISPLAY_NORMAL;
}

/*
 * Set every register, from any state of the chip and in the order of the
 * datasheet's power-up. A chip that already has these settings shows no
 * change. Switching the display on is left to the caller, who fills RAM first.
 */
size_t st7565_encode_setup(const struct st7565_settings *settings, u8 *out)
{
	/* After noise, the first NOP may be taken as an argument; the second ends test mode. */
	size_t n = st7565_put(out, ST7565_NOP, ST7565_NOP, ST7565_END);

	if (!settings->display_on)
		n += st7565_encode_display(false, out + n);

	out[n++] = settings->bias == 7 ? ST7565_BIAS_1_7 : ST7565_BIAS_1_9;
	out[n++] = settings->segment_reverse ? ST7565_SEGMENT_REVERSE : ST7565_SEGMENT_NORMAL;
	out[n++] = settings->common_reverse ? ST7565_COMMON_REVERSE : ST7565_COMMON_NORMAL;
	out[n++] = ST7565_START_LINE(settings->start_line);
	out[n++] = st7565_inversion(settings->inverted);
	if (settings->booster_ratio)
		n += st7565_put(out + n, ST7565_BOOSTER_RATIO,
				st7565_booster(settings->booster_ratio));
	out[n++] = ST7565_REGULATOR_RATIO(settings->regulator_ratio);
	n += st7565_put(out + n, ST7565_VOLUME, settings->volume);
	out[n++] = ST7565_POWER_CONTROL(settings->power_control);

	return n;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_encode_setup);

/* Set the contrast, the inversion and power save, where @new differs from @old. */
size_t st7565_encode_changes(const struct st7565_settings *old, const struct st7565_settings *new,
			     u8 *out)
{
	size_t n = 0;

	if (new->volume != old->volume)
		n += st7565_put(out + n, ST7565_VOLUME, new->volume);
	if (new->inverted != old->inverted)
		out[n++] = st7565_inversion(new->inverted);
	if (new->display_on != old->display_on)
		n += st7565_encode_display(new->display_on, out + n);

	return n;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_encode_changes);

size_t st7565_encode_column(unsigned int column, u8 *out)
{
	return st7565_put(out, ST7565_COLUMN_HIGH(column), ST7565_COLUMN_LOW(column));
}
EXPORT_SYMBOL_IF_KUNIT(st7565_encode_column);

size_t st7565_encode_address(unsigned int page, unsigned int column, u8 *out)
{
	out[0] = ST7565_PAGE(page);
	return 1 + st7565_encode_column(column, out + 1);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_encode_address);
