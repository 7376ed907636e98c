// SPDX-License-Identifier: GPL-2.0-only
/* monolcd graph. */

#include <math.h>

#include "drawing.h"

/* A value may have this many characters before it is rounded to leave room for the label. */
#define VALUE_LENGTH	7
/* Between the heading and the line, in dots */
#define MARGIN		1
/* Each frame moves all of the line, so quicker ones would only smear on a liquid crystal. */
#define FRAME_MS	250

static struct config {
	const char *min, *max;
} config;

struct scale {
	double low, high;
};

struct graph {
	struct canvas *canvas;
	struct line label;
	struct scale given;	/* NAN to follow the values */
	double *values;		/* a ring with one for each column; NAN is a gap */
	int next;		/* the oldest of them */
	struct number latest;
	bool changed;
};

static void add_value(const struct line *line, void *context)
{
	struct graph *graph = context;
	int count = number_find(line, &graph->latest);

	if (count > 1)
		NOTE_ONCE("a line has several numbers, and the graph takes the first");
	if (!count || !isfinite(graph->latest.value))
		graph->latest = (struct number){ NAN, "--" };
	graph->values[graph->next] = graph->latest.value;
	graph->next = (graph->next + 1) % graph->canvas->width;
	graph->changed = true;
}

static double value_at(const struct graph *graph, int x)
{
	return graph->values[(graph->next + x) % graph->canvas->width];
}

/* The range of the values from column @left on, where no flag sets it */
static struct scale find_scale(const struct graph *graph, int left)
{
	struct scale scale = { INFINITY, -INFINITY };

	for (int x = left; x < graph->canvas->width; x++) {
		double value = value_at(graph, x);

		scale.low = value < scale.low ? value : scale.low;
		scale.high = value > scale.high ? value : scale.high;
	}
	return (struct scale){ config.min ? graph->given.low : scale.low,
			       config.max ? graph->given.high : scale.high };
}

/* The height of a value, from 0 to @top. Halves keep the largest numbers from overflowing. */
static int level_of(double value, struct scale scale, int top)
{
	double range = scale.high / 2 - scale.low / 2, share = (value / 2 - scale.low / 2) / range;

	if (range <= 0)
		return config.min ? 0 : config.max ? top : top / 2;
	return share < 0 ? 0 : share > 1 ? top : share * top + 0.5;
}

/* The lowest value still has an eighth of a cell, which a gap has not. */
static void draw_columns(const struct graph *graph, int left, int rows)
{
	struct canvas *canvas = graph->canvas;
	struct scale scale = find_scale(graph, left);
	int eighths = rows * CELL_HEIGHT;

	for (int x = left; x < canvas->width; x++)
		if (!isnan(value_at(graph, x)))
			canvas_column(canvas, canvas->rows - 1, x, rows, 1000 *
				      (1 + level_of(value_at(graph, x), scale, eighths - 1)) /
				      eighths);
}

/* Each column reaches from its value to just short of the one before. */
static void draw_line(const struct graph *graph, int left, int top)
{
	struct canvas *canvas = graph->canvas;
	struct scale scale = find_scale(graph, left);
	int bottom = canvas->area.height - 1, before = UNSET;

	for (int x = left; x < canvas->width; x++) {
		double value = value_at(graph, x);
		int y = isnan(value) ? UNSET : bottom - level_of(value, scale, bottom - top);
		int from = before == UNSET ? y : before + (y > before) - (y < before);

		if (y != UNSET)
			canvas_fill(canvas, x, min(from, y), 1, abs(y - from) + 1);
		before = y;
	}
}

/* The latest value, rounded until it fits. Cutting it would make another number of it. */
static struct line format_value(const struct graph *graph, int columns)
{
	struct number number = graph->latest;
	struct line line = { strlen(number.text) };

	for (int digits = 9; digits && !isnan(number.value); digits--)
		if (!line.length || (int)line.length > columns)
			line.length = snprintf(number.text, sizeof(number.text), "%.*g", digits,
					       number.value);
	for (unsigned int i = 0; i < line.length; i++)
		line.text[i] = number.text[i];
	if ((int)line.length > columns) {
		NOTE_ONCE("the value did not fit");
		return (struct line){ 1, { '#' } };
	}
	return line;
}

/* The label and the value have the first row. If there is no other, they have half of it. */
static void draw(struct graph *graph)
{
	struct canvas *canvas = graph->canvas;
	int space = canvas->space_width, left = canvas->rows > 1 ? 0 : canvas->width * 5 / 8;
	int columns = (left ?: canvas->width) / space;
	int beside_label = columns - (graph->label.length ? graph->label.length + 1 : 0);
	struct line value = format_value(graph, beside_label > VALUE_LENGTH ? beside_label :
						(int)min(columns, VALUE_LENGTH));
	int value_x = columns * space - canvas_measure(canvas, &value).width;
	struct line label = graph->label;

	canvas_erase(canvas, 0, canvas->rows);
	if (!canvas_fit(canvas, &label, value_x - space))
		NOTE_ONCE("the label did not fit");
	if (value_x >= 2 * space)
		canvas_write(canvas, 0, 0, &label);
	canvas_write(canvas, 0, value_x, &value);
	if (canvas->has_cells)
		draw_columns(graph, left, left ? 1 : canvas->rows - 1);
	else
		draw_line(graph, left, left ? 0 : CELL_HEIGHT + MARGIN);
}

/* Read until the input or a signal ends. A lone value shows at once. */
static void play(struct graph *graph, struct reader *reader)
{
	struct canvas *canvas = graph->canvas;
	bool has_input = false, reading = true;
	u64 next_frame_ms = 0;

	do {
		/* Bytes that are not UTF-8 can only be in a unit, which does not show. */
		if (has_input)
			reading = read_input(reader, &(bool){ false });
		reader_flush_empty_lines(reader);
		graph->changed &= !drawing.output;
		if (graph->changed && (now_ms() >= next_frame_ms || !reading)) {
			draw(graph);
			graph->changed = !drawing_send(canvas, 0, canvas->rows, true);
			next_frame_ms = graph->changed ? 0 : now_ms() + FRAME_MS;
		}
		/* Endless input would keep a caught signal from the wait below. */
		if (drawing.output && !sleep_ms(0))
			return;
	} while ((reading || graph->changed) &&
		 turn_wait(reading ? STDIN_FILENO : -1, graph->changed ? next_frame_ms : 0,
			   &has_input));
}

static double parse_limit(const char *name, const char *text)
{
	double value = number_parse(text ?: "", "");

	if (text && isnan(value))
		die_usage("--%s takes a number, not '%s'", name, text);
	return value;
}

static void run(char **arguments)
{
	struct scale given = { parse_limit("min", config.min), parse_limit("max", config.max) };
	struct graph graph = { .given = given, .latest = { NAN, "--" } };
	const char *label = *arguments ?: "";
	struct reader reader;

	if (given.low >= given.high)
		die_usage("--min must be below --max");
	must(reader_open(&reader, NULL, NULL, NULL));
	if (!reader_read_string(&reader, label, strlen(label), &graph.label))
		die("the label is not UTF-8");
	reader.on_line = add_value;
	reader.context = &graph;
	graph.canvas = drawing_open(NULL, DISPLAY_ANY, (struct canvas_options){});
	tell_what_is_missing(graph.canvas, &graph.label, NULL);
	graph.values = xcalloc(graph.canvas->width, sizeof(*graph.values));
	for (int x = 0; x < graph.canvas->width; x++)
		graph.values[x] = NAN;

	/* Ctrl-C ends the input too, so that --output has its picture. */
	if (drawing.output)
		catch_stop_signals();
	play(&graph, &reader);
	draw(&graph);
	drawing_close(graph.canvas);
	reader_close(&reader);
}

const struct command command_graph = {
	.name = "graph",
	.arguments = "[LABEL]",
	.help = "draw the history of the numbers on standard input",
	FLAGS(FLAG_DISPLAY,
	      FLAG_AREA,
	      { "min", "NUMBER", "the bottom; default: the lowest value", .text = &config.min },
	      { "max", "NUMBER", "the top; default: the highest value", .text = &config.max },
	      FLAG_OUTPUT("save the last picture; no display is needed")),
	.run = run,
};
