// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status screen comes last. Our own programs hold a shared flock(). But any program may draw,
 * and the only sure sign of that is a change of the picture.
 */

#include <sys/file.h>
#include <sys/inotify.h>

#include "status.h"

/* How long another program's picture stays after its last write */
#define OTHERS_MS	60000

static struct others {
	const struct canvas *canvas;
	int writes;		/* inotify, to see writes that change nothing */
	bool may_have_console;
	bool has_looked;
	bool ours;		/* what the display shows is the status screen */
	u64 until_ms;		/* another program's picture stays until then */
	struct timespec touched;	/* the node's time, which display_release() changes */
	struct screenshot seen, spare;	/* at the last look, and room for the next */
} others;

/* Read the display back. Returns whether it has changed since the last look. */
static bool look(void)
{
	struct screenshot old = others.seen;
	bool had_looked = others.has_looked;

	others.seen = others.spare;
	others.spare = old;
	others.has_looked = true;
	screenshot_take(&others.seen);
	return had_looked && memcmp(others.seen.frame.pixels, old.frame.pixels, old.size);
}

static bool was_released(void)
{
	struct timespec before = others.touched;
	struct stat node;

	if (!fstat(others.canvas->frame.fd, &node))
		others.touched = node.st_mtim;
	return before.tv_sec != others.touched.tv_sec || before.tv_nsec != others.touched.tv_nsec;
}

void others_watch(const struct canvas *canvas)
{
	others = (struct others){ canvas, inotify_init1(IN_NONBLOCK | IN_CLOEXEC),
				  console_is_wanted(canvas->display),
				  .seen = screenshot_new(canvas), .spare = screenshot_new(canvas) };
	turn_open(canvas);
	for (const char **node = display_nodes(canvas->display); *node; node++)
		inotify_add_watch(others.writes, *node, IN_MODIFY);
	flock(canvas->frame.fd, LOCK_UN);
	was_released();
}

void others_unwatch(void)
{
	close(others.writes);
}

bool shows_status(void)
{
	return others.ours;
}

static bool is_wanted(void)
{
	bool has_client = flock(others.canvas->frame.fd, LOCK_EX | LOCK_NB);
	bool released = was_released(), written = drain_events(others.writes);
	bool changed = look();

	if (changed)
		others.ours = false;
	if (!others.ours && (changed || (written && others.until_ms)))
		others.until_ms = now_ms() + OTHERS_MS;
	if (released && screenshot_is_blank(&others.seen))
		others.until_ms = 0;
	return has_client || now_ms() < others.until_ms;
}

bool others_begin_turn(void)
{
	/* What the console leaves behind is nobody's picture. */
	if (others.may_have_console && console_draws_on(others.canvas->display)) {
		others.has_looked = false;
		others.ours = false;
		return false;
	}
	if (!turn_begin(&others.canvas->area, true))
		return false;
	if (!is_wanted())
		return true;
	others_end_turn(false);
	return false;
}

void others_end_turn(bool drawn)
{
	if (drawn) {
		look();
		others.ours = true;
		others.until_ms = 0;
	}
	flock(others.canvas->frame.fd, LOCK_UN);
	turn_end();
}
