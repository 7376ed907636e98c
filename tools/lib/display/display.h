/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that the drivers have bound. */
#ifndef MONOLCD_DISPLAY_H
#define MONOLCD_DISPLAY_H

#include <sys/types.h>

#include "lib/util.h"

/* For a character display: clear it and switch it on; go to a column and a row. */
#define DISPLAY_RESET	"\f\033[LD"
#define DISPLAY_GO_TO	"\033[Lx%uy%u;"

enum display_kind {
	DISPLAY_CHARACTER = 1,
	DISPLAY_GRAPHIC = 2,
	DISPLAY_ANY = DISPLAY_CHARACTER | DISPLAY_GRAPHIC,
};

struct display {
	struct display *next;
	enum display_kind kind;
	const char *name;		/* "lcd0", "fb1" */
	const char *node;		/* "/dev/lcd0", or whatever a container calls it */
	dev_t number;
	const char *device;		/* the bus device's directory in sysfs; "" without sysfs */
	unsigned int depth;		/* a framebuffer's bits for each pixel */
	unsigned int width, height;	/* in characters or dots */
};

/* What these return is in the arena. */
struct display *display_list(void);
/* The display of that name, or with NULL the first of that kind. NULL sets the error. */
const struct display *display_find(const char *name, enum display_kind kind);
/* One of the driver's attributes, or without sysfs its usual value. */
const char *display_get(const struct display *display, const char *attribute);
const char *display_kind_name(enum display_kind kind);
const char *display_bus(const struct display *display);
/* Every path in /dev that reaches the display, ended by NULL. */
const char **display_nodes(const struct display *display);

/*
 * Open the node for reading and writing, or return -1 with the error set. The descriptor holds a
 * shared flock(), which keeps the status screen away until it is closed.
 */
int display_open(const struct display *display);
/* Write to a character display, and wait until it shows the text. False sets the error. */
bool display_write(const struct display *display, const char *text);
/* Tell the status screen that it may come back at once. This touches the node's times. */
void display_release(const struct display *display);

#endif /* MONOLCD_DISPLAY_H */
