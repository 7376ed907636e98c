// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the screen is sent to the chips. A write changes the screen and asks for
 * a flush, which always sends the latest state, so nothing ever queues up.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "st7066u.h"

#include <monolcd/compat.h>

/* The charlcd core passes a write on byte by byte, and does not say when it has ended. */
#define ST7066U_SETTLE_US	200
#define ST7066U_MAX_SETTLE_US	10000

#define ST7066U_FRAME_NS	(NSEC_PER_SEC / 70)	/* the controller scans at 70 Hz */
#define ST7066U_RESPONSE_MS	100			/* the liquid crystal's response time */
#define ST7066U_DUTY_DIVISOR	3			/* streams share a third of the time */
#define ST7066U_MAX_STREAMS	8

#define ST7066U_FLASH_MS	4000	/* as in the charlcd core */
#define ST7066U_FIRST_RETRY_MS	10U
#define ST7066U_LAST_RETRY_MS	800U	/* with its refresh, the text is back within 1 s */
#define ST7066U_LOG_PERIOD	(60 * HZ)
#define ST7066U_LOG_BURST	3

/* For each display, by its number: when the pacing rule last held it back, in jiffies, or 0 */
static unsigned long st7066u_held_back_at[ST7066U_MAX_STREAMS];

/* Count this display, and the others that are being written faster than they may flush. */
static unsigned int st7066u_count_streams(const struct st7066u *lcd)
{
	unsigned long now = jiffies, since = now - msecs_to_jiffies(2 * ST7066U_RESPONSE_MS);
	unsigned int i, streams = 1;

	for (i = 0; i < ST7066U_MAX_STREAMS; i++) {
		unsigned long at = READ_ONCE(st7066u_held_back_at[i]);
		bool is_other = i != lcd->id % ST7066U_MAX_STREAMS;

		if (is_other && at && time_in_range(at, since, now))
			streams++;
	}
	return streams;
}

/*
 * The pacing rule. A flush is charged three times as long as it took for each
 * stream, and at least one frame if it sent anything. The next flush waits until
 * that time has passed. An idle display saves up one response time of the crystal,
 * so a lone write or a short burst goes at once. No wait is longer than that either.
 */
static void st7066u_pace(struct st7066u *lcd, ktime_t start, ktime_t end)
{
	ktime_t paid_until = max(lcd->paced_until, ktime_sub_ms(start, ST7066U_RESPONSE_MS));
	bool sent = lcd->programs[0].count || lcd->programs[lcd->bus->chips - 1].count;
	s64 charge_ns = ktime_to_ns(ktime_sub(end, start));

	lockdep_assert_held(&lcd->lock);

	charge_ns *= ST7066U_DUTY_DIVISOR * st7066u_count_streams(lcd);
	if (sent)
		charge_ns = max_t(s64, charge_ns, ST7066U_FRAME_NS);
	lcd->paced_until = min(ktime_add_ns(paid_until, charge_ns),
			       ktime_add_ms(end, ST7066U_RESPONSE_MS));
	if (ktime_after(lcd->paced_until, end))
		WRITE_ONCE(st7066u_held_back_at[lcd->id % ST7066U_MAX_STREAMS], jiffies);
}

/* If a flush may not start yet, set the timer for when it may, and return true. */
static bool st7066u_postpone_flush(struct st7066u *lcd)
{
	ktime_t due = max(lcd->settled_at, lcd->paced_until);

	lockdep_assert_held(&lcd->lock);

	if (!ktime_before(ktime_get(), due))
		return false;
	atomic64_set(&lcd->flush_due, due);
	if (!hrtimer_is_queued(&lcd->flush_timer))
		hrtimer_start(&lcd->flush_timer, due, HRTIMER_MODE_ABS_HARD);
	return true;
}

/*
 * Wake the worker, unless the flush has been put off again. Waking it to find that
 * out would take the CPU from the writer, who may not get it back for a long time.
 * So would the timer thread of PREEMPT_RT, which is why this is a hard timer.
 */
static enum hrtimer_restart st7066u_flush_timer_expired(struct hrtimer *timer)
{
	struct st7066u *lcd = container_of(timer, struct st7066u, flush_timer);
	ktime_t due = atomic64_read(&lcd->flush_due);

	/* Not HRTIMER_RESTART, because a writer on another CPU may start the timer too. */
	if (ktime_before(ktime_get(), due))
		hrtimer_start(timer, due, HRTIMER_MODE_ABS_HARD);
	else
		kthread_queue_work(lcd->worker, &lcd->flush_work);
	return HRTIMER_NORESTART;
}

static void st7066u_request_flush(struct st7066u *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (!lcd->gone && !st7066u_postpone_flush(lcd))
		kthread_queue_work(lcd->worker, &lcd->flush_work);
}

static void st7066u_plan_refresh(struct st7066u *lcd, unsigned int ms)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->gone)
		return;
	lcd->refresh_due = ktime_add_ms(ktime_get(), ms);
	kthread_mod_delayed_work(lcd->worker, &lcd->refresh_work, msecs_to_jiffies(ms));
}

/*
 * The pause between two refreshes. A fault just after a refresh has begun is
 * mended only when the next one ends. A quarter of the interval is left for the
 * timer wheel, which may be an eighth late, and for a chip that is still starting
 * after a power dip. However short the interval, the bus rests for as long as a
 * refresh takes.
 */
static unsigned int st7066u_refresh_pause(unsigned int interval_ms, int took_ms)
{
	return max_t(int, interval_ms / 4 * 3 - 2 * took_ms, took_ms);
}

/* The pause before a failing bus is tried again, which doubles with each failure. */
static unsigned int st7066u_retry_pause(struct st7066u *lcd)
{
	unsigned int pause_ms;

	lockdep_assert_held(&lcd->bus_lock);

	if (lcd->error)
		lcd->retry_ms = min(2 * lcd->retry_ms, ST7066U_LAST_RETRY_MS);
	else
		lcd->retry_ms = ST7066U_FIRST_RETRY_MS;
	/* A short refresh interval promises an earlier recovery. */
	pause_ms = min_not_zero(lcd->retry_ms, lcd->refresh_ms / 4);
	return max(pause_ms, ST7066U_FIRST_RETRY_MS);
}

/* Log the beginning and the end of a bus failure, but not each retry. */
static void st7066u_log(struct st7066u *lcd, int err)
{
	lockdep_assert_held(&lcd->bus_lock);

	if (err && !lcd->logged && __ratelimit(&lcd->log_limit)) {
		dev_err(lcd->bus->dev, "bus error %pe; retrying until it is back\n", ERR_PTR(err));
		lcd->logged = true;
	} else if (!err && lcd->logged) {
		dev_info(lcd->bus->dev, "the bus is back\n");
		lcd->logged = false;
	}
}

/* Send the screen, note the result, and plan the next refresh. */
void st7066u_update(struct st7066u *lcd, enum st7066u_send_mode mode)
{
	bool refresh = mode == ST7066U_SEND_ALL;
	ktime_t start = ktime_get();
	int err, took_ms;

	lockdep_assert_held(&lcd->bus_lock);

	/* After an error nobody knows what the chips hold, so only a refresh helps. */
	if (!lcd->powered || (lcd->error && !refresh))
		return;
	err = st7066u_send(lcd, mode);
	if (err == -EMSGSIZE)
		err = st7066u_send(lcd, ST7066U_SEND_ALL);
	st7066u_log(lcd, err);
	if (!err && !refresh)
		return;

	took_ms = ktime_ms_delta(ktime_get(), start) + 1;
	spin_lock(&lcd->lock);
	lcd->maybe_starting = !err && lcd->error;
	if (err)
		st7066u_plan_refresh(lcd, st7066u_retry_pause(lcd));
	else if (lcd->maybe_starting)
		st7066u_plan_refresh(lcd, lcd->bus->config.controller->power_on_ms);
	else if (lcd->refresh_ms)
		st7066u_plan_refresh(lcd, st7066u_refresh_pause(lcd->refresh_ms, took_ms));
	lcd->error = err;
	spin_unlock(&lcd->lock);
}

/* End the flash and blank the erased cells that are due, and come back for the others. */
static void st7066u_expire(struct st7066u *lcd)
{
	unsigned long delay, now = jiffies;

	lockdep_assert_held(&lcd->lock);

	st7066u_set_clock(&lcd->screen);
	delay = msecs_to_jiffies(st7066u_screen_expire(&lcd->screen));
	if (lcd->flashing && time_after_eq(now, lcd->flash_end))
		lcd->flashing = false;
	if (lcd->flashing)
		delay = min_not_zero(delay, lcd->flash_end - now);
	if (delay && !lcd->gone)
		kthread_mod_delayed_work(lcd->worker, &lcd->expire_work, delay);
}

static void st7066u_expire_work(struct kthread_work *work)
{
	struct st7066u *lcd = container_of(work, struct st7066u, expire_work.work);

	spin_lock(&lcd->lock);
	st7066u_request_flush(lcd);
	spin_unlock(&lcd->lock);
}

static void st7066u_flush_work(struct kthread_work *work)
{
	struct st7066u *lcd = container_of(work, struct st7066u, flush_work);
	enum st7066u_send_mode mode;
	unsigned long syncs;
	ktime_t start;

	spin_lock(&lcd->lock);
	/* The work may have been queued during the last flush, before that was charged. */
	if (lcd->gone || st7066u_postpone_flush(lcd)) {
		spin_unlock(&lcd->lock);
		return;
	}
	mode = lcd->resend ? ST7066U_SEND_ALL : ST7066U_SEND_CHANGES;
	lcd->resend = false;
	lcd->settled_at = 0;
	syncs = lcd->syncs_requested;
	st7066u_expire(lcd);
	spin_unlock(&lcd->lock);

	mutex_lock(&lcd->bus_lock);
	start = ktime_get();
	st7066u_update(lcd, mode);

	spin_lock(&lcd->lock);
	st7066u_pace(lcd, start, ktime_get());
	WRITE_ONCE(lcd->syncs_done, syncs);
	spin_unlock(&lcd->lock);
	mutex_unlock(&lcd->bus_lock);

	if (wq_has_sleeper(&lcd->flushed))
		wake_up_all(&lcd->flushed);
}

static void st7066u_refresh_work(struct kthread_work *work)
{
	struct st7066u *lcd = container_of(work, struct st7066u, refresh_work.work);
	bool wanted;

	spin_lock(&lcd->lock);
	wanted = lcd->refresh_ms || lcd->error || lcd->maybe_starting;
	lcd->refresh_due = KTIME_MAX;
	st7066u_expire(lcd);
	spin_unlock(&lcd->lock);
	if (!wanted)
		return;

	mutex_lock(&lcd->bus_lock);
	st7066u_update(lcd, ST7066U_SEND_ALL);
	mutex_unlock(&lcd->bus_lock);
}

int st7066u_schedule_init(struct st7066u *lcd)
{
	struct kthread_worker *worker;

	kthread_init_work(&lcd->flush_work, st7066u_flush_work);
	kthread_init_delayed_work(&lcd->refresh_work, st7066u_refresh_work);
	kthread_init_delayed_work(&lcd->expire_work, st7066u_expire_work);
	hrtimer_setup(&lcd->flush_timer, st7066u_flush_timer_expired, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_HARD);
	ratelimit_state_init(&lcd->log_limit, ST7066U_LOG_PERIOD, ST7066U_LOG_BURST);
	ratelimit_set_flags(&lcd->log_limit, RATELIMIT_MSG_ON_RELEASE);

	worker = kthread_run_worker(0, "st7066u-%d", lcd->id);
	if (IS_ERR(worker))
		return PTR_ERR(worker);
	/* Beside busy programs, an ordinary thread waits for a tick each time that it wakes. */
	if (lcd->bus->realtime)
		sched_set_fifo_low(worker->task);
	lcd->worker = worker;
	return 0;
}

/* Put the flush off until the writer has paused, but not for ever. */
static void st7066u_wait_for_writer(struct st7066u *lcd)
{
	ktime_t now = ktime_get();

	lockdep_assert_held(&lcd->lock);

	if (!lcd->settled_at)
		lcd->settle_limit = ktime_add_us(max(now, lcd->paced_until), ST7066U_MAX_SETTLE_US);
	lcd->settled_at = min(ktime_add_us(now, ST7066U_SETTLE_US), lcd->settle_limit);
}

/* Ask for a flush, because a writer has changed the screen. */
void st7066u_schedule(struct st7066u *lcd, enum st7066u_write_end end)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->screen.flash) {
		lcd->screen.flash = false;
		lcd->flashing = true;
		lcd->flash_end = jiffies + msecs_to_jiffies(ST7066U_FLASH_MS);
	}
	if (end == ST7066U_MORE_MAY_FOLLOW)
		st7066u_wait_for_writer(lcd);
	else
		lcd->settled_at = 0;
	st7066u_request_flush(lcd);
}

/* Ask for a flush, in which the bus's set_backlight() is called. A failing bus is retried. */
void st7066u_backlight_changed(struct st7066u_bus *bus)
{
	struct st7066u *lcd = dev_get_drvdata(bus->dev);

	spin_lock(&lcd->lock);
	st7066u_request_flush(lcd);
	spin_unlock(&lcd->lock);
}

/* Refuse more text, and try once more to send the last. Only the first call does anything. */
void st7066u_stop(struct st7066u *lcd)
{
	bool stopped;

	spin_lock(&lcd->lock);
	stopped = lcd->gone;
	WRITE_ONCE(lcd->gone, true);
	lcd->flashing = false;
	st7066u_screen_expire_all(&lcd->screen);
	spin_unlock(&lcd->lock);
	if (stopped)
		return;

	wake_up_all(&lcd->flushed);
	wake_up_all(&lcd->removal);
	hrtimer_cancel(&lcd->flush_timer);
	kthread_cancel_delayed_work_sync(&lcd->refresh_work);
	kthread_cancel_delayed_work_sync(&lcd->expire_work);
	kthread_cancel_work_sync(&lcd->flush_work);

	/* Send everything, since no later refresh will mend what the chips have missed. */
	mutex_lock(&lcd->bus_lock);
	if (lcd->error)
		st7066u_update(lcd, ST7066U_SEND_ALL);
	if (lcd->maybe_starting)
		msleep(lcd->bus->config.controller->power_on_ms);
	if (!lcd->error)
		st7066u_update(lcd, ST7066U_SEND_ALL);
	mutex_unlock(&lcd->bus_lock);
}

static bool st7066u_is_synced(struct st7066u *lcd, unsigned long ticket)
{
	return (long)(READ_ONCE(lcd->syncs_done) - ticket) >= 0 || READ_ONCE(lcd->gone);
}

/* Wait until the display shows all that was written, or the bus has failed at it. */
int st7066u_sync(struct st7066u *lcd)
{
	unsigned long ticket;
	int err;

	spin_lock(&lcd->lock);
	st7066u_screen_expire_all(&lcd->screen);
	if (lcd->error)
		lcd->resend = true;
	ticket = ++lcd->syncs_requested;
	st7066u_request_flush(lcd);
	spin_unlock(&lcd->lock);

	wait_event(lcd->flushed, st7066u_is_synced(lcd, ticket));

	spin_lock(&lcd->lock);
	err = lcd->gone ? -ENODEV : lcd->error;
	spin_unlock(&lcd->lock);
	return err;
}

/* A planned refresh is only ever brought forward, so setting this often starves none. */
void st7066u_set_refresh_interval(struct st7066u *lcd, unsigned int ms)
{
	spin_lock(&lcd->lock);
	lcd->refresh_ms = ms;
	if (ms && ktime_before(ktime_add_ms(ktime_get(), ms / 4), lcd->refresh_due))
		st7066u_plan_refresh(lcd, ms / 4);
	spin_unlock(&lcd->lock);
}
