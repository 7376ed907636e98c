// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides whose turn it is on the display. Any program may draw, so the only sure sign of one is
 * that the display no longer holds what the status screen left there.
 */

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/wait.h"
#include "lib/display/console.h"
#include "lib/image/bitmap.h"
#include "turn.h"

/* How long another program's picture stays after its last write */
#define OTHERS_MS	60000

/* Read the display back. Returns whether it has changed since the last look. */
static bool look(struct turn *turn)
{
	ssize_t size = pread(turn->fd, turn->spare, turn->room, 0);
	u8 *old = turn->seen;
	bool changed;

	if (size < 0)
		return false;
	changed = (size_t)size != turn->size || memcmp(turn->spare, old, size);
	turn->seen = turn->spare;
	turn->spare = old;
	turn->size = size;
	return changed;
}

static bool was_released(struct turn *turn)
{
	struct timespec before = turn->touched;
	struct stat node;

	if (!fstat(turn->fd, &node))
		turn->touched = node.st_mtim;
	return before.tv_sec != turn->touched.tv_sec || before.tv_nsec != turn->touched.tv_nsec;
}

static bool is_blank(const struct turn *turn)
{
	size_t size = turn->size;

	if (turn->display->kind == DISPLAY_CHARACTER) {
		while (size && (turn->seen[size - 1] == ' ' || turn->seen[size - 1] == '\n'))
			size--;
		return !size;
	}
	/* All dark or all bright: each four bytes are the same as the next four. */
	return size > XRGB_BYTES && !memcmp(turn->seen, turn->seen + XRGB_BYTES, size - XRGB_BYTES);
}

bool turn_open(struct turn *turn, const struct display *display)
{
	/* A dot or a character takes four bytes at most, and a row of text ends in a line feed. */
	size_t row = XRGB_BYTES * display->width + (display->kind == DISPLAY_CHARACTER);
	size_t room = row * display->height;

	*turn = (struct turn){ .display = display, .room = room };
	turn->seen = arena_calloc(room, 1);
	turn->spare = arena_calloc(room, 1);
	if (!turn->seen || !turn->spare)
		return false;
	turn->fd = open(display->node, O_RDONLY | O_CLOEXEC);
	if (turn->fd < 0)
		return error_from_errno(display->node);
	turn->writes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	for (const char **node = display_nodes(display); *node; node++)
		inotify_add_watch(turn->writes, *node, IN_MODIFY);
	turn->had_console = console_draws_on(display);
	was_released(turn);
	look(turn);
	return true;
}

void turn_close(struct turn *turn)
{
	close(turn->writes);
	close(turn->fd);
}

bool turn_has_node(const struct turn *turn)
{
	struct stat node;

	return !fstat(turn->fd, &node) && node.st_nlink;
}

bool turn_begin(struct turn *turn)
{
	bool no_client = !flock(turn->fd, LOCK_EX | LOCK_NB);
	bool released = was_released(turn), written = drain_events(turn->writes);
	bool changed = look(turn);
	bool by_console = turn->had_console;

	if (changed || turn->had_console)
		turn->had_console = console_draws_on(turn->display);
	by_console |= turn->had_console;

	if (changed)
		turn->ours = false;
	if (!turn->ours && !by_console && (changed || (written && turn->others_until_ms)))
		turn->others_until_ms = now_ms() + OTHERS_MS;
	if (released && is_blank(turn))
		turn->others_until_ms = 0;

	if (no_client && now_ms() >= turn->others_until_ms)
		return true;
	flock(turn->fd, LOCK_UN);
	return false;
}

void turn_end(struct turn *turn, bool drawn)
{
	if (drawn) {
		look(turn);
		turn->ours = true;
		turn->others_until_ms = 0;
	}
	flock(turn->fd, LOCK_UN);
}
