// SPDX-License-Identifier: GPL-2.0-only
/* monolcd status: its flags, the choice of a display, and the loop. */

#include <sys/inotify.h>

#include "cmd/drawing.h"
#include "status.h"

#define MAX_DIRECTORIES	8
/* After an event, its program gets this long to finish. That also limits the rate of frames. */
#define SETTLE_MS	100
#define PAGE_EVENTS	(IN_CLOSE_WRITE | IN_MOVE | IN_DELETE)

static struct config {
	const char *display;
	bool once;
	struct wanted_facts facts;
	const char *directories[MAX_DIRECTORIES + 1];
} config = { .facts.bits = DEFAULT_FACTS };

struct service {
	struct carousel carousel;
	struct canvas *canvas;	/* NULL while there is no display */
	struct others others;
	const void *mark;	/* the arena without the display's memory */
	int events;		/* inotify: what calls for a frame before the next second */
	int nodes;		/* inotify: devices that come and go */
	int reported;		/* the last reason for waiting that was logged */
};

/* Graphic displays come first, and then the order is by path: numbers change from boot to boot. */
static const struct display *choose_display(void)
{
	const struct display *best = display_find(target_name(config.display), DISPLAY_ANY);

	if (!best || target_name(config.display))
		return best;
	for (const struct display *other = best->next; other; other = other->next)
		if (other->kind == best->kind && strverscmp(other->device, best->device) < 0)
			best = other;
	return best;
}

static struct canvas *open_canvas(const struct display *display)
{
	return canvas_open(display, &(struct canvas_options){});
}

static void close_display(struct service *service)
{
	close(service->others.writes);
	canvas_close(service->canvas);
	service->canvas = NULL;
	carousel_reset(&service->carousel);
	arena_release(service->mark);
}

static void open_display(struct service *service)
{
	const struct display *display = choose_display();

	service->canvas = display ? open_canvas(display) : NULL;
	if (service->canvas && others_watch(&service->others, service->canvas)) {
		inotify_add_watch(service->events, display->node, IN_ATTRIB);
		service->reported = 0;
		if (console_draws_on(display))
			note("the console is on %s; waiting", display->node);
		return;
	}
	if (errno != service->reported)
		note("%s; waiting", error_message());
	service->reported = errno;
	if (service->canvas)
		canvas_close(service->canvas);
	service->canvas = NULL;
	arena_release(service->mark);
}

/* Replace the status screen, since what it says would soon be wrong. Another's picture stays. */
static void leave(struct service *service, const char *first, const char *second)
{
	struct canvas *canvas = service->canvas;

	if (others_begin_turn(&service->others)) {
		canvas_erase(canvas, 0, canvas->rows);
		canvas_write_aligned(canvas, 0, line_from_string(first), ALIGN_LEFT);
		canvas_write(canvas, 1, 0, line_from_string(second));
		if (service->others.ours && canvas_send_placeholder(canvas))
			canvas_sync(canvas);
		others_end_turn(&service->others, false);
	}
	close_display(service);
}

/* Whether the display has gone, or one has come that has precedence. */
static bool has_wrong_display(const struct service *service)
{
	const struct display *display = choose_display();
	struct stat node;

	/* A node that is gone may have a successor of the same name. */
	return !display || strcmp(display->device, service->canvas->display->device) ||
	       fstat(service->canvas->fd, &node) || !node.st_nlink;
}

static void update(struct service *service)
{
	bool nodes_changed = drain_events(service->nodes);
	const void *mark = arena_mark();

	drain_events(service->events);
	/* Each time, since a directory may be made later than the service starts. */
	for (const char **directory = config.directories; *directory; directory++)
		inotify_add_watch(service->events, *directory, PAGE_EVENTS);

	if (service->canvas && nodes_changed && has_wrong_display(service))
		leave(service, "", "");
	else
		arena_release(mark);
	if (!service->canvas)
		open_display(service);
	if (!service->canvas)
		return;

	mark = arena_mark();
	/* Drawing may take long, and nobody should wait for it. Sending is what needs the turn. */
	if (others_begin_turn(&service->others)) {
		others_end_turn(&service->others, false);
		carousel_draw(&service->carousel, service->canvas);
		/* The driver keeps the frame while its bus fails, so an error needs no answer. */
		if (others_begin_turn(&service->others)) {
			canvas_send_placeholder(service->canvas);
			others_end_turn(&service->others, true);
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
static bool wait_for_frame(const struct service *service)
{
	bool is_loading = service->others.ours && pages_are_loading(), event;
	u64 deadline_ms = is_loading ? now_ms() + SETTLE_MS : next_second();

	if (!(service->canvas ? turn_wait : wait_for_fd)(service->events, deadline_ms, &event))
		return false;
	return !event || sleep_until(now_ms() + SETTLE_MS);
}

static void serve(struct service *service)
{
	service->mark = arena_mark();
	service->events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	service->nodes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (service->events < 0 ||
	    inotify_add_watch(service->nodes, "/dev", IN_CREATE | IN_DELETE) < 0)
		die_errno("inotify");
	catch_stop_signals();
	do
		update(service);
	while (wait_for_frame(service));
	if (service->canvas)
		leave(service, facts_host_name(), "stopped");
}

static void draw_once(struct carousel *carousel)
{
	const struct display *display = choose_display();
	struct canvas *canvas = display ? open_canvas(display) : NULL;

	if (!canvas)
		die_error();
	target_take(display);
	/* Without facts, the first page may be a picture. */
	do
		carousel_draw(carousel, canvas);
	while (!config.facts.bits && pages_are_loading() && sleep_until(now_ms() + SETTLE_MS));
	if (!canvas_send_placeholder(canvas) || !canvas_sync(canvas))
		die_error();
}

static int run(char **arguments)
{
	struct service service = { .carousel = { &config.facts, config.directories } };

	if (*config.facts.disks)
		config.facts.bits |= 1 << FACT_DISK;
	if (config.once)
		draw_once(&service.carousel);
	else
		serve(&service);
	return EXIT_SUCCESS;
}

static enum fact find_fact(const char *name)
{
	const char *names = "";

	for (enum fact fact = 0; fact < FACT_COUNT; fact++) {
		if (!strcasecmp(name, fact_name(fact)))
			return fact;
		names = arena_printf("%s%s%s", names, fact ? ", " : "", fact_name(fact));
	}
	die_usage("--show takes a list of %s; not '%s'", names, name);
}

static void parse_show(const char *value)
{
	char *list = arena_printf("%s", value);

	config.facts.bits = 0;
	for (char *name = strtok(list, ", "); name; name = strtok(NULL, ", "))
		config.facts.bits |= 1 << find_fact(name);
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
	config.directories[count++] = value;
}

static void parse_disk(const char *value)
{
	static unsigned int count;

	if (count == MAX_DISKS)
		die_usage("--disk may be given %d times at most", MAX_DISKS);
	if (!exists(value))
		note("%s: %s; it will show once it is there", value, strerror(errno));
	config.facts.disks[count++] = value;
}

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	{ "once", NULL, "show the page with the address, and end", .given = &config.once },
	{ "show", "LIST", "of name, address, time, temperature, load, memory, disk, uptime",
	  .parse = parse_show },
	{ "disk", "PATH", "show this file system as disk; may be repeated", .parse = parse_disk },
	{ "pages", "DIR", "each text or picture file there is one more page",
	  .parse = parse_pages },
	{ }
};

const struct command command_status = {
	.name = "status",
	.arguments = "",
	.help = "keep the board's name, addresses and other values shown, and your own pages",
	.flags = flags,
	.run = run,
};
