// SPDX-License-Identifier: GPL-2.0-only
/* Are the modules built for the running kernel, and loaded? */

#include <elf.h>
#include <sys/utsname.h>

#include "doctor.h"

#include <monolcd/version.h>

#define DKMS_SOURCES	"/usr/src/monolcd-*/dkms.conf"

static bool is_loaded(const char *module)
{
	return exists(arena_printf("/sys/module/%s", module));
}

static bool is_built(const char *module, const char *release)
{
	const char *index = read_file(arena_printf("/lib/modules/%s/modules.dep", release), NULL);

	return is_loaded(module) || (index && strstr(index, arena_printf("/%s.ko", module)));
}

/* dpkg's own word size is that of the headers and the compiler which apt installs. */
static bool is_32_bit_system(void)
{
	const char *program = exists("/usr/bin/dpkg") ? "/usr/bin/dpkg" : "/bin/sh";
	size_t size;
	const char *elf = read_file(program, &size);

	return elf && size > EI_CLASS && !memcmp(elf, ELFMAG, SELFMAG) &&
	       elf[EI_CLASS] == ELFCLASS32;
}

static void report_word_size(void)
{
	const char *image =
		node_is_compatible(boot->tree, "brcm,bcm2711") ? "kernel7l.img" : "kernel7.img";

	report_problem("This is a 32-bit system on a 64-bit kernel: it cannot build modules.");
	if (boot->board != &raspberry_pi) {
		report_detail("Install a 64-bit system.");
	} else if (node_is_compatible(boot->tree, "brcm,bcm2712")) {
		report_detail("The Raspberry Pi 5 has no 32-bit kernel. Install a 64-bit system.");
	} else if (!boot_setting(boot, "kernel") && exists(config_txt_os_file(boot, image))) {
		report_detail("Boot the 32-bit kernel, then run this again.");
		report_fix("printf '\\n[all]\\narm_64bit=0\\n' | sudo tee -a %s && sudo reboot",
			   shell_quote(boot->user_path));
	} else {
		report_detail("There is no 32-bit kernel (%s) to boot. Install a 64-bit system.",
			      image);
	}
}

static bool check_version(const char *release)
{
	if (strverscmp(release, "6.1.") >= 0)
		return true;
	report_problem("The drivers need Linux 6.1 or later, and this is %s.", release);
	if (advisor->kernel_packages)
		report_fix("sudo apt update && sudo apt install %s && sudo reboot",
			   advisor->kernel_packages);
	return false;
}

static void fix_headers(const char *release)
{
	if (advisor->fix_headers && advisor->fix_headers(release))
		return;
	report_fix("sudo apt install linux-headers-%s", release);
	report_detail("If there is no such package, run 'sudo ./install' in a clone of monolcd.");
}

/* An upgrade leaves the old module running. */
static void check_is_current(const char *module)
{
	const char *loaded = read_line(arena_printf("/sys/module/%s", module), "version");

	/* The package brings the tool and the modules together. */
	if (!*loaded || !strcmp(loaded, MONOLCD_VERSION))
		return;
	report_warning("The module %s that runs is version %s, and " MONOLCD_VERSION " is installed.",
		       module, loaded);
	report_detail("The installed one takes over at the next reboot.");
	report_fix("sudo reboot");
}

/* A build goes on without an optional part that does not compile, and lists it in the module. */
static void check_is_whole(const char *module)
{
	FILE *modinfo = popen(arena_printf("PATH=$PATH:/usr/sbin:/sbin modinfo -F left_out %s 2>/dev/null",
					   module), "r");

	if (!modinfo)
		return;
	for (char *rest = read_all(fileno(modinfo), NULL); rest && *rest;) {
		report_note("%s was built without %s.", module, strsep(&rest, "\n"));
		report_detail("That part does not compile for this kernel. A newer monolcd may bring it back.");
	}
	pclose(modinfo);
}

static void report_not_built(const char *module, const char *release)
{
	const char *version = NULL;

	for (char **source = glob_paths(DKMS_SOURCES); *source; source++)
		version = arena_until(*source + strlen("/usr/src/monolcd-"), "/");
	report_problem("The module %s is not built for this kernel, %s.", module, release);
	for (char **other = glob_paths("/lib/modules/*"); *other; other++)
		if (is_built(module, basename(*other)))
			report_detail("It is built for %s.", basename(*other));
	if (!version) {
		report_detail("DKMS lacks the sources. In a clone of monolcd:");
		report_fix("sudo ./install");
	} else if (is_built("st7066u", release) && !exists("/sys/class/drm")) {
		report_detail("The build leaves it out on a kernel without DRM.");
	} else {
		const char *log = arena_printf("/var/lib/dkms/monolcd/%s/build/make.log", version);

		if (exists(log))
			report_detail("An earlier build failed: see %s.", log);
		report_fix("sudo dkms install monolcd/%s -k %s && sudo modprobe %s", version,
			   release, module);
	}
}

static void report_not_loaded(const char *module)
{
	const char *entry = arena_printf("blacklist %s", module);

	report_problem("The module %s is built, but not loaded.", module);
	for (char **file = glob_paths("/etc/modprobe.d/*.conf"); *file; file++) {
		for_each_line(line, read_file(*file, NULL)) {
			if (strcmp(line, entry))
				continue;
			report_detail("%s blacklists it.", *file);
			report_fix("sudo sed -i '/%s/d' %s", entry, shell_quote(*file));
		}
	}
	report_fix("sudo modprobe %s", module);
}

static bool has_sign(const struct driver *driver)
{
	return driver->in_tree || driver->in_rules || driver->boot_line;
}

/* With no sign of which display there is, both modules matter. */
static bool is_wanted(const struct driver *driver)
{
	return has_sign(driver) || !has_sign(&drivers[driver == drivers]);
}

void check_modules(void)
{
	bool has_headers, missing = false;
	struct utsname system;

	uname(&system);
	if (!check_version(system.release))
		return;
	has_headers = exists(arena_printf("/lib/modules/%s/build/Makefile", system.release));
	for_each_driver(driver)
		missing |= is_wanted(driver) && !is_built(driver->module, system.release);

	if (missing && strstr(system.machine, "64") && is_32_bit_system()) {
		report_word_size();
		return;
	}
	if (!has_headers && missing) {
		report_problem("The kernel headers for %s are missing.", system.release);
		fix_headers(system.release);
	} else if (!has_headers && *glob_paths(DKMS_SOURCES)) {
		report_warning("The kernel headers for %s are missing; an upgrade needs them.",
			       system.release);
		fix_headers(system.release);
	}

	for_each_driver(driver) {
		driver->usable = is_loaded(driver->module);
		if (driver->usable)
			check_is_current(driver->module);
		if (!is_wanted(driver))
			continue;
		check_is_whole(driver->module);
		if (!is_built(driver->module, system.release))
			report_not_built(driver->module, system.release);
		else if (driver->in_tree && !driver->usable)
			report_not_loaded(driver->module);
		else
			report_ok("The module %s is built for this kernel.", driver->module);
	}
}
