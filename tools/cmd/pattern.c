// SPDX-License-Identifier: GPL-2.0-only
/* Test patterns, and how to read them. */

#include "pattern.h"

/* The ST7565 takes a column of eight dots as one byte, with D0 on top. */
#define PAGE_ROWS	8

/* A frame, a solid corner, and on two sides steps that count the dots which an offset hides. */
static bool border_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	unsigned int from_right = size->width - 1 - x, from_bottom = size->height - 1 - y;
	unsigned int step = from_bottom / 2;

	if (!x || !y || !from_right || !from_bottom)
		return true;
	if (step < 8 && !(from_bottom % 2) && min(x, from_right) <= step)
		return true;
	return x + y < 8;
}

static bool wires_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	return (x / 4) % PAGE_ROWS == y % PAGE_ROWS;
}

static bool checker_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	return (x + y) % 2 == 0;
}

static bool on_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	return true;
}

static bool off_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	return false;
}

/* Under the label: a solid third, a checked third and a dark third. */
static bool contrast_dot(const struct bitmap *size, unsigned int x, unsigned int y)
{
	unsigned int third = 3 * x / size->width;

	return y >= size->height / 2 && (third == 0 || (third == 1 && checker_dot(size, x, y)));
}

static const char *border_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	if (!x)
		return arena_printf("%c", 'A' + y);
	return x == columns - 1 ? "]" : arena_printf("%u", (x + 1) % 10);
}

/*
 * '@' is DB6 alone, and each letter after it adds one line. '0' shows that DB6 can be low, and
 * code 0xc0 tries DB7. The second row has each low line off in turn instead.
 */
static const char *wires_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	static const u8 codes[2][9] = { "@ABDHP`0\xc0", "ONMKG_o?\xcf" };

	return x < sizeof(*codes) ? arena_printf("\033[LP%02x;", codes[y % 2][x]) : " ";
}

static const char *checker_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	return (x + y) % 2 ? " " : BLOCK;
}

static const char *on_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	return BLOCK;
}

static const char *off_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	return " ";
}

static const char *contrast_cell(unsigned int columns, unsigned int x, unsigned int y)
{
	return 3 * x < columns ? BLOCK : 3 * x < 2 * columns ? "8" : " ";
}

const struct pattern patterns[] = {
	{
		"border", border_dot, "TOP LEFT",
		"A whole frame, with a solid corner and the words TOP LEFT at the top left.\n"
		"  Mirrored left to right: change seg_reverse. Top to bottom: com_reverse.\n"
		"  A side missing: change offset by one more than the steps that it has lost.\n"
		"  The top somewhere in the middle: change start_line.",
		border_cell,
		"Rows A, B, ... from the top, each counting its columns and ending in ].\n"
		"  No ] at the right edge, or rows missing: correct the display's size.\n"
		"  The right half of a 16x1 blank: set buffer_width=8.",
	}, {
		"wires", wires_dot, NULL,
		"Even stairs that go down to the right. Each flight's steps are D0 to D7.\n"
		"  Two steps exchanged: those two data wires are swapped.\n"
		"  A step missing, or a line right across: that wire is open or shorted.",
		wires_cell,
		"The first row starts with @ABDHP`0, in which A B D H P ` stand for DB0 to DB5.\n"
		"  An @ in a letter's place: that wire is open, or shorted to ground.\n"
		"  Blank, black boxes or garbage: wires are swapped, which spoils commands too.",
	}, {
		"checker", checker_dot, NULL,
		"An even, fine mesh. Streaks: lower the bus's speed, or shorten the wires.",
		checker_cell, "Full and empty cells in turn.",
	}, {
		"on", on_dot, NULL,
		"Every dot bright. All dark: change inverted. Dark lines: a loose contact.",
		on_cell, "Every cell full. Faint dots or lines: a loose contact.",
	}, {
		"off", off_dot, NULL, "Every dot dark.", off_cell, "Every cell empty.",
	}, {
		"contrast", contrast_dot, NULL,
		"Note the number at which bright, mesh and dark differ most; set it as contrast.",
		contrast_cell,
		"Turn the potentiometer on V0 until the 8s are sharp and empty cells clear.",
	},
	{}
};
