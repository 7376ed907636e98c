// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text. */

#include <math.h>

#include "text.h"

/* Without --follow, input that has not filled the rows or ended by then is refused. */
#define MAX_INPUT_MIB	4

/* A liquid crystal takes 100 ms or more to turn, so a quicker marquee only smears. */
static const struct marquee_pace {
	int distance, delay_ms;
} marquee_paces[] = {
	[DISPLAY_CHARACTER] = { 1, 350 },
	[DISPLAY_GRAPHIC] = { 2, 120 },
};

/* In the order of the words of --align */
static const enum align aligns[] = { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_CENTRE, ALIGN_RIGHT };

struct text_style style = { .bar_promille = UNSET };

static struct config {
	const char *encoding;
	unsigned int align;
	long delay_ms, font_size, scale;
	bool has_align, invert;
} config = { .font_size = 12, .scale = 1 };

/* A sensor may overshoot, and the bar is then full or empty. */
static void parse_bar(const char *percent)
{
	double value = number_parse(percent, "%");

	if (isnan(value))
		die_usage("--bar takes a percentage from 0 to 100, not '%s'", percent);
	style.bar_promille = value < 0 ? 0 : value > 100 ? 1000 : value * 10 + 0.5;
}

static void refuse_together(bool both, const char *one, const char *other)
{
	if (both)
		die_usage("--%s cannot go with --%s", one, other);
}

static void complete_config(char **arguments)
{
	refuse_together(style.big && style.bar_promille != UNSET, "big", "bar");
	refuse_together(style.big && style.marquee, "big", "marquee");
	refuse_together(style.big && style.wrap, "big", "wrap");
	refuse_together(style.wrap && style.marquee, "wrap", "marquee");
	refuse_together(drawing.output && style.follow, "output", "follow");
	refuse_together(turn_is_popup() && style.follow, "for", "follow");
	refuse_together(turn_is_popup() && drawing.output, "for", "output");
	if (style.follow && *arguments)
		die_usage("--follow reads standard input, and takes no LINE");
	style.align = style.big && !config.has_align ? ALIGN_CENTRE : aligns[config.align];
}

/* Each argument is a line, or several if it has line feeds. */
static bool read_arguments(struct screen *screen, struct reader *reader, char **arguments)
{
	struct line line;

	for (; *arguments; arguments++) {
		const char *rest = *arguments;

		do {
			size_t size = strcspn(rest, "\n");

			if (!reader_read_string(reader, rest, size, &line))
				return false;
			screen_add_line(&line, screen);
			rest += rest[size] ? size + 1 : size;
		} while (*rest);
	}
	return true;
}

static bool read_screenful(struct screen *screen, struct reader *reader)
{
	size_t total = 0, got = 1;
	bool valid = true;

	for (; valid && got && screen->used < screen->capacity; total += got) {
		if (total > MAX_INPUT_MIB << 20)
			die("standard input has no end after %d MiB; --follow takes endless text",
			    MAX_INPUT_MIB);
		got = read_input(reader, &valid);
	}
	if (valid && reader->line.length)
		screen_tell_too_many(screen);
	return valid;
}

static struct rows draw(struct screen *screen, const struct reader *reader)
{
	struct rows rows = screen_draw(screen);

	if (reader->has_long_line)
		NOTE_ONCE("a line was cut after %d characters", LINE_MAX_LENGTH);
	return rows;
}

/* Show the lines, and go on while more can come or one moves. */
static void play(struct screen *screen, struct reader *reader)
{
	const struct marquee_pace *pace = &marquee_paces[screen->canvas->display->kind];
	bool keeps_drawing = style.follow || style.marquee, has_input = false;
	u64 delay_ms = config.delay_ms ?: pace->delay_ms;
	u64 next_step_ms = 0, due_ms = 0;	/* 0 while nothing moves, and no input waits */
	struct rows unsent = {};
	bool reading = style.follow;

	if (style.follow)
		follow_start(screen, reader);
	do {
		reading = reading && follow(has_input, &due_ms);
		if (screen->changed) {
			unsent = draw(screen, reader);
			if (!screen_has_marquee(screen))
				next_step_ms = 0;
			else if (!next_step_ms)
				next_step_ms = now_ms() + delay_ms;
		}
		if (next_step_ms && next_step_ms <= now_ms() && !unsent.count) {
			next_step_ms = now_ms() + delay_ms;
			unsent = screen_move_marquee(screen, pace->distance);
		}
		if (unsent.count &&
		    drawing_send(screen->canvas, unsent.first, unsent.count, keeps_drawing))
			unsent.count = 0;
	} while ((reading || next_step_ms || unsent.count) &&
		 turn_wait(reading ? STDIN_FILENO : -1,
			   min(next_step_ms ?: due_ms, due_ms ?: next_step_ms),
			   &has_input));
}

static void run(char **arguments)
{
	struct canvas_options options = { .font = font_builtin(config.scale), config.invert };
	const char *font = style.font;
	struct screen screen;
	struct reader reader;
	struct canvas *canvas;
	bool valid = true;

	complete_config(arguments);
	if (!reader_open(&reader, config.encoding, screen_add_line, &screen))
		die_usage("%s", error_message());
	if (font)
		options.font = font_load(font, config.font_size, config.scale);
	canvas = drawing_open(NULL, font || config.scale > 1 ? DISPLAY_GRAPHIC : DISPLAY_ANY,
			      options);
	screen = screen_new(canvas);
	if (*arguments)
		valid = read_arguments(&screen, &reader, arguments);
	else if (!style.follow && style.bar_promille == UNSET)
		valid = read_screenful(&screen, &reader);
	if (!valid)
		die("%s; " ENCODING_ADVICE, error_message());
	if (canvas->display)
		play(&screen, &reader);
	else
		draw(&screen, &reader);
	drawing_close(canvas);
	reader_close(&reader);

	/* One missing sign leaves a text readable, and a missing script does not. */
	exit_status = font_lacks_most(&options.font);
}

static const struct flag flags[] = {
	FLAG_DISPLAY,
	{ "row", "N", "from this row, counted from 1; the others stay", 1, 1024,
	  .number = &style.row },
	FLAG_AREA,
	{ "align", "left|center|centre|right", "where each line goes", .choice = &config.align,
	  .given = &config.has_align },
	{ "wrap", NULL, "break long lines between words", .given = &style.wrap },
	{ "marquee", NULL, "move the lines that are too long, until stopped",
	  .given = &style.marquee },
	{ "delay", "MS", "between a marquee's steps; default 350, graphic 120", 10, 60000,
	  .number = &config.delay_ms },
	{ "bar", "PERCENT", "a bar below the lines; with --row, beside the line",
	  .parse = parse_bar },
	{ "big", NULL, "figures as large as fit", .given = &style.big },
	{ "follow", NULL, "show each new line of standard input; \\f starts a new screen",
	  .given = &style.follow },
	FLAG_FOR,
	{ "encoding", "NAME", "the text's, as iconv names it; default UTF-8",
	  .text = &config.encoding },
	{ "font", "FILE", "graphic: a TrueType, OpenType, BDF or PCF font",
	  .text = &style.font },
	{ "font-size", "DOTS", "graphic: its size; default 12", 4, 256,
	  .number = &config.font_size },
	{ "scale", "N", "graphic: N times as large", 1, 16, .number = &config.scale },
	{ "invert", NULL, "graphic: swap bright and dark", .given = &config.invert },
	FLAG_OUTPUT("save the graphic picture; no display is needed"),
	{ }
};

const struct command command_text = {
	.name = "text",
	.arguments = "[LINE]...",
	.help = "show lines from the arguments or standard input",
	.takes_text = true,
	.flags = flags,
	.run = run,
};
