/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver is written for the newest kernel. This header, which ends
 * st7565-drv.h, redirects its calls where an older one differs. The files beside
 * it reach the kernel's own function by putting the name in parentheses.
 */
#ifndef ST7565_COMPAT_H
#define ST7565_COMPAT_H

/* All that declare a name which is redefined below. */
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>

#include <monolcd/compat.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit drm_atomic_state
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON FB_BLANK_UNBLANK
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define spi_get_csgpiod(spi, ...) ((spi)->cs_gpiod)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#undef st7565_fb_info
#define st7565_fb_info(helper) ((helper)->fbdev)
#endif

/* Before 6.17, setting a GPIO line cannot report an error: see gpio.c. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
int compat_gpiod_set_checked(struct gpio_desc *gpio, int value);
int compat_gpiod_set_array_checked(unsigned int count, struct gpio_desc **gpios,
				   struct gpio_array *info, unsigned long *values);

#define gpiod_set_value(...) ({ gpiod_set_value(__VA_ARGS__); 0; })
#define gpiod_set_value_cansleep(...) compat_gpiod_set_checked(__VA_ARGS__)
#define gpiod_set_array_value_cansleep(...) compat_gpiod_set_array_checked(__VA_ARGS__)
#endif

/* Before 6.15, the console's sys_imageblit() crashes unless a row is a multiple of 4 bytes. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
static inline int compat_dumb_create(struct drm_file *file, struct drm_device *drm,
				     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, BITS_PER_BYTE), 4);
	u64 size = PAGE_ALIGN(pitch * args->height);

	if (size > U32_MAX)
		return -EINVAL;

	args->pitch = pitch;
	args->size = size;

	return drm_gem_shmem_dumb_create(file, drm, args);
}

#define drm_gem_shmem_dumb_create compat_dumb_create
#endif

/* Before 6.13, the shmem emulation does not ask &drm_driver.fbdev_probe: see fbdev-setup.c. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define compat_stock_fbdev_probe drm_fbdev_shmem_driver_fbdev_probe
#else
#define COMPAT_NO_FBDEV_PROBE
/* In place of that member, a driver of that time must have a date. */
#undef ST7565_FBDEV_DRIVER_OPS
#define ST7565_FBDEV_DRIVER_OPS .date = "0"

int compat_stock_fbdev_probe(struct drm_fb_helper *helper,
			     struct drm_fb_helper_surface_size *sizes);
void compat_client_setup(struct drm_device *drm, u32 fourcc);
int compat_get_modes_fixed(struct drm_connector *connector, const struct drm_display_mode *mode);

static inline void compat_stock_client_setup(struct drm_device *drm, u32 fourcc)
{
	drm_fbdev_shmem_setup(drm, fourcc == DRM_FORMAT_RGB565 ? 16 : 32);
}

#ifdef CONFIG_DRM_ST7565_FBDEV_HOOKS
#define drm_client_setup_with_fourcc(...) compat_client_setup(__VA_ARGS__)
#define drm_connector_helper_get_modes_fixed(...) compat_get_modes_fixed(__VA_ARGS__)
#else
#define drm_client_setup_with_fourcc(...) compat_stock_client_setup(__VA_ARGS__)
#endif
#endif

/* Before 7.3, the emulation has faults: see fbdev-fixes.c. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
int compat_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

#define drm_fbdev_shmem_driver_fbdev_probe(...) compat_fbdev_probe(__VA_ARGS__)
#endif

#endif /* ST7565_COMPAT_H */
