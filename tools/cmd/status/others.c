// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status screen comes last. Our own programs hold a shared flock(). But any program may draw,
 * and the only sure sign of that is a change of the picture.
 */

#include <sys/file.h>
#include <sys/inotify.h>

#include "cmd/drawing.h"
#include "status.h"

/* How long another program's picture stays after its last write */
#define OTHERS_MS	60000

/* Read the display back. Returns whether it has changed since the last look. */
static bool look(struct others *others)
{
	struct screenshot old = others->seen;
	bool had_looked = others->has_looked;

	others->seen = others->spare;
	others->spare = old;
	others->has_looked = true;
	screenshot_take(&others->seen);
	return had_looked && memcmp(others->seen.frame.pixels, old.frame.pixels, old.size);
}

static bool was_released(struct others *others)
{
	struct timespec before = others->touched;
	struct stat node;

	if (!fstat(others->canvas->fd, &node))
		others->touched = node.st_mtim;
	return before.tv_sec != others->touched.tv_sec || before.tv_nsec != others->touched.tv_nsec;
}

bool others_watch(struct others *others, const struct canvas *canvas)
{
	const struct display *display = canvas->display;

	*others = (struct others){ canvas, .may_have_console = console_is_wanted(display) };
	if (!turn_open(display, canvas->fd) ||
	    !screenshot_open(&others->seen, display, canvas->fd) ||
	    !screenshot_open(&others->spare, display, canvas->fd))
		return false;
	others->writes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	for (const char **node = display_nodes(display); *node; node++)
		inotify_add_watch(others->writes, *node, IN_MODIFY);
	flock(canvas->fd, LOCK_UN);
	was_released(others);
	return true;
}

static bool is_wanted(struct others *others)
{
	bool has_client = flock(others->canvas->fd, LOCK_EX | LOCK_NB);
	bool released = was_released(others), written = drain_events(others->writes);
	bool changed = look(others);

	if (changed)
		others->ours = false;
	if (!others->ours && (changed || (written && others->until_ms)))
		others->until_ms = now_ms() + OTHERS_MS;
	if (released && screenshot_is_blank(&others->seen))
		others->until_ms = 0;
	return has_client || now_ms() < others->until_ms;
}

bool others_begin_turn(struct others *others)
{
	/* What the console leaves behind is nobody's picture. */
	if (others->may_have_console && console_draws_on(others->canvas->display)) {
		others->has_looked = false;
		others->ours = false;
		return false;
	}
	if (!turn_begin(&others->canvas->area, true))
		return false;
	if (!is_wanted(others))
		return true;
	others_end_turn(others, false);
	return false;
}

void others_end_turn(struct others *others, bool drawn)
{
	if (drawn) {
		look(others);
		others->ours = true;
		others->until_ms = 0;
	}
	flock(others->canvas->fd, LOCK_UN);
	turn_end();
}
