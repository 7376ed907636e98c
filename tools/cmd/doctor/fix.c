// SPDX-License-Identifier: GPL-2.0-only
/* The commands that several of the doctor's findings recommend. */

#include "doctor.h"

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
	const char *bus = path_basename(path_resolve(arena_printf("%s/subsystem", device)));

	return arena_printf("echo %s | sudo tee /sys/bus/%s/drivers_probe",
			    shell_quote(path_basename(device)), bus);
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
	if (setting && driver->boot_line && driver->advisor->fix_parameter)
		driver->advisor->fix_parameter(driver->boot_line, question, setting);
	else
		boot_fix_by_editor(driver);
}
