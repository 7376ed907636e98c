// SPDX-License-Identifier: GPL-2.0-only
/* Small helpers for the files of a boot partition, and for lists of words. */

#include "lib/util.h"

#define MAX_KIB	256

char *read_plain_file(const char *path, size_t *size)
{
	struct stat status;
	char *content;

	if (!stat(path, &status) && (!S_ISREG(status.st_mode) || status.st_size > MAX_KIB * 1024)) {
		errno = EINVAL;
		error_set("%s is not a regular file of at most %d KiB", path, MAX_KIB);
		return NULL;
	}
	content = read_file(path, size);
	if (!content)
		error_from_errno(path);
	return content;
}

char *path_beside(const char *file, const char *name)
{
	int length = path_basename(file) - file;

	return arena_printf("%.*s%s", length, file, name + strspn(name, "/"));
}

char *unquote(char *value)
{
	size_t length = value ? strlen(value) : 0;

	if (length < 2 || !strchr("\"'", *value) || value[length - 1] != *value)
		return value;
	value[length - 1] = '\0';
	return value + 1;
}

bool is_among(const char *word, const char *words)
{
	size_t length = strlen(word);

	while (*words) {
		size_t next = strcspn(words, " ");

		if (length && next == length && !strncmp(words, word, length))
			return true;
		words += next + strspn(words + next, " ");
	}
	return false;
}
