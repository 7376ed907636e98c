/* SPDX-License-Identifier: GPL-2.0-only */
/* Setup's own lines in the boot configuration: one block between two comments for each display. */
#ifndef MONOLCD_BLOCKS_H
#define MONOLCD_BLOCKS_H

#include "setup.h"

struct block {
	struct block *next;
	const char *name;	/* its driver's; for more displays of one driver, "st7066u-2" */
	const char *file;
	unsigned int first_line, last_line;
	const char *text;
};

/* A change to the boot configuration, and to the file that it includes for the user's lines. */
struct edit {
	const struct setup *setup;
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
 * setup->boot again.
 */
struct edit edit_begin(struct setup *setup);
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

#endif /* MONOLCD_BLOCKS_H */
