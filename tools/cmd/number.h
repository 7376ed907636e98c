/* SPDX-License-Identifier: GPL-2.0-only */
/* Numbers as people and programs write them. */
#ifndef MONOLCD_NUMBER_H
#define MONOLCD_NUMBER_H

#include "lib/canvas/line.h"

struct number {
	double value;
	char text[32];	/* as C writes it, with the digits that it had; "" if that is too long */
};

/* Find the first number of a line. Returns how many it has: 0, 1, or 2 for several. */
int number_find(const struct line *line, struct number *first);
/* A flag's value, which may have a decimal comma and end in @unit. NAN if it is anything else. */
double number_parse(const char *text, const char *unit);

#endif /* MONOLCD_NUMBER_H */
