// SPDX-License-Identifier: GPL-2.0-only
/* The message of the latest error. */

#include "util.h"

static char message[PATH_MAX + 512];
jmp_buf *error_catcher;

bool error_set(const char *format, ...)
{
	char draft[sizeof(message)];
	int saved_errno = errno;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(draft, sizeof(draft), format, arguments);
	va_end(arguments);
	memcpy(message, draft, strlen(draft) + 1);
	errno = saved_errno;
	return false;
}

bool error_from_errno(const char *path)
{
	bool is_device = starts_with(path, "/dev/") || starts_with(path, "/sys/");

	if (is_device && errno == EACCES)
		return error_set("%s: %s; 'monolcd doctor' says how to get access", path,
				 strerror(errno));
	return error_set("%s: %s", path, strerror(errno));
}

const char *error_message(void)
{
	/* Any other message may only be a consequence of the missing memory. */
	if (arena_exhausted() && !ends_with(message, "out of memory"))
		return "out of memory";
	return message;
}

void error_throw(void)
{
	longjmp(*error_catcher, 1);
}
