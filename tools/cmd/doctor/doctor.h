/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of monolcd doctor, which follow a display from the boot loader to the glass. */
#ifndef MONOLCD_DOCTOR_H
#define MONOLCD_DOCTOR_H

#include "lib/display/display.h"
#include "report.h"

#define DRIVERS	2

void check_boot(struct driver drivers[DRIVERS]);
void check_modules(struct driver drivers[DRIVERS]);
/* Reports why the node has no display, if it has none. */
void check_node(const struct driver *driver, const char *node);
/* Returns whether one of the pins of the node, whose device is not bound, is taken. */
bool check_pins(const struct driver *driver, const char *node, const char *device);
void check_display(const struct driver *driver, const struct display *display);

#endif /* MONOLCD_DOCTOR_H */
