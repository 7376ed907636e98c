// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip has no signal for its frames, so they are counted off the clock. The
 * timer runs only while somebody waits for the next.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "st7565-drv.h"

/* When the present frame ends. */
ktime_t st7565_vblank_next(void)
{
	return (div_u64(ktime_get_ns(), ST7565_FRAME_NS) + 1) * ST7565_FRAME_NS;
}

bool st7565_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = ktime_sub(st7565_vblank_next(), ST7565_FRAME_NS);

	return true;
}

/*
 * End a frame. The timer is started anew, not forwarded, because the DRM core may
 * stop and start it from within this function, or from another CPU meanwhile.
 */
static enum hrtimer_restart st7565_vblank_expired(struct hrtimer *timer)
{
	struct st7565 *lcd = container_of(timer, struct st7565, vblank_timer);

	drm_crtc_handle_vblank(&lcd->crtc);
	if (READ_ONCE(lcd->vblank_wanted))
		hrtimer_start(timer, st7565_vblank_next(), HRTIMER_MODE_ABS);

	return HRTIMER_NORESTART;
}

void st7565_vblank_start(struct st7565 *lcd)
{
	WRITE_ONCE(lcd->vblank_wanted, true);
	hrtimer_start(&lcd->vblank_timer, st7565_vblank_next(), HRTIMER_MODE_ABS);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_vblank_start);

void st7565_vblank_stop(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_st7565(crtc->dev)->vblank_wanted, false);
}

void st7565_vblank_off(struct st7565 *lcd)
{
	drm_crtc_vblank_off(&lcd->crtc);
	hrtimer_cancel(&lcd->vblank_timer);
}

/*
 * Complete a commit. Its pixels have been sent, so only a program that has asked
 * for an event or a fence waits for the end of the frame.
 */
void st7565_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if ((event->base.file_priv || event->base.fence) && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void st7565_vblank_release(struct drm_device *drm, void *unused)
{
	struct st7565 *lcd = to_st7565(drm);

	WRITE_ONCE(lcd->vblank_wanted, false);
	hrtimer_cancel(&lcd->vblank_timer);
}

int st7565_vblank_init(struct st7565 *lcd)
{
	int err;

	hrtimer_setup(&lcd->vblank_timer, st7565_vblank_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	lcd->drm.vblank_disable_immediate = true;

	err = drm_vblank_init(&lcd->drm, 1);
	if (err)
		return err;

	return drmm_add_action_or_reset(&lcd->drm, st7565_vblank_release, NULL);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_vblank_init);
