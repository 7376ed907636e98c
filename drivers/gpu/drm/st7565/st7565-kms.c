// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device: one plane, one CRTC and one fixed mode. */

#include <linux/dma-direction.h>
#include <linux/iosys-map.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "st7565-drv.h"

/* Programs may bring timings of their own, but not those of another kind of screen. */
#define ST7565_MAX_CLOCK_KHZ 100000

static const u32 st7565_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
};

static const u64 st7565_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static enum st7565_format st7565_format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_RGB565:
		return ST7565_RGB565;
	case DRM_FORMAT_R8:
		return ST7565_R8;
	default:
		return ST7565_XRGB8888;
	}
}

/*
 * Copy the rectangle @clip of the framebuffer into the picture. @source is the
 * rectangle that the glass shows. Returns the pages that have changed.
 */
static unsigned int st7565_draw(struct st7565 *lcd, struct drm_plane_state *plane_state,
				const struct drm_rect *source, struct drm_rect clip)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(plane_state)->data[0];
	const struct drm_framebuffer *fb = plane_state->fb;
	unsigned int y, cpp = fb->format->cpp[0], pages = 0;
	enum st7565_format format = st7565_format_of(fb);
	u32 row[ST7565_COLUMNS];

	lockdep_assert_held(&lcd->lock);

	/* With a source at a fraction of a pixel, damage is rounded outwards. */
	if (!drm_rect_intersect(&clip, source))
		return 0;

	for (y = clip.y1; y < clip.y2; y++) {
		size_t offset = (size_t)y * fb->pitches[0] + clip.x1 * cpp;
		const void *pixels = map->is_iomem ? NULL : map->vaddr + offset;

		/* An imported buffer may be I/O memory, and any may have an odd pitch. */
		if (!pixels || !IS_ALIGNED((unsigned long)pixels, cpp)) {
			iosys_map_memcpy_from(row, map, offset, drm_rect_width(&clip) * cpp);
			pixels = row;
		}
		pages |= st7565_picture_load(&lcd->images->picture, &lcd->panel.layout,
					     clip.x1 - source->x1, y - source->y1, format, pixels,
					     drm_rect_width(&clip));
	}

	return pages;
}

static int st7565_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	const bool can_update_disabled = true;
	const bool can_position = false;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, can_position,
						   can_update_disabled);
}

static unsigned int st7565_draw_damage(struct st7565 *lcd, struct drm_plane_state *old,
				       struct drm_plane_state *new)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect source, clip;
	unsigned int pages = 0;

	drm_rect_init(&source, new->src.x1 >> 16, new->src.y1 >> 16,
		      lcd->mode.hdisplay, lcd->mode.vdisplay);

	if (!old->visible)
		return st7565_draw(lcd, new, &source, source);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		pages |= st7565_draw(lcd, new, &source, clip);

	return pages;
}

/*
 * Whether a commit shows a picture that somebody has drawn. The black that /dev/fbN
 * starts with is none: on a positive glass it would look like too much contrast.
 */
static bool st7565_is_drawn(struct st7565 *lcd, const struct drm_plane_state *state,
			    unsigned int changed_pages)
{
	if (!state->visible)
		return false;

	return changed_pages || state->fb_damage_clips || !st7565_fbdev_owns(lcd, state->fb);
}

static void st7565_show(struct st7565 *lcd, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	unsigned int pages = ST7565_ALL_PAGES;

	if (new->visible)
		pages = st7565_draw_damage(lcd, old, new);
	else
		memset(&lcd->images->picture, 0, sizeof(lcd->images->picture));

	if (lcd->never_drawn && st7565_is_drawn(lcd, new, pages)) {
		lcd->never_drawn = false;
		pages = ST7565_ALL_PAGES;
	}

	st7565_chip_render(lcd, pages);
	st7565_chip_update(lcd);
}

static void st7565_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct st7565 *lcd = to_st7565(plane->dev);
	int idx;

	if (new->visible && drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	if (drm_dev_enter(plane->dev, &idx)) {
		mutex_lock(&lcd->lock);
		st7565_show(lcd, old, new);
		mutex_unlock(&lcd->lock);
		drm_dev_exit(idx);
	}

	if (new->visible)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs st7565_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = st7565_plane_atomic_check,
	.atomic_update = st7565_plane_atomic_update,
};

static const struct drm_plane_funcs st7565_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static void st7565_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	int idx;

	/* A modeset that races an unbind must not start vblanks: nobody would stop them. */
	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	st7565_chip_set_display(to_st7565(crtc->dev), true);
	drm_crtc_vblank_on(crtc);
	drm_dev_exit(idx);
}

static void st7565_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	int idx;

	st7565_vblank_off(to_st7565(crtc->dev));

	if (drm_dev_enter(crtc->dev, &idx)) {
		st7565_chip_set_display(to_st7565(crtc->dev), false);
		drm_dev_exit(idx);
	}
}

static enum drm_mode_status st7565_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	if (mode->clock > ST7565_MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		return MODE_NO_DBLESCAN;
	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_st7565(crtc->dev)->mode);
}

/* Replace a program's timings by the panel's, from which the DRM core counts frames. */
static bool st7565_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				   struct drm_display_mode *adjusted)
{
	drm_mode_copy(adjusted, &to_st7565(crtc->dev)->mode);
	drm_mode_set_crtcinfo(adjusted, 0);

	return true;
}

static int st7565_crtc_enable_vblank(struct drm_crtc *crtc)
{
	struct st7565 *lcd = to_st7565(crtc->dev);

	/* Without vblanks, the fbdev emulation does not wait for one before it flushes. */
	if (st7565_fbdev_is_paced_flush(lcd))
		return -EBUSY;

	st7565_vblank_start(lcd);

	return 0;
}

static const struct drm_crtc_helper_funcs st7565_crtc_helper_funcs = {
	.mode_valid = st7565_crtc_mode_valid,
	.mode_fixup = st7565_crtc_mode_fixup,
	.atomic_enable = st7565_crtc_atomic_enable,
	.atomic_disable = st7565_crtc_atomic_disable,
};

static const struct drm_crtc_funcs st7565_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = st7565_crtc_enable_vblank,
	.disable_vblank = st7565_vblank_stop,
	.get_vblank_timestamp = st7565_vblank_timestamp,
};

static const struct drm_encoder_funcs st7565_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int st7565_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_st7565(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs st7565_connector_helper_funcs = {
	.get_modes = st7565_connector_get_modes,
};

static const struct drm_connector_funcs st7565_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/*
 * Like drm_atomic_helper_commit_tail(), but without its wait for a frame after every
 * commit. That wait also reads the new CRTC state when the next commit may have freed it.
 */
static void st7565_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		st7565_vblank_send_event(crtc, crtc_state);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs st7565_mode_config_helper_funcs = {
	.atomic_commit_tail = st7565_commit_tail,
};

static const struct drm_mode_config_funcs st7565_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(st7565_fops);

const struct drm_driver st7565_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	ST7565_FBDEV_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &st7565_fops,
	.name = ST7565_NAME,
	.desc = "Sitronix ST7565",
	.major = 1,
};

static void st7565_mode_init(struct drm_display_mode *mode, const struct st7565_panel *panel)
{
	struct st7565_size size = st7565_picture_size(&panel->layout);

	*mode = (struct drm_display_mode){
		DRM_MODE_INIT(ST7565_FRAME_HZ, size.width, size.height,
			      panel->module->width_mm, panel->module->height_mm)
	};
	if (panel->layout.rotation % 180)
		swap(mode->width_mm, mode->height_mm);
}

int st7565_kms_init(struct st7565 *lcd)
{
	struct drm_device *drm = &lcd->drm;
	int err;

	st7565_mode_init(&lcd->mode, &lcd->panel);
	lcd->never_drawn = true;

	err = st7565_vblank_init(lcd);
	if (err)
		return err;

	err = drmm_mode_config_init(drm);
	if (err)
		return err;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &st7565_mode_config_funcs;
	drm->mode_config.helper_private = &st7565_mode_config_helper_funcs;

	err = drm_universal_plane_init(drm, &lcd->plane, 0, &st7565_plane_funcs, st7565_formats,
				       ARRAY_SIZE(st7565_formats), st7565_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	drm_plane_helper_add(&lcd->plane, &st7565_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&lcd->plane);

	err = drm_crtc_init_with_planes(drm, &lcd->crtc, &lcd->plane, NULL, &st7565_crtc_funcs,
					NULL);
	if (err)
		return err;
	drm_crtc_helper_add(&lcd->crtc, &st7565_crtc_helper_funcs);

	err = drm_encoder_init(drm, &lcd->encoder, &st7565_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (err)
		return err;
	lcd->encoder.possible_crtcs = drm_crtc_mask(&lcd->crtc);

	err = drm_connector_init(drm, &lcd->connector, &st7565_connector_funcs,
				 lcd->bus->connector_type);
	if (err)
		return err;
	drm_connector_helper_add(&lcd->connector, &st7565_connector_helper_funcs);

	err = drm_connector_attach_encoder(&lcd->connector, &lcd->encoder);
	if (err)
		return err;

	drm_mode_config_reset(drm);
	/* The reset cannot report a lack of memory, and the first commit would crash. */
	if (!lcd->plane.state || !lcd->crtc.state || !lcd->connector.state)
		return -ENOMEM;

	return 0;
}
