// SPDX-License-Identifier: GPL-2.0-only
/* Small files, sysfs attributes and paths. */

#include <glob.h>

#include "util.h"

#define MAX_FILE_SIZE	(16 << 20)

/* Copy a file into a stream. Returns 0, or a negative errno. */
static int copy_file(int fd, FILE *copy)
{
	size_t total = 0;
	char chunk[4096];
	ssize_t got;

	while ((got = read(fd, chunk, sizeof(chunk))) > 0) {
		total += got;
		if (total > MAX_FILE_SIZE)
			return -EFBIG;
		if (!fwrite(chunk, got, 1, copy))
			return -ENOMEM;
	}
	return got < 0 ? -errno : 0;
}

char *read_all(int fd, size_t *size)
{
	char *content = NULL;
	size_t length = 0;
	FILE *copy = open_memstream(&content, &length);
	int error;

	if (!copy)
		return NULL;
	error = copy_file(fd, copy);
	fclose(copy);
	if (error) {
		free(content);
		errno = -error;
		return NULL;
	}
	if (size)
		*size = length;
	return arena_adopt(content);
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

char *read_line(const char *directory, const char *name)
{
	int fd = open(arena_printf("%s/%s", directory, name), O_RDONLY | O_CLOEXEC);
	char page[4096];
	ssize_t got = fd < 0 ? 0 : read(fd, page, sizeof(page) - 1);

	if (fd >= 0)
		close(fd);
	page[got > 0 ? got : 0] = '\0';
	return arena_printf("%.*s", (int)strcspn(page, "\n"), page);
}

int write_line(const char *directory, const char *name, const char *line)
{
	const char *path = arena_printf("%s/%s", directory, name);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && dprintf(fd, "%s\n", line) >= 0;

	if (!written)
		error_from_errno(path);
	if (fd >= 0)
		close(fd);
	return written ? 0 : -1;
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
			paths[i] = arena_printf("%s", found.gl_pathv[i]);
		qsort(paths, found.gl_pathc, sizeof(*paths), natural_order);
	}
	globfree(&found);
	return paths ?: none;
}

char *path_resolve(const char *path)
{
	char real[PATH_MAX];

	return arena_printf("%s", realpath(path, real) ?: "");
}

char *read_link(const char *path)
{
	char target[PATH_MAX];
	ssize_t size = readlink(path, target, sizeof(target));

	return arena_printf("%.*s", size < 0 ? 0 : (int)size, target);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

const char *path_basename(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}
