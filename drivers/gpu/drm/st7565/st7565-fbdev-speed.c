// SPDX-License-Identifier: GPL-2.0-only
/*
 * When a change to /dev/fbN is sent. The stock emulation holds each one back for
 * a frame, and mmap() for 50 ms. Here a single change goes at once, and a stream
 * of them at the frame rate at most. The driver works without this file.
 */

#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "st7565-drv.h"
#include "st7565-fbdev-hooks.h"

/* How long stores through mmap() are gathered: half a frame. */
#define ST7565_MMAP_DELAY_MS	8

/* How far flushes may run ahead of the frame rate, as for a picture in a few writes. */
#define ST7565_BURST_NS		(2 * ST7565_FRAME_NS)

/* The longest pause after a flush. On an expander a flush takes seconds, and little CPU time. */
#define ST7565_MAX_PAUSE_NS	(100 * NSEC_PER_MSEC)

static void st7565_sleep_until(ktime_t deadline)
{
	while (ktime_before(ktime_get(), deadline)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
}

/* The time that a flush uses up: its own and as long a pause, but at least a frame. */
static s64 st7565_flush_cost(s64 duration_ns)
{
	s64 pause_ns = min_t(s64, duration_ns, ST7565_MAX_PAUSE_NS);

	return max_t(s64, duration_ns + pause_ns, ST7565_FRAME_NS);
}

/*
 * Run the emulation's damage worker, after a pause if recent flushes have used up
 * their time. The pause holds no lock, and what is written during it goes along.
 */
static void st7565_paced_flush(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct st7565_fbdev *fbdev = to_st7565_fbdev(st7565_fb_info(helper));
	ktime_t start;
	s64 cost;

	/* A write during the last pause has queued this run, and has been sent already. */
	if (!READ_ONCE(helper->damage_clip.y2))
		return;

	st7565_sleep_until(ktime_sub(fbdev->speed.booked_until, ST7565_BURST_NS));

	start = ktime_get();
	fbdev->speed.stock_flush(work);
	cost = st7565_flush_cost(ktime_sub(ktime_get(), start));
	fbdev->speed.booked_until = ktime_add(max(fbdev->speed.booked_until, start), cost);
}

/* Whether the caller is that worker, which is paced here and need not wait for a vblank too. */
bool st7565_fbdev_is_paced_flush(struct st7565 *lcd)
{
	struct drm_fb_helper *helper = lcd->drm.fb_helper;

	return helper && current_work() == &helper->damage_work;
}

/* Wait until what programs have written so far is committed. */
void st7565_fbdev_flush(struct st7565 *lcd)
{
	struct drm_fb_helper *helper = lcd->drm.fb_helper;

	if (helper && helper->fb) {
		flush_delayed_work(&st7565_fb_info(helper)->deferred_work);
		flush_work(&helper->damage_work);
	}
}

/*
 * Implement FBIO_WAITFORVSYNC here: the stock version blocks fbdev's own flushes,
 * and returns at once when blanked.
 */
static int st7565_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return to_st7565_fbdev(info)->stock->fb_ioctl(info, command, argument);

	/* Drop the caller's lock meanwhile, or two programs would get every other frame. */
	lockdep_assert_held(&info->lock);
	unlock_fb_info(info);
	st7565_sleep_until(st7565_vblank_next());
	lock_fb_info(info);

	return 0;
}

void st7565_fbdev_speed_init(struct st7565_fbdev *fbdev)
{
	struct drm_fb_helper *helper = fbdev->info->par;

	fbdev->ops.fb_ioctl = st7565_fbdev_ioctl;
	fbdev->info->fbdefio->delay = msecs_to_jiffies(ST7565_MMAP_DELAY_MS);
	fbdev->speed.stock_flush = helper->damage_work.func;
	INIT_WORK(&helper->damage_work, st7565_paced_flush);
}
