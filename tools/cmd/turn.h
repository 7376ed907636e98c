/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Who has the display. Commands draw one at a time, and the latest picture stays. But while a
 * pop-up shows, a command that keeps drawing waits. Any other command that draws where the pop-up
 * is ends it. A command that is stopped or killed has no say.
 */
#ifndef MONOLCD_TURN_H
#define MONOLCD_TURN_H

#include "lib/canvas/canvas.h"

#define FLAG_FOR \
	{ "for", "SECONDS", "show it for so long, and then put back what was there", \
	  .parse = turn_parse_for }

/* These make the command a pop-up, and say whether it is one. */
void turn_parse_for(const char *seconds);
bool turn_is_popup(void);

/* @fd is from display_open(). The memory is in the arena. False sets the error. */
bool turn_open(const struct display *display, int fd);

/*
 * Returns whether the command may draw in @area, until turn_end(). It may not if it @keeps_drawing
 * and a pop-up shows, or if it is a pop-up that has ended.
 */
bool turn_begin(const struct area *area, bool keeps_drawing);
void turn_end(void);
/* Within a turn: a bit for each user glyph that an icon in @area must leave alone */
unsigned int turn_used_glyphs(const struct area *area);

/*
 * As wait_for_fd(), with -1 for no descriptor. After a turn was refused, it returns when it is
 * time to ask again. It returns false also when the command is a pop-up that has ended.
 */
bool turn_wait(int fd, u64 deadline_ms, bool *ready);
/* After the last picture: a pop-up waits for its end, and puts back what it covers. */
void turn_finish(void);

#endif /* MONOLCD_TURN_H */
