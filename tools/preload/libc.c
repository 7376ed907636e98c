// SPDX-License-Identifier: GPL-2.0-only
/*
 * The functions of the C library that reach an I2C bus. Each wrapper gets its name from an asm
 * label, because the headers rename and fortify these functions according to the build's flags.
 */

#include <dlfcn.h>
#include <linux/i2c-dev.h>
#include <stdio_ext.h>

#include "backpack.h"

/* Begin the wrapper of a function. Its body calls NEXT(name) for the real one. */
#define WRAP(type, name, ...)								\
	__attribute((visibility("default"))) type wrap_##name(__VA_ARGS__) asm(#name);	\
	type wrap_##name(__VA_ARGS__)
#define NEXT(name) \
	({ static typeof(wrap_##name) *next; next = next ?: dlsym(RTLD_NEXT, #name); })

/* The mode and ioctl()'s argument are optional. Passing on one that was not given is harmless. */
#define WRAP_OPEN(name)									\
	WRAP(int, name, const char *path, int flags, mode_t mode)			\
	{ return NEXT(name)(i2c_path(path), flags, mode); }
#define WRAP_OPENAT(name)								\
	WRAP(int, name, int directory, const char *path, int flags, mode_t mode)	\
	{ return NEXT(name)(directory, i2c_path(path), flags, mode); }
#define WRAP_FOPEN(name)								\
	WRAP(FILE *, name, const char *path, const char *mode)				\
	{ return wrap_stream(NEXT(name)(i2c_path(path), mode), mode); }
#define WRAP_IOCTL(name)								\
	WRAP(int, name, int fd, unsigned long request, void *argument)			\
	{ return (is_i2c(fd, request) ? i2c_ioctl : NEXT(name))(fd, request, argument); }

static bool is_i2c(int fd, unsigned long request)
{
	return request >= I2C_RETRIES && request <= I2C_SMBUS && i2c_is_ours(fd);
}

WRAP_OPEN(open)
WRAP_OPEN(open64)
WRAP_OPEN(__open_2)
WRAP_OPEN(__open64_2)
WRAP_OPENAT(openat)
WRAP_OPENAT(openat64)
WRAP_OPENAT(__openat_2)
WRAP_OPENAT(__openat64_2)
WRAP_IOCTL(ioctl)
WRAP_IOCTL(__ioctl_time64)

WRAP(ssize_t, write, int fd, const void *bytes, size_t count)
{
	return i2c_is_marked(fd) ? i2c_message(fd, false, (void *)bytes, count) :
				   NEXT(write)(fd, bytes, count);
}

WRAP(ssize_t, read, int fd, void *bytes, size_t count)
{
	return i2c_is_marked(fd) ? i2c_message(fd, true, bytes, count) :
				   NEXT(read)(fd, bytes, count);
}

WRAP(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
	return count > room ? NEXT(__read_chk)(fd, bytes, count, room) :
			      wrap_read(fd, bytes, count);
}

static ssize_t stream_read(void *inner, char *bytes, size_t count)
{
	return wrap_read(fileno(inner), bytes, count);
}

static ssize_t stream_write(void *inner, const char *bytes, size_t count)
{
	return wrap_write(fileno(inner), bytes, count) < 0 ? 0 : count;
}

static int stream_close(void *inner)
{
	return fclose(inner);
}

/* A stream calls the C library's own read() and write(), so put one of ours around the bus's. */
static FILE *wrap_stream(FILE *inner, const char *mode)
{
	const cookie_io_functions_t calls = { stream_read, stream_write, NULL, stream_close };
	FILE *outer = inner && i2c_is_ours(fileno(inner)) ? fopencookie(inner, mode, calls) : NULL;

	if (outer)
		outer->_fileno = fileno(inner);
	return outer ?: inner;
}

WRAP_FOPEN(fopen)
WRAP_FOPEN(fopen64)

WRAP(FILE *, fdopen, int fd, const char *mode)
{
	return wrap_stream(NEXT(fdopen)(fd, mode), mode);
}

/* With no buffer, our stream would cut a sensor's answer into transfers of one byte. */
WRAP(size_t, fread, void *bytes, size_t size, size_t count, FILE *stream)
{
	if (size && __fbufsize(stream) == 1 && i2c_is_ours(fileno(stream)))
		return wrap_read(fileno(stream), bytes, size * count) < 0 ? 0 : count;
	return NEXT(fread)(bytes, size, count, stream);
}

WRAP(size_t, __fread_chk, void *bytes, size_t room, size_t size, size_t count, FILE *stream)
{
	return size && count > room / size ? NEXT(__fread_chk)(bytes, room, size, count, stream) :
					     wrap_fread(bytes, size, count, stream);
}
