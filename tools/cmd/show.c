// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show and convert. */

#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "lib/display/framebuffer.h"
#include "lib/image/film.h"
#include "output.h"
#include "target.h"
#include "wait.h"

static float gamma_of(const struct request *request)
{
	const char *text = flag_text(request, "gamma");
	float gamma;
	char *end;

	if (!text)
		return 0;
	gamma = strtof(text, &end);
	if (*end || !(gamma >= 0.1f && gamma <= 10))
		die_usage("--gamma takes numbers from 0.1 to 10, not '%s'", text);
	return gamma;
}

static struct film film_of(const struct request *request, unsigned int width, unsigned int height)
{
	struct look look = {
		.width = width,
		.height = height,
		.quarter_turns = flag_choice(request, "rotate"),
		.fit = flag_choice(request, "fit"),
		.fit_given = flag_text(request, "fit"),
		.threshold = flag_number(request, "threshold", UNSET),
		.gamma = gamma_of(request),
		.raw = flag_choice(request, "raw"),
		.dither = flag_choice(request, "dither"),
		.background = flag_choice(request, "background"),
		.invert = flag_text(request, "invert"),
	};

	if (look.threshold != UNSET && look.dither != DITHER_AUTO && look.dither != DITHER_NONE)
		die_usage("--threshold cuts, so it cannot go with --dither %s",
			  flag_text(request, "dither"));
	return (struct film){ .look = look, .wanted = flag_number(request, "frame", 0) };
}

static void load(struct film *film, const char *path)
{
	film_load(film, path);
	if (film->wanted > film->count)
		die("%s: there is no frame %u; the last is %u", path, film->wanted, film->count);
	if (film->wanted) {
		film->frames += film->wanted - 1;
		film->count = 1;
	}
}

/* The framebuffer is opened late, so that a bad file leaves the console alone. */
struct player {
	const struct display *display;
	struct framebuffer framebuffer;
	u64 due;
};

static bool play_frame(const struct frame *frame, void *context)
{
	struct player *player = context;

	if (!player->framebuffer.display) {
		if (!framebuffer_open(&player->framebuffer, player->display))
			die_error();
		target_take(player->display);
	}
	if (!sleep_until(player->due))
		return false;
	if (!framebuffer_draw(&player->framebuffer, &frame->bitmap, 0, 0))
		die_error();
	/* Time spent drawing is not added, and a stall is not made up for. */
	player->due = max((player->due ?: now_ms()) + frame->delay_ms, now_ms());
	return true;
}

static void play(struct player *player, const struct film *film)
{
	for (unsigned int round = 0; !film->plays || round < film->plays; round++)
		for (unsigned int i = 0; i < film->count; i++)
			if (!play_frame(&film->frames[i], player))
				return;
	sleep_until(player->due);
}

static int show(const struct request *request)
{
	struct player player = { target_find(flag_text(request, "display"), DISPLAY_GRAPHIC) };
	struct film film = film_of(request, player.display->width, player.display->height);

	film.live = play_frame;
	film.context = &player;
	load(&film, request->arguments[0]);
	film.plays = flag_number(request, "plays", film.plays);
	if (film.count == 1)
		play_frame(film.frames, &player);
	else if (film.count)
		play(&player, &film);
	target_finish();
	return EXIT_SUCCESS;
}

static int convert(const struct request *request)
{
	const char *in = request->arguments[0], *out = request->arguments[1];
	struct output output = output_choose(request, out);
	struct film film = film_of(request, output.width, output.height);

	if (*path_resolve(in) && strcmp(in, "-") && !strcmp(path_resolve(in), path_resolve(out)))
		die("%s: the output would overwrite the picture", out);
	film.wanted = film.wanted ?: 1;
	load(&film, in);
	if (!bitmap_save(&film.frames[0].bitmap, out, output.format))
		die_error();
	return EXIT_SUCCESS;
}

#define PICTURE_FLAGS									\
	REQUEST_DISPLAY,									\
	{ "fit", "contain|cover|stretch|none", "how to scale the picture" },		\
	{ "rotate", "0|90|180|270", "turn the picture clockwise" },			\
	{ "dither", "auto|diffusion|ordered|none", "how grey becomes dots" },		\
	{ "threshold", "N", "no dithering: bright from this grey on", 0, 255 },		\
	{ "gamma", "G", "for a photo: above 1 is brighter" },				\
	{ "raw", "auto|xrgb|rgb565|rows|pages", "the file is a dump of this kind" },	\
	{ "background", "auto|black|white", "for margins and transparency" },		\
	{ "invert", NULL, "swap bright and dark" },					\
	{ "frame", "N", "only this frame of an animation, from 1", 1, 1000000 }

static const struct flag show_flags[] = {
	PICTURE_FLAGS,
	{ "plays", "N", "play an animation N times; 0 is for ever", 0, 1000000 },
	{ }
};

const struct command command_show = {
	.name = "show",
	.arguments = "FILE",
	.help = "show a picture, an animation or a stream of frames",
	.min_arguments = 1,
	.max_arguments = 1,
	.flags = show_flags,
	.run_request = show,
};

static const struct flag convert_flags[] = {
	PICTURE_FLAGS,
	FLAG_SIZE,
	FLAG_FORMAT,
	{ }
};

const struct command command_convert = {
	.name = "convert",
	.arguments = "FILE OUT",
	.help = "make the raw file for 'cat OUT > /dev/fb-st7565'",
	.min_arguments = 2,
	.max_arguments = 2,
	.flags = convert_flags,
	.run_request = convert,
};
