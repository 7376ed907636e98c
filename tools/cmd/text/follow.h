/* SPDX-License-Identifier: GPL-2.0-only */
/* text --follow: collects standard input, and decides when it is ready to show. */
#ifndef MONOLCD_TEXT_FOLLOW_H
#define MONOLCD_TEXT_FOLLOW_H

#include "screen.h"

#define ENCODING_ADVICE	"name its encoding with --encoding"

struct follower {
	struct screen *screen;
	struct screen draft;	/* the lines so far */
	struct reader *reader;
	bool reading;		/* until the input ends */
	bool has_pages;		/* a form feed has come */
	u64 since_ms, due_ms;	/* since when input has waited, and until when; 0 if none does */
};

void follow_start(struct follower *follower, struct screen *screen, struct reader *reader);
/* Call this when standard input can be read, and at @due_ms. It may change the screen. */
void follow(struct follower *follower, bool has_input);

#endif /* MONOLCD_TEXT_FOLLOW_H */
