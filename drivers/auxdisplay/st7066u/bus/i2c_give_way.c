// SPDX-License-Identifier: GPL-2.0-only
/* This looks inside the I2C core's lock, so the driver also works without it. */

#include <linux/rtmutex.h>

#include "i2c.h"

#define ST7066U_GIVE_WAY_MS	10	/* then the display joins the queue */

/*
 * Let the other devices on the bus go first. The adapter's lock serves the highest
 * priority first, so a real-time worker would take it back each time, before an
 * ordinary program that waits for it has woken. The lock counts as taken until then.
 */
void st7066u_i2c_give_way(struct i2c_adapter *root)
{
	unsigned int polls = ST7066U_GIVE_WAY_MS * USEC_PER_MSEC / ST7066U_POLL_US;

	while (polls-- && rt_mutex_base_is_locked(&root->bus_lock.rtmutex))
		st7066u_sleep_until(ktime_add_us(ktime_get(), ST7066U_POLL_US));
}
