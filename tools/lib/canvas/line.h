/* SPDX-License-Identifier: GPL-2.0-only */
/* One line of printable characters. */
#ifndef MONOLCD_LINE_H
#define MONOLCD_LINE_H

#include <string.h>

#include "lib/util.h"

/* The rest of a longer line is dropped, so that endless input takes constant memory. */
#define LINE_MAX_LENGTH	1024

struct line {
	unsigned int length;
	u32 text[LINE_MAX_LENGTH];	/* Unicode, with marks and joiners that take no room */
};

typedef void line_handler(const struct line *line, void *context);

static inline bool line_equal(const struct line *a, const struct line *b)
{
	return a->length == b->length && !memcmp(a->text, b->text, a->length * sizeof(*a->text));
}

#endif /* MONOLCD_LINE_H */
