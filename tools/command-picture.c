// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show, convert and console. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "display.h"
#include "pace.h"

#define DEFAULT_WIDTH	128
#define DEFAULT_HEIGHT	64

static struct film load(const struct request *request, const struct display *display)
{
	struct look look = request->look;
	struct film film;

	if (!look.width) {
		look.width = display ? display->width : DEFAULT_WIDTH;
		look.height = display ? display->height : DEFAULT_HEIGHT;
	}
	film = film_load(request->arguments[0], &look);
	if (request->frame != UNSET) {
		if ((unsigned int)request->frame > film.count)
			die("%s: there is no frame %d; the last is %u", request->arguments[0],
			    request->frame, film.count);
		film.frames += request->frame - 1;
		film.count = 1;
	}
	if (request->plays != UNSET)
		film.plays = request->plays;
	return film;
}

static void play(const struct framebuffer *framebuffer, const struct film *film)
{
	u64 due = pace_now_ms();

	for (unsigned int round = 0; !film->plays || round < film->plays; round++) {
		for (unsigned int i = 0; i < film->count; i++) {
			framebuffer_draw(framebuffer, &film->frames[i].bitmap);
			/* Time spent drawing is not added, and a stall is not made up for. */
			due = max(due + film->frames[i].delay_ms, pace_now_ms());
			if (!pace_sleep_until(due))
				return;
		}
	}
}

int command_show(const struct request *request)
{
	const struct display *display = display_choose(request->display, DISPLAY_GRAPHIC);
	struct film film = load(request, display);
	struct framebuffer framebuffer = framebuffer_open(display);

	if (film.count == 1)
		framebuffer_draw(&framebuffer, &film.frames[0].bitmap);
	else
		play(&framebuffer, &film);
	framebuffer_close(&framebuffer);
	return EXIT_SUCCESS;
}

int command_convert(const struct request *request)
{
	const char *in = request->arguments[0], *out = request->arguments[1];
	const struct display *display = display_list();
	struct film film;

	if (*resolve(in) && strcmp(in, "-") && !strcmp(resolve(in), resolve(out)))
		die("%s: the output would overwrite the picture", out);
	if (request->display)
		display = display_choose(request->display, DISPLAY_GRAPHIC);
	while (display && display->kind != DISPLAY_GRAPHIC)
		display = display->next;
	film = load(request, display);
	bitmap_save(&film.frames[0].bitmap, out,
		    request->format ?: format_of_name(out, FORMAT_RAW));
	return EXIT_SUCCESS;
}

int command_console(const struct request *request)
{
	bool off = !strcmp(request->arguments[0], "off");
	const struct display *display = display_list();

	if (!off && strcmp(request->arguments[0], "on"))
		die_usage("console takes 'on' or 'off'");
	while (display && !console_is_on(display))
		display = display->next;
	/* Pausing it would freeze a monitor. */
	if (!display)
		note("the console is not on a panel; nothing to do");
	else if (console_pause(off))
		die("cannot switch the console: %s; try with sudo", strerror(errno));
	return EXIT_SUCCESS;
}
