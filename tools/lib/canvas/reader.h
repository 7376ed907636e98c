/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bytes, as people save them, to lines of printable characters. Any line end will do, and escape
 * sequences and control codes are dropped.
 */
#ifndef MONOLCD_READER_H
#define MONOLCD_READER_H

#include <iconv.h>

#include "line.h"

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

/* The first line of UTF-8, in the arena. The line is empty if there is no memory. */
const struct line *line_from_string(const char *text);

#endif /* MONOLCD_READER_H */
