/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How the library reports an error. It never prints or exits: a function that fails returns false,
 * NULL or -1, and leaves a message for its caller to show.
 */
#ifndef MONOLCD_ERROR_H
#define MONOLCD_ERROR_H

#include "types.h"

/* Set the message. Both return false, for "return error_set(...)", and leave errno as it is. */
__printf(1, 2) bool error_set(const char *format, ...);
bool error_from_errno(const char *path);

/* The latest message. It may be an argument of error_set(), to add context to it. */
const char *error_message(void);

#endif /* MONOLCD_ERROR_H */
