// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show and convert. */

#include "drawing.h"
#include "lib/decode/animation.h"

static struct config {
	struct render_options render;
	enum raw raw;
	long frame, plays;
} config = { .render.threshold = UNSET, .plays = UNSET };

/* Where the frames go */
struct player {
	const struct display *display;
	const struct renderer *renderer;
	struct canvas *canvas;		/* NULL before the first frame */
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

static void convert(char **arguments)
{
	const char *source = path_resolve(strcmp(*arguments, "-") ? *arguments : "/dev/stdin");
	struct animation animation;
	struct canvas *canvas;

	drawing.output = arguments[1] ?: drawing.output;
	canvas = drawing_open(NULL, DISPLAY_GRAPHIC, (struct canvas_options){});
	animation = new_animation(canvas->area.width, canvas->area.height);
	if (*source && !strcmp(source, path_resolve(drawing.output)))
		die("%s: the output would overwrite the picture", drawing.output);
	animation.only_frame = animation.only_frame ?: 1;
	must(animation_load(&animation, *arguments));
	canvas_paste(canvas, &animation.frames->bitmap);
	drawing_close(canvas);
}

/* Returns false once a signal has asked us to stop, or the pop-up has ended. */
static bool play_frame(const struct frame *frame, void *context)
{
	struct player *player = context;
	struct canvas *canvas = player->canvas;

	/* The display is opened for the first frame, so that a bad file leaves it alone. */
	canvas = canvas ?: drawing_open(player->display, DISPLAY_ANY, (struct canvas_options){});
	player->canvas = canvas;
	do {
		if (player->due_ms && !turn_wait(-1, player->due_ms, &(bool){ false }))
			return false;
	} while (!turn_begin(&canvas->area, player->due_ms));
	/* An icon's ground stays as blank as the cells around it, whether it is black or white. */
	if (canvas->has_cells)
		must(canvas_icon(canvas, &frame->bitmap, !player->renderer->white_margins,
				 turn_used_glyphs(&canvas->area)));
	else
		canvas_paste(canvas, &frame->bitmap);
	must(canvas_send(canvas, 0, canvas->rows) && canvas_sync(canvas));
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

static void show(char **arguments)
{
	struct player player = {};
	struct area area = drawing.area;
	struct animation animation;

	if (drawing.output && turn_is_popup())
		die_usage("--for cannot go with --output");
	if (drawing.output) {
		convert(arguments);
		return;
	}
	if ((drawing.size.width && !config.raw) || drawing.format != FORMAT_AUTO)
		die_usage("--size and --format need --output; for a C array or a dump, give --size with --raw");

	player.display = target_find(DISPLAY_ANY);
	if (!area_resolve(&area, display_size(player.display)))
		die_usage("%s", error_message());
	if (player.display->kind == DISPLAY_GRAPHIC)
		animation = new_animation(area.width, area.height);
	else if (drawing.area.width)
		animation = new_animation(area.width * CELL_DOTS, area.height * CELL_HEIGHT);
	else
		die("%s is a character display, so an icon needs its cells, as in --area 0,0,3x2",
		    player.display->name);

	player.renderer = &animation.renderer;
	animation.raw_size = drawing.size;
	animation.on_stream_frame = play_stream_frame;
	animation.context = &player;
	must(animation_load(&animation, arguments[0]));
	if (animation.count == 1)
		play_frame(animation.frames, &player);
	else if (animation.count)
		play(&player, &animation);
	turn_finish();
}

#define PICTURE_FLAGS									\
	FLAG_DISPLAY, FLAG_AREA,							\
	{ "fit", "contain|cover|stretch|none", "how to scale it; default: contain",	\
	  .choice = &config.render.fit, .given = &config.render.fit_given },		\
	{ "rotate", "0|90|180|270", "turn the picture clockwise",			\
	  .choice = &config.render.quarter_turns },					\
	{ "dither", "auto|diffusion|ordered|none", "how grey becomes dots",		\
	  .choice = &config.render.dither },						\
	{ "threshold", "N", "no dithering: bright from grey N of 255", 0, WHITE,	\
	  .number = &config.render.threshold },					\
	{ "gamma", "G", "for a photo: above 1 is brighter", .parse = parse_gamma },	\
	{ "raw", "auto|xrgb|rgb565|rows|pages|xbm", "the layout of a dump or C array",	\
	  .choice = &config.raw },							\
	{ "background", "auto|black|white", "for margins and transparency",		\
	  .choice = &config.render.background },					\
	{ "invert", NULL, "swap bright and dark", .given = &config.render.invert },	\
	{ "frame", "N", "only this frame of an animation, from 1", 1, 1000000,		\
	  .number = &config.frame }

const struct command command_show = {
	.name = "show",
	.arguments = "FILE",
	.help = "show a picture, an animation or a stream of frames",
	FLAGS(PICTURE_FLAGS,
	      { "plays", "N", "play an animation N times; 0 is for ever", 0, 1000000,
		.number = &config.plays },
	      FLAG_FOR,
	      FLAG_OUTPUT("save the picture, as convert does")),
	.run = show,
};

const struct command command_convert = {
	.name = "convert",
	.arguments = "FILE OUT",
	.help = "make the raw file for 'cat OUT > /dev/fb-st7565'",
	FLAGS(PICTURE_FLAGS, FLAG_SIZE, FLAG_FORMAT),
	.run = convert,
};
