// SPDX-License-Identifier: GPL-2.0-only
/* Shared libraries that are loaded when they are first needed. */

#include "util.h"

/* The versions that match the headers of this build, such as "libjpeg.so.62" */
static const char *const sonames[] = {
#include "sonames.h"
};

void library_load(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(sonames); i++)
		if (starts_with(sonames[i], name) && sonames[i][strlen(name)] == '.' &&
		    dlopen(sonames[i], RTLD_LAZY | RTLD_GLOBAL))
			return;
	throw("cannot load a library that this needs: %s", dlerror() ?: name);
}
