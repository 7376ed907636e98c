/* SPDX-License-Identifier: GPL-2.0-only */
/* Test patterns, and how to read them. */
#ifndef MONOLCD_PATTERN_H
#define MONOLCD_PATTERN_H

#include "lib/image/bitmap.h"

#define BLOCK	"█"

struct pattern {
	const char *name;
	/* A graphic display: which dots are bright, text to add, and what to look for. */
	bool (*dot)(const struct bitmap *size, unsigned int x, unsigned int y);
	const char *label;
	const char *graphic_advice;
	/* A character display: the text for one cell, and what to look for. */
	const char *(*cell)(unsigned int columns, unsigned int x, unsigned int y);
	const char *character_advice;
};

/* Ended by one without a name. */
extern const struct pattern patterns[];

#endif /* MONOLCD_PATTERN_H */
