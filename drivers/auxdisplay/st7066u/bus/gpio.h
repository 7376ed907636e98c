/* SPDX-License-Identifier: GPL-2.0-only */
/* The 4-bit and 8-bit buses on GPIO lines. */
#ifndef ST7066U_GPIO_H
#define ST7066U_GPIO_H

#include <linux/bits.h>
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>

#include "bus.h"

/* A controller during one run */
struct st7066u_gpio_chip {
	struct gpio_desc *enable;		/* its E */
	const struct st7066u_step *next;	/* the step to send */
	const struct st7066u_step *end;		/* of its program */
	bool busy;	/* it may still be busy with a step, which may be of the last run */
	enum st7066u_step_kind kind;		/* of that step */
	ktime_t fell;				/* when E fell at the end of that step */
};

/**
 * struct st7066u_gpio - a parallel bus
 * @bus: the part that the core knows
 * @width: the number of data lines
 * @lines: the data lines, then RS, so that one array write sets them all
 * @rw: optional
 * @sleeps: a line is on a bus of its own, as an expander's are
 * @atomic: the lines are set from @timer, and nothing may sleep
 * @chips: the controllers
 * @turn: the one whose step is next, or NULL when all steps are sent
 * @reads: the device tree allows reading
 * @polls: the busy flag is trusted; each refresh gives it another chance
 * @warned: a stuck flag has been logged
 * @timer: expires when @turn is ready. While it runs, the bus is its own.
 * @lead_ns: how early it is set, as its handler takes at least that long to start
 * @levels: of @lines, as @timer has left them
 * @unknown: the lines that have not been set in this run
 * @changing: room for those of one array write
 * @done: @timer has stopped
 * @error: why it has
 */
struct st7066u_gpio {
	struct st7066u_bus bus;
	unsigned int width;
	struct gpio_desc *lines[BITS_PER_BYTE + 1];
	struct gpio_desc *rw;
	bool sleeps;
	bool atomic;
	struct st7066u_gpio_chip chips[ST7066U_MAX_CHIPS];
	struct st7066u_gpio_chip *turn;

	bool reads;
	bool polls;
	bool warned;

	struct hrtimer timer;
	s64 lead_ns;
	unsigned long levels;
	unsigned long unknown;
	struct gpio_desc *changing[BITS_PER_BYTE + 1];
	struct completion done;
	int error;
};

/* gpio_timer.c */
void st7066u_gpio_timer_init(struct st7066u_gpio *gpio);
int st7066u_gpio_run_from_timer(struct st7066u_gpio *gpio);

/* gpio_sleep.c */
int st7066u_gpio_run_sleeping(struct st7066u_gpio *gpio, bool resync);

/* gpio_strobe.c */
int st7066u_gpio_set_lines(struct st7066u_gpio *gpio, unsigned long levels);
void st7066u_gpio_begin(struct st7066u_gpio *gpio, const struct st7066u_program *programs);
int st7066u_gpio_preload(struct st7066u_gpio *gpio);
int st7066u_gpio_load(struct st7066u_gpio *gpio);
int st7066u_gpio_strobe(struct st7066u_gpio *gpio);
int st7066u_gpio_read_flag(struct st7066u_gpio *gpio, struct st7066u_gpio_chip *chip);

static inline void st7066u_gpio_spin_until(ktime_t then, ktime_t now)
{
	if (ktime_before(now, then))
		ndelay((u32)ktime_sub(then, now));
}

static inline u32 st7066u_gpio_busy_ns(const struct st7066u_gpio *gpio,
				       const struct st7066u_gpio_chip *chip)
{
	return chip->busy ? gpio->bus.busy_ns[chip->kind] : 0;
}

/* From when the chip takes another step, going by its datasheet. */
static inline ktime_t st7066u_gpio_ready(const struct st7066u_gpio *gpio,
					 const struct st7066u_gpio_chip *chip)
{
	return ktime_add_ns(chip->fell, st7066u_gpio_busy_ns(gpio, chip));
}

#endif /* ST7066U_GPIO_H */
