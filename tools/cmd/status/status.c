// SPDX-License-Identifier: GPL-2.0-only
/* monolcd status: its flags, the choice of a display, and the loop. */

#include <sys/inotify.h>

#include "status.h"

/* After an event, its program gets this long to finish. That also limits the rate of frames. */
#define SETTLE_MS	100
#define PAGE_EVENTS	(IN_CLOSE_WRITE | IN_MOVE | IN_DELETE)

struct status_config status_config = { .facts = DEFAULT_FACTS };

static struct service {
	struct canvas *canvas;	/* NULL while there is no display */
	const void *mark;	/* the arena without the display's memory */
	int events;		/* inotify: what calls for a frame before the next second */
	int nodes;		/* inotify: devices that come and go */
	int reported;		/* the last reason for waiting that was logged */
} service;

/* Graphic displays come first, and then the order is by path: numbers change from boot to boot. */
static const struct display *choose_display(void)
{
	const struct display *best = display_find(target_name(), DISPLAY_ANY);

	if (!best || target_name())
		return best;
	for (const struct display *other = best->next; other; other = other->next)
		if (other->kind == best->kind && strverscmp(other->device, best->device) < 0)
			best = other;
	return best;
}

/* A canvas whose frames give way to whatever else is drawn; or NULL, with the error set. */
static struct canvas *open_canvas(void)
{
	const struct display *display = choose_display();
	struct canvas *canvas = display ? canvas_open(display, &(struct canvas_options){}) : NULL;

	if (canvas)
		canvas->frame.placeholder = true;
	return canvas;
}

static void open_display(void)
{
	service.canvas = open_canvas();
	if (!service.canvas) {
		if (errno != service.reported)
			note("%s; waiting", error_message());
		service.reported = errno;
		arena_release(service.mark);
		return;
	}
	others_watch(service.canvas);
	inotify_add_watch(service.events, service.canvas->display->node, IN_ATTRIB);
	service.reported = 0;
	if (console_draws_on(service.canvas->display))
		note("the console is on %s; waiting", service.canvas->display->node);
}

/* Replace the status screen, since what it says would soon be wrong. Another's picture stays. */
static void leave(const char *first, const char *second)
{
	struct canvas *canvas = service.canvas;

	if (others_begin_turn()) {
		canvas_erase(canvas, 0, canvas->rows);
		canvas_write_aligned(canvas, 0, line_from_string(first), ALIGN_LEFT);
		canvas_write(canvas, 1, 0, line_from_string(second));
		if (shows_status() && canvas_send(canvas, 0, canvas->rows))
			canvas_sync(canvas);
		others_end_turn(false);
	}
	others_unwatch();
	canvas_close(canvas);
	service.canvas = NULL;
	carousel_reset();
	arena_release(service.mark);
}

/* Whether the display has gone, or one has come that has precedence. */
static bool has_wrong_display(void)
{
	const struct display *display = choose_display();
	struct stat node;

	/* A node that is gone may have a successor of the same name. */
	return !display || strcmp(display->device, service.canvas->display->device) ||
	       fstat(service.canvas->frame.fd, &node) || !node.st_nlink;
}

static void update(void)
{
	bool nodes_changed = drain_events(service.nodes);
	const void *mark = arena_mark();

	drain_events(service.events);
	/* Each time, since a directory may be made later than the service starts. */
	for (const char **directory = status_config.directories; *directory; directory++)
		inotify_add_watch(service.events, *directory, PAGE_EVENTS);

	if (service.canvas && nodes_changed && has_wrong_display())
		leave("", "");
	else
		arena_release(mark);
	if (!service.canvas)
		open_display();
	if (!service.canvas)
		return;

	mark = arena_mark();
	/* Drawing may take long, and nobody should wait for it. Sending is what needs the turn. */
	if (others_begin_turn()) {
		others_end_turn(false);
		carousel_draw(service.canvas);
		/* The driver keeps the frame while its bus fails, so an error needs no answer. */
		if (others_begin_turn()) {
			canvas_send(service.canvas, 0, service.canvas->rows);
			others_end_turn(true);
		}
	}
	arena_release(mark);
}

static u64 next_second(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now_ms() + 1001 - now.tv_nsec / 1000000;
}

/* Returns false once a signal has asked the service to stop. */
static bool wait_for_frame(void)
{
	bool is_loading = shows_status() && pages_are_loading(), event;
	u64 deadline_ms = is_loading ? now_ms() + SETTLE_MS : next_second();

	if (!(service.canvas ? turn_wait : wait_for_fd)(service.events, deadline_ms, &event))
		return false;
	return !event || sleep_ms(SETTLE_MS);
}

static void serve(void)
{
	service.mark = arena_mark();
	service.events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	service.nodes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (service.events < 0 ||
	    inotify_add_watch(service.nodes, "/dev", IN_CREATE | IN_DELETE) < 0)
		die_errno("inotify");
	catch_stop_signals();
	do
		update();
	while (wait_for_frame());
	if (service.canvas)
		leave(facts_host_name(), "stopped");
}

static void draw_once(void)
{
	struct canvas *canvas = open_canvas();

	must(canvas);
	target_take(canvas->display);
	/* Without facts, the first page may be a picture. */
	do
		carousel_draw(canvas);
	while (!status_config.facts && pages_are_loading() && sleep_ms(SETTLE_MS));
	must(canvas_send(canvas, 0, canvas->rows) && canvas_sync(canvas));
}

static void run(char **arguments)
{
	if (*status_config.disks)
		status_config.facts |= 1 << FACT_DISK;
	if (status_config.once)
		draw_once();
	else
		serve();
}

static void parse_show(const char *list)
{
	status_config.facts = 0;
	for (char *word = strtok(arena_strdup(list), ", "); word; word = strtok(NULL, ", ")) {
		char *names = arena_strdup(FACT_NAMES);
		enum fact fact = 0;

		while (fact < FACT_COUNT && strcasecmp(trim(strsep(&names, ",")), word))
			fact++;
		if (fact == FACT_COUNT)
			die_usage("--show takes a list of " FACT_NAMES "; not '%s'", word);
		status_config.facts |= 1 << fact;
	}
}

static void parse_pages(const char *value)
{
	static unsigned int count;
	struct stat directory;

	if (count == MAX_DIRECTORIES)
		die_usage("--pages may be given %d times at most", MAX_DIRECTORIES);
	if (stat(value, &directory))
		note("%s: %s; its pages will show once it is there", value, strerror(errno));
	else if (!S_ISDIR(directory.st_mode))
		die_usage("--pages takes a directory, and %s is a file", value);
	status_config.directories[count++] = value;
}

static void parse_disk(const char *value)
{
	static unsigned int count;

	if (count == MAX_DISKS)
		die_usage("--disk may be given %d times at most", MAX_DISKS);
	if (!exists(value))
		note("%s: %s; it will show once it is there", value, strerror(errno));
	status_config.disks[count++] = value;
}

const struct command command_status = {
	.name = "status",
	.arguments = "",
	.help = "keep the board's name, addresses and other values shown, and your own pages",
	FLAGS(FLAG_DISPLAY,
	      { "once", NULL, "show the page with the address, and end",
		.given = &status_config.once },
	      { "show", "LIST", "of " FACT_NAMES, .parse = parse_show },
	      { "disk", "PATH", "show this file system as disk; may be repeated",
		.parse = parse_disk },
	      { "pages", "DIR", "each text or picture file there is one more page",
		.parse = parse_pages }),
	.run = run,
};
