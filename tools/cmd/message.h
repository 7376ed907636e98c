/* SPDX-License-Identifier: GPL-2.0-only */
/* Messages on standard error, and the ways in which a command gives up. */
#ifndef MONOLCD_MESSAGE_H
#define MONOLCD_MESSAGE_H

#include "lib/util.h"

#define EXIT_USAGE	2

__printf(1, 2) void note(const char *format, ...);
/* Print the message, and exit with status 1. */
__printf(1, 2) __noreturn void die(const char *format, ...);
/* The same for a mistake on the command line, with status 2. */
__printf(1, 2) __noreturn void die_usage(const char *format, ...);
/* Die with the message of errno, which an operation on @path has set. */
__noreturn void die_errno(const char *path);
/* Die with the library's message: see lib/error.h. */
__noreturn void die_error(void);

/* From here on, break long lines between words where stdout or stderr is a terminal. */
void wrap_lines(void);

/* As arena_calloc(), but dies without memory. */
void *xcalloc(size_t count, size_t size);

#endif /* MONOLCD_MESSAGE_H */
