// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has the display. A pop-up posts a notice with the screen that it covers. So any command can
 * put that back: the next pop-up, or one that has waited for a pop-up that was then killed.
 */

#include <signal.h>
#include <sys/file.h>

#include "drawing.h"

/* How often a pop-up looks at the display, and a waiting command at the pop-up */
#define POLL_MS		40
#define MAX_SECONDS	86400
#define HEAD_WORDS	(sizeof(struct popup) / sizeof(u32))

/* The head of a notice. The covered screen follows. */
struct popup {
	struct area area;	/* where it draws */
	struct area taken;	/* the same, or the whole display if that had a placeholder */
	u32 placeholder;
	u32 checksum;		/* of @taken; once that differs, another program has drawn */
	u32 alive_ms;		/* when it last looked */
};

static u64 duration_ms;

static struct turn {
	int fd;
	struct area whole;
	struct screenshot now, covered;
	bool refused;

	/* The newest pop-up that this command knows of */
	u64 serial;
	bool shows;
	union {
		struct popup popup;
		u32 words[NOTICE_WORDS];
	};
	u64 end_ms;	/* 0 unless that pop-up is this command */
} turn;

void turn_parse_for(const char *seconds)
{
	double value = number_parse(seconds, "s");

	if (!(value > 0 && value <= MAX_SECONDS))
		die_usage("--for takes seconds, above 0 and up to %d, not '%s'", MAX_SECONDS,
			  seconds);
	duration_ms = max(value * 1000, 1);
}

bool turn_is_popup(void)
{
	return duration_ms;
}

void turn_open(const struct canvas *canvas)
{
	turn = (struct turn){ canvas->frame.fd, .now = screenshot_new(canvas),
			      .covered = screenshot_new(canvas) };
	area_resolve(&turn.whole, display_size(canvas->display));
}

/* Ctrl-Z waits for the end of a turn, so that a command never resumes with a stale picture. */
static void set_locked(bool locked)
{
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	if (!locked)
		drawing_unlock(turn.fd);
	sigprocmask(locked ? SIG_BLOCK : SIG_UNBLOCK, &stop, NULL);
	if (locked)
		drawing_lock(turn.fd);
}

static size_t notice_end(void)
{
	return min(HEAD_WORDS + screenshot_words(&turn.covered), NOTICE_WORDS);
}

/* Learn of the newest pop-up. Returns whether its process is running. */
static bool read_notice(void)
{
	u64 newest = notice_newest(turn.fd);
	bool is_new = newest > turn.serial;
	u32 words[NOTICE_WORDS];

	if (!newest || newest < turn.serial)
		return false;
	notice_read(turn.fd, newest, words, 0, is_new ? notice_end() : HEAD_WORDS);
	/* It may have been killed in the middle of that. */
	if (notice_newest(turn.fd) != newest)
		return false;
	memcpy(&turn.popup, words, sizeof(turn.popup));
	if (is_new)
		screenshot_unpack(&turn.covered, words + HEAD_WORDS, turn.popup.placeholder);
	turn.shows = (turn.shows || is_new) && area_contains(&turn.whole, &turn.popup.taken);
	turn.serial = newest;
	return (u32)now_ms() - turn.popup.alive_ms < LEASE_MS;
}

static bool still_shows(void)
{
	if (turn.shows) {
		screenshot_take(&turn.now);
		turn.shows = screenshot_checksum(&turn.now, &turn.popup.taken) ==
			     turn.popup.checksum;
	}
	return turn.shows;
}

static void put_back(void)
{
	screenshot_copy(&turn.now, &turn.covered, &turn.popup.taken);
	screenshot_restore(&turn.now);
	turn.shows = false;
}

/* Save the screen. If a pop-up is still there, this one covers what that one does. */
static void become_popup(const struct area *area)
{
	if (turn.shows)
		screenshot_copy(&turn.now, &turn.covered, &turn.popup.taken);
	else
		screenshot_take_to_restore(&turn.now);
	screenshot_copy(&turn.covered, &turn.now, &turn.whole);
	turn.popup = (struct popup){ *area, *area, turn.covered.frame.placeholder };
	if (turn.popup.placeholder)
		turn.popup.taken = turn.whole;
	turn.shows = true;
	turn.serial = max(now_ms(), turn.serial + 1);
	turn.end_ms = now_ms() + duration_ms;
	screenshot_pack(&turn.covered, turn.words + HEAD_WORDS);
	notice_post(turn.fd, turn.serial, turn.words, HEAD_WORDS, notice_end());

	/* The status screen goes by the notice, which it reads at once. */
	flock(turn.fd, LOCK_UN);
	display_release(turn.now.frame.display);
}

/* Make room to draw in @area. Returns false if the command has to wait. */
static bool make_room(const struct area *area, bool keeps_drawing)
{
	bool is_alive = read_notice() && turn.shows;

	if (is_alive && keeps_drawing && !duration_ms)
		return false;
	/* A pop-up that is about to be drawn over is not taken away first, which would flicker. */
	if (still_shows() && !(is_alive && area_contains(area, &turn.popup.area)) &&
	    (!is_alive || duration_ms || area_overlaps(area, &turn.popup.taken)))
		put_back();
	if (duration_ms)
		become_popup(area);
	return true;
}

static bool keeps_display(void)
{
	turn.shows &= notice_newest(turn.fd) < turn.serial;
	return still_shows();
}

bool turn_begin(const struct area *area, bool keeps_drawing)
{
	if (duration_ms)
		catch_stop_signals();
	set_locked(true);
	turn.refused = turn.end_ms ? !keeps_display() : !make_room(area, keeps_drawing);
	if (turn.refused)
		set_locked(false);
	return !turn.refused;
}

static void stay_alive(void)
{
	turn.popup.alive_ms = now_ms();
	notice_post(turn.fd, turn.serial, turn.words, 0, HEAD_WORDS);
}

void turn_end(void)
{
	if (turn.end_ms) {
		screenshot_take(&turn.now);
		turn.popup.checksum = screenshot_checksum(&turn.now, &turn.popup.taken);
		stay_alive();
	}
	set_locked(false);
}

unsigned int turn_used_glyphs(const struct area *area)
{
	screenshot_take(&turn.now);
	return screenshot_glyphs(&turn.now, area) |
	       (turn.end_ms ? screenshot_glyphs(&turn.covered, &(struct area){}) : 0);
}

bool turn_wait(int fd, u64 deadline_ms, bool *ready)
{
	if (!turn.end_ms)
		return wait_for_fd(fd, turn.refused ? now_ms() + POLL_MS : deadline_ms, ready);

	deadline_ms = min(deadline_ms ?: turn.end_ms, turn.end_ms);
	do {
		if (!wait_for_fd(-1, min(deadline_ms, now_ms() + POLL_MS), &(bool){ false }) ||
		    !turn_begin(NULL, true))
			return false;
		stay_alive();
		set_locked(false);
	} while (now_ms() < deadline_ms);
	return now_ms() < turn.end_ms;
}

void turn_finish(void)
{
	if (!turn.end_ms)
		return;
	turn_wait(-1, 0, NULL);
	set_locked(true);
	if (keeps_display())
		put_back();
	notice_withdraw(turn.fd);
	set_locked(false);
}
