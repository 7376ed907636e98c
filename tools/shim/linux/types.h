/* SPDX-License-Identifier: GPL-2.0-only */
/* This directory stands in for the kernel's headers when the driver's tables are compiled. */
#include "lib/types.h"
