// SPDX-License-Identifier: GPL-2.0-only
/* Bytes through the parser to the screen model. */

#include <locale.h>
#include <wchar.h>

#include "script.h"

#define WRITERS		2

static void check_cursor(const struct st7066u_screen *screen)
{
	const struct st7066u_geometry *geometry = &screen->geometry;
	unsigned int line = geometry->rows == 1 ? 80 : 40;
	unsigned int row_size = geometry->rows > 2 * geometry->chips ? geometry->columns : line;

	require(screen->buffer.x <= row_size);
	require(screen->buffer.text_end <= row_size);
	require(screen->buffer.y < geometry->rows);
	require(screen->buffer.last >= -1 && screen->buffer.last < 80 * geometry->chips);
	require(screen->shift < line);
}

/* The C library must find one printable character for each place on the glass. */
static void check_read(const struct st7066u_screen *screen)
{
	u8 text[ST7066U_READ_SIZE];
	size_t length = st7066u_screen_read(screen, text), at = 0;
	unsigned int column, row;

	for (row = 0; row < screen->geometry.rows; row++) {
		for (column = 0; column < screen->geometry.columns; column++) {
			u32 cell = st7066u_screen_cell(screen, column, row);
			mbstate_t state = {};
			wchar_t found;
			size_t size = mbrtowc(&found, (char *)text + at, length - at, &state);

			require(size >= 1 && size <= 4);
			require(found >= ' ' && found <= 0x10ffff);
			require(found == cell || st7066u_cell_is_code(cell));
			at += size;
		}
		require(at < length && text[at++] == '\n');
	}
	require(at == length);
}

static void require_same(const struct st7066u_screen *one, const struct st7066u_screen *other)
{
	require(!memcmp(one->buffer.cells, other->buffer.cells, sizeof(one->buffer.cells)));
	require(one->buffer.x == other->buffer.x && one->buffer.y == other->buffer.y);
	require(one->buffer.text_end == other->buffer.text_end);
	require(one->buffer.scroll_due == other->buffer.scroll_due);
	require(!memcmp(&one->saved, &other->saved, sizeof(one->saved)));
	require(one->placeholder == other->placeholder);
	require(one->top == other->top && one->bottom == other->bottom);
	require(one->shift == other->shift && one->wrap == other->wrap);
	require(one->control == other->control && one->function == other->function);
	require(one->backlight == other->backlight && one->flash == other->flash);
	require(one->defined == other->defined);
	require(!memcmp(one->glyphs, other->glyphs, sizeof(one->glyphs)));
}

/* One write, and writes of any size down to single bytes, leave the same screen. */
static void check_splitting(const struct st7066u_screen *start, struct input text)
{
	struct st7066u_screen whole = *start, split = *start, single = *start;
	struct st7066u_parser parsers[3] = {};
	size_t at, size;

	st7066u_parse(&parsers[0], &whole, text.bytes, text.left);

	for (at = 0; at < text.left; at += size) {
		size = min_t(size_t, 1 + text.bytes[text.left - 1 - at] % 7, text.left - at);
		st7066u_parse(&parsers[1], &split, text.bytes + at, size);
	}
	require_same(&whole, &split);

	for (at = 0; at < text.left; at++) {
		st7066u_parse(&parsers[2], &single, text.bytes + at, 1);
		check_cursor(&single);
	}
	require_same(&whole, &single);
}

/* Whatever came before, from anyone, a form feed and a letter leave only that letter. */
static void check_recovery(struct st7066u_parser *parser, struct st7066u_screen *screen)
{
	unsigned int column, row;

	screen->encoding = ST7066U_UTF8;
	st7066u_parse(parser, screen, (const u8 *)"\fA", 2);
	for (row = 0; row < screen->geometry.rows; row++)
		for (column = 0; column < screen->geometry.columns; column++)
			require(st7066u_screen_cell(screen, column, row) ==
				(column || row ? ' ' : 'A'));
}

static void check_writers(struct st7066u_screen *screen, struct input *input)
{
	struct st7066u_parser parsers[WRITERS] = {};
	unsigned int writer = 0;

	while (input->left) {
		struct input write = script_next_write(input);
		u8 event = take(input);

		st7066u_parse(&parsers[writer], screen, write.bytes, write.left);
		check_cursor(screen);
		writer = event % WRITERS;
		if (event & 0x80)
			script_set_options(screen, event >> 1);
	}
	check_read(screen);
	for (writer = 0; writer < WRITERS; writer++)
		check_recovery(&parsers[writer], screen);
}

int fuzz(const u8 *bytes, size_t size)
{
	static const char *locale;
	struct input input = { bytes, size };
	struct st7066u_screen screen;

	locale = locale ?: setlocale(LC_CTYPE, "C.UTF-8");
	require(locale);

	script_start(&screen, &input);
	check_splitting(&screen, input);
	check_writers(&screen, &input);
	return 0;
}
