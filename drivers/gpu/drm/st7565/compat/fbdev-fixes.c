// SPDX-License-Identifier: GPL-2.0-only
/* Faults of the fbdev emulation in older kernels, each mended under its own version test. */

#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "../st7565-drv.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)

/* The emulation's operations and our copy of them, which the first probe fills in. */
static DEFINE_MUTEX(compat_ops_lock);
static const struct fb_ops *compat_stock_ops;
static struct fb_ops compat_ops;

/*
 * Before 7.3, a change that lies within one row and reaches the end of it yields
 * empty damage. Add that row, if the @length bytes before @end are such a change.
 */
static void compat_damage_row_end(struct fb_info *info, u32 end, size_t length)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	u32 pitch = info->fix.line_length;
	unsigned long flags;

	if (length > pitch || end % pitch || end / pitch > info->var.yres)
		return;

	spin_lock_irqsave(&helper->damage_lock, flags);
	clip->x1 = 0;
	clip->x2 = max_t(u32, clip->x2, info->var.xres);
	clip->y1 = min_t(u32, clip->y1, end / pitch - 1);
	clip->y2 = max_t(u32, clip->y2, end / pitch);
	spin_unlock_irqrestore(&helper->damage_lock, flags);
	schedule_work(&helper->damage_work);
}

static ssize_t compat_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos)
{
	ssize_t written = compat_stock_ops->fb_write(info, buf, count, pos);

	if (written > 0)
		compat_damage_row_end(info, *pos, written);

	return written;
}

/* Stores through mmap() are tracked by the page, and the last page may hold a row or less. */
static void compat_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *pageref;

	drm_fb_helper_deferred_io(info, pagerefs);

	list_for_each_entry(pageref, pagerefs, list)
		compat_damage_row_end(info, info->screen_size, info->screen_size - pageref->offset);
}

/* Before 6.3, all devices share one struct fb_deferred_io: its delay, and its list of pages. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
static int compat_unshare_deferred_io(struct drm_device *drm, struct fb_info *info)
{
	struct fb_deferred_io *own;
	int err;

	own = drmm_kzalloc(drm, sizeof(*own), GFP_KERNEL);
	if (!own)
		return -ENOMEM;

	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;
	fb_deferred_io_cleanup(info);
	info->fbdefio = own;
	err = fb_deferred_io_init(info);
	if (err)
		info->fbdefio = NULL;

	return err;
}
#else
static int compat_unshare_deferred_io(struct drm_device *drm, struct fb_info *info)
{
	return 0;
}
#endif

/*
 * From 6.11 to 6.14, mmap() takes the pages of the buffer from shmem by
 * overwriting page->mapping. Unless they are handed back, freeing it never ends.
 */
#if defined(COMPAT_HAS_FBDEV_SHMEM) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
static void compat_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *gem = helper->fb->obj[0];
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(gem);
	struct drm_device *drm = helper->dev;

	/* The emulation has the pages mapped already, so pinning them cannot fail. */
	drm_WARN_ON(drm, drm_gem_shmem_pin(shmem));
	drm_gem_object_get(gem);
	drm_dev_get(drm);

	compat_stock_ops->fb_destroy(info);

	for (size_t i = 0; i < gem->size >> PAGE_SHIFT; i++)
		if (page_folio(shmem->pages[i])->mapping != gem->filp->f_mapping)
			page_folio(shmem->pages[i])->mapping = gem->filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(gem);
	drm_dev_put(drm);
}
#else
static void compat_destroy(struct fb_info *info)
{
	compat_stock_ops->fb_destroy(info);
}
#endif

static void compat_replace_ops(struct fb_info *info)
{
	mutex_lock(&compat_ops_lock);
	if (!compat_stock_ops) {
		compat_stock_ops = info->fbops;
		compat_ops = *info->fbops;
		compat_ops.fb_write = compat_write;
		compat_ops.fb_destroy = compat_destroy;
	}
	mutex_unlock(&compat_ops_lock);

	info->fbops = &compat_ops;
}

/* The emulation's own probe, and then the fixes above. */
int compat_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct fb_info *info;
	int err;

	err = (compat_stock_fbdev_probe)(helper, sizes);
	if (err)
		return err;

	info = st7565_fb_info(helper);
	err = compat_unshare_deferred_io(helper->dev, info);
	if (err)
		return err;

	info->fbdefio->deferred_io = compat_deferred_io;
	compat_replace_ops(info);

	return 0;
}

#endif
