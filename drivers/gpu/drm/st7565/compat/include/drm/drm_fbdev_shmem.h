/* SPDX-License-Identifier: GPL-2.0-only */
/* Before 6.11, drivers with shmem buffers used the generic fbdev emulation. */

#ifdef COMPAT_HAS_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#else
#include <drm/drm_fb_helper.h>
#endif

#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
