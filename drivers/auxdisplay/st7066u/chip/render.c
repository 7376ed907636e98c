// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters to codes. Only visible characters compete for the slots of
 * CGRAM, and a glyph that is there already keeps its slot.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "program.h"

/* Marks a cell of &st7066u_image.ram that still needs a slot. */
#define ST7066U_NEEDS_SLOT	(ST7066U_ANY + 1)

/**
 * struct st7066u_renderer - one run of st7066u_render()
 * @wanted: the result
 * @held: what the chip holds
 * @screen: the source
 * @taken: slots that are missing, are the writers', or have been given to a glyph
 * @pinned: those of them that no other glyph may take: all but the ones whose
 *	glyph has a fallback in the ROM
 * @visible: slots that the chip shows now
 */
struct st7066u_renderer {
	struct st7066u_image *wanted;
	const struct st7066u_image *held;
	const struct st7066u_screen *screen;
	u8 taken;
	u8 pinned;
	u8 visible;
};

/* The rows under a glyph in the tall font */
static const u8 st7066u_no_dots[ST7066U_GLYPH_ROWS];

static void st7066u_fill_slot(struct st7066u_image *image, unsigned int slot, const u8 *rows)
{
	for (unsigned int row = 0; row < ST7066U_GLYPH_ROWS; row++)
		image->ram[ST7066U_CGRAM_ADDRESS + slot * ST7066U_GLYPH_ROWS + row] = rows[row];
}

static u8 st7066u_take_slot(struct st7066u_renderer *r, unsigned int code, const u8 *glyph)
{
	u8 slots = st7066u_slots_of(r->wanted, code);

	for (unsigned int slot = code; slots & BIT(slot); slot++) {
		r->wanted->font[slot] = slot == code ? glyph : st7066u_no_dots;
		st7066u_fill_slot(r->wanted, slot, r->wanted->font[slot]);
	}
	r->taken |= slots;
	return code;
}

/* Whether a glyph can start in this slot without touching those in @avoid. */
static bool st7066u_fits(const struct st7066u_renderer *r, unsigned int slot, u8 avoid)
{
	u8 needed = st7066u_slots_of(r->wanted, slot);

	/* A tall glyph takes a pair of slots, and cannot start in the second. */
	return !(needed & (BIT(slot) - 1)) && !(needed & avoid);
}

/* First pass: the ROM, and the writers' own codes. */
static u16 st7066u_from_rom(struct st7066u_renderer *r, u32 cell)
{
	int code;

	/* Every ROM has these where ASCII has them. */
	if (cell >= ' ' && cell <= 'z' && cell != '\\')
		return cell;
	if (st7066u_cell_is_code(cell)) {
		r->taken |= st7066u_slots_of(r->wanted, (u8)cell);
		return (u8)cell;
	}
	code = st7066u_rom_code(r->screen->rom, cell);
	return code < 0 ? ST7066U_NEEDS_SLOT : code;
}

/* The slot that has a glyph already, or ST7066U_NEEDS_SLOT. */
static u16 st7066u_find_slot(struct st7066u_renderer *r, const u8 *glyph)
{
	for (unsigned int slot = 0; slot < ST7066U_SLOTS; slot++)
		if (r->wanted->font[slot] == glyph)
			return slot;
	for (unsigned int slot = 0; slot < ST7066U_SLOTS; slot++)
		if (r->held->font[slot] == glyph && st7066u_fits(r, slot, r->taken))
			return st7066u_take_slot(r, slot, glyph);
	return ST7066U_NEEDS_SLOT;
}

/*
 * A slot for a new glyph outside @avoid, or ST7066U_NEEDS_SLOT. They are given
 * from the top, as writers define theirs from 0. An ST7032 may have only six
 * though its device tree does not say so, so its last two are given last.
 */
static u16 st7066u_new_slot(struct st7066u_renderer *r, const u8 *glyph, u8 avoid)
{
	u16 *code, *end = r->wanted->ram + ST7066U_ADDRESSES;
	unsigned int i, slot, first = ST7066U_SLOTS - 1;

	if (r->screen->rom == ST7066U_ROM_ST7032)
		first = ST7032_FEWER_SLOTS - 1;

	for (i = 0; i < ST7066U_SLOTS; i++) {
		slot = (first + ST7066U_SLOTS - i) % ST7066U_SLOTS;
		if (!st7066u_fits(r, slot, avoid))
			continue;
		/* The cells that showed the slot's last glyph have to look for another. */
		if (r->taken & BIT(slot))
			for (code = r->wanted->ram + ST7066U_DDRAM_ADDRESS; code < end; code++)
				if (*code == slot)
					*code = ST7066U_NEEDS_SLOT;
		return st7066u_take_slot(r, slot, glyph);
	}
	return ST7066U_NEEDS_SLOT;
}

/* Take the slot that costs least. Only those in @keep are out of the question. */
static u16 st7066u_any_slot(struct st7066u_renderer *r, u32 cell, u8 keep)
{
	const u8 avoid[] = {
		r->taken | r->visible | r->screen->defined,	/* one that nobody needs */
		r->taken | r->visible,				/* a writer's hidden glyph */
		r->taken,					/* one that is leaving the screen */
		keep,
	};
	const u8 *glyph = st7066u_font_glyph(cell);
	u16 code = st7066u_find_slot(r, glyph);

	for (unsigned int i = 0; i < ARRAY_SIZE(avoid) && code == ST7066U_NEEDS_SLOT; i++)
		code = st7066u_new_slot(r, glyph, avoid[i]);
	return code;
}

/* Second pass: glyphs that have a slot already. */
static u16 st7066u_from_cgram(struct st7066u_renderer *r, u32 cell)
{
	const u8 *glyph = st7066u_font_glyph(cell);
	u16 code;

	if (!glyph)
		return st7066u_rom_nearest(r->screen->rom, cell);

	code = st7066u_find_slot(r, glyph);
	if (!st7066u_rom_has_fallback(r->screen->rom, cell))
		r->pinned |= st7066u_slots_of(r->wanted, code);
	return code;
}

/* Third pass: new glyphs with no fallback. They may take the slots of those with one. */
static u16 st7066u_from_font_first(struct st7066u_renderer *r, u32 cell)
{
	u16 code;

	if (st7066u_rom_has_fallback(r->screen->rom, cell))
		return ST7066U_NEEDS_SLOT;

	code = st7066u_any_slot(r, cell, r->pinned);
	r->pinned |= st7066u_slots_of(r->wanted, code);
	return code;
}

/* Last pass: the other new glyphs, and fallbacks for what finds no slot. */
static u16 st7066u_from_font(struct st7066u_renderer *r, u32 cell)
{
	u16 code = st7066u_any_slot(r, cell, r->taken);

	return code == ST7066U_NEEDS_SLOT ? st7066u_rom_nearest(r->screen->rom, cell) : code;
}

/* The index into RAM behind a visible position, or 0 if this chip does not show it. */
static unsigned int st7066u_ram_index(const struct st7066u_screen *screen, unsigned int chip,
				      unsigned int column, unsigned int row)
{
	const struct st7066u_geometry *geometry = &screen->geometry;

	if (st7066u_chip_of(geometry, row) != chip)
		return 0;
	/* In the other line mode than its own, a module shows only the first line's first part. */
	if (screen->function & ST7066U_FUNCTION_TWO_LINES) {
		if (column >= ST7066U_LINE_SIZE && !st7066u_is_split(geometry))
			return 0;
	} else if (row % 2 || (st7066u_is_split(geometry) && column >= geometry->fold)) {
		return 0;
	}
	return ST7066U_DDRAM_ADDRESS + st7066u_address_of(geometry, column, row);
}

/* Give a code to each cell that holds @mark. Returns whether any still needs a slot. */
static bool st7066u_pass(struct st7066u_renderer *r, unsigned int chip, u16 mark,
			 u16 (*code_for)(struct st7066u_renderer *r, u32 cell))
{
	const struct st7066u_screen *screen = r->screen;
	unsigned int column, row, index;
	u16 *ram = r->wanted->ram;
	bool more = false;

	for (row = 0; row < screen->geometry.rows; row++) {
		for (column = 0; column < screen->geometry.columns; column++) {
			index = st7066u_ram_index(screen, chip, column, row);
			if (!index || ram[index] != mark)
				continue;
			ram[index] = code_for(r, st7066u_screen_cell(screen, column, row));
			more |= ram[index] == ST7066U_NEEDS_SLOT;
			r->visible |= st7066u_slots_of(r->held, r->held->ram[index]);
		}
	}
	return more;
}

/* A cursor that is out of view, or on the other chip, is switched off. */
static void st7066u_render_cursor(struct st7066u_image *wanted,
				  const struct st7066u_screen *screen, unsigned int chip)
{
	unsigned int column, row, index;

	wanted->control = ST7066U_CONTROL | (screen->control & ST7066U_CONTROL_DISPLAY);
	if (!(screen->control & (ST7066U_CONTROL_CURSOR | ST7066U_CONTROL_BLINK)))
		return;

	for (row = 0; row < screen->geometry.rows; row++) {
		for (column = 0; column < screen->geometry.columns; column++) {
			index = st7066u_ram_index(screen, chip, column, row);
			if (index && st7066u_screen_cursor_at(screen, column, row)) {
				wanted->address = index;
				wanted->control |= screen->control;
			}
		}
	}
}

/* What @chip, which holds @held, must hold to show its part of @screen. */
void st7066u_render(struct st7066u_image *wanted, const struct st7066u_image *held,
		    const struct st7066u_screen *screen, unsigned int chip)
{
	struct st7066u_renderer r = { .wanted = wanted, .held = held, .screen = screen };
	bool more;

	st7066u_image_forget(wanted);
	memset(wanted->font, 0, sizeof(wanted->font));
	wanted->function = screen->function;
	st7066u_render_cursor(wanted, screen, chip);

	more = st7066u_pass(&r, chip, ST7066U_ANY, st7066u_from_rom);
	for (unsigned int slot = 0; slot < ST7066U_SLOTS; slot++)
		if (r.taken & ~screen->missing_slots & BIT(slot))
			st7066u_fill_slot(wanted, slot, screen->glyphs[slot]);

	r.taken |= screen->missing_slots;
	r.pinned = r.taken;
	if (more && st7066u_pass(&r, chip, ST7066U_NEEDS_SLOT, st7066u_from_cgram)) {
		st7066u_pass(&r, chip, ST7066U_NEEDS_SLOT, st7066u_from_font_first);
		st7066u_pass(&r, chip, ST7066U_NEEDS_SLOT, st7066u_from_font);
	}

	/* An unused slot keeps its glyph, which may be wanted again, or is ready for a writer's. */
	for (unsigned int slot = 0; slot < ST7066U_SLOTS; slot++) {
		if (r.taken & BIT(slot))
			continue;
		wanted->font[slot] = held->font[slot];
		if (!held->font[slot] && screen->defined & BIT(slot))
			st7066u_fill_slot(wanted, slot, screen->glyphs[slot]);
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_render);

/* Change the cells of @screen for which @chip shows a fallback into that fallback. */
void st7066u_render_fallbacks(struct st7066u_screen *screen, const struct st7066u_image *held,
			      unsigned int chip)
{
	unsigned int column, row, index;
	struct st7066u_image wanted;
	u32 *cell;

	st7066u_render(&wanted, held, screen, chip);
	for (row = 0; row < screen->geometry.rows; row++) {
		for (column = 0; column < screen->geometry.columns; column++) {
			cell = &screen->buffer.cells[st7066u_screen_index(screen, column, row)];
			index = st7066u_ram_index(screen, chip, column, row);
			if (index && wanted.ram[index] >= ST7066U_FIRST_ROM_CODE &&
			    st7066u_rom_code(screen->rom, *cell) < 0)
				*cell = ST7066U_CODE_CELL(wanted.ram[index]);
		}
	}
}
