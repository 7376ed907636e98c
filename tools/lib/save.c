// SPDX-License-Identifier: GPL-2.0-only
/* Files that are replaced whole, or not at all. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util.h"

/* Write all, then sync, since a full disk may show only then. Pipes and devices cannot sync. */
static bool write_and_close(int fd, const u8 *data, size_t size)
{
	while (fd >= 0 && size) {
		ssize_t written = write(fd, data, size);

		if (written <= 0)
			return false;
		data += written;
		size -= written;
	}
	return fd >= 0 && (!fsync(fd) || errno == EINVAL) && !close(fd);
}

static bool replace_file(const char *path, mode_t mode, const void *data, size_t size)
{
	char *draft = arena_printf("%s.XXXXXX", path);
	int fd = mkstemp(draft);

	if (fd < 0)
		return error_from_errno(path);
	/* The result does not matter: FAT has no modes, and may say so. */
	fchmod(fd, mode);
	if (write_and_close(fd, data, size) && !rename(draft, path))
		return true;
	error_from_errno(path);
	unlink(draft);
	return false;
}

static bool write_in_place(const char *path, int flags, const void *data, size_t size)
{
	return write_and_close(open(path, O_WRONLY | flags), data, size) || error_from_errno(path);
}

bool save_file(const char *path, const void *data, size_t size)
{
	mode_t mask = umask(0);
	struct stat old;

	umask(mask);
	/* Parts of @data may be missing. */
	if (arena_exhausted())
		return false;
	if (!strcmp(path, "-"))
		return write_and_close(dup(STDOUT_FILENO), data, size) ||
		       error_from_errno("standard output");
	/* Never create a file in /dev: one in the place of a missing /dev/fb1 would hide it. */
	if (starts_with(path, "/dev/") && !starts_with(path, "/dev/shm/"))
		return write_in_place(path, O_TRUNC, data, size);
	if (stat(path, &old))
		return replace_file(path, 0666 & ~mask, data, size);
	if (S_ISREG(old.st_mode) && !access(path, W_OK))
		return replace_file(path_resolve(path), old.st_mode & 0777, data, size);
	return write_in_place(path, 0, data, size);
}
