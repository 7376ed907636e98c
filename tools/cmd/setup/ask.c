// SPDX-License-Identifier: GPL-2.0-only
/* Questions on the terminal. */

#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "cmd/message.h"

bool can_ask(void)
{
	return isatty(STDIN_FILENO);
}

const char *ask(const char *question, const char *usual)
{
	char line[256], *answer;

	printf(*usual ? "%s [%s] " : "%s%s ", question, usual);
	fflush(stdout);
	if (!fgets(line, sizeof(line), stdin))
		die("no answer; the boot configuration is as it was");
	answer = trim(line);
	return *answer ? arena_printf("%s", answer) : usual;
}

bool ask_yes(const char *question)
{
	for (;;) {
		const char *answer = ask(arena_printf("%s (yes/no)", question), "yes");

		if (strchr("yYnN", *answer))
			return strchr("yY", *answer);
	}
}
