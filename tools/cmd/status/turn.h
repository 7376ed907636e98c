/* SPDX-License-Identifier: GPL-2.0-only */
/* Decides whose turn it is on the display: the status screen's, or another program's. */
#ifndef MONOLCD_TURN_H
#define MONOLCD_TURN_H

#include <time.h>

#include "lib/display/display.h"

struct turn {
	const struct display *display;
	int fd;			/* the display, for reading it back */
	int writes;		/* inotify, to see writes that change nothing */
	bool ours;		/* what the display shows is the status screen */
	bool had_console;	/* the kernel's console was drawing at the last look */
	u64 others_until_ms;	/* another program's picture stays until then */
	struct timespec touched;	/* the node's time, which display_release() changes */
	/* The display's content at the last look, and room for the next; in the arena */
	u8 *seen, *spare;
	size_t size, room;
};

/* Start to watch a display, whatever it shows now. False sets the error. */
bool turn_open(struct turn *turn, const struct display *display);
void turn_close(struct turn *turn);
/* False once the node is gone, even if another of the same name has come. */
bool turn_has_node(const struct turn *turn);

/* Whether the status screen may draw. If so, our other clients wait until turn_end(). */
bool turn_begin(struct turn *turn);
/* @drawn says that the display has been written since turn_begin(). */
void turn_end(struct turn *turn, bool drawn);

#endif /* MONOLCD_TURN_H */
