/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels, 6.1 and later. The rest of
 * the source is written for the newest kernel and never looks at the version.
 * Include this header last.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/version.h>

/* The member of struct i2c_driver for a probe function of one argument. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define compat_i2c_probe probe_new
#else
#define compat_i2c_probe probe
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define compat_of_overlay_fdt_apply(fdt, size, id) of_overlay_fdt_apply(fdt, size, id)
#else
#define compat_of_overlay_fdt_apply(fdt, size, id) of_overlay_fdt_apply(fdt, size, id, NULL)
#endif

/* Setting a GPIO line can fail since 6.17. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define compat_gpio_set_t void
#else
#define compat_gpio_set_t int
#endif

#endif /* MONOLCD_COMPAT_H */
