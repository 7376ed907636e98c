// SPDX-License-Identifier: GPL-2.0-only
/* Bytes go into the screen: those of every front end, and the driver's own messages. */

#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/sched/rt.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "st7066u.h"

/* The most bytes to parse without giving up the CPU. The slowest take 4000 instructions each. */
#define ST7066U_PIECE		16
#define ST7066U_DRAFT_TRIES	8

/* A long write, applied to a copy of the screen */
struct st7066u_draft {
	struct st7066u_screen before;	/* the screen when the copy was taken */
	struct st7066u_screen after;	/* the screen with the write applied */
	struct st7066u_parser parser;	/* the writer's state after it */
};

/*
 * Apply a few bytes under the lock, and return the bus's last error. The text is
 * kept unless that is -ENODEV. This does not sleep.
 */
int st7066u_write(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
		  size_t count, enum st7066u_write_end end)
{
	struct st7066u_screen *screen = &lcd->screen;
	int err = -ENODEV;

	spin_lock(&lcd->lock);
	if (!lcd->gone) {
		bool backlight = screen->backlight;

		st7066u_set_clock(screen);
		st7066u_parse(parser, screen, bytes, count);
		/* Both front ends' farewells would switch the backlight on for the night. */
		if (lcd->shutting_down)
			screen->backlight = backlight;
		st7066u_schedule(lcd, end);
		err = lcd->error;
	}
	spin_unlock(&lcd->lock);
	return err;
}

/* Apply a write to a copy, and keep the result unless the screen has changed meanwhile. */
static bool st7066u_try_draft(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
			      size_t count, struct st7066u_draft *draft)
{
	bool kept;

	spin_lock(&lcd->lock);
	memcpy(&draft->before, &lcd->screen, sizeof(draft->before));
	draft->parser = *parser;
	spin_unlock(&lcd->lock);

	draft->after = draft->before;
	st7066u_set_clock(&draft->after);
	for (size_t done = 0; done < count; done += ST7066U_PIECE) {
		if (READ_ONCE(lcd->screen.writes) != draft->before.writes)
			return false;
		st7066u_parse(&draft->parser, &draft->after, bytes + done,
			      min_t(size_t, count - done, ST7066U_PIECE));
		cond_resched();
	}

	spin_lock(&lcd->lock);
	/* Every flush sets the clock, which is no change to the text. */
	draft->before.clock_ms = lcd->screen.clock_ms;
	kept = !lcd->gone && !memcmp(&draft->before, &lcd->screen, sizeof(draft->before));
	if (kept) {
		lcd->screen = draft->after;
		*parser = draft->parser;
		st7066u_schedule(lcd, ST7066U_WRITE_ENDED);
	}
	spin_unlock(&lcd->lock);
	return kept;
}

/*
 * Apply a write whole, outside the lock. After each try that another writer has
 * spoiled, reserve the screen for twice as long, from 1 ms. Unlike a lock, a
 * reservation runs out if its holder does not get the CPU.
 */
static bool st7066u_write_draft(struct st7066u *lcd, struct st7066u_parser *parser,
				const u8 *bytes, size_t count)
{
	struct st7066u_draft *draft = kmalloc(sizeof(*draft), GFP_KERNEL);
	unsigned int tries;
	bool kept;

	if (!draft)
		return false;
	kept = st7066u_try_draft(lcd, parser, bytes, count, draft);
	for (tries = 0; !kept && !READ_ONCE(lcd->gone) && tries < ST7066U_DRAFT_TRIES; tries++) {
		atomic64_set(&lcd->reserved_until, ktime_add_ms(ktime_get(), BIT(tries)));
		kept = st7066u_try_draft(lcd, parser, bytes, count, draft);
		atomic64_set(&lcd->reserved_until, 0);
	}
	kfree(draft);
	return kept;
}

/* As st7066u_write(), for up to a page, which can take milliseconds to parse. This may sleep. */
int st7066u_write_page(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
		       size_t count)
{
	if (!rt_task(current))
		st7066u_sleep_until(atomic64_read(&lcd->reserved_until));
	if (count > ST7066U_PIECE && st7066u_write_draft(lcd, parser, bytes, count))
		return READ_ONCE(lcd->error);

	/* If no draft got through, let the other writers in between rather than starve. */
	for (; count > ST7066U_PIECE; bytes += ST7066U_PIECE, count -= ST7066U_PIECE) {
		st7066u_write(lcd, parser, bytes, ST7066U_PIECE, ST7066U_MORE_MAY_FOLLOW);
		cond_resched();
	}
	return st7066u_write(lcd, parser, bytes, count, ST7066U_WRITE_ENDED);
}

/* Write one of the driver's own strings. */
int st7066u_print(struct st7066u *lcd, const char *text)
{
	struct st7066u_parser parser = { };

	return st7066u_write_page(lcd, &parser, text, strlen(text));
}

/* The device tree's greeting replaces the charlcd core's. Either stays until a program draws. */
void st7066u_greet(struct st7066u *lcd)
{
	const char *text;

	if (!device_property_read_string(lcd->bus->dev, "sitronix,greeting", &text)) {
		st7066u_print(lcd, "\f");
		st7066u_print(lcd, text);
	}
	st7066u_print(lcd, "\e[Lp");
	st7066u_sync(lcd);
}

static int st7066u_say_farewell(struct notifier_block *block, unsigned long event, void *unused)
{
	struct st7066u *lcd = container_of(block, struct st7066u, reboot);

	spin_lock(&lcd->lock);
	lcd->shutting_down = true;
	spin_unlock(&lcd->lock);

	if (!READ_ONCE(lcd->farewell))
		st7066u_stop(lcd);
	else if (READ_ONCE(lcd->frontend) == ST7066U_BUILTIN)
		st7066u_print(lcd, event == SYS_RESTART ? "\e[LIRestarting" : "\e[LIHalted");
	return NOTIFY_DONE;
}

/*
 * Say goodbye on the display behind /dev/lcd. The charlcd core has a notifier for
 * that too, so ours runs first, to stop the display if no farewell is wanted. The
 * device's shutdown, which comes later, waits for the text.
 */
int devm_st7066u_add_farewell(struct st7066u *lcd)
{
	lcd->reboot.notifier_call = st7066u_say_farewell;
	lcd->reboot.priority = 1;
	return devm_register_reboot_notifier(lcd->bus->dev, &lcd->reboot);
}
