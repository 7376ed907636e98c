// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, through the kernel's fbdev emulation. */

#include <linux/fb.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>

#include "st7565-drv.h"

/* The emulation, or NULL if it is switched off or has failed. The DRM node works without it. */
static struct drm_fb_helper *st7565_fb_helper(struct st7565 *lcd)
{
	struct drm_fb_helper *helper = lcd->drm.fb_helper;

	return helper && helper->fb ? helper : NULL;
}

void st7565_fbdev_setup(struct st7565 *lcd)
{
	u32 format = lcd->panel.fbdev_depth == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;

	drm_client_setup_with_fourcc(&lcd->drm, format);

	/*
	 * Make the emulation set the mode. It leaves that to the console, which may
	 * be elsewhere, and until then nothing that is written would show.
	 */
	if (st7565_fb_helper(lcd))
		drm_fb_helper_set_par(st7565_fb_info(lcd->drm.fb_helper));
}

/* Whether @fb is the buffer behind /dev/fbN. */
bool st7565_fbdev_owns(struct st7565 *lcd, const struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper = st7565_fb_helper(lcd);

	return helper && helper->fb == fb;
}
