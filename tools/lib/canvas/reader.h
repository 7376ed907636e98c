/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bytes, as people save them, to lines of printable characters. Any line end will do, and escape
 * sequences and control codes are dropped. The functions that return false set the error.
 */
#ifndef MONOLCD_READER_H
#define MONOLCD_READER_H

#include "decoder.h"
#include "line.h"

struct reader {
	line_handler *on_line;
	void *context;
	bool keeps_trailing_spaces;	/* the caller may set this after opening */
	struct decoder decoder;
	enum { IN_TEXT, IN_ESCAPE, IN_CSI, IN_STRING } escape;
	u64 empty_lines;	/* that wait for text */
	u64 returns;		/* carriage returns in a row */
	struct line line;	/* the one that has not ended yet */
};

/* @encoding is as for decoder_open(). Empty lines are passed on only once text follows them. */
bool reader_open(struct reader *reader, const char *encoding, line_handler *on_line, void *context);
void reader_close(struct reader *reader);

bool reader_put(struct reader *reader, const void *bytes, size_t count);
/* Pass on the empty lines that wait for text. */
void reader_flush_empty_lines(struct reader *reader);
/* The input has ended. */
bool reader_end(struct reader *reader);

/* The first line of a string, which is never taken for UTF-16. This replaces @on_line. */
bool reader_read_string(struct reader *reader, const char *text, size_t size, struct line *line);
/* The same for UTF-8, in the arena. The line is empty if there is no memory. */
const struct line *line_from_string(const char *text);

#endif /* MONOLCD_READER_H */
