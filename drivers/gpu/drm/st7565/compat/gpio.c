// SPDX-License-Identifier: GPL-2.0-only
/*
 * Before 6.17, setting a line of a GPIO expander that does not answer reports no
 * error, so each edge of a frame would wait for its own time-out. Setting the
 * direction does report it.
 */

#include <linux/gpio/driver.h>
#include <linux/ktime.h>

#include "../st7565-drv.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)

/* A write takes this long only if it times out (25 ms on SMBus), or if the CPU is taken away. */
#define COMPAT_SLOW_WRITE_MS 20

int compat_gpiod_set_checked(struct gpio_desc *gpio, int value)
{
	if (gpiod_cansleep(gpio))
		return gpiod_direction_output(gpio, value);

	(gpiod_set_value)(gpio, value);

	return 0;
}

/* Toggle a line and put it back, since an expander's driver may skip a write that repeats. */
static int compat_check_expander(struct gpio_desc *gpio, bool value)
{
	int err = gpiod_direction_output(gpio, !value);

	if (err)
		return err;

	return gpiod_direction_output(gpio, value);
}

/*
 * Set the data lines, while the strobe is idle. Directions can only be set line
 * by line, so the expanders are checked only after a write that was slow.
 */
int compat_gpiod_set_array_checked(unsigned int count, struct gpio_desc **gpios,
				   struct gpio_array *info, unsigned long *values)
{
	struct gpio_chip *checked = NULL;
	ktime_t start = ktime_get();
	int err;

	err = (gpiod_set_array_value_cansleep)(count, gpios, info, values);
	if (err || ktime_ms_delta(ktime_get(), start) < COMPAT_SLOW_WRITE_MS)
		return err;

	for (unsigned int i = 0; i < count; i++) {
		if (!gpiod_cansleep(gpios[i]) || gpiod_to_chip(gpios[i]) == checked)
			continue;

		err = compat_check_expander(gpios[i], test_bit(i, values));
		if (err)
			return err;
		checked = gpiod_to_chip(gpios[i]);
	}

	return 0;
}

#endif
