/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays that the drivers have bound. */
#ifndef MONOLCD_DISPLAY_H
#define MONOLCD_DISPLAY_H

#include <sys/types.h>

#include "lib/image/bitmap.h"

/* For a character display: clear it and switch it on; go to a column and a row. */
#define DISPLAY_RESET	"\f\033[LD"
#define DISPLAY_GO_TO	"\033[Lx%uy%u;"
#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"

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

#define for_each_display(at) for (const struct display *at = display_list(); at; at = at->next)

static inline struct size display_size(const struct display *display)
{
	return (struct size){ display->width, display->height };
}

/* What these return is in the arena. */
struct display *display_list(void);
/* The display of that name, or with NULL the first of that kind. NULL sets the error. */
const struct display *display_find(const char *name, enum display_kind kind);
/* One of the driver's attributes, or without sysfs its usual value. */
const char *display_get(const struct display *display, const char *attribute);
const char *display_kind_name(enum display_kind kind);
const char *display_bus(const struct display *display);
/* Whether it is a controller that is on I2C itself, with no expander before it. */
bool display_is_i2c_controller(const struct display *display);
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

/*
 * console.c: the kernel's console. A monitor has it if there is one, and otherwise a panel whose
 * overlay has the parameter "console". The kernel by itself only ever offers it to fb0, when that
 * appears.
 */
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

/* light.c: the backlight of either kind of display. False sets the error. */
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

/*
 * locks.c: what commands tell each other about a display. Its node is all that different users and
 * a container have in common, so they use locks on ranges of its bytes. A lock's offset is its
 * message, anybody can ask for it, and it ends with its process.
 */
/* A process that has made no progress for this long counts as stopped. */
#define LEASE_MS	500
#define NOTICE_WORDS	512

/* Wait until nobody else draws, and keep them waiting for LEASE_MS at most. */
void drawing_lock(int fd);
void drawing_unlock(int fd);

/* A notice is an array of words, with a serial number. Use these under the drawing lock. */
/* The serial number of the newest notice of another process, or 0 */
u64 notice_newest(int fd);
/* Set or get the words from @first up to @end, which are indexes of @words too. */
void notice_post(int fd, u64 serial, const u32 *words, size_t first, size_t end);
void notice_read(int fd, u64 serial, u32 *words, size_t first, size_t end);
void notice_withdraw(int fd);

/* framebuffer.c: draws on /dev/fbN. The functions that return false set errno and the error. */
struct framebuffer {
	const struct display *display;
	int fd;
	size_t stride, pixel_bytes;
	u8 *pixels;		/* room for one frame, in the arena */
	bool placeholder;	/* mark each whole frame as one, as ESC[Lp does for text */
	bool negative;		/* blank dots are dark */
};

/* For one that has only its display and a descriptor: fill in the rest, and wake the display. */
bool framebuffer_set_up(struct framebuffer *framebuffer);
/* Whether the display shows a placeholder, or has never been drawn on. This uses the pixels. */
bool framebuffer_holds_no_picture(const struct framebuffer *framebuffer);
/* Mark the pixels of a whole frame as a placeholder, if it is to be one. */
void framebuffer_mark(const struct framebuffer *framebuffer);

/*
 * Draw a bitmap with its top left corner at @x, @y, in one write. It must fit. No other dot
 * changes, unless the display holds no picture: then the rest becomes blank.
 * Writers side by side need the drawing lock of locks.c.
 */
bool framebuffer_draw(const struct framebuffer *framebuffer, const struct bitmap *bitmap,
		      unsigned int x, unsigned int y);

#endif /* MONOLCD_DISPLAY_H */
