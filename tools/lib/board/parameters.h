/* SPDX-License-Identifier: GPL-2.0-only */
/* The parameters of the Raspberry Pi's overlays. */
#ifndef MONOLCD_PARAMETERS_H
#define MONOLCD_PARAMETERS_H

#include "lib/util.h"

#define PACKAGED_OVERLAYS	"/usr/lib/monolcd/raspberrypi"

/* The content of a .dtbo, or NULL if the file is none. */
void *overlay_read(const char *path);
/*
 * The names of an overlay's parameters, each between spaces. For a NULL @blob, those of
 * all overlays whose name has that of the same driver as @overlay.
 */
const char *parameters_of(const void *blob, const char *overlay);
bool parameter_is_among(const char *name, const char *names);
/* The one of @names that is spelt most like @name. @distance gets the edits between them. */
const char *parameter_nearest(const char *name, const char *names, unsigned int *distance);

#endif /* MONOLCD_PARAMETERS_H */
