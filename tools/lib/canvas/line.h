/* SPDX-License-Identifier: GPL-2.0-only */
/* One line of printable characters. */
#ifndef MONOLCD_LINE_H
#define MONOLCD_LINE_H

#include <string.h>

#include "lib/util.h"

/* The rest of a longer line is dropped, so that endless input takes constant memory. */
#define LINE_MAX_LENGTH	1024

#define ELLIPSIS		0x2026
#define REPLACEMENT_CHARACTER	0xfffd

struct line {
	unsigned int length;
	u32 text[LINE_MAX_LENGTH];	/* Unicode, with marks and joiners that take no room */
};

typedef void line_handler(const struct line *line, void *context);

static inline bool line_equal(const struct line *a, const struct line *b)
{
	return a->length == b->length && !memcmp(a->text, b->text, a->length * sizeof(*a->text));
}

static inline bool is_digit(u32 unicode)
{
	return unicode >= '0' && unicode <= '9';
}

/*
 * The character whose room the one at @index takes in big text, so that a clock stands still. A
 * space between digits is a colon that blinks, and one before the first digit pads the number.
 */
static inline u32 line_room_at(const struct line *line, unsigned int index)
{
	const u32 *at = &line->text[index];

	if (*at != ' ' || index + 1 == line->length || !is_digit(at[1]))
		return *at;
	return !index ? '0' : is_digit(at[-1]) ? ':' : ' ';
}

#endif /* MONOLCD_LINE_H */
