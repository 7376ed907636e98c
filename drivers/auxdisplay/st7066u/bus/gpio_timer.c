// SPDX-License-Identifier: GPL-2.0-only
/*
 * A run on lines that cannot sleep. A timer sends one step at each expiry, so no
 * thread has to wake between steps. The timer is not a hard one: on PREEMPT_RT,
 * where a GPIO controller's lock may sleep, it runs in a thread.
 */

#include <linux/minmax.h>

#include "gpio.h"

#include <monolcd/compat.h>

/* Lets the interrupt end between two steps, even when a second chip is ready at once. */
#define ST7066U_MIN_GAP_US	25
/* The most that the handler may spin for, should it ever start with no delay. */
#define ST7066U_MAX_LEAD_NS	10000

/* Send a step and prepare the next. Returns whether there is one. */
static bool st7066u_gpio_advance(struct st7066u_gpio *gpio)
{
	struct st7066u_gpio_chip *chip = gpio->turn;
	ktime_t ready;

	gpio->error = st7066u_gpio_strobe(gpio);
	if (gpio->error || !gpio->turn)
		return false;

	ready = max(st7066u_gpio_ready(gpio, gpio->turn),
		    ktime_add_us(chip->fell, ST7066U_MIN_GAP_US));
	hrtimer_set_expires(&gpio->timer, ktime_sub(ready, gpio->lead_ns));
	gpio->error = st7066u_gpio_preload(gpio);
	return !gpio->error;
}

/*
 * Spin until the chip is ready, and learn how early the timer may be set. On a slow
 * CPU, entering the handler takes a tenth of a step, which can overlap the chip's wait.
 */
static void st7066u_gpio_catch_up(struct st7066u_gpio *gpio)
{
	ktime_t now = ktime_get(), ready = st7066u_gpio_ready(gpio, gpio->turn);

	gpio->lead_ns = min(gpio->lead_ns, ktime_sub(now, hrtimer_get_expires(&gpio->timer)));
	st7066u_gpio_spin_until(ready, now);
}

static enum hrtimer_restart st7066u_gpio_expired(struct hrtimer *timer)
{
	struct st7066u_gpio *gpio = container_of(timer, struct st7066u_gpio, timer);

	st7066u_gpio_catch_up(gpio);
	if (st7066u_gpio_advance(gpio))
		return HRTIMER_RESTART;
	complete(&gpio->done);
	return HRTIMER_NORESTART;
}

void st7066u_gpio_timer_init(struct st7066u_gpio *gpio)
{
	hrtimer_setup(&gpio->timer, st7066u_gpio_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	gpio->lead_ns = ST7066U_MAX_LEAD_NS;
	init_completion(&gpio->done);
}

int st7066u_gpio_run_from_timer(struct st7066u_gpio *gpio)
{
	int err = st7066u_gpio_load(gpio);

	if (err)
		return err;

	st7066u_sleep_until(st7066u_gpio_ready(gpio, gpio->turn));
	if (st7066u_gpio_advance(gpio)) {
		hrtimer_start_expires(&gpio->timer, HRTIMER_MODE_ABS);
		wait_for_completion_state(&gpio->done, TASK_IDLE);
		/* The handler may not have returned yet. */
		hrtimer_cancel(&gpio->timer);
	}
	return gpio->error;
}
