// SPDX-License-Identifier: GPL-2.0-only
/* Editing operations on the screen model. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static unsigned int st7066u_ring_size(const struct st7066u_screen *screen)
{
	return screen->geometry.rows == 1 ? ST7066U_DDRAM_SIZE : ST7066U_LINE_SIZE;
}

/* The columns that can be written. A folded row has no hidden ones. */
static unsigned int st7066u_row_size(const struct st7066u_screen *screen)
{
	return st7066u_is_folded(&screen->geometry) ? screen->geometry.columns :
						      st7066u_ring_size(screen);
}

static unsigned int st7066u_row_start(const struct st7066u_screen *screen, unsigned int y)
{
	if (st7066u_is_folded(&screen->geometry))
		return y % 2 * ST7066U_LINE_SIZE + y / 2 * screen->geometry.fold;
	return y * ST7066U_LINE_SIZE;
}

static u32 *st7066u_row(struct st7066u_screen *screen, unsigned int y)
{
	return &screen->buffer.cells[st7066u_row_start(screen, y)];
}

static void st7066u_erase_cell(const struct st7066u_screen *screen, u32 *cell)
{
	if (!screen->lingers)
		*cell = ' ';
	else if (*cell != ' ' && !(*cell & ST7066U_ERASED))
		*cell |= ST7066U_ERASED |
			 (screen->clock_ms & ST7066U_CLOCK_MASK) << ST7066U_CLOCK_SHIFT;
}

/* Blank the erased cells that are due. Returns the ms until the next is, or 0 for none. */
unsigned int st7066u_screen_expire(struct st7066u_screen *screen)
{
	u32 *cell, *end = screen->buffer.cells + ST7066U_MAX_CELLS;
	unsigned int age, next = 0;

	for (cell = screen->buffer.cells; cell < end; cell++) {
		if (!(*cell & ST7066U_ERASED))
			continue;
		age = (screen->clock_ms - (*cell >> ST7066U_CLOCK_SHIFT)) & ST7066U_CLOCK_MASK;
		if (age >= ST7066U_LINGER_MS)
			*cell = ' ';
		else if (!next || ST7066U_LINGER_MS - age < next)
			next = ST7066U_LINGER_MS - age;
	}
	return next;
}

void st7066u_screen_expire_all(struct st7066u_screen *screen)
{
	for (unsigned int i = 0; i < ST7066U_MAX_CELLS; i++)
		if (screen->buffer.cells[i] & ST7066U_ERASED)
			screen->buffer.cells[i] = ' ';
}

static void st7066u_blank(struct st7066u_screen *screen, unsigned int y, unsigned int from,
			  unsigned int to)
{
	u32 *row = st7066u_row(screen, y);
	unsigned int x, end = min(to, st7066u_row_size(screen));

	for (x = from; x < end; x++)
		st7066u_erase_cell(screen, &row[x]);
}

static void st7066u_place(struct st7066u_screen *screen, unsigned int x, unsigned int y)
{
	struct st7066u_buffer *buffer = &screen->buffer;

	buffer->x = x;
	buffer->y = y;
	buffer->text_end = x;
	buffer->scroll_due = false;
	buffer->last = -1;
}

/*
 * Every edit and move starts here, and does the scroll that a line feed has left
 * due. Scrolling late keeps the last row in use after "text\n".
 */
static void st7066u_begin_edit(struct st7066u_screen *screen)
{
	struct st7066u_buffer *buffer = &screen->buffer;
	unsigned int y, size = st7066u_row_size(screen);

	if (buffer->scroll_due) {
		for (y = screen->top; y < buffer->y; y++)
			memcpy(st7066u_row(screen, y), st7066u_row(screen, y + 1),
			       size * sizeof(u32));
		st7066u_blank(screen, buffer->y, 0, size);
	}
	st7066u_place(screen, buffer->x, buffer->y);
}

/*
 * Go to the start of the next row. A scroll region scrolls even where the whole
 * screen would not. Below a region, the cursor stays on the last row.
 */
static void st7066u_next_row(struct st7066u_screen *screen)
{
	unsigned int y = screen->buffer.y, rows = screen->geometry.rows;
	bool has_region = screen->top > 0 || screen->bottom < rows - 1;
	bool stays = (screen->scroll || has_region) && (y == screen->bottom || y == rows - 1);

	st7066u_place(screen, 0, stays ? y : (y + 1) % rows);
	screen->buffer.scroll_due = stays && y == screen->bottom;
}

/* As on a terminal, a region of less than two rows is ignored, and any other homes the cursor. */
void st7066u_screen_set_region(struct st7066u_screen *screen, int top, int bottom)
{
	bottom = min(bottom, screen->geometry.rows - 1);
	if (top >= bottom)
		return;
	st7066u_begin_edit(screen);
	screen->top = top;
	screen->bottom = bottom;
	st7066u_place(screen, 0, 0);
}

void st7066u_screen_save_cursor(struct st7066u_screen *screen)
{
	const struct st7066u_buffer *buffer = &screen->buffer;

	screen->saved = (struct st7066u_cursor) { buffer->x, buffer->y, buffer->text_end };
}

void st7066u_screen_restore_cursor(struct st7066u_screen *screen)
{
	const struct st7066u_cursor *saved = &screen->saved;

	st7066u_screen_move(screen, saved->x, saved->y);
	screen->buffer.text_end = saved->text_end;
}

/* The cursor goes home at once, so that the charlcd core knows where the next text starts. */
void st7066u_screen_mark_placeholder(struct st7066u_screen *screen)
{
	st7066u_place(screen, 0, 0);
	screen->placeholder = true;
}

void st7066u_screen_clear(struct st7066u_screen *screen)
{
	for (unsigned int i = 0; i < ST7066U_MAX_CELLS; i++)
		st7066u_erase_cell(screen, &screen->buffer.cells[i]);
	/* Undoing the shift would move the erased text that still shows, so blank it now. */
	if (screen->shift)
		st7066u_screen_expire_all(screen);
	screen->shift = 0;
	screen->placeholder = false;
	st7066u_place(screen, 0, 0);
}

/* The state after probe. As on the chip, the glyphs survive. */
void st7066u_screen_reset(struct st7066u_screen *screen)
{
	st7066u_screen_clear(screen);
	st7066u_screen_save_cursor(screen);
	screen->top = 0;
	screen->bottom = screen->geometry.rows - 1;
	screen->backlight = true;
	screen->control = ST7066U_CONTROL_DISPLAY;
	screen->function = screen->tall_font ? ST7066U_FUNCTION_TALL_FONT : 0;
	if (screen->geometry.rows > 1 || st7066u_is_split(&screen->geometry))
		screen->function |= ST7066U_FUNCTION_TWO_LINES;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_screen_reset);

static void st7066u_put_cell(struct st7066u_screen *screen, u32 cell)
{
	struct st7066u_buffer *buffer = &screen->buffer;

	if (cell >= 0x80 && st7066u_is_zero_width(cell)) {
		if (buffer->last >= 0) {
			u32 *base = &buffer->cells[buffer->last];

			*base = st7066u_compose(*base, cell) ?: *base;
		}
		return;
	}

	if (screen->wrap && buffer->x >= screen->geometry.columns)
		st7066u_next_row(screen);
	st7066u_begin_edit(screen);
	if (buffer->x >= st7066u_row_size(screen))
		return;

	buffer->last = st7066u_row_start(screen, buffer->y) + buffer->x;
	buffer->cells[buffer->last] = cell < 0x80 ? cell : st7066u_plain_form(cell);
	buffer->text_end = ++buffer->x;
}

void st7066u_screen_print(struct st7066u_screen *screen, u32 cell)
{
	unsigned int i, count = 1;
	u32 cells[2] = { cell };

	if (cell >= 0x80)
		count = st7066u_rom_spell(screen->rom, cell, cells);
	for (i = 0; i < count; i++)
		st7066u_put_cell(screen, cells[i]);
}

void st7066u_screen_backspace(struct st7066u_screen *screen)
{
	st7066u_screen_move(screen, screen->buffer.x - 1, screen->buffer.y);
	st7066u_screen_erase(screen, 1);
}

void st7066u_screen_carriage_return(struct st7066u_screen *screen)
{
	screen->buffer.x = 0;
	screen->buffer.last = -1;
}

void st7066u_screen_line_feed(struct st7066u_screen *screen)
{
	u32 *row = st7066u_row(screen, screen->buffer.y);
	unsigned int x, size = st7066u_row_size(screen);

	screen->buffer.x = screen->buffer.text_end;
	st7066u_begin_edit(screen);
	/* The writer is done with this row, so nothing in it lingers. */
	for (x = screen->buffer.x; x < size; x++)
		row[x] = ' ';
	st7066u_next_row(screen);
}

/* Move within the writable columns, or to just past them, where a full row leaves the cursor. */
void st7066u_screen_move(struct st7066u_screen *screen, int x, int y)
{
	int size = st7066u_row_size(screen);

	st7066u_begin_edit(screen);
	if (x != size)
		x = clamp(x, 0, size - 1);
	st7066u_place(screen, x, clamp(y, 0, screen->geometry.rows - 1));
}

void st7066u_screen_move_visible(struct st7066u_screen *screen, int x, int y)
{
	st7066u_screen_move(screen, min(x, screen->geometry.columns - 1), y);
}

void st7066u_screen_shift(struct st7066u_screen *screen, int columns_left)
{
	int size = st7066u_ring_size(screen);

	screen->shift = (screen->shift + size + columns_left) % size;
}

void st7066u_screen_erase_row(struct st7066u_screen *screen, enum st7066u_extent extent)
{
	const struct st7066u_buffer *buffer = &screen->buffer;

	st7066u_begin_edit(screen);
	st7066u_blank(screen, buffer->y, extent == ST7066U_TO_END ? buffer->x : 0,
		      extent == ST7066U_FROM_START ? buffer->x + 1 : ST7066U_DDRAM_SIZE);
}

void st7066u_screen_erase_display(struct st7066u_screen *screen, enum st7066u_extent extent)
{
	unsigned int y, first = 0, end = screen->geometry.rows;

	if (extent == ST7066U_WHOLE) {
		st7066u_screen_clear(screen);
		return;
	}
	st7066u_screen_erase_row(screen, extent);
	if (extent == ST7066U_TO_END)
		first = screen->buffer.y + 1;
	else
		end = screen->buffer.y;
	for (y = first; y < end; y++)
		st7066u_blank(screen, y, 0, ST7066U_DDRAM_SIZE);
}

void st7066u_screen_erase(struct st7066u_screen *screen, unsigned int count)
{
	st7066u_begin_edit(screen);
	st7066u_blank(screen, screen->buffer.y, screen->buffer.x, screen->buffer.x + count);
}

/* Inserting and deleting stop at the last visible column, as on a terminal. */
static unsigned int st7066u_columns_left(const struct st7066u_screen *screen)
{
	return max(screen->geometry.columns - screen->buffer.x, 0);
}

void st7066u_screen_insert(struct st7066u_screen *screen, unsigned int count)
{
	u32 *at = st7066u_row(screen, screen->buffer.y) + screen->buffer.x;
	unsigned int left = st7066u_columns_left(screen);

	st7066u_begin_edit(screen);
	count = min(count, left);
	memmove(at + count, at, (left - count) * sizeof(*at));
	st7066u_screen_erase(screen, count);
}

void st7066u_screen_delete(struct st7066u_screen *screen, unsigned int count)
{
	u32 *at = st7066u_row(screen, screen->buffer.y) + screen->buffer.x;
	unsigned int left = st7066u_columns_left(screen), end = screen->geometry.columns;

	st7066u_begin_edit(screen);
	count = min(count, left);
	memmove(at, at + count, (left - count) * sizeof(*at));
	st7066u_blank(screen, screen->buffer.y, end - count, end);
}

/* The index of the cell that the display shift has brought to a visible position. */
unsigned int st7066u_screen_index(const struct st7066u_screen *screen, unsigned int column,
				  unsigned int row)
{
	unsigned int index = st7066u_row_start(screen, row) + column;
	unsigned int ring = st7066u_ring_size(screen);

	if (!screen->shift)
		return index;
	return index - index % ring + (index + screen->shift) % ring;
}

/* The character at a visible position, which may be one that lingers. */
u32 st7066u_screen_cell(const struct st7066u_screen *screen, unsigned int column, unsigned int row)
{
	return screen->buffer.cells[st7066u_screen_index(screen, column, row)] &
	       (BIT(ST7066U_CLOCK_SHIFT) - 1);
}

/* After a long line the cursor waits in the last column, unless the display is shifted. */
bool st7066u_screen_cursor_at(const struct st7066u_screen *screen, unsigned int column,
			      unsigned int row)
{
	unsigned int size = screen->shift ? st7066u_row_size(screen) : screen->geometry.columns;
	unsigned int x = min_t(unsigned int, screen->buffer.x, size - 1);

	return st7066u_row_start(screen, screen->buffer.y) + x ==
	       st7066u_screen_index(screen, column, row);
}

static size_t st7066u_put_utf8(u8 *out, u32 unicode)
{
	static const u8 lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int i, tail = (unicode >= 0x80) + (unicode >= 0x800) + (unicode >= 0x10000);

	/* Each byte of the tail carries six bits. */
	out[0] = lead[tail] | (unicode >> (6 * tail));
	for (i = 1; i <= tail; i++)
		out[i] = 0x80 | ((unicode >> (6 * (tail - i))) & 0x3f);
	return tail + 1;
}

/* The visible text as UTF-8, one line per row. Returns the length. */
size_t st7066u_screen_read(const struct st7066u_screen *screen, u8 text[ST7066U_READ_SIZE])
{
	size_t length = 0;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			u32 cell = st7066u_screen_cell(screen, column, row);

			if (st7066u_cell_is_code(cell))
				cell = st7066u_rom_unicode(screen->rom, (u8)cell) ?: cell;
			length += st7066u_put_utf8(text + length, cell);
		}
		text[length++] = '\n';
	}
	return length;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_screen_read);
