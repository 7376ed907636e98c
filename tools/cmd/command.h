/* SPDX-License-Identifier: GPL-2.0-only */
/* What a command tells main.c about itself and its flags. */
#ifndef MONOLCD_COMMAND_H
#define MONOLCD_COMMAND_H

#include "message.h"

#define UNSET	(-1)

/*
 * A flag, and the member of the command's struct config that gets its value. The member keeps its
 * default unless the flag is given. A wrong value is refused before the command runs.
 */
struct flag {
	const char *name;
	const char *value;	/* the value's name in the help; NULL for a switch */
	const char *help;
	long min, max;		/* for @number */

	/* One of these */
	const char **text;
	long *number;
	unsigned int *choice;	/* an enum, in the order of the words in @value: "a|b|c" */
	struct size *size;	/* WxH */
	struct area *area;	/* X,Y,WxH */
	void (*parse)(const char *value);	/* anything else; called at each use */

	bool *given;		/* all that a switch needs; optional for the others */
};

#define FLAG_DISPLAY(member) \
	{ "display", "NAME", "which display, by name or node; also -d", .text = (member) }
#define FLAG_AREA(member) \
	{ "area", "X,Y,WxH", "draw only there, and leave the rest", .area = (member) }

struct command {
	const char *name, *arguments, *help;
	int min_arguments, max_arguments;
	bool takes_text;		/* an argument such as -5 is text, and not an option */
	bool takes_command;		/* the options end at the first argument */
	const struct flag *flags;	/* NULL, or ended by an empty one */
	void (*print_more_help)(void);	/* optional: what follows the flags in --help */
	/* @arguments is ended by NULL. Returns the exit status. */
	int (*run)(char **arguments);
};

extern const struct command command_clear, command_console, command_convert, command_doctor,
			    command_font, command_graph, command_light, command_list, command_run,
			    command_setup, command_show, command_snapshot, command_status,
			    command_test, command_text;

/* flags.c */
int flag_count(const struct command *command);
/* The flag of exactly that name, or NULL. */
const struct flag *flag_find(const struct command *command, const char *name);
/* Parse @value into the flag's member; exit with a usage error if it is wrong. */
void flag_store(const struct flag *flag, const char *value);

#endif /* MONOLCD_COMMAND_H */
