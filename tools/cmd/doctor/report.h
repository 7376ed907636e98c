/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's report, and the fixes that change a driver's overlay. */
#ifndef MONOLCD_REPORT_H
#define MONOLCD_REPORT_H

#include "lib/util.h"

/* What is known of one of the two drivers. */
struct driver {
	const char *module;
	const char *const *compatibles;	/* shell patterns, ended by NULL */
	const char *overlay;		/* the usual one */
	bool in_tree;
	bool usable;			/* its module is built and loaded */
	/* Where the boot configuration asks for it, if it does. */
	const char *boot_file;
	unsigned int boot_line;
};

__printf(1, 2) void report_ok(const char *text, ...);
__printf(1, 2) void report_warning(const char *text, ...);
__printf(1, 2) void report_problem(const char *text, ...);
/* These belong to the report before them. A fix is a shell command. */
__printf(1, 2) void report_detail(const char *text, ...);
__printf(1, 2) void report_fix(const char *text, ...);
unsigned int report_count_problems(void);

/* These report how to change the driver's overlay: by an editor, where there is no parameter. */
void boot_fix_by_editor(const struct driver *driver);
void boot_fix_parameter(const struct driver *driver, const char *setting);
void boot_fix_pin(const struct driver *driver, const char *parameter);

bool is_raspberry_pi(void);
/* The command that makes the kernel try a device again. */
const char *probe_command(const char *device);

#endif /* MONOLCD_REPORT_H */
