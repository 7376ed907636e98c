// SPDX-License-Identifier: GPL-2.0-only
/* Bytes through every plain stage of the character driver, to the glass of a chip model. */

#include "hd44780.h"
#include "script.h"
#include "chip/program.h"

/* What the byte after a write says */
#define EVENT_REFRESH	0x01
#define EVENT_NOISE	0x02	/* stray strobes follow in the input, then a refresh */
#define EVENT_POWER_DIP	0x04	/* with EVENT_NOISE */
#define EVENT_OPTIONS	0x08	/* the high nibble has them */

/* A cell of the glass, and where its chip's drivers put it */
struct place {
	u8 column;
	u8 row;
	u8 line;
	u8 position;
};

/* One controller of the module */
struct unit {
	unsigned int number;
	struct hd44780 chip;
	struct st7066u_image held;
	struct st7066u_config config;
	u8 open_lines;		/* what DB0 to DB3 read where they are not wired */
	unsigned int count;
	struct place places[80];
	bool from_font[80];	/* which places show a glyph that the driver chose */
};

static void wire_glass(struct unit *unit, const struct st7066u_geometry *geometry)
{
	unsigned int column, row, first = 2 * unit->number;
	unsigned int rows = geometry->chips == 1 ? geometry->rows : min(geometry->rows - first, 2);

	for (row = 0; row < rows; row++) {
		for (column = 0; column < geometry->columns; column++) {
			struct place place = { column, first + row, row % 2, column };

			if (row >= 2) {
				place.position += geometry->fold;
			} else if (geometry->rows == 1 && column >= geometry->fold) {
				place.line = 1;
				place.position -= geometry->fold;
			}
			unit->places[unit->count++] = place;
		}
	}
}

static int address_at(const struct unit *unit, unsigned int place)
{
	return hd44780_address_at(&unit->chip, unit->places[place].line,
				  unit->places[place].position);
}

/* The slots behind a code, as bits */
static u8 slots_of(const struct hd44780 *chip, u8 code)
{
	if (code >= 16)
		return 0;
	return chip->tall ? 3 << (code & 6) : 1 << (code & 7);
}

static void strobe(struct unit *unit, bool rs, u8 lines)
{
	hd44780_strobe(&unit->chip, rs,
		       unit->config.eight_bit ? lines : (lines & 0xf0) | unit->open_lines);
}

static void send(struct unit *unit, struct st7066u_step step)
{
	bool whole = step.kind != ST7066U_STROBE && step.kind != ST7066U_SLOW_STROBE;

	unit->chip.slow = false;
	unit->chip.redefined = 0;
	strobe(unit, step.kind == ST7066U_DATA, step.value);
	if (whole && !unit->config.eight_bit)
		strobe(unit, step.kind == ST7066U_DATA, step.value << 4);

	require(!unit->chip.slow || step.kind == ST7066U_SLOW_INSTRUCTION ||
		step.kind == ST7066U_SLOW_STROBE);
}

/* Only a writer's own glyph may change while it shows, and only into another of a writer's. */
static void check_redefinition(const struct unit *unit, const struct st7066u_image *wanted)
{
	u8 slot = unit->chip.redefined;
	unsigned int i;

	for (i = 0; slot && i < unit->count; i++) {
		int address = address_at(unit, i);

		if (address >= 0 && slots_of(&unit->chip, unit->chip.ddram[address]) & slot)
			require(!unit->from_font[i] && !wanted->font[__builtin_ctz(slot)]);
	}
}

static void require_dots(const struct hd44780 *chip, unsigned int slot, const u8 *rows)
{
	unsigned int row;

	for (row = 0; row < 8; row++)
		require(!((chip->cgram[slot * 8 + row] ^ rows[row]) & 0x1f));
}

/* Returns whether the cell shows a fallback for want of a slot. */
static bool check_cell(const struct hd44780 *chip, const struct st7066u_screen *screen, u32 cell,
		       u8 code)
{
	static const u8 no_dots[8];
	unsigned int slot = code & (chip->tall ? 6 : 7);
	bool own = st7066u_cell_is_code(cell);
	const u8 *glyph;

	if (code >= 16) {
		require(code == (own ? (u8)cell : st7066u_rom_nearest(screen->rom, cell)));
		return !own && st7066u_rom_code(screen->rom, cell) < 0 && st7066u_font_glyph(cell);
	}

	if (own) {
		require(code == (u8)cell);
		if (screen->missing_slots & 1 << slot)
			return false;
		glyph = screen->glyphs[slot];
	} else {
		require(st7066u_rom_code(screen->rom, cell) < 0);
		glyph = st7066u_font_glyph(cell);
		require(glyph && !(screen->missing_slots & 1 << slot));
	}
	require_dots(chip, slot, glyph);
	if (chip->tall)
		require_dots(chip, slot + 1, own ? screen->glyphs[slot + 1] : no_dots);
	return false;
}

static void check_glass(struct unit *unit, const struct st7066u_screen *screen)
{
	const struct hd44780 *chip = &unit->chip;
	bool fallback = false, cursor = false;
	unsigned int i, slots = 0;

	require(chip->four_bit == !unit->config.eight_bit && !chip->half_byte);
	require(chip->two_lines == !!(screen->function & ST7066U_FUNCTION_TWO_LINES));
	require(chip->tall == (screen->function == ST7066U_FUNCTION_TALL_FONT));
	require(chip->display == !!(screen->control & ST7066U_CONTROL_DISPLAY));

	for (i = 0; i < unit->count; i++) {
		const struct place *place = &unit->places[i];
		u32 cell = st7066u_screen_cell(screen, place->column, place->row);
		int address = address_at(unit, i);

		unit->from_font[i] = false;
		if (address < 0)
			continue;
		fallback |= check_cell(chip, screen, cell, chip->ddram[address]);
		slots |= slots_of(chip, chip->ddram[address]);
		unit->from_font[i] = chip->ddram[address] < 16 && !st7066u_cell_is_code(cell);

		if (st7066u_screen_cursor_at(screen, place->column, place->row)) {
			cursor = true;
			if (chip->cursor || chip->blink)
				require(!chip->in_cgram && chip->counter == address);
		}
	}
	require(chip->cursor == (cursor && screen->control & ST7066U_CONTROL_CURSOR));
	require(chip->blink == (cursor && screen->control & ST7066U_CONTROL_BLINK));

	require(!fallback || (slots | screen->missing_slots) == 0xff);
}

/* Bring the glass up to date. Returns the number of steps that it took. */
static unsigned int flush(struct unit *unit, const struct st7066u_screen *screen, bool refresh,
			  bool healthy)
{
	struct st7066u_program program;
	struct st7066u_image wanted;
	unsigned int i;

	/* A new line mode or font rearranges the whole glass, so nothing on it has to last. */
	healthy &= unit->held.function == screen->function;

	program.count = 0;
	if (refresh)
		st7066u_program_resync(&program, &unit->config, &unit->held, screen->function);
	st7066u_render(&wanted, &unit->held, screen, unit->number);
	st7066u_program_diff(&program, &unit->config, &unit->held, &wanted);

	for (i = 0; i < program.count; i++) {
		send(unit, program.steps[i]);
		if (healthy)
			check_redefinition(unit, &wanted);
	}
	check_glass(unit, screen);
	return program.count;
}

/* A refresh of a healthy chip changes nothing that shows, not even for one step. */
static void check_quiet_refresh(struct unit *unit, const struct st7066u_screen *screen)
{
	const struct hd44780 *chip = &unit->chip, before = *chip;
	struct st7066u_program program = {};
	struct st7066u_image wanted;
	unsigned int i;

	st7066u_program_resync(&program, &unit->config, &unit->held, screen->function);
	st7066u_render(&wanted, &unit->held, screen, unit->number);
	st7066u_program_diff(&program, &unit->config, &unit->held, &wanted);

	for (i = 0; i < program.count; i++) {
		send(unit, program.steps[i]);
		require(chip->display == before.display && chip->shift == before.shift);
		require(chip->two_lines == before.two_lines && chip->tall == before.tall);
		require(!memcmp(chip->ddram, before.ddram, sizeof(before.ddram)));
		require(!chip->redefined);
	}
	check_glass(unit, screen);
}

static void disturb(struct unit *unit, struct input *input, bool power_dip)
{
	u8 rs = take(input);
	unsigned int i;

	if (power_dip)
		hd44780_power_on(&unit->chip, rs);
	for (i = 0; i < rs % 4; i++)
		strobe(unit, rs & BIT(4 + i), take(input));
}

static void start(struct unit *unit, const struct st7066u_screen *screen, u8 wiring)
{
	struct st7066u_program program = {};
	unsigned int i;

	unit->config.controller = &st7066u_controller_st7066u;
	unit->config.eight_bit = wiring & 1;
	unit->config.max_gap = wiring >> 1 & 3;
	unit->open_lines = wiring & 8 ? 0x0f : 0;
	wire_glass(unit, &screen->geometry);

	/* The last driver may have left the chip anywhere in a byte. */
	hd44780_power_on(&unit->chip, wiring);
	unit->chip.four_bit = wiring & 0x10;
	if (wiring & 0x20)
		strobe(unit, false, wiring & 0xc0);

	st7066u_program_start(&program, &unit->config, &unit->held, screen->function);
	for (i = 0; i < program.count; i++)
		send(unit, program.steps[i]);
	flush(unit, screen, false, true);
}

int fuzz(const u8 *bytes, size_t size)
{
	struct unit units[2] = { { .number = 0 }, { .number = 1 } }, *unit, *end;
	struct input input = { bytes, size };
	struct st7066u_parser parser = {};
	struct st7066u_screen screen;
	u8 wiring = take(&input);

	script_start(&screen, &input);
	end = units + screen.geometry.chips;
	for (unit = units; unit < end; unit++)
		start(unit, &screen, wiring);

	while (input.left) {
		struct input write = script_next_write(&input);
		u8 event = take(&input);

		st7066u_parse(&parser, &screen, write.bytes, write.left);
		for (unit = units; unit < end; unit++) {
			if (event & EVENT_NOISE)
				disturb(unit, &input, event & EVENT_POWER_DIP);
			flush(unit, &screen, event & (EVENT_REFRESH | EVENT_NOISE),
			      !(event & EVENT_NOISE));
		}
		if (event & EVENT_OPTIONS)
			script_set_options(&screen, event >> 4);
	}

	for (unit = units; unit < end; unit++) {
		require(flush(unit, &screen, false, true) == 0);
		check_quiet_refresh(unit, &screen);
	}
	return 0;
}
