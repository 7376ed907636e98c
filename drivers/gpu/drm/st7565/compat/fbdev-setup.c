// SPDX-License-Identifier: GPL-2.0-only
/*
 * Before 6.13, the shmem emulation calls a probe function of its own, not
 * &drm_driver.fbdev_probe. The driver's must take its place, because nothing may
 * be changed once /dev/fbN is public. The only call into the driver between the
 * emulation's start and its probe is the one that asks for the modes.
 */

#include "../st7565-drv.h"

#ifdef COMPAT_NO_FBDEV_PROBE

/* One device is set up at a time. This guards the variables below. */
static DEFINE_MUTEX(compat_setup_lock);
static struct task_struct *compat_setup_task;
static const struct drm_fb_helper_funcs *compat_stock_funcs;
static struct drm_fb_helper_funcs compat_funcs;

void compat_client_setup(struct drm_device *drm, u32 fourcc)
{
	mutex_lock(&compat_setup_lock);
	WRITE_ONCE(compat_setup_task, current);
	compat_stock_client_setup(drm, fourcc);
	WRITE_ONCE(compat_setup_task, NULL);
	mutex_unlock(&compat_setup_lock);
}

static void compat_replace_probe(struct drm_fb_helper *helper)
{
	lockdep_assert_held(&compat_setup_lock);

	if (!compat_stock_funcs) {
		compat_stock_funcs = helper->funcs;
		compat_funcs = *helper->funcs;
		compat_funcs.fb_probe = st7565_fbdev_probe;
	}
	helper->funcs = &compat_funcs;
}

int compat_get_modes_fixed(struct drm_connector *connector, const struct drm_display_mode *mode)
{
	/* A program that has the DRM node open may ask for the modes too. */
	if (READ_ONCE(compat_setup_task) == current && connector->dev->fb_helper)
		compat_replace_probe(connector->dev->fb_helper);

	return (drm_connector_helper_get_modes_fixed)(connector, mode);
}

int compat_stock_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	return compat_stock_funcs->fb_probe(helper, sizes);
}

#endif
