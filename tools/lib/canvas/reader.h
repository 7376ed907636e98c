/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes, as people save them, to lines of printable characters. */
#ifndef MONOLCD_READER_H
#define MONOLCD_READER_H

#include "lib/util.h"

/* The rest of a longer line is dropped, so that endless input takes constant memory. */
#define LINE_MAX_LENGTH	1024

struct line {
	unsigned int length;
	u32 text[LINE_MAX_LENGTH];
};

/*
 * The caller sets the first two members, and zeros the rest. Empty lines are passed on only
 * once text follows them.
 */
struct reader {
	void (*on_line)(const struct line *line, void *context);
	void *context;
	enum { READER_UNKNOWN, READER_UTF8, READER_UTF16LE, READER_UTF16BE } encoding;
	enum { IN_TEXT, IN_ESCAPE, IN_CSI, IN_STRING } escape;
	u8 bytes[4];
	unsigned int count;
	u32 surrogate;
	u64 empty_lines;	/* that wait for text */
	u64 returns;		/* carriage returns in a row */
	struct line line;
};

void reader_put(struct reader *reader, const u8 *bytes, size_t count);
/* The input has ended. */
void reader_end(struct reader *reader);
/* The first line of a string. */
struct line *line_of(const char *text);

#endif /* MONOLCD_READER_H */
