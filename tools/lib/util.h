/* SPDX-License-Identifier: GPL-2.0-only */
/* What every file of the tool uses: errors, memory, small files, strings and the clock. */
#ifndef MONOLCD_UTIL_H
#define MONOLCD_UTIL_H

#include "arena.h"
#include "error.h"
#include "file.h"

bool starts_with(const char *text, const char *start);
/* Ignores case, because it is for the endings of file names. */
bool ends_with(const char *text, const char *end);
char *trim(char *text);
void put_utf8(FILE *file, u32 unicode);

/* Monotonic */
u64 now_ms(void);

#endif /* MONOLCD_UTIL_H */
