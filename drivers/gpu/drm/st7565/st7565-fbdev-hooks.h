/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_FBDEV_HOOKS_H
#define ST7565_FBDEV_HOOKS_H

#include <linux/fb.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include <drm/drm_fb_helper.h>

/**
 * struct st7565_fbdev - one panel's changes to the kernel's fbdev emulation
 * @info: the framebuffer
 * @stock: the emulation's own operations
 * @ops: the copy of them that @info uses, with a few replaced
 * @speed: the state of st7565-fbdev-speed.c, which only the damage worker touches
 * @speed.stock_flush: the emulation's own damage worker
 * @speed.booked_until: the time that recent flushes have used up
 * @fbcon: the state of st7565-fbcon.c, which the console lock guards
 * @fbcon.unwanted: the panel lacks sitronix,console
 * @fbcon.binding: the console has opened the framebuffer, and @fbcon.work has not run yet
 * @fbcon.work: runs when the console has finished binding
 */
struct st7565_fbdev {
	struct fb_info *info;
	const struct fb_ops *stock;
	struct fb_ops ops;
	struct {
		work_func_t stock_flush;
		ktime_t booked_until;
	} speed;
	struct {
		bool unwanted;
		bool binding;
		struct work_struct work;
	} fbcon;
};

static inline struct st7565_fbdev *to_st7565_fbdev(struct fb_info *info)
{
	return container_of(info->fbops, struct st7565_fbdev, ops);
}

/* st7565-fbdev-speed.c, with CONFIG_DRM_ST7565_FBDEV_SPEED */
void st7565_fbdev_speed_init(struct st7565_fbdev *fbdev);

/* st7565-fbcon.c, with CONFIG_DRM_ST7565_FBCON */
void st7565_fbcon_init(struct st7565_fbdev *fbdev, bool wanted);
void st7565_fbcon_fini(struct st7565_fbdev *fbdev);

#endif /* ST7565_FBDEV_HOOKS_H */
