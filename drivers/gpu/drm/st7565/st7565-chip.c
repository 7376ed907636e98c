// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the chip equal to the driver's state: power, updates, refresh and retry. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/ratelimit.h>
#include <linux/regulator/consumer.h>

#include "st7565-drv.h"

/* Added to the reset time, for a write to /RES that is posted and arrives late. */
#define ST7565_RESET_MARGIN_US		100
/*
 * These two depend on the module's capacitors, so they are margins: for VDD to
 * settle, with a reset circuit of the module's own, and for V0 to discharge.
 */
#define ST7565_VDD_SETTLE_MS		20
#define ST7565_DISCHARGE_MS		250

#define ST7565_REFRESH_INTERVAL_MS	10000
#define ST7565_RETRY_FIRST_MS		10U
#define ST7565_RETRY_LAST_MS		800U	/* the picture is back within 1 s */
#define ST7565_LOG_PERIOD		(60 * HZ)
#define ST7565_LOG_BURST		3

#define ST7565_NO_PAGE			ST7565_PAGES

static int st7565_send(struct st7565 *lcd, enum st7565_byte_kind kind, const u8 *bytes,
		       size_t count)
{
	lockdep_assert_held(&lcd->lock);

	return count ? lcd->bus->write(lcd->bus, kind, bytes, count) : 0;
}

static int st7565_send_commands(struct st7565 *lcd, const u8 *commands, size_t count)
{
	return st7565_send(lcd, ST7565_COMMAND_BYTES, commands, count);
}

/* Send a run with its address. @addressed_page is the chip's page, or ST7565_NO_PAGE. */
static int st7565_send_run(struct st7565 *lcd, const struct st7565_run *run,
			   unsigned int addressed_page)
{
	const u8 *bytes = &lcd->images->pages.bytes[run->page][run->column];
	u8 commands[ST7565_COMMANDS_MAX];
	size_t count;
	int err;

	if (run->page == addressed_page)
		count = st7565_encode_column(run->column, commands);
	else
		count = st7565_encode_address(run->page, run->column, commands);

	err = st7565_send_commands(lcd, commands, count);
	if (err)
		return err;

	err = st7565_send(lcd, ST7565_DATA_BYTES, bytes, run->length);
	if (err)
		return err;

	memcpy(&lcd->images->shown.bytes[run->page][run->column], bytes, run->length);

	return 0;
}

static int st7565_send_changes(struct st7565 *lcd)
{
	unsigned int page = ST7565_NO_PAGE;
	u8 commands[ST7565_COMMANDS_MAX];
	struct st7565_run run = {};
	int err;

	err = st7565_send_commands(lcd, commands,
				   st7565_encode_changes(&lcd->sent, &lcd->settings, commands));
	if (err)
		return err;

	lcd->sent = lcd->settings;
	if (!lcd->settings.display_on)
		return 0;

	while (st7565_next_run(&lcd->images->shown, &lcd->images->pages, lcd->bus->transfer_cost,
			       &run)) {
		err = st7565_send_run(lcd, &run, page);
		if (err)
			return err;
		page = run.page;
	}

	return 0;
}

/*
 * Release /RES, and wait for the module's reset time if the chip may have been in
 * reset. That is so at every refresh if the line is on an expander, which may have
 * failed or lost its power since the last one.
 */
static int st7565_leave_reset(struct st7565 *lcd)
{
	unsigned int wait_us = lcd->panel.module->reset_us + ST7565_RESET_MARGIN_US;
	int err;

	err = gpiod_set_value_cansleep(lcd->reset, 0);
	if (err)
		return err;

	if (lcd->needs_reset_time || gpiod_cansleep(lcd->reset))
		usleep_range(wait_us, wait_us + ST7565_RESET_MARGIN_US);
	lcd->needs_reset_time = false;

	return 0;
}

/* Send every register and all of RAM, also that beside the glass: a module may have icons there. */
static int st7565_send_everything(struct st7565 *lcd)
{
	struct st7565_run run = { .length = ST7565_COLUMNS };
	u8 commands[ST7565_COMMANDS_MAX];
	int err;

	err = st7565_leave_reset(lcd);
	if (err)
		return err;

	err = st7565_send_commands(lcd, commands, st7565_encode_setup(&lcd->settings, commands));
	if (err || !lcd->settings.display_on)
		return err;

	for (; run.page < ST7565_PAGES; run.page++) {
		err = st7565_send_run(lcd, &run, ST7565_NO_PAGE);
		if (err)
			return err;
	}

	return st7565_send_commands(lcd, commands, st7565_encode_display(true, commands));
}

/*
 * The jiffies from the end of one refresh to the start of the next. A fault at the
 * start of the first must be gone at the end of the second, and a timer may be late
 * by an eighth and a few ticks. However short the interval, refreshes leave the bus
 * free for half of the time.
 */
static unsigned long st7565_refresh_pause(const struct st7565 *lcd)
{
	long refresh = usecs_to_jiffies(lcd->refresh_us);
	long pause = msecs_to_jiffies(lcd->refresh_interval_ms) - 2 * refresh - 3;

	return max3(pause - pause / 8, refresh, 1L);
}

/* Set the time of the next refresh, counted from the last one. */
static void st7565_schedule_refresh(struct st7565 *lcd)
{
	long remaining = lcd->refreshed + st7565_refresh_pause(lcd) - jiffies;

	lockdep_assert_held(&lcd->lock);

	if (lcd->refresh_interval_ms)
		mod_delayed_work(system_long_wq, &lcd->work, max(remaining, 0L));
	else
		cancel_delayed_work(&lcd->work);
}

/* Log a bus error, and try again after a wait that doubles. */
static void st7565_back_off(struct st7565 *lcd, int err)
{
	unsigned long delay;

	if (!lcd->error_logged && __ratelimit(&lcd->log_limit)) {
		dev_err(lcd->drm.dev, "bus error %pe, retrying\n", ERR_PTR(err));
		lcd->error_logged = true;
	}

	lcd->retry_ms = clamp(2 * lcd->retry_ms, ST7565_RETRY_FIRST_MS, ST7565_RETRY_LAST_MS);
	delay = msecs_to_jiffies(lcd->retry_ms);
	if (lcd->refresh_interval_ms)
		delay = min(delay, st7565_refresh_pause(lcd));
	mod_delayed_work(system_long_wq, &lcd->work, delay);
}

/* Send everything again, also the settings that st7565_chip_update() does not look at. */
void st7565_chip_refresh(struct st7565 *lcd)
{
	ktime_t start = ktime_get();
	int err;

	lockdep_assert_held(&lcd->lock);

	if (!lcd->powered)
		return;

	err = st7565_send_everything(lcd);
	if (err) {
		st7565_back_off(lcd, err);
		return;
	}

	if (lcd->error_logged)
		dev_info(lcd->drm.dev, "the bus works again\n");

	lcd->error_logged = false;
	lcd->sent = lcd->settings;
	lcd->retry_ms = 0;
	lcd->refresh_us = ktime_us_delta(ktime_get(), start);
	lcd->refreshed = jiffies;
	st7565_schedule_refresh(lcd);
}

static void st7565_work(struct work_struct *work)
{
	struct st7565 *lcd = container_of(to_delayed_work(work), struct st7565, work);

	mutex_lock(&lcd->lock);
	if (lcd->retry_ms || lcd->refresh_interval_ms)
		st7565_chip_refresh(lcd);
	mutex_unlock(&lcd->lock);
}

/* Make a set of pages anew from the picture. st7565_chip_update() sends them. */
void st7565_chip_render(struct st7565 *lcd, unsigned int pages)
{
	lockdep_assert_held(&lcd->lock);

	if (pages && !lcd->never_drawn)
		st7565_pages_render(&lcd->images->pages, &lcd->images->picture, &lcd->panel.layout,
				    pages, lcd->dither);
}

/*
 * Bring the chip up to date with the settings and the pages. While it has no
 * power or the bus is failing, they wait for the refresh that ends that state.
 */
void st7565_chip_update(struct st7565 *lcd)
{
	int err;

	lockdep_assert_held(&lcd->lock);

	if (!lcd->powered || lcd->retry_ms)
		return;

	if (lcd->settings.display_on && !lcd->sent.display_on) {
		st7565_chip_refresh(lcd);
		return;
	}

	err = st7565_send_changes(lcd);
	if (err)
		st7565_back_off(lcd, err);
}

/* Leave or enter power save. The backlight is lit only while there is a picture to see. */
void st7565_chip_set_display(struct st7565 *lcd, bool on)
{
	mutex_lock(&lcd->lock);
	if (lcd->powered && !on)
		st7565_backlight_set(lcd, false);
	lcd->settings.display_on = on;
	st7565_chip_update(lcd);
	if (lcd->powered && on)
		st7565_backlight_set(lcd, true);
	mutex_unlock(&lcd->lock);
}

/* Setting the interval, however often, puts off neither a refresh nor a retry. */
void st7565_chip_set_refresh_interval(struct st7565 *lcd, unsigned int ms)
{
	mutex_lock(&lcd->lock);
	if (!lcd->refresh_interval_ms)
		lcd->refreshed = jiffies;
	lcd->refresh_interval_ms = ms;
	if (lcd->powered && !lcd->retry_ms)
		st7565_schedule_refresh(lcd);
	mutex_unlock(&lcd->lock);
}

/* Power up. /RES has been low since probe or the last power-off, as it must while VDD rises. */
int st7565_chip_power_on(struct st7565 *lcd)
{
	u8 commands[ST7565_COMMANDS_MAX];
	int err;

	if (lcd->vdd) {
		err = regulator_enable(lcd->vdd);
		if (err)
			return err;
	}
	msleep(ST7565_VDD_SETTLE_MS);

	mutex_lock(&lcd->lock);
	/* If the bus fails here it fails for the refresh too, which reports and retries. */
	if (!lcd->reset)
		st7565_send_commands(lcd, commands, st7565_encode_reset(commands));

	lcd->needs_reset_time = true;
	lcd->powered = true;
	st7565_chip_refresh(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

/* Power down in the datasheet's order: power save, /RES low, let V0 discharge, cut VDD. */
void st7565_chip_power_off(struct st7565 *lcd, enum st7565_power_off_reason reason)
{
	u8 commands[ST7565_COMMANDS_MAX];
	bool was_powered;

	mutex_lock(&lcd->lock);
	was_powered = lcd->powered;
	if (was_powered) {
		st7565_backlight_set(lcd, false);
		/* Send power save even to a blanked chip: noise may have woken it since. */
		st7565_send_commands(lcd, commands, st7565_encode_display(false, commands));
		gpiod_set_value_cansleep(lcd->reset, 1);
		lcd->sent.display_on = false;
		lcd->powered = false;
	}
	mutex_unlock(&lcd->lock);

	if (!was_powered)
		return;

	cancel_delayed_work_sync(&lcd->work);
	if (lcd->vdd || reason == ST7565_SYSTEM_STOPS)
		msleep(ST7565_DISCHARGE_MS);
	if (lcd->vdd)
		regulator_disable(lcd->vdd);
}

void st7565_chip_init(struct st7565 *lcd)
{
	INIT_DELAYED_WORK(&lcd->work, st7565_work);
	ratelimit_state_init(&lcd->log_limit, ST7565_LOG_PERIOD, ST7565_LOG_BURST);
	ratelimit_set_flags(&lcd->log_limit, RATELIMIT_MSG_ON_RELEASE);
	lcd->settings = lcd->panel.settings;
	lcd->refresh_interval_ms = ST7565_REFRESH_INTERVAL_MS;
}
