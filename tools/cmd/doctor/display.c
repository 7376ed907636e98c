// SPDX-License-Identifier: GPL-2.0-only
/* Why does a display that exists not show what it should? */

#include <grp.h>
#include <pwd.h>

#include "doctor.h"

static bool is_member(const struct group *group, const char *user)
{
	for (char **member = group->gr_mem; *member; member++)
		if (!strcmp(*member, user))
			return true;
	return false;
}

static void check_access(const char *path)
{
	const struct passwd *account = getpwuid(getuid());
	const char *user = account ? shell_quote(account->pw_name) : "$USER";
	const struct group *group;
	struct stat status;

	if (stat(path, &status) || !access(path, R_OK | W_OK))
		return;
	group = getgrgid(status.st_gid);
	report_problem("No permission to use %s.", path);
	if (!group || !status.st_gid || (status.st_mode & 0060) != 0060) {
		report_detail("The udev rules, which open it to the group video, have not run.");
		if (*glob_paths("/{etc,lib,usr/lib}/udev/rules.d/*monolcd.rules"))
			report_fix("sudo udevadm control --reload && sudo udevadm trigger");
		else
			report_fix("sudo chgrp video %s && sudo chmod g+rw %s", path, path);
	} else if (is_member(group, user)) {
		report_detail("You joined the group %s after this login. Log in again, or:",
			      group->gr_name);
		report_fix("newgrp %s", group->gr_name);
	} else {
		report_detail("You are not in the group %s. Join it, then log in again.",
			      group->gr_name);
		report_fix("sudo usermod -aG %s %s", group->gr_name, user);
	}
}

static void report_answers(const struct driver *driver, const struct display *display, int bus,
			   unsigned int address)
{
	bool has_node = exists(path_join(display->device, "of_node"));
	bool found = false;

	if (display_is_i2c_controller(display)) {
		report_detail("Check the supply, SDA and SCL. Its address is 0x%02x.",
			      I2C_WRITE_ONLY_ADDRESS);
		return;
	}
	/* Raspberry Pi OS loads i2c-dev only once raspi-config has switched I2C on. */
	run_quietly("modprobe", "i2c-dev");
	for_each_display_address(other) {
		if (!i2c_answers(bus, other))
			continue;
		found = true;
		report_detail("Something answers at 0x%02x, not at 0x%02x. If that is the display:",
			      other, address);
		if (has_node && driver->boot_line && advisor->fix_parameter)
			boot_fix_parameter(driver, "", arena_printf("addr=0x%02x", other));
		else
			report_fix("sudo monolcd setup %s--address 0x%02x",
				   has_node ? "" : "--board other ", other);
	}
	if (access(arena_printf("/dev/i2c-%d", bus), R_OK | W_OK))
		report_detail("With sudo, this also finds the addresses that answer.");
	else if (!found)
		report_detail("No other display's address answers. Check the supply, SDA and SCL.");
}

static void check_bus(const struct driver *driver, const struct display *display)
{
	int error = read_number(display->device, "bus_error"), bus;
	unsigned int address;

	if (!error && !read_number(display->device, "bus_failing"))
		return;
	if (sscanf(basename(display->device), "%d-%x", &bus, &address) != 2) {
		report_problem("The %s bus of %s is failing.", display_bus(display), display->node);
		report_detail("The driver keeps trying. The kernel's log has the error.");
		return;
	}
	report_problem("The bus i2c-%d fails for %s at 0x%02x: %s.", bus, display->node, address,
		       strerror(error));
	if (!collected_findings)
		report_answers(driver, display, bus, address);
}

/* What a program is told that drives the module itself, whose address or pins the kernel has. */
static void explain_busy(const struct display *display)
{
	const char *bus = display_bus(display), *device = basename(display->device);

	if (!strcmp(bus, "i2c"))
		report_note("Programs that bypass the driver get EBUSY, \"Device or resource busy\".");
	else if (!strcmp(bus, "spi"))
		report_note("Programs that bypass the driver find no /dev/spidev%s, or get \"GPIO busy\".",
			    device + strlen("spi"));
	else
		report_note("Programs that bypass the driver get \"GPIO busy\", or EBUSY.");
	if (!strcmp(bus, "i2c") && !display_is_i2c_controller(display))
		report_detail("Start them as 'monolcd run COMMAND': see run.md.");
	else
		report_detail("Use the Python package (moving-over.md), or 'sudo monolcd setup --remove'.");
}

/* The charlcd core lets in one program. It also refuses a reader, so this clears no screen. */
static void check_charlcd(void)
{
	int fd = open("/dev/lcd", O_RDONLY);

	if (fd >= 0 ? !close(fd) : errno != EBUSY)
		return;
	report_problem("A program holds /dev/lcd, so others get EBUSY, \"Device or resource busy\".");
	for (char **link = glob_paths("/proc/[0-9]*/fd/*"); *link; link++)
		if (!strcmp(read_link(*link), "/dev/lcd"))
			report_detail("It is %s, process %d.",
				      read_line(path_beside(*link, ".."), "comm"),
				      atoi(*link + strlen("/proc/")));
	report_detail("The kernel's charlcd core lets in only one. Take frontend=charlcd off the overlay.");
}

/* No picture of raw pixels begins as these files do. */
static void check_content(const struct display *display)
{
	static const char *const kinds[][2] = {
		{ "\x89PNG\r\n", "PNG" }, { "\xff\xd8\xff\xe0", "JPEG" },
		{ "\xff\xd8\xff\xe1", "JPEG" }, { "\xff\xd8\xff\xdb", "JPEG" },
		{ "GIF87a", "GIF" }, { "GIF89a", "GIF" }, { "RIFF", "WebP" },
		{ "P4\n", "PBM" }, { "P5\n", "PGM" }, { "P6\n", "PPM" }, { "#define", "XBM" },
	};
	const char *content = read_file(display->node, NULL);

	for (size_t i = 0; content && i < ARRAY_SIZE(kinds); i++) {
		if (!starts_with(content, kinds[i][0]))
			continue;
		report_problem("A %s file was copied to %s, which takes raw pixels.", kinds[i][1],
			       display->node);
		report_fix("monolcd show -d %s FILE", display->name);
	}
}

static void check_splash(void)
{
	const char *words = arena_printf(" %s ", read_line("/proc", "cmdline"));

	if (!strstr(words, " splash ") || strstr(words, " plymouth.enable=0 ") ||
	    !*glob_paths("/{usr/,}sbin/plymouthd"))
		return;
	report_warning("Plymouth may draw its splash on the panel at boot and at shutdown.");
	report_detail("It ignores seats. Take the word splash off the kernel's command line.");
	if (exists("/usr/bin/raspi-config"))
		report_fix("sudo raspi-config nonint do_boot_splash 1");
}

void check_display(const struct driver *driver, const struct display *display)
{
	struct stat status;

	report_ok("%s is a %ux%u %s display on the %s bus.", display->node, display->width,
		  display->height, display_kind_name(display->kind), display_bus(display));
	if (stat(display->node, &status) || !S_ISCHR(status.st_mode)) {
		report_problem("%s is not a device node.", display->node);
		report_detail("Writing to it before the display exists leaves a plain file.");
		report_fix("sudo rm -f %s && sudo reboot", display->node);
		return;
	}
	explain_busy(display);
	check_access(display->node);
	check_bus(driver, display);
	if (!strcmp(read_line(display->device, "frontend"), "charlcd"))
		check_charlcd();
	if (display->kind != DISPLAY_GRAPHIC)
		return;
	check_content(display);
	check_splash();
	if (console_draws_on(display)) {
		report_note("The console is on the panel, and may draw over pictures on %s.",
			    display->node);
		report_detail("The overlay parameter console asks for that. To take it off until the next boot:");
		report_fix("sudo monolcd console off");
	}
}
