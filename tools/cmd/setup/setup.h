/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * monolcd setup. It recalls a plan from its own block in the boot configuration, and changes the
 * plan by flags and answers. It applies that to the packaged overlay, checks the result, and then
 * writes the block.
 */
#ifndef MONOLCD_SETUP_H
#define MONOLCD_SETUP_H

#include "cmd/command.h"
#include "lib/board/bootconfig.h"

struct block;
struct edit;
struct plan;

extern struct setup_config {
	const char *panel, *bus, *pins, *address, *pwm, *set, *which, *boot_file, *overlays;
	const char *adapter;
	bool fb1, console, add, force, yes, dry_run, no_load, remove, load;
	unsigned int board;	/* one of the choices of --board */
} config;

/* What one run works with. */
extern struct setup {
	const struct boot_config *boot;
	const struct board *board;
	const struct loader *loader;
	const struct boot_line *replaced;	/* that the plan takes the place of, or NULL */
	bool has_header;	/* its pins and buses are known; if not, it has only I2C adapters */
	bool is_this_machine;	/* @boot is not on another system's card */
	bool may_load;		/* it may load overlays and scan the bus */
	bool asks;		/* it asks even the questions that have a default */
} setup;

/* How a board's boot loader is told of a plan. The members from @check on may be NULL. */
struct loader {
	const char *shared_line;	/* of a block, on which the lines after it may rely */
	bool owns_file;			/* it holds blocks alone, and goes with the last */

	/* The name of the packaged overlay for a bus (optional), and the file to read it from. */
	const char *(*overlay_name)(const char *usual);
	const char *(*overlay_file)(const char *name);
	/* Fill in an empty plan from a block. False sets the error. */
	bool (*recall)(struct plan *plan, const struct block *block);
	/* The lines of the plan's block. This exits if there can be none. @old may be NULL. */
	const char *(*lines)(const struct plan *plan, const struct block *old);
	/* Load the plan into the running kernel; and take out what an earlier run has loaded. */
	bool (*load)(const struct plan *plan);
	void (*unload)(const struct plan *plan, bool is_only_display);
	/* What else the user should know, once the block is written. */
	void (*advise)(const struct plan *plan);

	/* Exit if the plan cannot be saved, or could stop the board from booting. */
	void (*check)(const struct plan *plan);
	/* The files that go with a block. */
	void (*attach_file)(const struct plan *plan, struct edit *edit);
	void (*remove_files)(const struct block *block);
	/* Switch the header's I2C bus on, until the next boot. */
	bool (*start_i2c)(void);
};

extern const struct loader firmware_loader, uboot_loader, udev_loader;
extern const struct board other_board;

const char *raspberry_pi_overlay_file(const char *name);

/* ask.c: questions on the terminal. */
#define MAX_CHOICES	64

struct menu {
	unsigned int count;
	const char *names[MAX_CHOICES];
};

bool can_ask(void);
/* The answer, or @fallback for an empty one. This exits on "q", Ctrl-C or the end of the input. */
const char *ask(const char *question, const char *fallback);
bool ask_yes(const char *question, bool fallback);
/* Whether an answer is one of @words, or the start of one, in any case. */
bool answer_is(const char *answer, const char *words);

/* Print a choice with its number. */
void menu_offer(struct menu *menu, const char *name, const char *title);
/* As ask(); for the number of a choice, its name. */
const char *menu_pick(const struct menu *menu, const char *question, const char *fallback);

/* blocks.c: setup's lines in the boot configuration, a block between two comments per display. */
struct block {
	struct block *next;
	const char *name;	/* its driver's; for more displays of one driver, "st7066u-2" */
	const char *file;
	unsigned int first_line, last_line;
	const char *text;
};

/* A change to the boot configuration, and to the file that it includes for the user's lines. */
struct edit {
	struct block *blocks;	/* before the change */
	unsigned int file_count;
	struct edited_file {
		const char *path, *old, *new;
		const char *removed, *added;	/* lines, for the user to see */
	} files[2];
	struct {
		const char *path;
		const void *data;
		size_t size;
	} attached;		/* a file that a block loads, and that is saved with it; or none */
};

bool block_holds(const struct block *block, const struct boot_line *line);
/* Whether a block has exactly this line. @block may be NULL. */
bool block_has_line(const struct block *block, const char *line);

/*
 * These exit on an error. With --yes, edit_begin() waits for another setup to end, and then reads
 * setup.boot again.
 */
struct edit edit_begin(void);
const struct block *edit_find(const struct edit *edit, const char *name);
/* Add a block, or replace the one of that name. */
void edit_put(struct edit *edit, const char *name, const char *lines);
void edit_remove(struct edit *edit, const struct block *block);
/*
 * Before edit_put(): make comments of a line that loads the kernel's own hd44780-lcd, and of its
 * parameters. They come back when the last character display is removed.
 */
void edit_disable(struct edit *edit, const struct boot_line *line);
void edit_print(const struct edit *edit);
/* Save every file or none, and none if somebody else has changed one meanwhile. */
void edit_save(const struct edit *edit);

#endif /* MONOLCD_SETUP_H */
