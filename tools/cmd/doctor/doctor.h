/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of monolcd doctor, which follow a display from the boot loader to the screen. */
#ifndef MONOLCD_DOCTOR_H
#define MONOLCD_DOCTOR_H

#include "cmd/command.h"
#include "lib/board/bootconfig.h"
#include "lib/board/i2c.h"

#define DRIVERS	2

/* What is known of one of the two drivers. */
extern struct driver {
	const char *module;
	const char *overlay;		/* the usual one */
	bool in_tree;
	bool in_rules;			/* setup keeps a display of it for udev */
	bool usable;			/* its module is built and loaded */
	const struct boot_line *boot_line;	/* that asks for its overlay, or NULL */
} drivers[DRIVERS];

#define for_each_driver(at) for (struct driver *at = drivers; at < drivers + DRIVERS; at++)

extern const struct boot_config *boot;

/* The advice that differs between boards. Any member may be NULL on a machine that is neither. */
struct advisor {
	/* Say why a line's overlay is not in the live tree; and what to do if there is no line. */
	void (*explain_missing)(const struct boot_line *line);
	void (*advise_no_overlay)(void);

	/* The others may be NULL on any board. */
	void (*check_line)(const struct boot_line *line);
	/* Report a command that adds @setting to the line, after the shell's @question. */
	void (*fix_parameter)(const struct boot_line *line, const char *question,
			      const char *setting);
	/* Report how to get a kernel's headers. False if they have Debian's package name. */
	bool (*fix_headers)(const char *release);
	const char *bus_switch;		/* a command that switches a bus on, before its name */
	const char *kernel_packages;	/* of a kernel that is new enough */
};

extern const struct advisor raspberry_pi_advisor, beaglebone_advisor, *advisor;

/* report.c. Only a problem makes the exit status 1. */
void report(const char *label, const char *text);
#define report_ok(...)		report("ok", arena_printf(__VA_ARGS__))
#define report_note(...)	report("note", arena_printf(__VA_ARGS__))
#define report_warning(...)	report("warning", arena_printf(__VA_ARGS__))
#define report_problem(...)	report("PROBLEM", arena_printf(__VA_ARGS__))
/* These belong to the finding before them. A fix is a shell command. */
#define report_detail(...)	report("", arena_printf(__VA_ARGS__))
#define report_fix(...)		report("    fix:", arena_printf(__VA_ARGS__))
extern unsigned int problem_count;
/* Unless this is NULL, nothing is printed, and it collects the findings without their details. */
extern const char *collected_findings;

/* These report how to change the driver's overlay: by an editor, if nothing else can. */
void boot_fix_by_editor(const struct driver *driver);
void boot_fix_parameter(const struct driver *driver, const char *question, const char *setting);
void report_fix_by_editor(const char *file);
/* The command that makes the kernel try a device again. */
const char *probe_command(const char *device);
/* @word as the shell must see it, to take it for one word and nothing more. */
const char *shell_quote(const char *word);

/* boot.c and module.c */
void check_boot(void);
void check_modules(void);

/* node.c */
/* Reports why the node has no display, if it has none. */
void check_node(const struct driver *driver, const struct node *node);
/* The directory in sysfs of the device that was made from a node of the live tree, or NULL. */
const char *device_of(const struct node *node);
bool device_is_bound(const char *device);
/* The messages of the kernel's log, without their times and ended by NULL; NULL if we may not. */
char **kernel_log(void);

/* Returns whether one of the pins of the node, whose device is not bound, is taken. */
bool check_pins(const struct driver *driver, const struct node *node, const char *device);
void check_display(const struct driver *driver, const struct display *display);

/* bugreport.c: print the facts of this system and the findings, without what identifies it. */
void print_bug_report(void);

#endif /* MONOLCD_DOCTOR_H */
