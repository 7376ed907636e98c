// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the framebuffer console (fbcon) off a panel unless it has sitronix,console.
 *
 * fbcon opens a framebuffer before it uses it, in one of two situations:
 *
 * - It is bound already, to a monitor, and wants to move a terminal here. The open
 *   is refused, and the terminal stays where it is.
 *
 * - It is about to be bound, with all terminals here. This cannot be refused:
 *   register_framebuffer() would fail, and a bind through sysfs ignores the error
 *   and crashes later. So fbcon is let in, all that it does is ignored, and a
 *   worker unbinds it again. The terminals go on working, on the dummy console.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "st7565-fbdev-hooks.h"

static bool st7565_is_fbcon(const struct consw *driver)
{
	if (IS_ENABLED(CONFIG_VGA_CONSOLE) && driver == &vga_con)
		return false;

	return driver != &dummy_con;
}

/* fbcon's driver if any terminal is bound to it, or NULL. It is not exported by name. */
static const struct consw *st7565_bound_fbcon(void)
{
	WARN_CONSOLE_UNLOCKED();

	for (unsigned int i = 0; i < MAX_NR_CONSOLES; i++)
		if (vc_cons[i].d && st7565_is_fbcon(vc_cons[i].d->vc_sw))
			return vc_cons[i].d->vc_sw;

	return NULL;
}

/* This gets the console lock only after fbcon has finished binding. */
static void st7565_fbcon_work(struct work_struct *work)
{
	struct st7565_fbdev *fbdev = container_of(work, struct st7565_fbdev, fbcon.work);
	const struct consw *fbcon;

	console_lock();
	fbcon = st7565_bound_fbcon();
	/* fbcon_par is gone if fbcon has moved on to another framebuffer meanwhile. */
	if (fbdev->fbcon.unwanted && fbcon && fbdev->info->fbcon_par)
		do_unbind_con_driver(fbcon, 0, MAX_NR_CONSOLES - 1, true);
	fbdev->fbcon.binding = false;
	console_unlock();
}

static int st7565_fbcon_open(struct fb_info *info, int user)
{
	struct st7565_fbdev *fbdev = to_st7565_fbdev(info);

	if (!user) {
		if (fbdev->fbcon.unwanted && st7565_bound_fbcon())
			return -EBUSY;

		fbdev->fbcon.binding = true;
		schedule_work(&fbdev->fbcon.work);
	}

	return fbdev->stock->fb_open(info, user);
}

/*
 * While it binds, fbcon sets the mode and pans, and either would wake a blanked
 * panel. Both are skipped, with or without the property: the mode is set at probe.
 */
static int st7565_fbcon_set_par(struct fb_info *info)
{
	struct st7565_fbdev *fbdev = to_st7565_fbdev(info);

	return fbdev->fbcon.binding ? 0 : fbdev->stock->fb_set_par(info);
}

static int st7565_fbcon_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct st7565_fbdev *fbdev = to_st7565_fbdev(info);

	return fbdev->fbcon.binding ? 0 : fbdev->stock->fb_pan_display(var, info);
}

/* An error, because after a success fb_blank() would switch the backlight. */
static int st7565_fbcon_blank(int blank, struct fb_info *info)
{
	struct st7565_fbdev *fbdev = to_st7565_fbdev(info);

	return fbdev->fbcon.binding ? -EBUSY : fbdev->stock->fb_blank(blank, info);
}

/* Only fbcon draws through these three. */
static void st7565_fbcon_no_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void st7565_fbcon_no_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void st7565_fbcon_no_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

void st7565_fbcon_init(struct st7565_fbdev *fbdev, bool wanted)
{
	INIT_WORK(&fbdev->fbcon.work, st7565_fbcon_work);
	fbdev->fbcon.unwanted = !wanted;
	fbdev->ops.fb_open = st7565_fbcon_open;
	fbdev->ops.fb_set_par = st7565_fbcon_set_par;
	fbdev->ops.fb_pan_display = st7565_fbcon_pan_display;

	if (!wanted) {
		fbdev->ops.fb_blank = st7565_fbcon_blank;
		fbdev->ops.fb_fillrect = st7565_fbcon_no_fillrect;
		fbdev->ops.fb_copyarea = st7565_fbcon_no_copyarea;
		fbdev->ops.fb_imageblit = st7565_fbcon_no_imageblit;
	}
}

void st7565_fbcon_fini(struct st7565_fbdev *fbdev)
{
	cancel_work_sync(&fbdev->fbcon.work);
}
