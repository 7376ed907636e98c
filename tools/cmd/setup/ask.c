// SPDX-License-Identifier: GPL-2.0-only
/* Questions on the terminal. */

#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "cmd/message.h"

/* Each answer keeps some memory, so a program that types wrong ones for ever must be stopped. */
#define MAX_QUESTIONS	500

bool can_ask(void)
{
	return isatty(STDIN_FILENO);
}

const char *ask(const char *question, const char *fallback)
{
	static unsigned int asked;
	char *line = NULL;
	size_t room = 0;

	if (++asked > MAX_QUESTIONS)
		die("more than %d answers; the boot configuration is as it was", MAX_QUESTIONS);
	if (*fallback)
		printf("%s [%s] ", question, fallback);
	else
		printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &room, stdin) < 0)
		die("no answer; the boot configuration is as it was");
	if (!arena_adopt(line))
		die_error();
	line = trim(line);
	return *line ? line : fallback;
}

bool answer_is(const char *answer, const char *words)
{
	for (char *rest = arena_printf("%s", words); *answer && rest;)
		if (!strncasecmp(strsep(&rest, " "), answer, strlen(answer)))
			return true;
	return false;
}

bool ask_yes(const char *question, bool fallback)
{
	for (;;) {
		const char *answer = ask(arena_printf("%s (yes/no)", question),
					 fallback ? "yes" : "no");

		if (answer_is(answer, "yes no"))
			return answer_is(answer, "yes");
		puts("Type yes or no.");
	}
}
