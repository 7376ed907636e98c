// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's console, which takes the first framebuffer: without HDMI, the panel's. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"

/* "tty1", or "" on a kernel without virtual consoles. */
static const char *foreground(void)
{
	return read_line("/sys/class/tty/tty0", "active");
}

static int open_foreground(void)
{
	return open(arena_printf("/dev/%s", foreground()), O_WRONLY | O_NOCTTY);
}

static bool fbcon_is_bound(void)
{
	for (char **driver = glob_paths("/sys/class/vtconsole/vtcon*"); *driver; driver++)
		if (strstr(read_line(*driver, "name"), "frame buffer"))
			return atoi(read_line(*driver, "bind"));
	return false;
}

static bool console_is_on(const struct display *display)
{
	struct fb_con2fbmap map = {};
	int fd;

	if (display->kind != DISPLAY_GRAPHIC || !fbcon_is_bound() ||
	    sscanf(foreground(), "tty%u", &map.console) != 1)
		return false;
	/* Without access to ask, assume the default: the first framebuffer. */
	fd = open(display->node, O_RDONLY);
	if (fd >= 0) {
		ioctl(fd, FBIOGET_CON2FBMAP, &map);
		close(fd);
	}
	return !strcmp(display->name, arena_printf("fb%u", map.framebuffer));
}

/* In graphics mode the console draws nothing: no cursor, no login prompt, no kernel message. */
static int console_pause(bool paused)
{
	int fd = open_foreground(), result;

	if (fd < 0)
		return -1;
	result = ioctl(fd, KDSETMODE, paused ? KD_GRAPHICS : KD_TEXT);
	close(fd);
	return result;
}

static bool console_is_paused(void)
{
	int fd = open_foreground(), mode = KD_TEXT;

	/* Without access to ask, go by the cursor's timer, which a pause stops. */
	if (fd < 0)
		return !strcmp(read_line("/sys/class/graphics/fbcon", "cursor_blink"), "0");
	ioctl(fd, KDGETMODE, &mode);
	close(fd);
	return mode == KD_GRAPHICS;
}

bool console_is_stdin(void)
{
	return !strcmp(path_basename(ttyname(STDIN_FILENO) ?: "none"), foreground());
}

/* Needs only the right to write, where console_pause() needs root or a login there. */
void console_hide_cursor(void)
{
	int fd = open_foreground();

	if (fd >= 0) {
		dprintf(fd, "\033[?25l");
		close(fd);
	}
}

bool console_draws_on(const struct display *display)
{
	return console_is_on(display) && !console_is_paused();
}

bool console_remove(const struct display *display)
{
	return !console_is_on(display) || !console_pause(true) || error_from_errno("the console");
}

bool console_restore(const struct display *display)
{
	return !console_is_on(display) || !console_pause(false) || error_from_errno("the console");
}
