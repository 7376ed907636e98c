/* SPDX-License-Identifier: GPL-2.0-only */
/* Before 6.14 this header was one level up, and before 6.13 compat.h provides its function. */

#ifdef COMPAT_HAS_CLIENT_SETUP
#include <drm/drm_client_setup.h>
#endif
