/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight of either kind of display. The functions that return false set the error. */
#ifndef MONOLCD_LIGHT_H
#define MONOLCD_LIGHT_H

#include "display.h"

/* A colour is a sum of these. */
enum { LIGHT_RED = 1, LIGHT_GREEN = 2, LIGHT_BLUE = 4, LIGHT_WHITE = 7 };

struct light_state {
	bool on;
	unsigned int percent;	/* 0 if the backlight does not dim */
	unsigned int colour;	/* 0 if it has only one */
};

bool light_read(const struct display *display, struct light_state *state);
/* A @percent or @colour of 0 stays as it is, and so does one that the backlight lacks. */
bool light_write(const struct display *display, const struct light_state *state);

/*
 * For a daemon that gives up its privileges after opening: the on/off switch alone.
 * light_open_switch() returns a descriptor, or -1 if the board cannot switch the backlight.
 */
int light_open_switch(const struct display *display);
bool light_switch(const struct display *display, int fd, bool on);

#endif /* MONOLCD_LIGHT_H */
