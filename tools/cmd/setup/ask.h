/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions on the terminal. */
#ifndef MONOLCD_ASK_H
#define MONOLCD_ASK_H

#include "lib/util.h"

#define MAX_CHOICES	64

struct menu {
	unsigned int count;
	const char *names[MAX_CHOICES];
};

bool can_ask(void);
/* The answer, or @fallback for an empty one. This exits on "q", Ctrl-C or the end of the input. */
const char *ask(const char *question, const char *fallback);
bool ask_yes(const char *question, bool fallback);
/* Whether an answer is one of @words, or the start of one, in any case. */
bool answer_is(const char *answer, const char *words);

/* Print a choice with its number. */
void menu_offer(struct menu *menu, const char *name, const char *title);
/* As ask(); for the number of a choice, its name. */
const char *menu_pick(const struct menu *menu, const char *question, const char *fallback);

#endif /* MONOLCD_ASK_H */
