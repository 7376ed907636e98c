/* SPDX-License-Identifier: GPL-2.0-only */
/* The display that a command draws on. */
#ifndef MONOLCD_TARGET_H
#define MONOLCD_TARGET_H

#include "lib/display/display.h"

/* @name, which is the value of -d; without that MONOLCD_DISPLAY; or NULL. */
const char *target_name(const char *name);
/* The display that target_name() gives, or the first of that kind. Dies if there is none. */
const struct display *target_find(const char *name, enum display_kind kind);

/* Before drawing: say so if the kernel's console is on the display. */
void target_take(const struct display *display);

#endif /* MONOLCD_TARGET_H */
