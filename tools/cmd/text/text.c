// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text. */

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "cmd/output.h"
#include "cmd/target.h"
#include "cmd/wait.h"
#include "screen.h"

/* Without --follow, input that has not filled the rows or ended by then is refused. */
#define MAX_INPUT_MIB	4
#define PAUSE_MS	50

/* A liquid crystal takes 100 ms or more to turn, so a quicker marquee only smears. */
static const struct marquee_pace {
	int distance, delay_ms;
} marquee_paces[] = {
	[DISPLAY_CHARACTER] = { 1, 350 },
	[DISPLAY_GRAPHIC] = { 2, 120 },
};

/* In the order of the words of --align */
static const enum align aligns[] = { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_CENTRE, ALIGN_RIGHT };

static struct config {
	const char *display, *encoding, *font, *output;
	struct text_style style;
	struct area area;
	struct output_flags output_flags;
	unsigned int align;
	long delay_ms, font_size, scale;
	bool has_align, invert;
} config = { .style.bar_promille = UNSET, .font_size = 12, .scale = 1 };

static void parse_bar(const char *percent)
{
	char *end;
	double value = strtod(percent, &end);

	if (end == percent || (*end && strcmp(end, "%")) || !(value >= 0 && value <= 100))
		die_usage("--bar takes a percentage from 0 to 100, not '%s'", percent);
	config.style.bar_promille = value * 10 + 0.5;
}

static void refuse_together(bool both, const char *one, const char *other)
{
	if (both)
		die_usage("--%s cannot go with --%s", one, other);
}

static void complete_config(char **arguments)
{
	struct text_style *style = &config.style;

	refuse_together(style->big && style->bar_promille != UNSET, "big", "bar");
	refuse_together(style->big && style->marquee, "big", "marquee");
	refuse_together(style->big && style->wrap, "big", "wrap");
	refuse_together(style->wrap && style->marquee, "wrap", "marquee");
	refuse_together(config.output && style->follow, "output", "follow");
	if (style->follow && *arguments)
		die_usage("--follow reads standard input, and takes no LINE");
	style->align = style->big && !config.has_align ? ALIGN_CENTRE : aligns[config.align];
	style->has_area = config.area.width;
}

/* Each argument is a line, or several if it has line feeds. */
static void read_arguments(struct screen *screen, struct reader *reader, char **arguments)
{
	struct line line;

	for (; *arguments && !screen->too_many; arguments++) {
		const char *rest = *arguments;

		do {
			size_t size = strcspn(rest, "\n");

			if (!reader_read_string(reader, rest, size, &line))
				die_error();
			screen_add_line(&line, screen);
			rest += rest[size] ? size + 1 : size;
		} while (*rest);
	}
}

/* Returns the number of bytes, which is 0 at the end of the input. */
static size_t read_some_input(struct reader *reader)
{
	u8 bytes[16384];
	ssize_t got = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (got < 0)
		die_errno("standard input");
	if (!(got ? reader_put(reader, bytes, got) : reader_end(reader)))
		die_error();
	return got;
}

static void read_input(struct screen *screen, struct reader *reader)
{
	size_t total = 0, got = 1;

	for (; got && screen->used < screen->capacity; total += got) {
		if (total > MAX_INPUT_MIB << 20)
			die("standard input has no end after %d MiB; --follow takes endless text",
			    MAX_INPUT_MIB);
		got = read_some_input(reader);
	}
	screen->too_many |= reader->line.length > 0;
}

/*
 * Returns false at the end of the input. Empty lines at the end of a file must not push its text
 * away, but a program that sends one and then pauses means to blank a row.
 */
static bool follow_input(struct reader *reader)
{
	bool has_more;

	if (!read_some_input(reader))
		return false;
	if (reader->empty_lines && wait_for_input(now_ms() + PAUSE_MS, &has_more) && !has_more)
		reader_flush_empty_lines(reader);
	return true;
}

/* Say once what did not fit, and only on a terminal: a script's loop would flood its log. */
static void tell_what_did_not_fit(const struct screen *screen)
{
	const struct text_style *style = &config.style;
	static bool told;

	if (told || !(screen->too_many || screen->too_wide || screen->too_high || screen->not_big))
		return;
	told = true;
	if (!isatty(STDERR_FILENO))
		return;
	if (screen->too_many)
		note("the text did not fit: there is room for %d line%s", screen->capacity,
		     screen->capacity == 1 ? "" : "s");
	if (screen->too_wide)
		note("the text did not fit: a line is too long%s",
		     style->bar_promille == UNSET ? "; --wrap or --marquee shows all of it" : "");
	if (screen->too_high)
		note("the text did not fit: the font is higher than %u dots",
		     screen->canvas->area.height);
	if (screen->not_big)
		note("the text did not fit in big figures, and is shown small");
}

static void tell_what_the_font_lacks(const struct font *font)
{
	const struct font_report *report = font_report(font);
	static bool told;

	if (report->failed)
		die_error();
	if (report->first_missing && !told)
		note("%s lacks characters of the text, such as U+%04X", config.font,
		     report->first_missing);
	told = report->first_missing;
}

static struct rows draw(struct screen *screen, const struct font *font)
{
	struct rows rows = screen_draw(screen);

	tell_what_did_not_fit(screen);
	tell_what_the_font_lacks(font);
	return rows;
}

/* The driver keeps the text while its bus fails, so a command that goes on can too. */
static void send(struct screen *screen, struct rows rows)
{
	bool goes_on = config.style.follow || config.style.marquee;

	if (!canvas_send(screen->canvas, rows.first, rows.count) && (!goes_on || errno == ENODEV))
		die_error();
}

/* Show the lines, and go on while more can come or one moves. A signal ends that too. */
static void play(struct screen *screen, struct reader *reader, const struct font *font)
{
	const struct marquee_pace *pace = &marquee_paces[screen->canvas->display->kind];
	u64 delay_ms = config.delay_ms ?: pace->delay_ms;
	bool following = config.style.follow, stopped = false;
	u64 next_step_ms = 0;	/* 0 while nothing moves */

	while (!stopped) {
		bool has_input = false;

		if (screen->changed) {
			send(screen, draw(screen, font));
			if (!screen_has_marquee(screen))
				next_step_ms = 0;
			else if (!next_step_ms)
				next_step_ms = now_ms() + delay_ms;
		}
		if (next_step_ms && next_step_ms <= now_ms()) {
			next_step_ms = now_ms() + delay_ms;
			send(screen, screen_move_marquee(screen, pace->distance));
		}
		if (!following && !next_step_ms)
			return;
		stopped = following ? !wait_for_input(next_step_ms, &has_input) :
				      !sleep_until(next_step_ms);
		if (has_input)
			following = follow_input(reader);
	}
}

static void read_first_lines(struct screen *screen, struct reader *reader, char **arguments)
{
	if (*arguments)
		read_arguments(screen, reader, arguments);
	else if (!config.style.follow && config.style.bar_promille == UNSET)
		read_input(screen, reader);
}

/* @canvas is NULL if it could not be made. */
static struct screen screen_on(struct canvas *canvas)
{
	if (!canvas && errno == ERANGE)
		die_usage("%s", error_message());
	if (!canvas)
		die_error();
	return screen_new(canvas, &config.style);
}

static void save(struct screen *screen, struct reader *reader,
		 const struct canvas_options *options, char **arguments)
{
	struct output output = output_prepare(&config.output_flags, config.display, config.output);
	struct size size = { output.width, output.height };
	struct canvas *canvas = canvas_for_picture(size, output.positive, options);
	struct bitmap picture;

	*screen = screen_on(canvas);
	read_first_lines(screen, reader, arguments);
	draw(screen, &options->font);
	picture = canvas_picture(canvas);
	if (!picture.bright)
		die_error();
	output_save(&output, &picture);
}

static void show(struct screen *screen, struct reader *reader,
		 const struct canvas_options *options, char **arguments)
{
	bool needs_dots = config.font || config.scale > 1;
	const struct display *display = target_find(config.display,
						    needs_dots ? DISPLAY_GRAPHIC : DISPLAY_ANY);
	struct canvas *canvas = canvas_open(display, options);

	*screen = screen_on(canvas);
	target_take(display);
	read_first_lines(screen, reader, arguments);
	play(screen, reader, &options->font);
	if (!canvas_sync(canvas))
		die_error();
	target_finish();
	canvas_close(canvas);
}

static int run(char **arguments)
{
	struct canvas_options options = { config.area, font_builtin(config.scale), config.invert };
	const struct font_report *report;
	struct screen screen;
	struct reader reader;

	complete_config(arguments);
	if (!reader_open(&reader, config.encoding, screen_add_line, &screen))
		die_usage("%s", error_message());
	if (config.font && !font_load(&options.font, config.font, config.font_size, config.scale))
		die_error();
	if (config.output)
		save(&screen, &reader, &options, arguments);
	else
		show(&screen, &reader, &options, arguments);
	reader_close(&reader);

	/* One missing sign leaves a text readable, and a missing script does not. */
	report = font_report(&options.font);
	return report->missing > report->found ? EXIT_FAILURE : EXIT_SUCCESS;
}

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	{ "row", "N", "from this row, counted from 1; the others stay", 1, 1024,
	  .number = &config.style.row },
	FLAG_AREA(&config.area),
	{ "align", "left|center|centre|right", "where each line goes", .choice = &config.align,
	  .given = &config.has_align },
	{ "wrap", NULL, "break long lines between words", .given = &config.style.wrap },
	{ "marquee", NULL, "move the lines that are too long, until stopped",
	  .given = &config.style.marquee },
	{ "delay", "MS", "between a marquee's steps; default 350, graphic 120", 10, 60000,
	  .number = &config.delay_ms },
	{ "bar", "PERCENT", "a bar below the lines; with --row, beside the line",
	  .parse = parse_bar },
	{ "big", NULL, "figures as large as fit", .given = &config.style.big },
	{ "follow", NULL, "show each new line of standard input", .given = &config.style.follow },
	{ "encoding", "NAME", "the text's, as iconv names it; default UTF-8",
	  .text = &config.encoding },
	{ "font", "FILE", "graphic: a TrueType, OpenType, BDF or PCF font", .text = &config.font },
	{ "font-size", "DOTS", "graphic: its size; default 12", 4, 256,
	  .number = &config.font_size },
	{ "scale", "N", "graphic: N times as large", 1, 16, .number = &config.scale },
	{ "invert", NULL, "graphic: swap bright and dark", .given = &config.invert },
	{ "output", "FILE", "save the graphic picture; no display is needed",
	  .text = &config.output },
	OUTPUT_FLAG_SIZE(&config.output_flags),
	OUTPUT_FLAG_FORMAT(&config.output_flags),
	{ }
};

const struct command command_text = {
	.name = "text",
	.arguments = "[LINE]...",
	.help = "show lines from the arguments or standard input",
	.max_arguments = INT32_MAX,
	.takes_text = true,
	.flags = flags,
	.run = run,
};
