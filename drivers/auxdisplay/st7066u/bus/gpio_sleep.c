// SPDX-License-Identifier: GPL-2.0-only
/* A run that sleeps between steps: for lines that can sleep, and for reading the busy flag. */

#include <linux/delay.h>
#include <linux/dev_printk.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

#include <monolcd/compat.h>

#define ST7066U_FIRST_POLL_US	80	/* the ST7066U's flag is not valid earlier */
#define ST7066U_POLL_US		50
/* A flag that is still set after this many timed waits, and this long besides, is stuck. */
#define ST7066U_STUCK_WAITS	4
#define ST7066U_STUCK_NS	(5 * NSEC_PER_MSEC)

/* No step takes this long unless an expander's transfers time out, or the CPU is taken away. */
#define ST7066U_SLOW_STEP_MS	50

/*
 * Find out whether an expander still answers, by setting a line's direction: before
 * Linux 6.17 nothing else reports a failure, and each edge would wait for its own time-out.
 */
static int st7066u_gpio_check_expander(struct st7066u_gpio *gpio)
{
	if (!gpio->sleeps)
		return 0;
	if (gpiod_cansleep(gpio->chips[0].enable))
		return gpiod_direction_output(gpio->chips[0].enable, 0);
	return gpiod_direction_output(gpio->lines[0], 0);
}

/* Let go of the data lines before the chip may drive them. */
static int st7066u_gpio_turn_to_read(struct st7066u_gpio *gpio)
{
	int err = 0;

	for (unsigned int i = 0; !err && i < gpio->width; i++)
		err = gpiod_direction_input(gpio->lines[i]);
	err = err ?: compat_gpiod_set_value(gpio->lines[gpio->width], 0);
	return err ?: compat_gpiod_set_value(gpio->rw, 1);
}

static int st7066u_gpio_turn_to_write(struct st7066u_gpio *gpio)
{
	int err = compat_gpiod_set_value(gpio->rw, 0);

	for (unsigned int i = 0; !err && i < gpio->width; i++)
		err = gpiod_direction_output(gpio->lines[i], 0);
	return err;
}

/* Returns 1 if the flag was seen to clear, 0 if it proves nothing, or an error. */
static int st7066u_gpio_wait_for_flag(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip,
				      ktime_t limit)
{
	bool was_busy = false;

	for (;;) {
		bool late = ktime_after(ktime_get(), limit);
		int busy = st7066u_gpio_read_flag(gpio, chip);

		if (busy < 0)
			return busy;
		if (!busy)
			return was_busy;
		if (late)
			break;
		was_busy = true;
		fsleep(ST7066U_POLL_US);
	}

	if (!gpio->warned)
		dev_warn(gpio->bus.dev, "the busy flag is stuck; using timed waits\n");
	gpio->warned = true;
	gpio->polls = false;
	return 0;
}

/* Find out from when the chip takes another step. This may mean waiting for its flag. */
static int st7066u_gpio_when_ready(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip,
				   ktime_t *ready)
{
	u32 busy_ns = st7066u_gpio_busy_ns(gpio, chip);
	ktime_t limit, counted;
	int cleared, err;

	*ready = st7066u_gpio_ready(gpio, chip);
	if (!gpio->polls || !chip->busy || chip->kind >= ST7066U_STROBE)
		return 0;

	limit = ktime_add_ns(chip->fell, ST7066U_STUCK_WAITS * busy_ns + ST7066U_STUCK_NS);
	st7066u_sleep_until(ktime_add_us(chip->fell, ST7066U_FIRST_POLL_US));
	cleared = st7066u_gpio_turn_to_read(gpio) ?: st7066u_gpio_wait_for_flag(gpio, chip, limit);
	err = st7066u_gpio_turn_to_write(gpio);
	if (err || cleared < 0)
		return err ?: cleared;
	/*
	 * The address counter moves 1.5 clocks after the flag clears. A flag that
	 * was never set may be stuck low, so then the timed wait still holds.
	 */
	counted = ktime_add_ns(ktime_get(), gpio->bus.clock_ns * 3 / 2);
	*ready = cleared ? counted : max(*ready, counted);
	return 0;
}

static bool st7066u_gpio_step_is_slow(ktime_t start)
{
	return ktime_ms_delta(ktime_get(), start) > ST7066U_SLOW_STEP_MS;
}

/* Wait for the chip whose turn it is, and send it one step. */
static int st7066u_gpio_write(struct st7066u_gpio *gpio)
{
	ktime_t start = ktime_get(), ready;
	int err;

	err = st7066u_gpio_when_ready(gpio, gpio->turn, &ready);
	if (err)
		return err;

	err = st7066u_gpio_load(gpio);
	if (err)
		return err;

	/* If the expander may be timing out, find out before each edge of E waits for it too. */
	if (st7066u_gpio_step_is_slow(start) && gpiod_cansleep(gpio->turn->enable)) {
		err = gpiod_direction_output(gpio->turn->enable, 0);
		if (err)
			return err;
	}

	st7066u_sleep_until(ready);
	err = st7066u_gpio_strobe(gpio);
	if (err)
		return err;
	return st7066u_gpio_step_is_slow(start) ? st7066u_gpio_check_expander(gpio) : 0;
}

int st7066u_gpio_run_sleeping(struct st7066u_gpio *gpio, bool resync)
{
	ktime_t ready;
	int err = 0;

	if (resync) {
		gpio->polls = gpio->reads;
		/* An error during a poll may have left the data lines as inputs. */
		err = gpio->reads ? st7066u_gpio_turn_to_write(gpio) :
				    st7066u_gpio_check_expander(gpio);
		if (err)
			return err;
	}

	while (!err && gpio->turn)
		err = st7066u_gpio_write(gpio);

	for (unsigned int n = 0; !err && n < gpio->bus.chips; n++) {
		err = st7066u_gpio_when_ready(gpio, &gpio->chips[n], &ready);
		if (!err)
			st7066u_sleep_until(ready);
	}
	err = err ?: st7066u_gpio_check_expander(gpio);
	gpio->chips[0].busy = false;
	gpio->chips[1].busy = false;
	return err;
}
