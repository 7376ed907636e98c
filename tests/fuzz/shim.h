/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel's headers as the drivers' plain stages need to compile on the host. */
#ifndef FUZZ_SHIM_H
#define FUZZ_SHIM_H

#include <asm/byteorder.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define __force
#define OPTIMIZER_HIDE_VAR(var)	((void)(var))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(__typeof__(*(array))))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((~0UL >> (8 * sizeof(long) - 1 - (high))) & (~0UL << (low)))
#define DIV_ROUND_UP(n, d)	({ __auto_type _d = (d); ((n) + _d - 1) / _d; })

#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _p = (a); __auto_type _q = (b); _p > _q ? _p : _q; })
#define min_t(type, a, b)	min((__typeof__(type))(a), (__typeof__(type))(b))
#define max_t(type, a, b)	max((__typeof__(type))(a), (__typeof__(type))(b))
#define clamp(value, low, high)	min(max(value, low), high)

#endif /* FUZZ_SHIM_H */
