/* SPDX-License-Identifier: GPL-2.0-only */
/* Waits that a signal such as Ctrl-C ends, so that a command can tidy up. */
#ifndef MONOLCD_WAIT_H
#define MONOLCD_WAIT_H

#include "lib/util.h"

void catch_stop_signals(void);
/* Dies of the signal that was caught, if there was one, as the shell expects. */
void raise_stop_signal(void);

/* These return false once a signal has been caught. */
bool sleep_until(u64 deadline_ms);
bool wait_for_enter(void);
/* Sets @ready if @fd can be read before the deadline, which is 0 for none. */
bool wait_for_fd(int fd, u64 deadline_ms, bool *ready);
/* The same for standard input */
bool wait_for_input(u64 deadline_ms, bool *ready);
/* Read and drop all that a non-blocking descriptor has. Returns whether it had anything. */
bool drain_events(int fd);

/* Run a program with its errors hidden, wait for it, and return whether it succeeded. */
bool run_quietly(const char *const *words);

#endif /* MONOLCD_WAIT_H */
