// SPDX-License-Identifier: GPL-2.0-only
/* Binds, unbinds and moves the kernel's framebuffer console, fbcon. */

#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include "display.h"

#define FRAMEBUFFERS	"/sys/class/graphics"
#define STATE		"/run/monolcd"
#define SWITCHED_OFF	STATE "/console-off"
/* A narrower framebuffer is another small panel. */
#define MONITOR_WIDTH	640

/* fbcon's directory in sysfs, or NULL if it has not started. */
static const char *find_fbcon(void)
{
	for (char **driver = glob_paths("/sys/class/vtconsole/vtcon*"); *driver; driver++)
		if (strstr(read_line(*driver, "name"), "frame buffer"))
			return *driver;
	return NULL;
}

static bool fbcon_is_bound(void)
{
	const char *fbcon = find_fbcon();

	return fbcon && read_number(fbcon, "bind");
}

static bool set_fbcon_bound(bool bound)
{
	return write_line(find_fbcon(), "bind", bound ? "1" : "0") ||
	       error_set("cannot switch the console: %s; try with sudo", strerror(errno));
}

/* The name of a virtual console's framebuffer, asked through any. Without access, this is fb0. */
static const char *framebuffer_of(unsigned int console, const char *any_node)
{
	struct fb_con2fbmap map = { .console = console };
	int fd = open(any_node, O_RDONLY | O_CLOEXEC);

	ioctl(fd, FBIOGET_CON2FBMAP, &map);
	close(fd);
	return arena_printf("fb%d", (int)map.framebuffer);
}

/* Put a virtual console on a framebuffer. While fbcon is unbound, that binds it to them all. */
static bool map_console(unsigned int console, const char *name)
{
	struct fb_con2fbmap map = { console, atoi(name + strlen("fb")) };
	const char *node = arena_printf("/dev/%s", name);
	int fd = open(node, O_RDONLY | O_CLOEXEC);
	bool done = (fd >= 0 && !ioctl(fd, FBIOPUT_CON2FBMAP, &map)) || error_from_errno(node);

	close(fd);
	return done;
}

static bool is_panel(const char *name)
{
	const char *driver = path_resolve(arena_printf(FRAMEBUFFERS "/%s/device/driver", name));

	return !strcmp(basename(driver), "st7565");
}

/* Move every virtual console that is on a panel to the framebuffer @name. */
static bool move_from_panels(const char *name)
{
	const char *node = arena_printf("/dev/%s", name);

	for (unsigned int console = 1; console <= MAX_NR_CONSOLES; console++)
		if (is_panel(framebuffer_of(console, node)) && !map_console(console, name))
			return false;
	return true;
}

/*
 * Bind fbcon to the framebuffer @name. When another has gone, the kernel may count the consoles as
 * being there already, and then ignores the request; binding and unbinding makes it forget that.
 * Binding through sysfs alone will not do: the kernel would crash when @name is removed.
 */
static bool bind_to(const char *name)
{
	if (!map_console(1, name))
		return false;
	if (fbcon_is_bound() || !find_fbcon())
		return true;
	return set_fbcon_bound(true) && set_fbcon_bound(false) && map_console(1, name);
}

bool console_is_wanted(const struct display *display)
{
	return display->kind == DISPLAY_GRAPHIC &&
	       !strcmp(read_line(display->device, "no_console"), "0");
}

bool console_draws_on(const struct display *display)
{
	unsigned int console;

	return display->kind == DISPLAY_GRAPHIC && fbcon_is_bound() &&
	       sscanf(read_line("/sys/class/tty/tty0", "active"), "tty%u", &console) == 1 &&
	       !strcmp(framebuffer_of(console, display->node), display->name);
}

bool console_switch_off(void)
{
	const struct display *panel = display_find(NULL, DISPLAY_GRAPHIC);

	/* Only root can leave this record, and only root can unbind. */
	mkdir(STATE, 0755);
	mknod(SWITCHED_OFF, S_IFREG | 0644, 0);
	if (!panel || !fbcon_is_bound())
		return true;
	/* Unbinding would take the consoles off a monitor too, so move them all there instead. */
	for (unsigned int console = 1; console <= MAX_NR_CONSOLES; console++) {
		const char *name = framebuffer_of(console, panel->node);

		if (exists(arena_printf(FRAMEBUFFERS "/%s", name)) && !is_panel(name))
			return move_from_panels(name);
	}
	return set_fbcon_bound(false);
}

bool console_switch_on(void)
{
	if (exists(SWITCHED_OFF) && unlink(SWITCHED_OFF))
		return error_set("cannot switch the console: %s; try with sudo", strerror(errno));
	for_each_display(display)
		if (console_is_wanted(display))
			return fbcon_is_bound() || bind_to(display->name);
	return true;
}

/*
 * Whether udev may move the console: not if the user has placed it by fbcon=map:, nor while the
 * kernel defers taking fb0. udev runs several events at once, so this locks until the program ends.
 */
static bool begin_event(void)
{
	const char *option = strstr(read_line("/proc", "cmdline"), "fbcon=");

	flock(open(FRAMEBUFFERS, O_RDONLY | O_CLOEXEC), LOCK_EX);
	/* The event comes while the kernel is still adding or removing. open() waits for that. */
	for (char **node = glob_paths("/dev/fb[0-9]*"); *node; node++)
		close(open(*node, O_RDONLY | O_CLOEXEC));
	if (option && strstr(option, "map:"))
		return false;
	return find_fbcon() || !exists(FRAMEBUFFERS "/fb0");
}

bool console_give_to_panel(void)
{
	return !begin_event() || exists(SWITCHED_OFF) || console_switch_on();
}

bool console_give_to_monitor(const char *node)
{
	const char *name = basename(node);
	const char *directory = arena_printf(FRAMEBUFFERS "/%s", name);

	if (!exists(directory))
		return error_set("%s is no framebuffer, such as /dev/fb1", node);
	if (is_panel(name) || !begin_event())
		return true;
	if (!fbcon_is_bound())
		return !is_panel("fb0") || bind_to(name);
	return read_number(directory, "virtual_size") < MONITOR_WIDTH || move_from_panels(name);
}
