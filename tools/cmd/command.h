/* SPDX-License-Identifier: GPL-2.0-only */
/* What a command tells main.c about itself and its flags, and what all commands use. */
#ifndef MONOLCD_COMMAND_H
#define MONOLCD_COMMAND_H

#include <err.h>

#include "lib/display/display.h"

#define UNSET		(-1)
#define EXIT_USAGE	2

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

struct command {
	const char *name, *help;
	const char *arguments;		/* "", "FILE OUT", optional "[OUT]", or many "[LINE]..." */
	void (*run)(char **arguments);	/* @arguments is ended by NULL */
	const struct flag *flags;	/* ended by an empty one, as FLAGS() does it */
	bool takes_text;		/* an argument such as -5 is text, and not an option */
	bool takes_command;		/* the options end at the first argument */
	void (*print_more_help)(void);	/* optional: what follows the flags in --help */
};

/* For a command that fails, and yet does not die */
extern int exit_status;

#define FLAGS(...)	.flags = (const struct flag[]){ __VA_ARGS__, { } }

extern const struct command command_clear, command_console, command_convert, command_doctor,
			    command_font, command_graph, command_light, command_list, command_run,
			    command_setup, command_show, command_snapshot, command_status,
			    command_test, command_text;

/* flags.c: the flag of exactly that name, or NULL. */
const struct flag *flag_find(const struct command *command, const char *name);
/* Parse @value into the flag's member; exit with a usage error if it is wrong. */
void flag_store(const struct flag *flag, const char *value);

/* A message on standard error. To die is to exit with status 1, or for a wrong command line 2. */
#define note(...)	(fflush(stdout), warnx(__VA_ARGS__))
#define die(...)	(fflush(stdout), errx(EXIT_FAILURE, __VA_ARGS__))
#define die_usage(format, ...) \
	(fflush(stdout), errx(EXIT_USAGE, format "; see 'monolcd --help'", ##__VA_ARGS__))
/* Die with the library's message; with that of errno; and unless a call has succeeded. */
#define die_error()	die("%s", error_message())
#define die_errno(path)	(error_from_errno(path), die_error())
#define must(call)	((call) ? (void)0 : die_error())

/* wrap.c: from here on, break long lines between words where stdout or stderr is a terminal. */
void wrap_lines(void);

/* target.c: the display that a command draws on. */
extern const char *display_flag;
#define FLAG_DISPLAY \
	{ "display", "NAME", "which display, by name or node; also -d", .text = &display_flag }
/* The value of -d; without that MONOLCD_DISPLAY; or NULL. */
const char *target_name(void);
/* The display of that name, or the first of that kind. Dies if there is none. */
const struct display *target_find(enum display_kind kind);
/* Before drawing: say so if the kernel's console is on the display. */
void target_take(const struct display *display);

/* wait.c: waits that a signal such as Ctrl-C ends, so that a command can tidy up. */
void catch_stop_signals(void);
/* Dies of the signal that was caught, if there was one, as the shell expects. */
void raise_stop_signal(void);
/*
 * Sets @ready if @fd can be read before the deadline, which is 0 for none. Both return false once a
 * signal has been caught.
 */
bool wait_for_fd(int fd, u64 deadline_ms, bool *ready);
bool sleep_ms(u64 ms);
/* Read and drop all that a non-blocking descriptor has. Returns whether it had anything. */
bool drain_events(int fd);
/* Run a program with its errors hidden, wait for it, and return whether it succeeded. */
bool run_words(const char *const *words);
#define run_quietly(...)	run_words((const char *[]){ __VA_ARGS__, NULL })

#endif /* MONOLCD_COMMAND_H */
