/* SPDX-License-Identifier: GPL-2.0-only */
/* What every file of the tool uses: the C library, errors, memory, small files and strings. */
#ifndef MONOLCD_UTIL_H
#define MONOLCD_UTIL_H

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "types.h"

/*
 * error.c: how the library reports an error. It never prints or exits: a function that fails
 * returns false, NULL or -1, and leaves a message for its caller to show.
 */
/* Set the message. Both return false, for "return error_set(...)", and leave errno as it is. */
__printf(1, 2) bool error_set(const char *format, ...);
bool error_from_errno(const char *path);

/* The latest message. It may be an argument of error_set(), to add context to it. */
const char *error_message(void);

/*
 * arena.c: memory that is not freed piece by piece. It lives until exit, or until a loop that never
 * ends releases it. So no cache, and nothing else that outlives a call, may keep a pointer into it.
 */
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

/* file.c: small files, sysfs attributes and paths. What these return is in the arena. */
/* The content and a zero byte, or NULL with errno set: EFBIG past 16 MiB. @size may be NULL. */
char *read_file(const char *path, size_t *size);
char *read_all(int fd, size_t *size);
/* The first line of the attribute @directory/@name, which has a page at most, or "". */
char *read_line(const char *directory, const char *name);
/* Returns 0, or -1 with errno and the error set. */
int write_line(const char *directory, const char *name, const char *line);
/* "-" is standard output. On failure the error is set, and an existing file is as it was. */
bool save_file(const char *path, const void *data, size_t size);

/* A file's new content, which lies beside it. A list of them changes several files, or none. */
struct draft {
	struct draft *next;
	const char *path, *own_path;
};

/* On failure these discard the list, and set the error. The last one added is committed first. */
bool draft_add(struct draft **drafts, const char *path, const void *data, size_t size);
bool drafts_commit(const struct draft *drafts);
/* Returns false, for the caller to return. */
bool drafts_discard(const struct draft *drafts);

/* The paths that match a shell pattern, in natural order and ended by NULL. */
char **glob_paths(const char *pattern);
/* The path without symbolic links, or "". */
char *path_resolve(const char *path);
/* What one symbolic link holds, or "". */
char *read_link(const char *path);
const char *path_basename(const char *path);
bool exists(const char *path);

bool starts_with(const char *text, const char *start);
/* Ignores case, because it is for the endings of file names. */
bool ends_with(const char *text, const char *end);
char *trim(char *text);
void put_utf8(FILE *file, u32 unicode);

/* Monotonic */
u64 now_ms(void);

/* plain.c: small helpers for the files of a boot partition, and for lists of words. */
/* As read_file(), for a regular file of at most 256 KiB. NULL sets errno and the error. */
char *read_plain_file(const char *path, size_t *size);
/* The path of @name in the directory that holds @file. */
char *path_beside(const char *file, const char *name);
/* Take off the quotes that stand around the whole of @value, which may be NULL. */
char *unquote(char *value);
/* Whether @word is one of @words, which have spaces between them. */
bool is_among(const char *word, const char *words);

#endif /* MONOLCD_UTIL_H */
