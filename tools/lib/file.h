/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, sysfs attributes and paths. What these return is in the arena. */
#ifndef MONOLCD_FILE_H
#define MONOLCD_FILE_H

#include "types.h"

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

#endif /* MONOLCD_FILE_H */
