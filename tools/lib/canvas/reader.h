/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bytes, as people save them, to lines of printable characters. Any line end will do, and escape
 * sequences and control codes are dropped.
 */
#ifndef MONOLCD_READER_H
#define MONOLCD_READER_H

#include <iconv.h>

#include "lib/util.h"

/* The rest of a longer line is dropped, so that endless input takes constant memory. */
#define LINE_MAX_LENGTH	1024

#define ELLIPSIS		0x2026
#define FULL_BLOCK		0x2588
#define REPLACEMENT_CHARACTER	0xfffd

/* Of printable characters */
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

struct reader {
	line_handler *on_line;
	void *context;
	/* The caller may set these two after opening. */
	bool keeps_trailing_spaces;
	void (*on_form_feed)(void *context);	/* called after the line that it ends */

	const char *encoding;
	iconv_t converter;
	size_t count;
	char bytes[256];	/* not converted yet */
	bool has_long_line;	/* one was cut at LINE_MAX_LENGTH */
	enum { IN_TEXT, IN_ESCAPE, IN_CSI, IN_STRING } escape;
	u64 empty_lines;	/* that wait for text */
	u64 returns;		/* carriage returns in a row */
	struct line line;	/* the one that has not ended yet */
};

/*
 * @encoding is a name that iconv knows, or NULL for UTF-8. Empty lines are passed on only once text
 * follows them. False sets the error.
 */
bool reader_open(struct reader *reader, const char *encoding, line_handler *on_line, void *context);
void reader_close(struct reader *reader);

/*
 * These three read all that they are given. A byte that is not of the encoding becomes U+FFFD, and
 * makes them return false with the error set.
 */
/* A character may be split between two calls. */
bool reader_put(struct reader *reader, const void *bytes, size_t count);
/* The input has ended. The reader can then take another. */
bool reader_end(struct reader *reader);
/* The first line of a string. This replaces @on_line. */
bool reader_read_string(struct reader *reader, const char *text, size_t size, struct line *line);

/* Pass on the empty lines that wait for text. */
void reader_flush_empty_lines(struct reader *reader);

/* The first line of UTF-8, in the arena. */
const struct line *line_from_string(const char *text);

#endif /* MONOLCD_READER_H */
