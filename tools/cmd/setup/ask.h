/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions on the terminal. */
#ifndef MONOLCD_ASK_H
#define MONOLCD_ASK_H

#include "lib/util.h"

bool can_ask(void);
/* The answer, or @fallback for an empty one. This exits at the end of the input. */
const char *ask(const char *question, const char *fallback);
bool ask_yes(const char *question, bool fallback);
/* Whether an answer is one of @words, or the start of one, in any case. */
bool answer_is(const char *answer, const char *words);

#endif /* MONOLCD_ASK_H */
