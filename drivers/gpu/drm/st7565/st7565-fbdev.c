// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: the kernel's emulation, set up for programs that only write to it. */

#include <linux/fb.h>
#include <linux/jiffies.h>

#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>

#include "st7565-drv.h"

#include <monolcd/compat.h>

/* How long stores through mmap() gather: half a frame of the glass, not the usual 50 ms. */
#define ST7565_MMAP_DELAY_MS 8

/* NULL if the emulation is switched off or has failed; the DRM device works without it. */
static struct fb_info *st7565_fb_info(struct drm_device *drm)
{
	return drm->fb_helper ? compat_fb_helper_info(drm->fb_helper) : NULL;
}

int st7565_fbdev_setup(struct drm_device *drm)
{
	struct fb_info *info;
	int err;

	drm_client_setup(drm, NULL);
	info = st7565_fb_info(drm);
	if (!info)
		return 0;

	err = compat_fbdev_mend(drm, info);
	if (err)
		return err;

	info->fbdefio->delay = msecs_to_jiffies(ST7565_MMAP_DELAY_MS);

	/* The emulation leaves the first commit to the console, which may be elsewhere. */
	return drm_fb_helper_set_par(info);
}

/* Wait until what programs have written so far is committed. */
void st7565_fbdev_flush(struct drm_device *drm)
{
	struct fb_info *info = st7565_fb_info(drm);

	if (info) {
		flush_delayed_work(&info->deferred_work);
		flush_work(&drm->fb_helper->damage_work);
	}
}
