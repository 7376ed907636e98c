// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's report, and the fixes that change a driver's overlay. */

#include "lib/board/bootconfig.h"
#include "report.h"

static unsigned int problems;

#define DEFINE_REPORT(name, label, counts)				\
void name(const char *text, ...)					\
{									\
	va_list arguments;						\
									\
	va_start(arguments, text);					\
	printf("%-9s%s\n", label, arena_vprintf(text, arguments));		\
	va_end(arguments);						\
	problems += counts;						\
}

DEFINE_REPORT(report_ok, "ok", 0)
DEFINE_REPORT(report_warning, "warning", 0)
DEFINE_REPORT(report_problem, "PROBLEM", 1)
DEFINE_REPORT(report_detail, "", 0)
DEFINE_REPORT(report_fix, "    fix:", 0)

unsigned int report_count_problems(void)
{
	return problems;
}

bool is_raspberry_pi(void)
{
	return boot_config()->loader == BOOT_RASPBERRY_PI;
}

const char *probe_command(const char *device)
{
	return arena_printf("echo %s | sudo tee /sys/bus/%s/drivers_probe", path_basename(device),
		      path_basename(path_resolve(arena_printf("%s/subsystem", device))));
}

void boot_fix_by_editor(const struct driver *driver)
{
	if (driver->boot_file)
		report_fix("sudoedit %s && sudo reboot", driver->boot_file);
}

static void fix_setting(const struct driver *driver, const char *question, const char *setting)
{
	if (setting && driver->boot_file && is_raspberry_pi())
		report_fix("%ssudo sed -i \"%ua dtparam=%s\" %s && sudo reboot", question,
			   driver->boot_line, setting, driver->boot_file);
	else
		boot_fix_by_editor(driver);
}

void boot_fix_parameter(const struct driver *driver, const char *setting)
{
	fix_setting(driver, "", setting);
}

void boot_fix_pin(const struct driver *driver, const char *parameter)
{
	fix_setting(driver, "read -rp 'New GPIO number: ' n && ",
		    parameter ? arena_printf("%s=$n", parameter) : NULL);
}
