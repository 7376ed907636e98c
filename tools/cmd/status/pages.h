/* SPDX-License-Identifier: GPL-2.0-only */
/* The user's own pages: each is a text or picture file in one of some directories. */
#ifndef MONOLCD_PAGES_H
#define MONOLCD_PAGES_H

#include <sys/stat.h>

#include "lib/canvas/canvas.h"

#define MAX_PAGES	32

/* Its memory is from malloc(), because it outlives each second's arena. */
struct page {
	struct page *next;
	char *path;
	struct stat file;	/* as it was when it was loaded */
	void *content;		/* text, or a picture's dots; NULL if the file is skipped */
	size_t size;
	bool is_picture;
	bool reported;		/* the log has named it since it last loaded well */
	bool flaw_reported;	/* the log has said why its text does not show in full */
	u64 changed_ms;		/* when the content last changed */
	u64 unchanged_for_ms;	/* how long the content before that had stood */
};

/*
 * Bring the list up to date with the @directories, which are ended by NULL, and load what has
 * changed for @display. The list also holds the files that are skipped. Pictures are
 * loaded in the background, one at a time, and a later call collects each.
 */
void pages_update(struct page **list, const char *const *directories,
		  const struct display *display);
bool pages_are_loading(void);
void pages_free(struct page **list);

void page_draw(struct page *page, struct canvas *canvas);

#endif /* MONOLCD_PAGES_H */
