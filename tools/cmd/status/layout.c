// SPDX-License-Identifier: GPL-2.0-only
/* Lays the board's facts out in pages, for any size of display. */

#include "status.h"

/* A display with this many rows has a large clock. */
#define ROWS_FOR_CLOCK	8
#define CLOCK_ROWS	3

static int length_of(const char *text)
{
	return line_from_string(text)->length;
}

static bool fit_together(const struct layout *layout, const char *left, const char *right)
{
	return length_of(left) + 1 + length_of(right) <= layout->columns;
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
static void add_address(struct layout *layout, const struct address *address)
{
	const char *rest = address->text;
	int length;

	if (fit_together(layout, rest, address->interface)) {
		add(layout, (struct row){ rest, address->interface, address });
		return;
	}
	keep_together(layout, (strlen(rest) + layout->columns - 1) / layout->columns);
	for (; *rest; rest += length) {
		length = min(strlen(rest), layout->columns);
		while (rest[length] && length > 1 && !strchr(".:", rest[length - 1]))
			length--;
		add(layout, (struct row){ arena_strndup(rest, length), NULL, address });
	}
}

static const char *without_seconds(const char *time)
{
	return arena_printf("%.5s", time);
}

/* Values go two to a row where they fit. One that is too long goes below its label. */
static void add_value(struct layout *layout, const char *value, int first_row)
{
	struct row *last = layout->count > first_row ? &layout->all[layout->count - 1] : NULL;
	const char *space = strrchr(value, ' ');

	if (space && length_of(value) > layout->columns) {
		keep_together(layout, 2);
		add(layout, (struct row){ arena_strndup(value, space - value) });
		add(layout, (struct row){ "", space + 1 });
	} else if (last && !last->right && fit_together(layout, last->left, value)) {
		last->right = value;
	} else if (last && last->is_time && !last->right &&
		   fit_together(layout, without_seconds(last->left), value)) {
		*last = (struct row){ without_seconds(last->left), value };
	} else {
		add(layout, (struct row){ value, .is_time = !space });
	}
}

static void add_values(struct layout *layout, const struct facts *facts, enum fact first)
{
	int first_row = layout->count;

	for (enum fact fact = first; fact < FACT_COUNT; fact++) {
		if (facts->text[fact])
			add_value(layout, facts->text[fact], first_row);
		for (int i = 0; fact == FACT_DISK && facts->disks[i]; i++)
			add_value(layout, facts->disks[i], first_row);
	}
}

static void add_details(struct layout *layout, const struct facts *facts, enum fact first_value)
{
	for (unsigned int i = 0; i < facts->addresses.count; i++)
		add_address(layout, &facts->addresses.all[i]);
	if (facts->text[FACT_ADDRESS] && !facts->addresses.count)
		add(layout, (struct row){ facts->text[FACT_ADDRESS] });
	add_values(layout, facts, first_value);
}

/* The large clock, with an empty row above and below it if the details leave room for them */
static void add_clock(struct layout *layout, const struct facts *facts)
{
	struct layout trial = *layout;
	int spare;

	add_details(&trial, facts, FACT_TIME + 1);
	spare = layout->rows - CLOCK_ROWS - trial.count;
	if (spare > 0)
		add(layout, (struct row){});
	add(layout, (struct row){ without_seconds(facts->text[FACT_TIME]), .big = true });
	for (int i = 1; i < CLOCK_ROWS; i++)
		add(layout, (struct row){});
	if (spare > 1)
		add(layout, (struct row){});
}

void layout_facts(struct layout *layout, const struct canvas *canvas, const struct facts *facts)
{
	bool big_clock = facts->text[FACT_TIME] && canvas->rows >= ROWS_FOR_CLOCK;

	layout->columns = max(canvas->width / canvas->space_width, 1);
	layout->rows = max(canvas->rows, 1);
	layout->count = 0;
	if (facts->text[FACT_NAME])
		add(layout, (struct row){ facts->text[FACT_NAME] });
	if (big_clock)
		add_clock(layout, facts);
	add_details(layout, facts, big_clock ? FACT_TIME + 1 : FACT_TIME);
}

unsigned int layout_page_count(const struct layout *layout)
{
	return (layout->count + layout->rows - 1) / layout->rows;
}

unsigned int layout_page_of(const struct layout *layout, const struct address *address)
{
	for (int i = 0; i < layout->count; i++)
		if (layout->all[i].address == address)
			return i / layout->rows;
	return 0;
}

void layout_draw(const struct layout *layout, unsigned int page, struct canvas *canvas)
{
	int first = page * layout->rows;

	for (int at = 0; at < layout->rows && first + at < layout->count; at++) {
		const struct row *row = &layout->all[first + at];

		if (row->big)
			canvas_big_line(canvas, at, CLOCK_ROWS, line_from_string(row->left),
					ALIGN_CENTRE);
		else if (row->left &&
			 !canvas_write_aligned(canvas, at, line_from_string(row->left), ALIGN_LEFT))
			NOTE_ONCE("'%s' did not fit", row->left);
		if (row->right) {
			int x = (layout->columns - length_of(row->right)) * canvas->space_width;

			canvas_write(canvas, at, x, line_from_string(row->right));
		}
	}
}
