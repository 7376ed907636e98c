/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shared libraries that are loaded when they are first needed. Each library that is linked in the
 * usual way delays the start of every command, and scripts run "monolcd text" every second.
 */
#ifndef MONOLCD_LIBRARY_H
#define MONOLCD_LIBRARY_H

#include <dlfcn.h>

#include "util.h"

/* Load one of the Makefile's LAZY_LIBRARIES, such as "libpng16", or throw. */
void library_load(const char *name);

/* A function of a library that has been loaded, as in LAZY(png_read_row)(png, row, NULL). */
#define LAZY(function) ({								\
	static typeof(function) *address;						\
											\
	address ?: (address = dlsym(RTLD_DEFAULT, #function));				\
})

#endif /* MONOLCD_LIBRARY_H */
