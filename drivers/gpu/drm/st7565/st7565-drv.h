/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A commit turns the damaged pixels into pages and sends what differs from the
 * chip before it returns:
 *
 *	kms -> picture -> diff -> commands -> chip -> spi or parallel
 */
#ifndef ST7565_DRV_H
#define ST7565_DRV_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "st7565-commands.h"
#include "st7565-panel.h"
#include "st7565-picture.h"

#define ST7565_NAME	"st7565"
#define ST7565_FRAME_HZ	64
#define ST7565_FRAME_NS	((u32)NSEC_PER_SEC / ST7565_FRAME_HZ)

struct drm_fb_helper;
struct drm_fb_helper_surface_size;

/* What the chip takes a byte for. The value is the level of its pin A0. */
enum st7565_byte_kind {
	ST7565_COMMAND_BYTES,
	ST7565_DATA_BYTES,
};

/**
 * struct st7565_bus - embedded in each back end
 * @write: send up to %ST7565_COLUMNS bytes of data or commands, from any memory; may sleep
 * @transfer_cost: how many bytes the bus could carry while it starts a transfer
 * @connector_type: DRM_MODE_CONNECTOR_*
 */
struct st7565_bus {
	int (*write)(struct st7565_bus *bus, enum st7565_byte_kind kind, const u8 *bytes,
		     size_t count);
	unsigned int transfer_cost;
	int connector_type;
};

/* The picture at each stage */
struct st7565_images {
	struct st7565_picture picture;	/* kept so that dithering can change without a commit */
	struct st7565_pages pages;	/* what display RAM should hold */
	struct st7565_pages shown;	/* what it was last given */
};

/**
 * struct st7565 - one display. It outlives its device while a node is open.
 * @drm: the DRM device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: its only mode
 * @panel: constant after probe, but for its column offset, which @lock guards
 * @vblank_timer: ends each frame while @vblank_wanted
 * @vblank_wanted: somebody waits for a frame
 * @bus: the back end. It and the next three go with the device: use them only while @powered
 * @reset: the /RES pin, or NULL
 * @vdd: the supply, or NULL
 * @backlight: the backlight, or NULL
 * @work: the next refresh, or the next try of a failing bus
 * @lock: guards the bus and everything below
 * @powered: the chip has its supply and is out of reset
 * @needs_reset_time: the chip has been reset, and its reset time has not been waited for
 * @never_drawn: nobody has drawn yet, so no pixel is driven
 * @dither: grey is dithered, not cut
 * @refresh_interval_ms: the longest that recovery may take, or 0 for no refresh
 * @refreshed: when the last refresh ended, in jiffies
 * @refresh_us: how long the last refresh took
 * @retry_ms: the wait before the next try, or 0 while the bus works
 * @error_logged: the present failure of the bus is in the log
 * @log_limit: limits the messages about a bus that comes and goes
 * @settings: what the registers should hold
 * @sent: what they were last given
 * @images: allocated separately, or kmalloc() would round this structure up to 32 KiB
 */
struct st7565 {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct st7565_panel panel;
	struct hrtimer vblank_timer;
	bool vblank_wanted;

	struct st7565_bus *bus;
	struct gpio_desc *reset;
	struct regulator *vdd;
	struct backlight_device *backlight;
	struct delayed_work work;

	struct mutex lock; /* guards the bus and everything below */
	bool powered;
	bool needs_reset_time;
	bool never_drawn;
	bool dither;
	unsigned int refresh_interval_ms;
	unsigned long refreshed;
	unsigned int refresh_us;
	unsigned int retry_ms;
	bool error_logged;
	struct ratelimit_state log_limit;
	struct st7565_settings settings;
	struct st7565_settings sent;
	struct st7565_images *images;
};

static inline struct st7565 *to_st7565(struct drm_device *drm)
{
	return container_of(drm, struct st7565, drm);
}

/* Each file calls only those that are listed after it. st7565-drv.c comes first. */

/* st7565-parallel.c */
extern struct platform_driver st7565_parallel_driver;

/* st7565-spi.c */
extern struct spi_driver st7565_spi_driver;

/* st7565-sysfs.c */
extern const struct attribute_group *st7565_groups[];

/* st7565-core.c */
extern const struct dev_pm_ops st7565_pm_ops;
int st7565_probe(struct device *dev, struct st7565_bus *bus);
void st7565_shutdown(struct device *dev);
struct gpio_desc *st7565_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags);
struct gpio_desc *st7565_get_optional_gpio(struct device *dev, const char *name,
					   enum gpiod_flags flags);

/* st7565-kms.c */
extern const struct drm_driver st7565_drm_driver;
int st7565_kms_init(struct st7565 *lcd);

/* st7565-fbdev.c */
#define st7565_fb_info(helper) ((helper)->info)

#ifdef CONFIG_DRM_FBDEV_EMULATION
void st7565_fbdev_setup(struct st7565 *lcd);
bool st7565_fbdev_owns(struct st7565 *lcd, const struct drm_framebuffer *fb);
#else
static inline void st7565_fbdev_setup(struct st7565 *lcd) { }

static inline bool st7565_fbdev_owns(struct st7565 *lcd, const struct drm_framebuffer *fb)
{
	return false;
}
#endif

/* st7565-fbdev-hooks.c */
#ifdef CONFIG_DRM_ST7565_FBDEV_HOOKS
int st7565_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void st7565_fbdev_hooks_exit(void);
#define ST7565_FBDEV_DRIVER_OPS .fbdev_probe = st7565_fbdev_probe
#else
static inline void st7565_fbdev_hooks_exit(void) { }
#define ST7565_FBDEV_DRIVER_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#endif

/* st7565-fbdev-speed.c */
#ifdef CONFIG_DRM_ST7565_FBDEV_SPEED
bool st7565_fbdev_is_paced_flush(struct st7565 *lcd);
void st7565_fbdev_flush(struct st7565 *lcd);
#else
static inline void st7565_fbdev_flush(struct st7565 *lcd) { }

static inline bool st7565_fbdev_is_paced_flush(struct st7565 *lcd)
{
	return false;
}
#endif

/* st7565-vblank.c */
int st7565_vblank_init(struct st7565 *lcd);
ktime_t st7565_vblank_next(void);
void st7565_vblank_start(struct st7565 *lcd);
void st7565_vblank_stop(struct drm_crtc *crtc);
void st7565_vblank_off(struct st7565 *lcd);
bool st7565_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void st7565_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

/* st7565-chip.c */
enum st7565_power_off_reason {
	ST7565_DRIVER_LEAVES,	/* VDD stays, unless the driver controls it */
	ST7565_SYSTEM_STOPS,	/* suspend or shutdown: the board may cut VDD next */
};

void st7565_chip_init(struct st7565 *lcd);
int st7565_chip_power_on(struct st7565 *lcd);
void st7565_chip_power_off(struct st7565 *lcd, enum st7565_power_off_reason reason);
void st7565_chip_render(struct st7565 *lcd, unsigned int pages);
void st7565_chip_set_display(struct st7565 *lcd, bool on);
void st7565_chip_update(struct st7565 *lcd);
void st7565_chip_refresh(struct st7565 *lcd);
void st7565_chip_set_refresh_interval(struct st7565 *lcd, unsigned int ms);

/* st7565-backlight.c */
int st7565_backlight_init(struct st7565 *lcd);
void st7565_backlight_set(struct st7565 *lcd, bool shows);

#ifdef ST7565_COMPAT
#include "compat/compat.h"
#endif

#endif /* ST7565_DRV_H */
