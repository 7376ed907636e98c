/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The backpack that "monolcd run" shows to a program. Its calls go through libc.c, i2c-dev.c,
 * expander.c and controller.c, and screen.c writes the result to the driver.
 */
#ifndef MONOLCD_BACKPACK_H
#define MONOLCD_BACKPACK_H

#include <pthread.h>
#include <signal.h>
#include <sys/types.h>

#include <monolcd/st7066u.h>

#include "lib/util.h"

/* The variable holds "PID:FD": a process, and its memfd of this name with the struct backpack. */
#define BACKPACK_NAME	"MONOLCD_RUN"

/*
 * What an open file is to us. The mark is kept by F_SETSIG, so it follows the file through dup(),
 * fork() and exec(), and ends with it. No program asks for these signals on input.
 */
enum mark {
	MARK_SELECTED = SIGILL,	/* a bus, whose address is the backpack's */
	MARK_ABSENT = SIGTRAP,	/* a stand-in for a bus, with another address */
	MARK_DISPLAY = SIGABRT,
	MARK_BUTTONS = SIGFPE,
};

/* As in the driver's attribute expander_pins */
enum pin { PIN_DB4, PIN_E = 4, PIN_RS, PIN_RW, PIN_LIGHT, PIN_E2, PIN_ACTIVE_LOW, PINS };
enum expander { PCF8574, MCP23008, MCP23017 };
enum mcp_register { IODIR, IPOL, IOCON = 5, GPIO = 9, OLAT, MCP_REGISTERS };

/* A cell that the program has not written since it began, or since it cleared the screen */
#define UNWRITTEN	0xffff

struct text {
	u16 ddram[128];
	u8 shift;
};

struct controller {
	struct text text, before_clear;
	u8 cgram[ST7066U_CGRAM_SIZE];
	u8 glyphs;			/* a bit for each that the program has defined */
	u8 address;
	bool in_cgram;
	u8 entry, control, function;	/* the last instruction of each kind */
	bool started;			/* it has had a write */
	bool low_nibble;		/* comes next */
	u8 high_nibble;
};

/* All processes of the command share this. */
struct backpack {
	/* Fixed */
	int bus, address;
	enum expander expander;
	u16 pins[PINS];			/* the expander's bits for each, or 0 */
	char display[256];		/* for display_find() */
	char buttons[32];		/* their input device if this is a plate, or "" */
	int display_fd;			/* unless the program has closed it */
	unsigned int columns, rows;
	unsigned int fold;		/* the column where a line of DDRAM goes on elsewhere */

	pthread_mutex_t lock;		/* guards the rest */
	u16 levels;			/* of the expander's pins */
	u16 registers[MCP_REGISTERS];	/* port B is the high byte */
	u8 pointer;
	struct controller controllers[2];
	bool changed;			/* since screen_update() */
	bool whole;			/* UNWRITTEN is blank, and not what was there before */
	u64 cleared_ms, updated_ms;
	unsigned int colour;
};

/* i2c-dev.c. What to open for @path: itself, or a stand-in if it is our bus and we cannot. */
const char *i2c_path(const char *path);
bool i2c_is_ours(int fd);
int i2c_ioctl(int fd, unsigned long request, void *argument);
/* Whether read() and write() are ours, and must call i2c_message(). */
bool i2c_is_marked(int fd);
ssize_t i2c_message(int fd, bool reading, void *bytes, size_t count);

/* expander.c: one I2C message */
void expander_write(struct backpack *pack, const u8 *bytes, size_t count);
void expander_read(struct backpack *pack, u8 *bytes, size_t count);

/* controller.c. E has fallen; and what DB7 to DB4 carry while E and R/W are high. */
void controller_strobe(struct backpack *pack, struct controller *chip, bool rs, bool rw, u8 nibble);
u8 controller_output(const struct controller *chip, bool rs);

/* screen.c */
void screen_update(struct backpack *pack);
/* The pins of the plate's buttons that are pressed */
u16 screen_buttons(const struct backpack *pack);

#endif /* MONOLCD_BACKPACK_H */
