// SPDX-License-Identifier: GPL-2.0-only
/* Files that are replaced whole, or not at all. */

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

bool drafts_discard(const struct draft *drafts)
{
	for (; drafts; drafts = drafts->next)
		unlink(drafts->own_path);
	return false;
}

bool draft_add(struct draft **drafts, const char *path, const void *data, size_t size)
{
	struct draft *draft = arena_calloc(1, sizeof(*draft));
	struct stat old;
	bool is_new = stat(path, &old);
	const char *target = is_new ? path : path_resolve(path);
	char *own_path = arena_printf("%s.XXXXXX", target);
	mode_t mask = umask(0);
	int fd;

	umask(mask);
	/* Parts of @data may be missing. */
	if (!draft || arena_exhausted())
		return drafts_discard(*drafts);
	fd = is_new || !access(path, W_OK) ? mkstemp(own_path) : -1;
	if (fd >= 0) {
		*draft = (struct draft){ *drafts, target, own_path };
		*drafts = draft;
		/* The result does not matter: FAT has no modes, and may say so. */
		fchmod(fd, is_new ? 0666 & ~mask : old.st_mode & 0777);
	}
	return write_and_close(fd, data, size) || error_from_errno(path) || drafts_discard(*drafts);
}

bool drafts_commit(const struct draft *drafts)
{
	for (; drafts; drafts = drafts->next)
		if (rename(drafts->own_path, drafts->path))
			return error_from_errno(drafts->path) || drafts_discard(drafts);
	return true;
}

static bool write_in_place(const char *path, int flags, const void *data, size_t size)
{
	return write_and_close(open(path, O_WRONLY | flags), data, size) || error_from_errno(path);
}

bool save_file(const char *path, const void *data, size_t size)
{
	struct draft *draft = NULL;
	struct stat old;

	if (arena_exhausted())
		return false;
	if (!strcmp(path, "-"))
		return write_and_close(dup(STDOUT_FILENO), data, size) ||
		       error_from_errno("standard output");
	/* Never create a file in /dev: one in the place of a missing /dev/fb1 would hide it. */
	if (starts_with(path, "/dev/") && !starts_with(path, "/dev/shm/"))
		return write_in_place(path, O_TRUNC, data, size);
	if (!stat(path, &old) && !S_ISREG(old.st_mode))
		return write_in_place(path, 0, data, size);
	return draft_add(&draft, path, data, size) && drafts_commit(draft);
}
