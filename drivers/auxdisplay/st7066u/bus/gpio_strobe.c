// SPDX-License-Identifier: GPL-2.0-only
/* The edges of one step on GPIO lines. The caller waits for the chip between steps. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

#include <monolcd/compat.h>

/* The figures for 3 V, which are the slowest. They cost little beside execution time. */
#define ST7066U_SETUP_NS	60	/* RS and R/W before E rises */
#define ST7066U_HIGH_NS		500	/* covers data set-up (195) and read delay (360) */
#define ST7066U_LOW_NS		700	/* makes a cycle of 1200 */

/*
 * Keep the lines as they are for @ns, counted from when they have really changed.
 * Behind PCIe, as on the Raspberry Pi 5, writes to the pins are posted and may
 * arrive in a bunch. A read pushes them out, so that the delay is real. A line
 * that sleeps is on a bus that has acknowledged the write already. Either
 * takes longer than the 20 ns for which the other lines must hold after E.
 */
static void st7066u_gpio_hold(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip,
			      unsigned int ns)
{
	if (!gpio->sleeps || !gpiod_cansleep(chip->enable))
		gpiod_get_raw_value(chip->enable);
	if (ns)
		ndelay(ns);
}

static int st7066u_gpio_set_enable(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip,
				   bool high)
{
	int err;

	if (gpio->atomic)
		err = compat_gpiod_set_value_atomic(chip->enable, high);
	else
		err = compat_gpiod_set_value(chip->enable, high);
	if (err)
		return err;

	st7066u_gpio_hold(gpio, chip, high ? ST7066U_HIGH_NS : 0);
	return 0;
}

/* Set only the lines that change: gpiolib's time grows with each, and this runs in a timer. */
static int st7066u_gpio_change_lines(struct st7066u_gpio *gpio, unsigned long levels)
{
	unsigned long changed = (levels ^ gpio->levels) | gpio->unknown, values = 0;
	unsigned int line, count = 0;

	for (; changed; changed &= changed - 1) {
		line = __ffs(changed);
		values |= ((levels >> line) & 1) << count;
		gpio->changing[count++] = gpio->lines[line];
	}
	gpio->levels = levels;
	gpio->unknown = 0;
	return count ? gpiod_set_array_value(count, gpio->changing, NULL, &values) : 0;
}

int st7066u_gpio_set_lines(struct st7066u_gpio *gpio, unsigned long levels)
{
	return gpiod_set_array_value_cansleep(gpio->width + 1, gpio->lines, NULL, &levels);
}

/* Two chips take turns, so one works while the other is written. */
static void st7066u_gpio_pass_turn(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *from)
{
	struct st7066u_gpio_chip *other = &gpio->chips[from == gpio->chips];

	if (other->next != other->end)
		gpio->turn = other;
	else if (from->next != from->end)
		gpio->turn = from;
	else
		gpio->turn = NULL;
}

void st7066u_gpio_begin(struct st7066u_gpio *gpio, const struct st7066u_program *programs)
{
	for (unsigned int n = 0; n < gpio->bus.chips; n++) {
		gpio->chips[n].next = programs[n].steps;
		gpio->chips[n].end = programs[n].steps + programs[n].count;
	}
	gpio->unknown = GENMASK(gpio->width, 0);
	/* The first chip begins, unless it has nothing to do. */
	st7066u_gpio_pass_turn(gpio, &gpio->chips[1]);
}

static int st7066u_gpio_put(struct st7066u_gpio *gpio, unsigned int shift)
{
	const struct st7066u_step *step = gpio->turn->next;
	unsigned long levels = (step->value >> shift) & GENMASK(gpio->width - 1, 0);

	if (step->kind == ST7066U_DATA)
		levels |= BIT(gpio->width);
	if (gpio->atomic)
		return st7066u_gpio_change_lines(gpio, levels);
	return st7066u_gpio_set_lines(gpio, levels);
}

/*
 * Set the lines for the next step. The chip may still be busy, so this costs it
 * no time. The caller lets them settle before the strobe.
 */
int st7066u_gpio_preload(struct st7066u_gpio *gpio)
{
	return st7066u_gpio_put(gpio, BITS_PER_BYTE - gpio->width);
}

/* Set the lines for the next step, and wait until they have settled. */
int st7066u_gpio_load(struct st7066u_gpio *gpio)
{
	int err = st7066u_gpio_preload(gpio);

	if (!err)
		st7066u_gpio_hold(gpio, gpio->turn, ST7066U_SETUP_NS);
	return err;
}

static int st7066u_gpio_pulse(struct st7066u_gpio *gpio)
{
	return st7066u_gpio_set_enable(gpio, gpio->turn, true) ?:
	       st7066u_gpio_set_enable(gpio, gpio->turn, false);
}

/* Send the step that was loaded, and pass the turn on. */
int st7066u_gpio_strobe(struct st7066u_gpio *gpio)
{
	struct st7066u_gpio_chip *chip = gpio->turn;
	int err;

	err = st7066u_gpio_pulse(gpio);
	if (err)
		return err;

	if (!gpio->bus.config.eight_bit && chip->next->kind < ST7066U_STROBE) {
		/* RS stays, and data counts from the fall of E, so only the cycle is waited for. */
		ktime_t rise = ktime_add_ns(ktime_get(), ST7066U_LOW_NS);

		err = st7066u_gpio_put(gpio, 0);
		if (err)
			return err;
		st7066u_gpio_spin_until(rise, ktime_get());
		err = st7066u_gpio_pulse(gpio);
		if (err)
			return err;
	}

	chip->fell = ktime_get();
	chip->busy = true;
	chip->kind = chip->next++->kind;
	st7066u_gpio_pass_turn(gpio, chip);
	return 0;
}

static int st7066u_gpio_read(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip)
{
	int db7, err;

	st7066u_gpio_hold(gpio, chip, ST7066U_LOW_NS);
	err = st7066u_gpio_set_enable(gpio, chip, true);
	if (err)
		return err;

	db7 = gpiod_get_value_cansleep(gpio->lines[gpio->width - 1]);
	err = st7066u_gpio_set_enable(gpio, chip, false);
	return err ? err : db7;
}

/* On four lines the low nibble must be read too, or the chip is left halfway through a byte. */
int st7066u_gpio_read_flag(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip)
{
	int busy, rest;

	busy = st7066u_gpio_read(gpio, chip);
	if (busy < 0 || gpio->bus.config.eight_bit)
		return busy;

	rest = st7066u_gpio_read(gpio, chip);
	return rest < 0 ? rest : busy;
}
