/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every file of the tool uses: the C library, errors, memory, small files and strings.
 *
 * The library never prints or exits. A function that fails returns false, NULL or -1, and leaves a
 * message for its caller to show. Code that only the commands use may throw instead.
 */
#ifndef MONOLCD_UTIL_H
#define MONOLCD_UTIL_H

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "types.h"

/* error.c. Both set the message, keep errno, and return false for the caller to return. */
__printf(1, 2) bool error_set(const char *format, ...);
bool error_from_errno(const char *path);
/* The latest message. It may be an argument of error_set(), to add context to it. */
const char *error_message(void);
/*
 * Give up with that message, by longjmp() to @error_catcher. main() sets one, and so does
 * animation_load(). monolcd.so runs in programs that have none, so it links no caller of this.
 */
__noreturn void error_throw(void);
extern jmp_buf *error_catcher;
#define throw(...)	(error_set(__VA_ARGS__), error_throw())

/*
 * arena.c: memory that is not freed piece by piece. It lives until exit, or until a loop that never
 * ends releases it. So no cache, and nothing else that outlives a call, may keep a pointer into it.
 */
const void *arena_mark(void);
/* Free all that was allocated since @mark was taken. */
void arena_release(const void *mark);
/* Zeroed memory. Without any, the first returns NULL with the error set, and the second throws. */
void *arena_calloc(size_t count, size_t size);
void *xcalloc(size_t count, size_t size);
/* Take over @memory from malloc(). Returns it, or NULL with the error set; @memory may be NULL. */
void *arena_adopt(void *memory);
/*
 * These give "" without memory. After any failure arena_exhausted() is true until the next release,
 * as ferror() is for a stream. xcalloc() then throws, and save_file() refuses to write.
 */
__printf(1, 2) char *arena_printf(const char *format, ...);
char *arena_strndup(const char *text, size_t length);
/* A copy of @text up to the first of @stops; NULL if @text is. */
char *arena_until(const char *text, const char *stops);
bool arena_exhausted(void);

#define arena_strdup(text)		arena_until(text, "")
#define append(text, format, ...)	((text) = arena_printf("%s" format, text, ##__VA_ARGS__))

/* file.c: small files, sysfs attributes and paths. What these return is in the arena. */
/* The content and a zero byte, or NULL with errno set: EFBIG past 16 MiB. @size may be NULL. */
char *read_file(const char *path, size_t *size);
char *read_all(int fd, size_t *size);
/* The same for a regular file of at most 256 KiB. NULL also sets the error. */
char *read_plain_file(const char *path, size_t *size);
/* The first line of the attribute @directory/@name, which has a page at most, or "". */
char *read_line(const char *directory, const char *name);
/* False sets errno and the error. */
bool write_line(const char *directory, const char *name, const char *line);
/* The paths that match a shell pattern, in natural order and ended by NULL. */
char **glob_paths(const char *pattern);
/* The path without symbolic links; and what one such link holds. Either may be "". */
char *path_resolve(const char *path);
char *read_link(const char *path);
/* The path of @name in the directory that holds @file. */
char *path_beside(const char *file, const char *name);

#define path_join(directory, name)	arena_printf("%s/%s", directory, name)
#define exists(path)			(!access(path, F_OK))
#define read_number(directory, name)	atoi(read_line(directory, name))

/* save.c. "-" is standard output. A failure sets the error, and leaves a file as it was. */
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

/* util.c */
bool starts_with(const char *text, const char *start);
/* Ignores case, because it is for the endings of file names. */
bool ends_with(const char *text, const char *end);
/* Whether @word is one of @words, which have spaces between them. */
bool is_among(const char *word, const char *words);
/* Take off the white space, or the quotes, around the whole of @text, which may be NULL. */
char *trim(char *text);
char *unquote(char *text);
void put_utf8(FILE *file, u32 unicode);
/* Monotonic */
u64 now_ms(void);

/* Each place of anything that has a width and a height, row by row */
#define for_each_place(x, y, of)				\
	for (int y = 0; y < (int)(of)->height; y++)		\
		for (int x = 0; x < (int)(of)->width; x++)

/* These go through a copy of @text, which may be NULL. A line comes trimmed. */
#define for_each_piece(at, text, separator) \
	for (char *at##_rest = arena_strdup(text), *at; (at = strsep(&at##_rest, separator));)
#define for_each_line(at, text) \
	for (char *at##_rest = arena_strdup(text), *at; (at = trim(strsep(&at##_rest, "\n")));)
/* Of "a=1,b". The value of "b" is NULL. */
#define for_each_setting(name, value, text)				\
	for (char *name##_rest = arena_strdup(text), *name, *value;	\
	     value = strsep(&name##_rest, ","), (name = strsep(&value, "="));)

/*
 * library.c: shared libraries that are loaded when they are first needed. One that is linked in the
 * usual way delays the start of every command, and scripts run "monolcd text" every second.
 */
/* Load one of the Makefile's LAZY_LIBRARIES, such as "libpng16", or throw. */
void library_load(const char *name);

/* A function of a library that has been loaded, as in LAZY(png_read_row)(png, row, NULL). */
#define LAZY(function) ({								\
	static typeof(function) *address;						\
											\
	address ?: (address = dlsym(RTLD_DEFAULT, #function));				\
})

#endif /* MONOLCD_UTIL_H */
