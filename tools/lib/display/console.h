/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's console. A monitor has it if there is one, and otherwise a panel whose overlay has
 * the parameter "console". The kernel by itself only ever offers it to fb0, when that appears.
 */
#ifndef MONOLCD_CONSOLE_H
#define MONOLCD_CONSOLE_H

#include "display.h"

/* Whether this is a panel whose overlay asks for the console. */
bool console_is_wanted(const struct display *display);
/* Whether the virtual console in the foreground is on this display. */
bool console_draws_on(const struct display *display);

/* These set the error when they return false. None takes the console from a monitor. */

/* Take the console off the panels, until console_switch_on() or a reboot. */
bool console_switch_off(void);
bool console_switch_on(void);
/* For udev: give the console to a panel that wants it, if nothing else has it. */
bool console_give_to_panel(void);
/* For udev: give the console to the new framebuffer @node, if a panel is in its way. */
bool console_give_to_monitor(const char *node);

#endif /* MONOLCD_CONSOLE_H */
