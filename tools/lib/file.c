// SPDX-License-Identifier: GPL-2.0-only
/* Small files, sysfs attributes and paths. */

#include <glob.h>

#include "util.h"

#define MAX_FILE_SIZE	(16 << 20)
#define MAX_PLAIN_KIB	256

char *read_all(int fd, size_t *size)
{
	char *content = NULL, chunk[4096];
	size_t length = 0;
	FILE *copy = open_memstream(&content, &length);
	ssize_t got = -1;
	int error;

	while (copy && (got = read(fd, chunk, sizeof(chunk))) > 0) {
		errno = ftell(copy) + got > MAX_FILE_SIZE ? EFBIG : 0;
		if (errno || !fwrite(chunk, got, 1, copy))
			break;
	}
	error = errno;
	if (!copy || fclose(copy) || !arena_adopt(content))
		return NULL;
	errno = error;
	if (size)
		*size = length;
	return got ? NULL : content;
}

char *read_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *content;

	if (fd < 0)
		return NULL;
	content = read_all(fd, size);
	close(fd);
	return content;
}

char *read_plain_file(const char *path, size_t *size)
{
	struct stat file;

	if (!stat(path, &file) && (!S_ISREG(file.st_mode) || file.st_size > MAX_PLAIN_KIB * 1024)) {
		errno = EINVAL;
		error_set("%s is not a regular file of at most %d KiB", path, MAX_PLAIN_KIB);
		return NULL;
	}
	return read_file(path, size) ?: (error_from_errno(path), NULL);
}

char *read_line(const char *directory, const char *name)
{
	int fd = open(path_join(directory, name), O_RDONLY | O_CLOEXEC);
	char page[4096];
	ssize_t got = fd < 0 ? 0 : read(fd, page, sizeof(page) - 1);

	if (fd >= 0)
		close(fd);
	page[got > 0 ? got : 0] = '\0';
	return arena_until(page, "\n");
}

bool write_line(const char *directory, const char *name, const char *line)
{
	const char *path = path_join(directory, name);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = (fd >= 0 && dprintf(fd, "%s\n", line) >= 0) || error_from_errno(path);

	if (fd >= 0)
		close(fd);
	return written;
}

static int natural_order(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

char **glob_paths(const char *pattern)
{
	static char *none[1];
	glob_t found = {};
	char **paths;

	glob(pattern, GLOB_NOSORT | GLOB_BRACE, NULL, &found);
	paths = arena_calloc(found.gl_pathc + 1, sizeof(*paths));
	if (paths) {
		for (size_t i = 0; i < found.gl_pathc; i++)
			paths[i] = arena_strdup(found.gl_pathv[i]);
		qsort(paths, found.gl_pathc, sizeof(*paths), natural_order);
	}
	globfree(&found);
	return paths ?: none;
}

char *path_resolve(const char *path)
{
	char real[PATH_MAX];

	return arena_strdup(realpath(path, real) ?: "");
}

char *read_link(const char *path)
{
	char target[PATH_MAX];
	ssize_t size = readlink(path, target, sizeof(target));

	return arena_printf("%.*s", size < 0 ? 0 : (int)size, target);
}

char *path_beside(const char *file, const char *name)
{
	return arena_printf("%.*s%s", (int)(basename(file) - file), file, name + strspn(name, "/"));
}
