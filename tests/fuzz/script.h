/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The input of the character driver's targets: five bytes that choose a module, then text. In
 * the text, 0xfe ends a write, and the byte after it says what happens before the next one.
 */
#ifndef FUZZ_SCRIPT_H
#define FUZZ_SCRIPT_H

#include "fuzz.h"
#include "text/parser.h"

#define SCRIPT_BREAK	0xfe

static inline struct st7066u_geometry script_geometry(struct input *input)
{
	u8 choice = take(input), many_rows = choice & 0x80 ? 3 : 4;
	enum { TWO_ROWS, ONE_ROW, SPLIT_ROW, FOLDED, TWO_CHIPS } kind = choice % 5;
	struct st7066u_geometry geometry = { .rows = 1, .chips = 1, .fold = 40 };

	switch (kind) {
	case ONE_ROW:
		geometry.columns = take_between(input, 1, 80);
		geometry.fold = take_between(input, geometry.columns, 80);
		break;
	case SPLIT_ROW:
		geometry.columns = take_between(input, 2, 80);
		geometry.fold = take_between(input, (geometry.columns + 1) / 2,
					     min(geometry.columns - 1, 40));
		break;
	case FOLDED:
		geometry.rows = many_rows;
		geometry.columns = take_between(input, 1, 20);
		geometry.fold = take_between(input, geometry.columns, 40 - geometry.columns);
		break;
	default:
		geometry.chips = kind == TWO_CHIPS ? 2 : 1;
		geometry.rows = kind == TWO_CHIPS ? many_rows : 2;
		geometry.columns = take_between(input, 1, 40);
		geometry.fold = take_between(input, geometry.columns, 40);
	}
	return geometry;
}

/* What a user can change in sysfs */
static inline void script_set_options(struct st7066u_screen *screen, u8 bits)
{
	screen->wrap = bits & 1;
	screen->scroll = bits & 2;
	screen->encoding = !(bits & 4) ? ST7066U_UTF8 : bits & 8 ? ST7066U_LATIN1 : ST7066U_RAW;
}

/* A screen as probe leaves it */
static inline void script_start(struct st7066u_screen *screen, struct input *input)
{
	u8 bits;

	memset(screen, 0, sizeof(*screen));
	screen->geometry = script_geometry(input);
	screen->rom = take_between(input, ST7066U_ROM_0A, ST7066U_ROM_A02);
	bits = take(input);
	screen->tall_font = bits & 0x10 && screen->geometry.rows == 1 &&
			    screen->geometry.fold >= screen->geometry.columns;
	if (bits & 0x20)
		screen->missing_slots = bits & 0x40 ? 0xff : 0xc0;
	script_set_options(screen, bits);
	st7066u_screen_reset(screen);
}

/* The next write, which may be empty */
static inline struct input script_next_write(struct input *input)
{
	struct input write = { input->bytes, 0 };

	while (input->left && take(input) != SCRIPT_BREAK)
		write.left++;
	return write;
}

#endif /* FUZZ_SCRIPT_H */
