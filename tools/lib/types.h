/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's short types and macros, which the tool uses too. */
#ifndef MONOLCD_TYPES_H
#define MONOLCD_TYPES_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;

#define __printf(text, first)	__attribute((__format__(__printf__, text, first)))
#define __noreturn		__attribute((__noreturn__))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

static inline u64 min(u64 a, u64 b)
{
	return a < b ? a : b;
}

static inline u64 max(u64 a, u64 b)
{
	return a > b ? a : b;
}

struct size {
	unsigned int width, height;
};

/* A rectangle, in dots or in cells. @x and @y count from 0. */
struct area {
	unsigned int x, y, width, height;
};

#endif /* MONOLCD_TYPES_H */
