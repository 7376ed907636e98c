/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Memory that is not freed piece by piece. It lives until exit, or until a loop that never ends
 * releases it. So no cache, and nothing else that outlives a call, may keep a pointer into it.
 */
#ifndef MONOLCD_ARENA_H
#define MONOLCD_ARENA_H

#include "types.h"

const void *arena_mark(void);
/* Free all that was allocated since @mark was taken. */
void arena_release(const void *mark);

/* Zeroed memory, or NULL with the error set. */
void *arena_calloc(size_t count, size_t size);
/* Take over @memory from malloc(). Returns it, or NULL with the error set; @memory may be NULL. */
void *arena_adopt(void *memory);

/*
 * These never return NULL, but "" without memory. After any failure arena_exhausted() is true until
 * the next release, as ferror() is for a stream. save_file() then refuses to write.
 */
__printf(1, 0) char *arena_vprintf(const char *format, va_list arguments);
__printf(1, 2) char *arena_printf(const char *format, ...);
bool arena_exhausted(void);

#endif /* MONOLCD_ARENA_H */
