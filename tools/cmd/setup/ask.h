/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions on the terminal. The end of the input ends the program, with nothing changed. */
#ifndef MONOLCD_ASK_H
#define MONOLCD_ASK_H

#include "lib/util.h"

bool can_ask(void);
/* Enter alone gives @usual. */
const char *ask(const char *question, const char *usual);
bool ask_yes(const char *question);

#endif /* MONOLCD_ASK_H */
