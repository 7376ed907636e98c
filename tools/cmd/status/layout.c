// SPDX-License-Identifier: GPL-2.0-only
/* The status screen, on any size of display. */

#include <string.h>

#include "layout.h"

#define MAX_ROWS	64
/* A display with this many rows has a large clock. */
#define ROWS_FOR_CLOCK	8
#define CLOCK_ROWS	3

/* The rows of all pages, one after another. A NULL @left is an empty row. */
struct layout {
	int columns, rows, count;
	struct row {
		const char *left, *right, *address;
		bool big;
	} all[MAX_ROWS];
};

static int length_of(const char *text)
{
	return line_from_string(text)->length;
}

static bool fit_together(const struct layout *layout, const char *left, const char *right)
{
	return length_of(left) + !!*right + length_of(right) <= layout->columns;
}

static void add(struct layout *layout, struct row row)
{
	if (layout->count < MAX_ROWS)
		layout->all[layout->count++] = row;
}

/* Go to the next page if this many rows would be split, and need not be. */
static void keep_together(struct layout *layout, int count)
{
	if (count <= layout->rows && layout->count % layout->rows + count > layout->rows)
		while (layout->count % layout->rows && layout->count < MAX_ROWS)
			add(layout, (struct row){});
}

/* An address that is too long breaks after a dot or a colon. */
static void add_address(struct layout *layout, const char *interface, const char *address)
{
	const char *rest = address;
	int length;

	if (fit_together(layout, address, interface)) {
		add(layout, (struct row){ address, interface, address });
		return;
	}
	keep_together(layout, (strlen(address) + layout->columns - 1) / layout->columns);
	for (; *rest; rest += length) {
		length = min(strlen(rest), layout->columns);
		while (rest[length] && length > 1 && !strchr(".:", rest[length - 1]))
			length--;
		add(layout, (struct row){ arena_printf("%.*s", length, rest), "", address });
	}
}

static const char *clock_of(const struct facts *facts, bool seconds)
{
	return arena_printf(seconds ? "%02d:%02d:%02d" : "%02d:%02d", facts->time.tm_hour,
		      facts->time.tm_min, facts->time.tm_sec);
}

static void add_vitals(struct layout *layout, const struct facts *facts, bool with_clock)
{
	const char *load = arena_printf("load %.2f", facts->load[0]), *heat = facts->temperature;
	const char *brief = trim(arena_printf("%s %s", with_clock ? clock_of(facts, false) : "", heat));
	const char *longer = arena_printf("%.2f", facts->load[1]);

	if ((!with_clock || layout->rows - layout->count % layout->rows == 1) &&
	    fit_together(layout, load, brief)) {
		add(layout, (struct row){ load, brief });
		return;
	}
	keep_together(layout, 2);
	add(layout, (struct row){
		clock_of(facts, fit_together(layout, clock_of(facts, true), heat)), heat
	});
	add(layout, (struct row){ load, fit_together(layout, load, longer) ? longer : "" });
}

static void lay_out(struct layout *layout, const struct facts *facts)
{
	bool clock = layout->rows >= ROWS_FOR_CLOCK;
	int spare = layout->rows - CLOCK_ROWS - 2 - (int)max(facts->address_count, 1);

	add(layout, (struct row){ facts->name, "" });
	if (clock && spare > 0)
		add(layout, (struct row){});
	for (int i = 0; clock && i < CLOCK_ROWS; i++)
		add(layout, (struct row){ i ? NULL : clock_of(facts, false), "", .big = true });
	if (clock && spare > 1)
		add(layout, (struct row){});
	for (unsigned int i = 0; i < facts->address_count; i++)
		add_address(layout, facts->addresses[i].interface, facts->addresses[i].text);
	if (!facts->address_count)
		add(layout, (struct row){ "no network", "" });
	add_vitals(layout, facts, !clock);
}

static void draw_row(struct canvas *canvas, int at, const struct row *row)
{
	const struct line *right;

	if (!row->left)
		return;
	if (row->big) {
		canvas_big_line(canvas, at, CLOCK_ROWS, line_from_string(row->left), ALIGN_CENTRE);
		return;
	}
	right = line_from_string(row->right);
	canvas_write(canvas, at, 0, line_from_string(row->left));
	canvas_write_aligned(canvas, at, right, ALIGN_RIGHT);
}

unsigned int status_draw(struct canvas *canvas, const struct facts *facts, unsigned int number,
			 const char *wanted)
{
	struct layout layout = { max(canvas->width / canvas->space_width, 1), canvas->rows };
	int first;

	lay_out(&layout, facts);
	number %= (layout.count + layout.rows - 1) / layout.rows;
	for (int i = layout.count - 1; wanted && i >= 0; i--)
		if (layout.all[i].address && !strcmp(layout.all[i].address, wanted))
			number = i / layout.rows;

	first = number * layout.rows;
	canvas_erase(canvas, 0, canvas->rows);
	for (int at = 0; at < layout.rows && first + at < layout.count; at++)
		draw_row(canvas, at, &layout.all[first + at]);
	return number;
}
