// SPDX-License-Identifier: GPL-2.0-only
/* Questions on the terminal. */

#include "setup.h"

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
	bool ready;

	if (++asked > MAX_QUESTIONS)
		die("more than %d answers; the boot configuration is as it was", MAX_QUESTIONS);
	printf("%s %s", question, *fallback ? arena_printf("[%s] ", fallback) : "");
	fflush(stdout);
	if (!wait_for_fd(STDIN_FILENO, 0, &ready) || getline(&line, &room, stdin) < 0)
		die("no answer; the boot configuration is as it was");
	must(arena_adopt(line));
	line = trim(line);
	if (answer_is(line, "quit") || !strcasecmp(*line ? line : fallback, "stop"))
		die("the boot configuration is as it was");
	return *line ? line : fallback;
}

bool answer_is(const char *answer, const char *words)
{
	for_each_piece(word, words, " ")
		if (*answer && !strncasecmp(word, answer, strlen(answer)))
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

void menu_offer(struct menu *menu, const char *name, const char *title)
{
	if (menu->count == MAX_CHOICES)
		return;
	menu->names[menu->count++] = name;
	printf("%4u  %-14s%s\n", menu->count, name, title);
}

const char *menu_pick(const struct menu *menu, const char *question, const char *fallback)
{
	const char *answer = ask(question, fallback);
	char *end;
	unsigned long number = strtoul(answer, &end, 10);

	return !*end && number && number <= menu->count ? menu->names[number - 1] : answer;
}
