// SPDX-License-Identifier: GPL-2.0-only
/* The I2C interface of the AiP31068 and the ST7032. It never stretches the clock. */

#include "model.h"

#define CONTINUATION	0x80	/* another control byte follows the next byte */
#define REGISTER_SELECT	0x40

static void controller_power_on(struct panel *panel, u64 now)
{
	panel->control_due = true;
}

static void controller_write(struct panel *panel, unsigned int index, u8 byte, u64 now)
{
	struct chip *chip = &panel->chips[0];

	if (!index || panel->control_due) {
		panel->control_byte = byte;
		panel->control_due = false;
		return;
	}
	panel->control_due = panel->control_byte & CONTINUATION;
	panel->tally.strobes++;
	if (panel->lose_in && !--panel->lose_in)
		return;
	if (now < chip->busy_until)
		panel->tally.breaches[BREACH_BUSY]++;
	else
		chip_execute(chip, panel->control_byte & REGISTER_SELECT, byte, now);
}

const struct i2c_part controller_part = { controller_power_on, controller_write };
