/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's report. Only a problem makes the exit status 1. */
#ifndef MONOLCD_REPORT_H
#define MONOLCD_REPORT_H

#include "lib/util.h"

__printf(1, 2) void report_ok(const char *text, ...);
__printf(1, 2) void report_note(const char *text, ...);
__printf(1, 2) void report_warning(const char *text, ...);
__printf(1, 2) void report_problem(const char *text, ...);
/* These belong to the report before them. A fix is a shell command. */
__printf(1, 2) void report_detail(const char *text, ...);
__printf(1, 2) void report_fix(const char *text, ...);
unsigned int report_count_problems(void);

/* From here on print nothing, and keep each finding without its details and fixes. */
void report_collect(void);
/* Those lines, or NULL while the report is printed. */
const char *report_collected(void);

#endif /* MONOLCD_REPORT_H */
