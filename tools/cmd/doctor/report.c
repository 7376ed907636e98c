// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's report, and the commands that several of its findings recommend. */

#include "doctor.h"

unsigned int problem_count;
const char *collected_findings;

void report(const char *label, const char *text)
{
	problem_count += !strcmp(label, "PROBLEM");
	/* A finding is collected up to a "#", which may begin a comment from the boot file. */
	if (!collected_findings)
		printf("%-9s%s\n", label, text);
	else if (isalpha((u8)*label))
		append(collected_findings, "%-9s%s\n", label, arena_until(text, "#"));
}

const char *shell_quote(const char *word)
{
	const char *quoted = "";
	bool is_plain = *word;

	for (const char *at = word; *at; at++) {
		is_plain &= isalnum((u8)*at) || strchr("/._-+@:,", *at);
		quoted = *at == '\'' ? arena_printf("%s'\\''", quoted) :
				       arena_printf("%s%c", quoted, *at);
	}
	return is_plain ? word : arena_printf("'%s'", quoted);
}

const char *probe_command(const char *device)
{
	const char *bus = basename(path_resolve(path_join(device, "subsystem")));

	return arena_printf("echo %s | sudo tee /sys/bus/%s/drivers_probe",
			    shell_quote(basename(device)), bus);
}

void report_fix_by_editor(const char *file)
{
	report_fix("sudoedit %s && sudo reboot", shell_quote(file));
}

void boot_fix_by_editor(const struct driver *driver)
{
	if (driver->boot_line)
		report_fix_by_editor(driver->boot_line->file);
}

void boot_fix_parameter(const struct driver *driver, const char *question, const char *setting)
{
	if (setting && driver->boot_line && advisor->fix_parameter)
		advisor->fix_parameter(driver->boot_line, question, setting);
	else
		boot_fix_by_editor(driver);
}
