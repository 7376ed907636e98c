/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's console, which takes the first framebuffer: with no monitor, the panel's. */
#ifndef MONOLCD_CONSOLE_H
#define MONOLCD_CONSOLE_H

#include "display.h"

/* Whether the kernel's console draws on this display now. */
bool console_draws_on(const struct display *display);

/*
 * Take the console off this display if it is there, and put it back. None of these touches a
 * monitor's console. False sets the error.
 */
bool console_remove(const struct display *display);
bool console_restore(const struct display *display);
/*
 * The same for the status service, which leaves things as it found them: console_return() undoes
 * only a console_borrow(), and not once another program has asked for the display.
 */
bool console_borrow(const struct display *display);
bool console_return(const struct display *display);
/*
 * The kernel offers its console to fb0 alone. If that is a panel with no_console, put the console
 * on the monitor @node, as if the panel were not there. False sets the error.
 */
bool console_give_to_monitor(const char *node);

/* Whether standard input is the foreground virtual console. */
bool console_is_stdin(void);
/* For a caller whom console_remove() has refused: this needs only the right to write. */
void console_hide_cursor(void);

#endif /* MONOLCD_CONSOLE_H */
