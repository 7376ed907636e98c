// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's report. */

#include "report.h"

static unsigned int problems;
static const char *collected;

static void add_line(const char *label, const char *text)
{
	bool is_finding = *label && *label != ' ';

	if (!collected)
		printf("%-9s%s\n", label, text);
	else if (is_finding)
		collected = arena_printf("%s%-9s%s\n", collected, label, text);
}

#define DEFINE_REPORT(name, label, counts)				\
void name(const char *text, ...)					\
{									\
	va_list arguments;						\
									\
	va_start(arguments, text);					\
	add_line(label, arena_vprintf(text, arguments));		\
	va_end(arguments);						\
	problems += counts;						\
}

DEFINE_REPORT(report_ok, "ok", 0)
DEFINE_REPORT(report_note, "note", 0)
DEFINE_REPORT(report_warning, "warning", 0)
DEFINE_REPORT(report_problem, "PROBLEM", 1)
DEFINE_REPORT(report_detail, "", 0)
DEFINE_REPORT(report_fix, "    fix:", 0)

unsigned int report_count_problems(void)
{
	return problems;
}

void report_collect(void)
{
	collected = "";
}

const char *report_collected(void)
{
	return collected;
}
