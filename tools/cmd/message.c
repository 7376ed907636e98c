// SPDX-License-Identifier: GPL-2.0-only
/* Messages on standard error, and the ways in which a command gives up. */

#include <stdlib.h>

#include "message.h"

__printf(1, 0) static void vnote(const char *format, va_list arguments)
{
	fflush(stdout);
	fputs("monolcd: ", stderr);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vnote(format, arguments);
	va_end(arguments);
}

void die(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vnote(format, arguments);
	va_end(arguments);
	exit(EXIT_FAILURE);
}

void die_usage(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	note("%s; see 'monolcd --help'", arena_vprintf(format, arguments));
	va_end(arguments);
	exit(EXIT_USAGE);
}

void die_errno(const char *path)
{
	error_from_errno(path);
	die_error();
}

void die_error(void)
{
	die("%s", error_message());
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = arena_calloc(count, size);

	if (!memory)
		die_error();
	return memory;
}
