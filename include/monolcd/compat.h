/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between the supported kernels, 6.1 and later; those of DRM
 * are in drivers/gpu/drm/st7565/compat/. The rest is written for the newest kernel.
 * Include this header last.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/version.h>

/* A macro, so that it does not clash with a backport. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup compat_hrtimer_setup
#endif

/* Before 6.14, a worker runs as soon as it is created. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

/* The member of struct i2c_driver for a probe function of one argument. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define compat_i2c_probe probe_new
#else
#define compat_i2c_probe probe
#endif

/* A consumer learns that a GPIO line could not be set since 6.17. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define compat_gpiod_set_value(gpio, value) ({ gpiod_set_value_cansleep(gpio, value); 0; })
#define compat_gpiod_set_value_atomic(gpio, value) ({ gpiod_set_value(gpio, value); 0; })
#else
#define compat_gpiod_set_value(gpio, value) gpiod_set_value_cansleep(gpio, value)
#define compat_gpiod_set_value_atomic(gpio, value) gpiod_set_value(gpio, value)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define compat_bin_attribute struct bin_attribute
#else
#define compat_bin_attribute const struct bin_attribute
#endif

#endif /* MONOLCD_COMPAT_H */
