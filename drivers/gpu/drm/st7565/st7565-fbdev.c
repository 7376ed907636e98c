// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, through the kernel's fbdev emulation. */

#include <linux/fb.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>

#include "st7565-drv.h"

void st7565_fbdev_setup(struct st7565 *lcd)
{
	u32 format = lcd->panel.fbdev_depth == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;

	drm_client_setup_with_fourcc(&lcd->drm, format);

	/*
	 * Make the emulation set the mode. It leaves that to the console, which may
	 * be elsewhere, and until then nothing that is written would show. If the
	 * emulation is switched off or has failed, the DRM node works without it.
	 */
	if (lcd->drm.fb_helper && lcd->drm.fb_helper->fb)
		drm_fb_helper_set_par(st7565_fb_info(lcd->drm.fb_helper));
}

/* Whether @fb is the buffer behind /dev/fbN. */
bool st7565_fbdev_owns(struct st7565 *lcd, const struct drm_framebuffer *fb)
{
	return lcd->drm.fb_helper && lcd->drm.fb_helper->fb == fb;
}
