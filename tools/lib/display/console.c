// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the kernel's console off a panel, by unbinding fbcon. Without root, or where fbcon also
 * serves a monitor, it pauses the foreground console instead. That lasts until getty restarts.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "console.h"

#define STATE		"/run/monolcd"
/* An empty file says that the console was taken off that display: for good, or for the service. */
#define REMOVED		STATE "/console-removed-%s"
#define BORROWED	STATE "/console-borrowed-%s"

/* "tty1", or "" on a kernel without virtual consoles. */
static const char *foreground(void)
{
	return read_line("/sys/class/tty/tty0", "active");
}

static int open_foreground(void)
{
	return open(arena_printf("/dev/%s", foreground()), O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

/* fbcon's directory in sysfs, or NULL if it has not started. */
static const char *find_fbcon(void)
{
	for (unsigned int number = 0; ; number++) {
		const char *driver = arena_printf("/sys/class/vtconsole/vtcon%u", number);
		const char *name = read_line(driver, "name");

		if (strstr(name, "frame buffer"))
			return driver;
		/* A PC has no vtcon0 once its VGA console has gone. */
		if (!*name && number)
			return NULL;
	}
}

static bool fbcon_is_bound(void)
{
	const char *fbcon = find_fbcon();

	return fbcon && atoi(read_line(fbcon, "bind"));
}

static bool refuses_console(const struct display *display)
{
	return display->kind != DISPLAY_GRAPHIC || atoi(read_line(display->device, "no_console"));
}

/* Whether fbcon puts no virtual console from @first to @last on another display. */
static bool has_consoles(const struct display *display, unsigned int first, unsigned int last)
{
	int fd = open(display->node, O_RDONLY | O_CLOEXEC);
	bool all = true;

	for (unsigned int console = first; all && console <= last; console++) {
		/* Without access to ask, this keeps the default: the first framebuffer. */
		struct fb_con2fbmap map = { .console = console };

		ioctl(fd, FBIOGET_CON2FBMAP, &map);
		/* A console that nobody has opened may be on no framebuffer. */
		all = map.framebuffer >= FB_MAX ||
		      !strcmp(display->name, arena_printf("fb%u", map.framebuffer));
	}
	if (fd >= 0)
		close(fd);
	return all;
}

static bool has_foreground(const struct display *display)
{
	unsigned int console;

	return !refuses_console(display) && fbcon_is_bound() &&
	       sscanf(foreground(), "tty%u", &console) == 1 &&
	       has_consoles(display, console, console);
}

/* In graphics mode a console draws nothing: no cursor, no login prompt, no kernel message. */
static bool set_foreground_mode(int mode)
{
	int fd = open_foreground();
	bool done = fd >= 0 && !ioctl(fd, KDSETMODE, mode);

	if (!done)
		error_set("cannot switch the console: %s; try with sudo", strerror(errno));
	if (fd >= 0)
		close(fd);
	return done;
}

static bool foreground_is_paused(void)
{
	int fd = open_foreground(), mode = KD_TEXT;

	/* Without access to ask, go by the cursor's timer, which a pause stops. */
	if (fd < 0)
		return !strcmp(read_line("/sys/class/graphics/fbcon", "cursor_blink"), "0");
	ioctl(fd, KDGETMODE, &mode);
	close(fd);
	return mode == KD_GRAPHICS;
}

bool console_draws_on(const struct display *display)
{
	return has_foreground(display) && !foreground_is_paused();
}

/* Only root can leave the record, and only root's unbinding needs one. */
static void record(const char *path)
{
	mkdir(STATE, 0755);
	mknod(path, S_IFREG | 0644, 0);
}

static bool take_off(const struct display *display, const char *record_path)
{
	if (!has_foreground(display))
		return true;
	record(record_path);
	if (has_consoles(display, 1, MAX_NR_CONSOLES) && !write_line(find_fbcon(), "bind", "0"))
		return true;
	return set_foreground_mode(KD_GRAPHICS);
}

bool console_remove(const struct display *display)
{
	const char *removed = arena_printf(REMOVED, display->name);

	if (refuses_console(display))
		return true;
	rename(arena_printf(BORROWED, display->name), removed);
	return take_off(display, removed);
}

/* A console that was paused before stays off afterwards. */
bool console_borrow(const struct display *display)
{
	if (!console_draws_on(display))
		return take_off(display, arena_printf(REMOVED, display->name));
	return take_off(display, arena_printf(BORROWED, display->name));
}

bool console_restore(const struct display *display)
{
	const char *removed = arena_printf(REMOVED, display->name);
	const char *borrowed = arena_printf(BORROWED, display->name);
	const char *fbcon = find_fbcon();

	if (refuses_console(display))
		return true;
	/* An fbcon that somebody else has unbound may be a monitor's. */
	if (fbcon && !fbcon_is_bound() && (exists(removed) || exists(borrowed)) &&
	    write_line(fbcon, "bind", "1"))
		return error_set("cannot switch the console: %s; try with sudo", strerror(errno));
	unlink(removed);
	unlink(borrowed);
	return !has_foreground(display) || !foreground_is_paused() || set_foreground_mode(KD_TEXT);
}

bool console_return(const struct display *display)
{
	if (!exists(arena_printf(BORROWED, display->name)))
		return true;
	return display_in_use(display) ? console_remove(display) : console_restore(display);
}

bool console_give_to_monitor(const char *node)
{
	const struct display *first = display_find("fb0", DISPLAY_GRAPHIC);
	/* While fbcon is unbound, mapping one virtual console binds it to all. */
	struct fb_con2fbmap map = { .console = 1 };
	bool done;
	int fd;

	if (sscanf(node, "/dev/fb%u", &map.framebuffer) != 1)
		return error_set("%s is no framebuffer, such as /dev/fb1", node);
	if (!first || !refuses_console(first) || !find_fbcon() || fbcon_is_bound() ||
	    display_find(node, DISPLAY_GRAPHIC))
		return true;
	fd = open(node, O_RDONLY | O_CLOEXEC);
	done = (fd >= 0 && !ioctl(fd, FBIOPUT_CON2FBMAP, &map)) || error_from_errno(node);
	if (fd >= 0)
		close(fd);
	return done;
}

bool console_is_stdin(void)
{
	return !strcmp(path_basename(ttyname(STDIN_FILENO) ?: "none"), foreground());
}

void console_hide_cursor(void)
{
	int fd = open_foreground();

	if (fd >= 0) {
		dprintf(fd, "\033[?25l");
		close(fd);
	}
}
