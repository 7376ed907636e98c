/* SPDX-License-Identifier: GPL-2.0-only */
/* What LCDd gives to a driver, and what it looks for in one. */
#ifndef MONOLCD_LCDD_H
#define MONOLCD_LCDD_H

#include "lib/canvas/reader.h"

#define EXPORTED	__attribute((visibility("default")))

/* From LCDd. Weak, because monolcd run loads this library into programs other than LCDd. */
#define IMPORTED	__attribute((visibility("default"), weak))
IMPORTED const char *config_get_string(const char *section, const char *key, int skip,
				       const char *otherwise);
IMPORTED void report(int level, const char *text, ...);

/* charset.c: the strings of LCDd's clients, in the encoding that the setting Charset names. */
struct charset {
	enum { CHARSET_LATIN_1, CHARSET_UTF_8, CHARSET_OTHER } kind;
	struct reader reader;
	/* A bit for each of the bytes 0x80 to 0xbf that has been seen inside a UTF-8 character */
	u64 seen_continuations;
};

/* False sets the error. */
bool charset_open(struct charset *charset, const char *name);
/* @line keeps the string's spaces, since they cover what is under them. */
void charset_decode(struct charset *charset, const char *text, struct line *line);

#endif /* MONOLCD_LCDD_H */
