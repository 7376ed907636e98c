// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's report. */

#include "doctor.h"

unsigned int problem_count;
const char *collected_findings;

static void add_line(const char *label, const char *text)
{
	/* A finding is collected up to a "#", which may begin a comment from the boot file. */
	if (!collected_findings)
		printf("%-9s%s\n", label, text);
	else if (isalpha((u8)*label))
		collected_findings = arena_printf("%s%-9s%.*s\n", collected_findings, label,
						  (int)strcspn(text, "#"), text);
}

#define DEFINE_REPORT(name, label, counts)				\
void name(const char *text, ...)					\
{									\
	va_list arguments;						\
									\
	va_start(arguments, text);					\
	add_line(label, arena_vprintf(text, arguments));		\
	va_end(arguments);						\
	problem_count += counts;					\
}

DEFINE_REPORT(report_ok, "ok", 0)
DEFINE_REPORT(report_note, "note", 0)
DEFINE_REPORT(report_warning, "warning", 0)
DEFINE_REPORT(report_problem, "PROBLEM", 1)
DEFINE_REPORT(report_detail, "", 0)
DEFINE_REPORT(report_fix, "    fix:", 0)
