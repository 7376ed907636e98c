// SPDX-License-Identifier: GPL-2.0-only
/* Shared libraries that are loaded when they are first needed. */

#include "library.h"
#include "util.h"

/* The versions that match the headers of this build, such as "libjpeg.so.62" */
static const char *const sonames[] = {
#include "sonames.h"
};

bool library_load(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(sonames); i++) {
		if (!starts_with(sonames[i], name) || sonames[i][strlen(name)] != '.')
			continue;
		if (!dlopen(sonames[i], RTLD_LAZY | RTLD_GLOBAL))
			return error_set("cannot load a library that this needs: %s", dlerror());
		return true;
	}
	return error_set("%s is not among the Makefile's LAZY_LIBRARIES", name);
}
