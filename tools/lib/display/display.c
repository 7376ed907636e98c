// SPDX-License-Identifier: GPL-2.0-only
/* Finds the displays in sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"
#include "lib/board/devicetree.h"

/* The name of what a link in sysfs points to */
static const char *link_name(const char *directory, const char *link)
{
	return path_basename(read_link(arena_printf("%s/%s", directory, link)));
}

/* The bus device of a class device, which is a link to "../../devices/PATH/CLASS/NAME" */
static const char *parent_device(const char *class_device)
{
	char *link = read_link(class_device);

	return arena_printf("/sys/%s", dirname(dirname(link + strspn(link, "./"))));
}

static struct display *probe(const char *class_device)
{
	const char *driver = link_name(class_device, "device/driver");
	struct display *display;

	if (!starts_with(driver, "st7066u") && !starts_with(driver, "st7565"))
		return NULL;
	display = arena_calloc(1, sizeof(*display));
	if (!display)
		return NULL;
	display->name = path_basename(class_device);
	display->node = arena_printf("/dev/%s", display->name);
	display->device = parent_device(class_device);
	if (starts_with(driver, "st7066u")) {
		display->kind = DISPLAY_CHARACTER;
		display->width = atoi(read_line(display->device, "columns"));
		display->height = atoi(read_line(display->device, "rows"));
	} else {
		display->kind = DISPLAY_GRAPHIC;
		/* "U:128x64p-0". virtual_size would count the rows that are kept for panning. */
		if (sscanf(read_line(class_device, "modes"), "%*c:%ux%u", &display->width,
			   &display->height) != 2)
			return NULL;
	}
	return display->width && display->height ? display : NULL;
}

struct display *display_list(void)
{
	struct display *first = NULL, **end = &first;

	for (char **path = glob_paths("/sys/class/{graphics/fb,misc/lcd}[0-9]*"); *path; path++) {
		*end = probe(*path);
		if (*end)
			end = &(*end)->next;
	}
	return first;
}

const char *display_kind_name(enum display_kind kind)
{
	return kind == DISPLAY_GRAPHIC ? "graphic" : "character";
}

const char *display_bus(const struct display *display)
{
	const char *subsystem = link_name(display->device, "subsystem");
	const char *node = arena_printf("%s/of_node", display->device);
	struct dt_gpio gpios[DT_MAX_GPIOS];

	if (strcmp(subsystem, "platform"))
		return subsystem;
	if (display->kind == DISPLAY_GRAPHIC)
		return dt_has(node, "wr-gpios") ? "8080" : "6800";
	return dt_gpios(node, "data-gpios", gpios) == 8 ? "8-bit" : "4-bit";
}

const char **display_nodes(const struct display *display)
{
	static const char *none[1];
	char **cards = glob_paths(arena_printf("%s/drm/card*", display->device));
	char **names = glob_paths("/dev/{fb,lcd,monolcd/}?*");
	const char **nodes;
	size_t count = 0;

	while (names[count])
		count++;
	nodes = arena_calloc(count + 3, sizeof(*nodes));
	if (!nodes)
		return none;
	count = 0;
	nodes[count++] = display->node;
	if (display->kind == DISPLAY_CHARACTER &&
	    strcmp(read_line(display->device, "frontend"), "none") && exists("/dev/lcd"))
		nodes[count++] = "/dev/lcd";
	if (*cards)
		nodes[count++] = arena_printf("/dev/dri/%s", path_basename(*cards));
	for (; *names; names++)
		if (strcmp(*names, display->node) && !strcmp(path_resolve(*names), display->node))
			nodes[count++] = *names;
	return nodes;
}

static bool is_called(const struct display *display, const char *name)
{
	return !strcmp(name, display->name) || !strcmp(name, display->node) ||
	       !strcmp(name, path_basename(display->device));
}

static bool has_alias(const struct display *display, const char *name)
{
	if (!strcmp(path_resolve(name), display->node))
		return true;
	for (const char **node = display_nodes(display); *node; node++)
		if (!strcmp(name, *node) || !strcmp(name, path_basename(*node)))
			return true;
	return false;
}

/* The aliases come last, because looking through /dev is slow. */
static const struct display *find_by_name(const struct display *first, const char *name)
{
	for (const struct display *display = first; display; display = display->next)
		if (is_called(display, name))
			return display;
	while (first && !has_alias(first, name))
		first = first->next;
	return first;
}

const struct display *display_find(const char *name, enum display_kind kind)
{
	const struct display *display = display_list();

	if (name)
		display = find_by_name(display, name);
	else
		while (display && !(display->kind & kind))
			display = display->next;
	if (display && (display->kind & kind))
		return display;

	errno = ENODEV;
	if (display)
		error_set("%s is a %s display, and this needs a %s one", name,
			  display_kind_name(display->kind), display_kind_name(kind));
	else if (name)
		error_set("%s is not a display of these drivers; 'monolcd list' shows them", name);
	else if (kind == DISPLAY_ANY)
		error_set("no display found; 'monolcd doctor' says why");
	else
		error_set("no %s display found; 'monolcd doctor' says why",
			  display_kind_name(kind));
	return NULL;
}

int display_open(const struct display *display)
{
	int fd = open(display->node, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		error_from_errno(display->node);
	else
		flock(fd, LOCK_SH);
	return fd;
}

bool display_in_use(const struct display *display)
{
	int fd = open(display->node, O_RDONLY | O_CLOEXEC);
	bool locked;

	if (fd < 0)
		return false;
	locked = flock(fd, LOCK_EX | LOCK_NB);
	close(fd);
	return locked;
}

bool display_write(const struct display *display, const char *text)
{
	int fd = display_open(display);
	bool written;

	if (fd < 0)
		return false;
	written = dprintf(fd, "%s", text) >= 0 && !fsync(fd);
	if (!written)
		error_from_errno(display->node);
	close(fd);
	return written;
}

void display_release(const struct display *display)
{
	utimensat(AT_FDCWD, display->node, NULL, 0);
}
