// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show and convert. */

#include "drawing.h"
#include "lib/decode/animation.h"
#include "lib/display/framebuffer.h"
#include "lib/display/icon.h"

static struct config {
	const char *display;
	struct area area;
	struct render_options render;
	enum raw raw;
	long frame;
	long plays;
	const char *output_path;
	struct output_flags output;
} config = {
	.render.threshold = UNSET,
	.plays = UNSET,
};

/* Where the frames go */
struct player {
	const struct display *display;
	struct area area;
	const struct renderer *renderer;
	bool opened;
	struct framebuffer framebuffer;	/* of a graphic display */
	int fd;
	u64 due_ms;			/* when the next frame is due; 0 before the first */
};

static void parse_gamma(const char *value)
{
	char *end;
	float gamma = strtof(value, &end);

	if (*end || !(gamma >= 0.1f && gamma <= 10))
		die_usage("--gamma takes numbers from 0.1 to 10, not '%s'", value);
	config.render.gamma = gamma;
}

/* The part of a display or a file of this size that the picture gets. */
static struct area choose_area(unsigned int width, unsigned int height)
{
	struct area area = config.area;

	if (!area_resolve(&area, (struct size){ width, height }))
		die_usage("%s", error_message());
	return area;
}

static struct animation new_animation(unsigned int width, unsigned int height)
{
	struct render_options options = config.render;

	if (options.threshold != UNSET && options.dither != DITHER_AUTO &&
	    options.dither != DITHER_NONE)
		die_usage("--threshold cuts, so it cannot go with --dither %s",
			  options.dither == DITHER_ORDERED ? "ordered" : "diffusion");
	options.width = width;
	options.height = height;
	return (struct animation){
		.renderer.options = options,
		.raw = config.raw,
		.only_frame = config.frame,
	};
}

static int convert_to(const char *in, const char *out)
{
	struct output output = output_prepare(&config.output, config.display, out);
	struct area area = choose_area(output.width, output.height);
	struct animation animation = new_animation(area.width, area.height);
	struct bitmap whole = bitmap_new(output.width, output.height);
	const char *source = path_resolve(strcmp(in, "-") ? in : "/dev/stdin");

	if (*source && !strcmp(source, path_resolve(out)))
		die("%s: the output would overwrite the picture", out);
	if (!animation.only_frame)
		animation.only_frame = 1;
	if (!whole.bright || !animation_load(&animation, in))
		die_error();
	bitmap_fill(&whole, 0, 0, whole.width, whole.height, output.positive);
	bitmap_paste(&whole, &animation.frames[0].bitmap, area.x, area.y);
	output_save(&output, &whole);
	return EXIT_SUCCESS;
}

static int convert(char **arguments)
{
	return convert_to(arguments[0], arguments[1]);
}

/* This waits for the first frame, so that a bad file leaves the display alone. */
static void open_player(struct player *player)
{
	if (player->display->kind == DISPLAY_GRAPHIC) {
		player->opened = framebuffer_open(&player->framebuffer, player->display);
		player->fd = player->framebuffer.fd;
	} else {
		player->fd = display_open(player->display);
		player->opened = player->fd >= 0;
	}
	if (!player->opened || !turn_open(player->display, player->fd))
		die_error();
	target_take(player->display);
}

/* The picture's ground stays as blank as the cells around it, whether it is black or white. */
static bool draw_icon(const struct player *player, const struct bitmap *bitmap)
{
	const void *mark = arena_mark();
	struct bitmap ink = bitmap_enlarge(bitmap, 1);

	if (!ink.bright)
		return false;
	if (player->renderer->white_margins)
		bitmap_invert(&ink);
	if (!icon_draw(player->display, player->fd, &player->area, &ink,
		       turn_used_glyphs(&player->area)))
		return false;
	arena_release(mark);
	return true;
}

/* Returns false once a signal has asked us to stop, or the pop-up has ended. */
static bool play_frame(const struct frame *frame, void *context)
{
	struct player *player = context;
	bool drawn;

	if (!player->opened)
		open_player(player);
	do {
		if (player->due_ms && !turn_wait(-1, player->due_ms, &drawn))
			return false;
	} while (!turn_begin(&player->area, player->due_ms));
	if (player->display->kind == DISPLAY_GRAPHIC)
		drawn = framebuffer_draw(&player->framebuffer, &frame->bitmap, player->area.x,
					 player->area.y);
	else
		drawn = draw_icon(player, &frame->bitmap);
	if (!drawn)
		die_error();
	turn_end();

	/* Count from when this frame was due, so that drawing adds no time. Never catch up. */
	if (!player->due_ms)
		player->due_ms = now_ms();
	player->due_ms = max(player->due_ms + frame->delay_ms, now_ms());
	return true;
}

/* A pop-up cannot wait for a stream's next frame, which may never come. */
static bool play_stream_frame(const struct frame *frame, void *context)
{
	return play_frame(frame, context) && !turn_is_popup();
}

static void play(struct player *player, const struct animation *animation)
{
	unsigned int plays = config.plays == UNSET ? animation->plays : (unsigned int)config.plays;

	for (unsigned int round = 0; !plays || round < plays; round++)
		for (unsigned int i = 0; i < animation->count; i++)
			if (!play_frame(&animation->frames[i], player))
				return;
	turn_wait(-1, player->due_ms, &(bool){ false });
}

static int show(char **arguments)
{
	struct player player = {};
	struct animation animation;

	if (config.output_path && turn_is_popup())
		die_usage("--for cannot go with --output");
	if (config.output_path)
		return convert_to(arguments[0], config.output_path);
	if ((config.output.size.width && !config.raw) || config.output.format != FORMAT_AUTO)
		die_usage("--size and --format need --output; for a C array or a dump, give --size with --raw");

	player.display = target_find(config.display, DISPLAY_ANY);
	player.area = choose_area(player.display->width, player.display->height);
	if (player.display->kind == DISPLAY_GRAPHIC)
		animation = new_animation(player.area.width, player.area.height);
	else if (config.area.width)
		animation = new_animation(player.area.width * ICON_CELL_WIDTH,
					  player.area.height * ICON_CELL_HEIGHT);
	else
		die("%s is a character display, so an icon needs its cells, as in --area 0,0,3x2",
		    player.display->name);

	player.renderer = &animation.renderer;
	animation.raw_width = config.output.size.width;
	animation.raw_height = config.output.size.height;
	animation.on_stream_frame = play_stream_frame;
	animation.context = &player;
	if (!animation_load(&animation, arguments[0]))
		die_error();
	if (animation.count == 1)
		play_frame(animation.frames, &player);
	else if (animation.count)
		play(&player, &animation);
	turn_finish();
	return EXIT_SUCCESS;
}

#define PICTURE_FLAGS									\
	FLAG_DISPLAY(&config.display),							\
	FLAG_AREA(&config.area),							\
	{ "fit", "contain|cover|stretch|none", "how to scale it; default: contain",	\
	  .choice = &config.render.fit, .given = &config.render.fit_given },		\
	{ "rotate", "0|90|180|270", "turn the picture clockwise",			\
	  .choice = &config.render.quarter_turns },					\
	{ "dither", "auto|diffusion|ordered|none", "how grey becomes dots",		\
	  .choice = &config.render.dither },						\
	{ "threshold", "N", "no dithering: bright from grey N of 255", 0, WHITE,	\
	  .number = &config.render.threshold },					\
	{ "gamma", "G", "for a photo: above 1 is brighter",				\
	  .parse = parse_gamma },							\
	{ "raw", "auto|xrgb|rgb565|rows|pages|xbm", "the layout of a dump or C array",	\
	  .choice = &config.raw },							\
	{ "background", "auto|black|white", "for margins and transparency",		\
	  .choice = &config.render.background },					\
	{ "invert", NULL, "swap bright and dark", .given = &config.render.invert },	\
	{ "frame", "N", "only this frame of an animation, from 1", 1, 1000000,		\
	  .number = &config.frame }

static const struct flag show_flags[] = {
	PICTURE_FLAGS,
	{ "plays", "N", "play an animation N times; 0 is for ever", 0, 1000000,
	  .number = &config.plays },
	FLAG_FOR,
	{ "output", "FILE", "save the picture, as convert does", .text = &config.output_path },
	OUTPUT_FLAG_SIZE(&config.output),
	OUTPUT_FLAG_FORMAT(&config.output),
	{ }
};

const struct command command_show = {
	.name = "show",
	.arguments = "FILE",
	.help = "show a picture, an animation or a stream of frames",
	.min_arguments = 1,
	.max_arguments = 1,
	.flags = show_flags,
	.run = show,
};

static const struct flag convert_flags[] = {
	PICTURE_FLAGS,
	OUTPUT_FLAG_SIZE(&config.output),
	OUTPUT_FLAG_FORMAT(&config.output),
	{ }
};

const struct command command_convert = {
	.name = "convert",
	.arguments = "FILE OUT",
	.help = "make the raw file for 'cat OUT > /dev/fb-st7565'",
	.min_arguments = 2,
	.max_arguments = 2,
	.flags = convert_flags,
	.run = convert,
};
