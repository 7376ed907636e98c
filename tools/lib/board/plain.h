/* SPDX-License-Identifier: GPL-2.0-only */
/* Small helpers for the files of a boot partition, and for lists of words. */
#ifndef MONOLCD_PLAIN_H
#define MONOLCD_PLAIN_H

#include "lib/util.h"

/* As read_file(), for a regular file of at most 256 KiB. NULL sets errno and the error. */
char *read_plain_file(const char *path, size_t *size);
/* The path of @name in the directory that holds @file. */
char *path_beside(const char *file, const char *name);
/* Take off the quotes that stand around the whole of @value, which may be NULL. */
char *unquote(char *value);
/* Whether @word is one of @words, which have spaces between them. */
bool is_among(const char *word, const char *words);

#endif /* MONOLCD_PLAIN_H */
