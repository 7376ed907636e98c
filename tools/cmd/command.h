/* SPDX-License-Identifier: GPL-2.0-only */
/* What a command tells main.c about itself and its flags, and what all commands use. */
#ifndef MONOLCD_COMMAND_H
#define MONOLCD_COMMAND_H

#include "lib/display/display.h"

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

/* message.c: messages on standard error, and the ways in which a command gives up. */
#define EXIT_USAGE	2

__printf(1, 2) void note(const char *format, ...);
/* Print the message, and exit with status 1. */
__printf(1, 2) __noreturn void die(const char *format, ...);
/* The same for a mistake on the command line, with status 2. */
__printf(1, 2) __noreturn void die_usage(const char *format, ...);
/* Die with the message of errno, which an operation on @path has set. */
__noreturn void die_errno(const char *path);
/* Die with the library's message: see lib/error.h. */
__noreturn void die_error(void);

/* From here on, break long lines between words where stdout or stderr is a terminal. */
void wrap_lines(void);

/* As arena_calloc(), but dies without memory. */
void *xcalloc(size_t count, size_t size);

/* target.c: the display that a command draws on. */
/* @name, which is the value of -d; without that MONOLCD_DISPLAY; or NULL. */
const char *target_name(const char *name);
/* The display that target_name() gives, or the first of that kind. Dies if there is none. */
const struct display *target_find(const char *name, enum display_kind kind);

/* Before drawing: say so if the kernel's console is on the display. */
void target_take(const struct display *display);

/* wait.c: waits that a signal such as Ctrl-C ends, so that a command can tidy up. */
void catch_stop_signals(void);
/* Dies of the signal that was caught, if there was one, as the shell expects. */
void raise_stop_signal(void);

/* These return false once a signal has been caught. */
bool sleep_until(u64 deadline_ms);
bool wait_for_enter(void);
/* Sets @ready if @fd can be read before the deadline, which is 0 for none. */
bool wait_for_fd(int fd, u64 deadline_ms, bool *ready);
/* The same for standard input */
bool wait_for_input(u64 deadline_ms, bool *ready);
/* Read and drop all that a non-blocking descriptor has. Returns whether it had anything. */
bool drain_events(int fd);

/* Run a program with its errors hidden, wait for it, and return whether it succeeded. */
bool run_quietly(const char *const *words);

#endif /* MONOLCD_COMMAND_H */
