/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen comes last: it takes a turn only when no other program wants the display. */
#ifndef MONOLCD_OTHERS_H
#define MONOLCD_OTHERS_H

#include <time.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/screenshot.h"

struct others {
	const struct canvas *canvas;
	int writes;		/* inotify, to see writes that change nothing */
	bool may_have_console;
	bool has_looked;
	bool ours;		/* what the display shows is the status screen */
	u64 until_ms;		/* another program's picture stays until then */
	struct timespec touched;	/* the node's time, which display_release() changes */
	struct screenshot seen, spare;	/* at the last look, and room for the next */
};

/* Start to watch a display, whatever it shows now. False sets the error. */
bool others_watch(struct others *others, const struct canvas *canvas);

/* Whether the status screen may draw. If so, the others wait until others_end_turn(). */
bool others_begin_turn(struct others *others);
void others_end_turn(struct others *others, bool drawn);

#endif /* MONOLCD_OTHERS_H */
