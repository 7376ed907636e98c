// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives a panel its own copy of the fbdev emulation's operations, in which
 * st7565-fbdev-speed.c and st7565-fbcon.c replace a few. Both are optional.
 */

#include <linux/rcupdate.h>
#include <linux/wait_bit.h>

#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_managed.h>

#include "st7565-drv.h"
#include "st7565-fbdev-hooks.h"

/*
 * The last close of /dev/fbN releases the module first, and only then frees the
 * framebuffer and the DRM device, which runs the module's code. So unloading must
 * wait. This counts the devices that are left, and the closes that are freeing one.
 */
static atomic_t st7565_fbdev_users;

static void st7565_fbdev_put(struct drm_device *drm, void *unused)
{
	if (atomic_dec_and_test(&st7565_fbdev_users))
		wake_up_var(&st7565_fbdev_users);
}

void st7565_fbdev_hooks_exit(void)
{
	wait_var_event(&st7565_fbdev_users, !atomic_read(&st7565_fbdev_users));
	/* The task that woke us may have been preempted on its way out of this module. */
	synchronize_rcu_tasks();
}

static void st7565_fbdev_destroy(struct fb_info *info)
{
	struct st7565_fbdev *fbdev = to_st7565_fbdev(info);

	atomic_inc(&st7565_fbdev_users);
	if (IS_ENABLED(CONFIG_DRM_ST7565_FBCON))
		st7565_fbcon_fini(fbdev);
	fbdev->stock->fb_destroy(info);
	st7565_fbdev_put(NULL, NULL);
}

/* Make the framebuffer and change it, before the emulation registers it. */
int st7565_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct st7565 *lcd = to_st7565(helper->dev);
	struct st7565_fbdev *fbdev;
	int err;

	atomic_inc(&st7565_fbdev_users);
	err = drmm_add_action_or_reset(&lcd->drm, st7565_fbdev_put, NULL);
	if (err)
		return err;

	fbdev = drmm_kzalloc(&lcd->drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	err = drm_fbdev_shmem_driver_fbdev_probe(helper, sizes);
	if (err)
		return err;

	fbdev->info = st7565_fb_info(helper);
	fbdev->stock = fbdev->info->fbops;
	fbdev->ops = *fbdev->stock;
	fbdev->ops.fb_destroy = st7565_fbdev_destroy;
	fbdev->info->fbops = &fbdev->ops;

	if (IS_ENABLED(CONFIG_DRM_ST7565_FBDEV_SPEED))
		st7565_fbdev_speed_init(fbdev);
	if (IS_ENABLED(CONFIG_DRM_ST7565_FBCON))
		st7565_fbcon_init(fbdev, lcd->panel.console);

	return 0;
}
