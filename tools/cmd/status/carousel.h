/* SPDX-License-Identifier: GPL-2.0-only */
/* Which page of the status screen shows. */
#ifndef MONOLCD_CAROUSEL_H
#define MONOLCD_CAROUSEL_H

#include "facts.h"
#include "pages.h"

struct carousel {
	const struct wanted_facts *facts;
	const char *const *directories;	/* of the user's pages; ended by NULL */

	struct page *pages;
	struct addresses addresses;	/* as they were at the last frame */
	unsigned int rotation;		/* the page whose turn it is: the facts' come first */
	unsigned int shown;		/* the same, unless a changed page has come in between */
	u64 shown_until_ms;
	u64 drawn_ms;			/* when the last frame was drawn; 0 before the first */
};

/* Draw the page that is due now. */
void carousel_draw(struct carousel *carousel, struct canvas *canvas);
/* Begin again with the first page, as another display needs. */
void carousel_reset(struct carousel *carousel);

#endif /* MONOLCD_CAROUSEL_H */
