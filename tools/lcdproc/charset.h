/* SPDX-License-Identifier: GPL-2.0-only */
/* The strings of LCDd's clients, in the encoding that the setting Charset names. */
#ifndef MONOLCD_LCDPROC_CHARSET_H
#define MONOLCD_LCDPROC_CHARSET_H

#include "lib/canvas/reader.h"

struct charset {
	enum { CHARSET_LATIN_1, CHARSET_UTF_8, CHARSET_OTHER } kind;
	struct reader reader;
	/* A bit for each of the bytes 0x80 to 0xbf that has been seen inside a UTF-8 character */
	u64 seen_continuations;
};

/* False sets the error. */
bool charset_open(struct charset *charset, const char *name);
void charset_close(struct charset *charset);
/* @line keeps the string's spaces, since they cover what is under them. */
void charset_decode(struct charset *charset, const char *text, struct line *line);

#endif /* MONOLCD_LCDPROC_CHARSET_H */
