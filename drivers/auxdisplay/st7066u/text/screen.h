/* SPDX-License-Identifier: GPL-2.0-only */
/* The screen as its writers see it. Nothing here knows what the chip holds. */
#ifndef ST7066U_SCREEN_H
#define ST7066U_SCREEN_H

#include <linux/types.h>

#include <monolcd/charset.h>
#include <monolcd/visibility.h>
#include "geometry.h"

/* A cell holds Unicode. These private-use characters stand for the chip's own 256 codes. */
#define ST7066U_CODE_CELL(code)	(0xe000 + (code))

static inline bool st7066u_cell_is_code(u32 cell)
{
	return cell >> 8 == ST7066U_CODE_CELL(0) >> 8;
}

/*
 * A clear and the text that follows it often come in separate writes. So an
 * erased cell may linger: it keeps its character, and the time in its high bits.
 */
#define ST7066U_LINGER_MS	12
#define ST7066U_ERASED		0x80000000
#define ST7066U_CLOCK_SHIFT	21
#define ST7066U_CLOCK_MASK	0x3ff

/* The longest result of st7066u_screen_read() */
#define ST7066U_READ_SIZE	(4 * ST7066U_MAX_CELLS + ST7066U_MAX_ROWS)

enum st7066u_encoding {
	ST7066U_UTF8,
	ST7066U_LATIN1,
	ST7066U_RAW,
};

/**
 * struct st7066u_buffer - all that printing a character can change
 * @cells: rings laid out as the lines of DDRAM are, so that a display shift
 *	brings in the same cells as it would on the chip
 * @x: the cursor's column, which may be one past the end of the row
 * @y: the cursor's row
 * @text_end: the column at which a line feed starts to erase. A carriage return
 *	keeps it, so that CR LF acts as LF does.
 * @scroll_due: a line feed on the last row has not scrolled yet; the next
 *	edit or move does it
 * @last: the cell that was just printed, for a combining mark; or -1
 */
struct st7066u_buffer {
	u32 cells[ST7066U_MAX_CELLS];
	u8 x;
	u8 y;
	u8 text_end;
	bool scroll_due;
	s16 last;
};

/* As in &struct st7066u_buffer */
struct st7066u_cursor {
	u8 x;
	u8 y;
	u8 text_end;
};

/**
 * struct st7066u_screen - the model that writers change
 * @geometry: fixed
 * @rom: fixed
 * @lingers: fixed; erased cells stay until st7066u_screen_expire() ends them
 * @tall_font: fixed; whether the tall font is on after a reset
 * @missing_slots: fixed; one bit for each slot that the module does not have
 * @clock_ms: the time, which the owner sets before a write
 * @encoding: how bytes become characters
 * @wrap: text goes on in the next row
 * @scroll: the last row is followed by a new one, not by the first
 * @buffer: text and cursor
 * @placeholder: the text gives way to whatever next draws, moves or erases
 * @saved: the cursor that ESC 8 brings back
 * @top: the first row that scrolls
 * @bottom: and the last
 * @shift: columns by which the text has moved to the left
 * @control: ST7066U_CONTROL_* bits
 * @function: ST7066U_FUNCTION_TWO_LINES and ST7066U_FUNCTION_TALL_FONT
 * @backlight: the backlight is on
 * @flash: a flash of the backlight was asked for; the owner clears it
 * @defined: one bit for each slot that a writer has defined
 * @glyphs: their rows
 * @writes: counts writes, so that a writer can tell whether it was the last
 */
struct st7066u_screen {
	struct st7066u_geometry geometry;
	enum st7066u_rom rom;
	bool lingers;
	bool tall_font;
	u8 missing_slots;

	u32 clock_ms;
	enum st7066u_encoding encoding;
	bool wrap;
	bool scroll;

	struct st7066u_buffer buffer;
	bool placeholder;
	struct st7066u_cursor saved;
	u8 top;
	u8 bottom;
	u8 shift;
	u8 control;
	u8 function;
	bool backlight;
	bool flash;
	u8 defined;
	u8 glyphs[ST7066U_SLOTS][ST7066U_GLYPH_ROWS];
	u32 writes;
};

/* The values are ECMA-48's. */
enum st7066u_extent {
	ST7066U_TO_END,
	ST7066U_FROM_START,
	ST7066U_WHOLE,
};

void st7066u_screen_reset(struct st7066u_screen *screen);
void st7066u_screen_clear(struct st7066u_screen *screen);
void st7066u_screen_mark_placeholder(struct st7066u_screen *screen);

void st7066u_screen_print(struct st7066u_screen *screen, u32 cell);
void st7066u_screen_backspace(struct st7066u_screen *screen);
void st7066u_screen_carriage_return(struct st7066u_screen *screen);
void st7066u_screen_line_feed(struct st7066u_screen *screen);

void st7066u_screen_move(struct st7066u_screen *screen, int x, int y);
void st7066u_screen_move_visible(struct st7066u_screen *screen, int x, int y);
void st7066u_screen_save_cursor(struct st7066u_screen *screen);
void st7066u_screen_restore_cursor(struct st7066u_screen *screen);
void st7066u_screen_set_region(struct st7066u_screen *screen, int top, int bottom);
void st7066u_screen_shift(struct st7066u_screen *screen, int columns_left);

void st7066u_screen_erase_row(struct st7066u_screen *screen, enum st7066u_extent extent);
void st7066u_screen_erase_display(struct st7066u_screen *screen, enum st7066u_extent extent);
void st7066u_screen_erase(struct st7066u_screen *screen, unsigned int count);
void st7066u_screen_insert(struct st7066u_screen *screen, unsigned int count);
void st7066u_screen_delete(struct st7066u_screen *screen, unsigned int count);

unsigned int st7066u_screen_expire(struct st7066u_screen *screen);
void st7066u_screen_expire_all(struct st7066u_screen *screen);

unsigned int st7066u_screen_index(const struct st7066u_screen *screen, unsigned int column,
				  unsigned int row);
u32 st7066u_screen_cell(const struct st7066u_screen *screen, unsigned int column,
			unsigned int row);
bool st7066u_screen_cursor_at(const struct st7066u_screen *screen, unsigned int column,
			      unsigned int row);
size_t st7066u_screen_read(const struct st7066u_screen *screen, u8 text[ST7066U_READ_SIZE]);

/* Called before anything that draws, moves or erases. */
static inline void st7066u_screen_drop_placeholder(struct st7066u_screen *screen)
{
	if (screen->placeholder)
		st7066u_screen_clear(screen);
}

#endif /* ST7066U_SCREEN_H */
