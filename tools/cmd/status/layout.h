/* SPDX-License-Identifier: GPL-2.0-only */
/* Lays the board's facts out in pages, for any size of display. */
#ifndef MONOLCD_LAYOUT_H
#define MONOLCD_LAYOUT_H

#include "facts.h"
#include "lib/canvas/canvas.h"

#define MAX_ROWS	64

/* The rows of all pages, one after another. It points into the facts and the arena. */
struct layout {
	int columns, rows;	/* of one page */
	int count;
	struct row {
		const char *left, *right;	/* NULL for nothing */
		const struct address *address;	/* that this row shows, or a part of */
		bool big;			/* @left also fills the next rows */
		bool is_time;			/* @left gives up its seconds for a @right */
	} all[MAX_ROWS];
};

void layout_facts(struct layout *layout, const struct canvas *canvas, const struct facts *facts);
unsigned int layout_page_count(const struct layout *layout);
/* The page on which an address begins */
unsigned int layout_page_of(const struct layout *layout, const struct address *address);
void layout_draw(const struct layout *layout, unsigned int page, struct canvas *canvas);

#endif /* MONOLCD_LAYOUT_H */
