// SPDX-License-Identifier: GPL-2.0-only
/* monolcd status: its flags, the choice of a display, and the loop. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "carousel.h"
#include "cmd/command.h"
#include "cmd/target.h"
#include "cmd/wait.h"
#include "facts.h"
#include "turn.h"

#define MAX_DIRECTORIES	8
/* After an event, its program gets this long to finish. That also limits the rate of frames. */
#define SETTLE_MS	100
#define PAGE_EVENTS	(IN_CLOSE_WRITE | IN_MOVE | IN_DELETE)

static struct config {
	const char *display;
	bool once;
	unsigned int facts;
	const char *directories[MAX_DIRECTORIES + 1];
} config = { .facts = DEFAULT_FACTS };

struct service {
	struct carousel carousel;
	struct canvas *canvas;	/* NULL while there is no display */
	struct turn turn;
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
	turn_close(&service->turn);
	canvas_close(service->canvas);
	service->canvas = NULL;
	carousel_reset(&service->carousel);
	arena_release(service->mark);
}

static void open_display(struct service *service)
{
	const struct display *display = choose_display();

	service->canvas = display ? open_canvas(display) : NULL;
	if (service->canvas && turn_open(&service->turn, display)) {
		/* The service is no client that it would have to wait for. */
		flock(service->canvas->fd, LOCK_UN);
		inotify_add_watch(service->events, display->node, IN_ATTRIB);
		service->reported = 0;
		target_take(display);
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

	if (turn_begin(&service->turn) && service->turn.ours) {
		canvas_erase(canvas, 0, canvas->rows);
		canvas_write(canvas, 0, 0, line_from_string(first));
		canvas_write(canvas, 1, 0, line_from_string(second));
		if (canvas_send_placeholder(canvas))
			canvas_sync(canvas);
	}
	turn_end(&service->turn, false);
	close_display(service);
}

/* Whether the display has gone, or one has come that has precedence. */
static bool has_wrong_display(const struct service *service)
{
	const struct display *display = choose_display();

	return !display || strcmp(display->device, service->canvas->display->device) ||
	       !turn_has_node(&service->turn);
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
	if (turn_begin(&service->turn)) {
		turn_end(&service->turn, false);
		carousel_draw(&service->carousel, service->canvas);
		/* The driver keeps the frame while its bus fails, so an error needs no answer. */
		if (turn_begin(&service->turn)) {
			canvas_send_placeholder(service->canvas);
			turn_end(&service->turn, true);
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
	bool event;

	if (!wait_for_fd(service->events, next_second(), &event))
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
		leave(service, facts_read(1 << FACT_NAME).text[FACT_NAME], "stopped");
}

static void draw_once(struct carousel *carousel)
{
	const struct display *display = choose_display();
	struct canvas *canvas = display ? open_canvas(display) : NULL;

	if (!canvas)
		die_error();
	target_take(display);
	carousel_draw(carousel, canvas);
	if (!canvas_send_placeholder(canvas) || !canvas_sync(canvas))
		die_error();
	target_finish();
}

static int run(char **arguments)
{
	struct service service = { .carousel = { config.facts, config.directories } };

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

	config.facts = 0;
	for (char *name = strtok(list, ", "); name; name = strtok(NULL, ", "))
		config.facts |= 1 << find_fact(name);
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

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	{ "once", NULL, "show the page with the address, and end", .given = &config.once },
	{ "show", "LIST", "of name, address, time, temperature, load, memory, disk, uptime",
	  .parse = parse_show },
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
