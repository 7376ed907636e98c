/* SPDX-License-Identifier: GPL-2.0-only */
/* A module behind a port expander: programs as levels of its pins. */
#ifndef ST7066U_WAVEFORM_H
#define ST7066U_WAVEFORM_H

#include "i2c.h"

/* An expander; pins are masks */
struct st7066u_waveform {
	struct st7066u_i2c i2c;		/* the transport */
	u16 rs;				/* register select */
	u16 rw;				/* always low while E moves; 0 if it has no pin */
	u16 enable[ST7066U_MAX_CHIPS];	/* one for each chip */
	u16 backlight;			/* the backlight's pins, if any */
	u16 active_low;			/* those of them that light it while they are low */
	u16 nibbles[16];		/* the data pins for each value of DB7 to DB4 */
	u16 signals;			/* all of the module's pins but the backlight */
	unsigned int first_port;	/* the port that each sample begins with */
	unsigned int ports;		/* the bytes in a sample */
	u16 levels;			/* the pins after the last sample */
	bool awake;	/* as far as we know, a PCF8574 has had power since it took them */
};

#define to_st7066u_waveform(from)	container_of(from, struct st7066u_waveform, i2c.bus)

int st7066u_waveform_init(struct st7066u_waveform *wave);
void st7066u_waveform_put(struct st7066u_waveform *wave, u16 levels);
void st7066u_waveform_play(struct st7066u_waveform *wave, const struct st7066u_program *programs,
			   u32 busy_ns);

/* The present levels, with the backlight's pins in @lit on and its others off. */
static inline u16 st7066u_waveform_with_backlight(const struct st7066u_waveform *wave, u16 lit)
{
	return (wave->levels & ~wave->backlight) | ((lit ^ wave->active_low) & wave->backlight);
}

#endif /* ST7066U_WAVEFORM_H */
