// SPDX-License-Identifier: GPL-2.0-only
/* Finds the displays and their nodes. */

#include <linux/fb.h>
#include <linux/major.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>

#include "display.h"

#define DEV_LCD		makedev(MISC_MAJOR, 156)
#define MAX_NODES	64

/* The name of what a link in sysfs points to */
static const char *link_name(const char *directory, const char *link)
{
	return basename(read_link(path_join(directory, link)));
}

/* The number of a character device, or 0 */
static dev_t number_of(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISCHR(status.st_mode) ? status.st_rdev : 0;
}

/* The files that may be nodes. A container has its own names for them, such as @name. */
static char **possible_nodes(const char *name)
{
	return glob_paths(arena_printf("{/*,/dev/{,*/}*,%s}", name ? path_resolve(name) : ""));
}

static bool is_node_of(const struct display *display, const char *path)
{
	if (number_of(path) == DEV_LCD && !strcmp(display_get(display, "frontend"), "builtin"))
		return true;
	return number_of(path) == display->number;
}

/* Set the display's node to one that has its number. Returns whether there is one. */
static bool find_node(struct display *display, const char *name)
{
	/* Keep a plain file that stands in the node's place, so that doctor can name it. */
	if (is_node_of(display, display->node) ||
	    (exists(display->node) && !number_of(display->node)))
		return true;
	for (char **path = possible_nodes(name); *path; path++) {
		if (is_node_of(display, *path) && !*read_link(*path)) {
			display->node = *path;
			return true;
		}
	}
	return false;
}

static bool probe_sysfs(struct display *display, const char *class_device)
{
	const char *driver = link_name(class_device, "device/driver");
	char *link = read_link(class_device);
	unsigned int major, minor;

	if ((!starts_with(driver, "st7066u") && !starts_with(driver, "st7565")) ||
	    sscanf(read_line(class_device, "dev"), "%u:%u", &major, &minor) != 2)
		return false;
	display->number = makedev(major, minor);
	display->node = arena_printf("/dev/%s", display->name);
	/* A class device is a link to "../../devices/PATH/CLASS/NAME". */
	for (int i = 0; i < 2 && strrchr(link, '/'); i++)
		*strrchr(link, '/') = '\0';
	display->device = path_join("/sys", link + strspn(link, "./"));
	if (major == MISC_MAJOR) {
		display->width = read_number(display->device, "columns");
		display->height = read_number(display->device, "rows");
		return true;
	}
	display->depth = read_number(class_device, "bits_per_pixel");
	/* "U:128x64p-0". virtual_size would count the rows that are kept for panning. */
	return sscanf(read_line(class_device, "modes"), "%*c:%ux%u", &display->width,
		      &display->height) == 2;
}

/* Without sysfs, ask the node. Never open a watchdog, or another device with a fixed minor. */
static bool probe_node(struct display *display, const char *path)
{
	dev_t number = *read_link(path) ? 0 : number_of(path);
	bool is_fixed = number != DEV_LCD && minor(number) >= 128 && minor(number) <= 255;
	struct fb_var_screeninfo mode = {};
	struct fb_fix_screeninfo fixed;
	struct winsize size = {};
	int fd;

	if (major(number) != FB_MAJOR && (major(number) != MISC_MAJOR || is_fixed))
		return false;
	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return false;
	if (major(number) == MISC_MAJOR)
		ioctl(fd, TIOCGWINSZ, &size);
	else if (!ioctl(fd, FBIOGET_FSCREENINFO, &fixed) && starts_with(fixed.id, "st7565"))
		ioctl(fd, FBIOGET_VSCREENINFO, &mode);
	close(fd);
	display->number = number;
	display->node = path;
	display->width = size.ws_col ?: mode.xres;
	display->height = size.ws_row ?: mode.yres;
	display->depth = mode.bits_per_pixel;
	return true;
}

/* A container sees every display in sysfs. Those with no node count only if none has one. */
static struct display *list(const char *name)
{
	struct display *first = NULL, **end = &first, *nodeless = NULL;
	bool has_sysfs = exists("/sys/class");
	char **path = has_sysfs ? glob_paths("/sys/class/{graphics/fb,misc/lcd}[0-9]*") :
				  possible_nodes(name);

	for (; *path; path++) {
		struct display *display = arena_calloc(1, sizeof(*display));

		if (!display)
			break;
		*display = (struct display){ .name = basename(*path), .device = "" };
		if (!(has_sysfs ? probe_sysfs : probe_node)(display, *path) || !display->width ||
		    !display->height)
			continue;
		display->kind = display->depth ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER;
		if (find_node(display, name)) {
			*end = display;
			end = &display->next;
		} else if (!nodeless && !exists(display->node)) {
			nodeless = display;
		}
	}
	return first ?: nodeless;
}

struct display *display_list(void)
{
	return list(NULL);
}

const char *display_get(const struct display *display, const char *attribute)
{
	static const char *const usual[][2] = {
		{ "encoding", "utf-8" }, { "frontend", "none" }, { "glyphs", "8" },
		{ "negative", "1" },
	};

	for (size_t i = 0; !*display->device && i < ARRAY_SIZE(usual); i++)
		if (!strcmp(attribute, usual[i][0]))
			return usual[i][1];
	return read_line(display->device, attribute);
}

const char *display_kind_name(enum display_kind kind)
{
	return kind == DISPLAY_GRAPHIC ? "graphic" : "character";
}

const char *display_bus(const struct display *display)
{
	const char *subsystem = link_name(display->device, "subsystem");
	const char *node = path_join(display->device, "of_node");
	size_t size = 0;

	if (strcmp(subsystem, "platform") || !exists(node))
		return subsystem;
	if (display->kind == DISPLAY_GRAPHIC)
		return exists(path_join(node, "wr-gpios")) ? "8080" : "6800";
	read_file(path_join(node, "data-gpios"), &size);
	/* An entry has three cells, or on Allwinner four. */
	return size >= 8 * 3 * sizeof(u32) ? "8-bit" : "4-bit";
}

bool display_is_i2c_controller(const struct display *display)
{
	const char *name = read_line(display->device, "name");

	return ends_with(name, "st7032") || ends_with(name, "aip31068");
}

const char **display_nodes(const struct display *display)
{
	static const char *none[1];
	char **cards = glob_paths(arena_printf("%s/drm/card*", display->device));
	char **names = glob_paths("/dev/{fb,lcd,monolcd/}?*");
	const char **nodes = arena_calloc(MAX_NODES + 1, sizeof(*nodes));
	size_t count = 0;

	if (!nodes)
		return none;
	nodes[count++] = display->node;
	if (display->kind == DISPLAY_CHARACTER && strcmp(display->node, "/dev/lcd") &&
	    strcmp(display_get(display, "frontend"), "none") && number_of("/dev/lcd") == DEV_LCD)
		nodes[count++] = "/dev/lcd";
	if (*cards)
		nodes[count++] = arena_printf("/dev/dri/%s", basename(*cards));
	for (; *names && count < MAX_NODES; names++)
		if (strcmp(*names, display->node) && !strcmp(path_resolve(*names), display->node))
			nodes[count++] = *names;
	return nodes;
}

static bool has_alias(const struct display *display, const char *name)
{
	if (is_node_of(display, name))
		return true;
	for (const char **node = display_nodes(display); *node; node++)
		if (!strcmp(name, *node) || !strcmp(name, basename(*node)))
			return true;
	return false;
}

/* The aliases come last, because looking through /dev is slow. */
static const struct display *find_by_name(const struct display *first, const char *name)
{
	for (const struct display *display = first; display; display = display->next)
		if (!strcmp(name, display->name) || !strcmp(name, display->node) ||
		    !strcmp(name, basename(display->device)))
			return display;
	while (first && !has_alias(first, name))
		first = first->next;
	return first;
}

const struct display *display_find(const char *name, enum display_kind kind)
{
	const struct display *display = list(name);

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
	else
		error_set("no %s%sdisplay found; 'monolcd doctor' says why",
			  kind == DISPLAY_ANY ? "" : display_kind_name(kind),
			  kind == DISPLAY_ANY ? "" : " ");
	return NULL;
}

int display_open(const struct display *display)
{
	int fd = open(display->node, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		error_from_errno(display->node);
	/* Wait while the status screen draws, but not for one that has been stopped. */
	for (int tries = 50; fd >= 0 && tries && flock(fd, LOCK_SH | LOCK_NB); tries--)
		usleep(10000);
	return fd;
}

bool display_write(const struct display *display, const char *text)
{
	int fd = display_open(display);
	bool written = fd >= 0 && ((dprintf(fd, "%s", text) >= 0 && !fsync(fd)) ||
				   error_from_errno(display->node));

	close(fd);
	return written;
}

void display_release(const struct display *display)
{
	utimensat(AT_FDCWD, display->node, NULL, 0);
}
