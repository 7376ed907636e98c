// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest instructions that turn what a chip holds into what is wanted. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "program.h"

/* Whether writing on from the address counter is a cheaper way to @address than a jump. */
static bool st7066u_can_bridge(const struct st7066u_config *config,
			       const struct st7066u_image *held,
			       const struct st7066u_image *wanted, unsigned int address)
{
	unsigned int at = held->address;

	if (at > address || address - at > config->max_gap)
		return false;
	for (; at < address; at++)
		if (wanted->ram[at] == ST7066U_ANY || held->ram[at] != wanted->ram[at])
			return false;
	return true;
}

static void st7066u_seek(struct st7066u_program *program, struct st7066u_image *held,
			 unsigned int address)
{
	if (held->address != address)
		st7066u_program_add(program, ST7066U_INSTRUCTION, address);
	held->address = address;
}

static void st7066u_store(struct st7066u_program *program, struct st7066u_image *held, u8 value)
{
	st7066u_program_add(program, ST7066U_DATA, value);
	held->ram[held->address++] = value;
	/*
	 * The counter wraps within CGRAM. Past the end of a line of DDRAM it is
	 * wrong too, but nothing is ever wanted at that address.
	 */
	if (held->address == ST7066U_DDRAM_ADDRESS)
		held->address = ST7066U_ANY;
}

/* CGRAM comes first, so a glyph is whole before a cell shows it. */
static void st7066u_write_ram(struct st7066u_program *program, const struct st7066u_config *config,
			      struct st7066u_image *held, const struct st7066u_image *wanted)
{
	for (unsigned int address = ST7066U_CGRAM_ADDRESS; address < ST7066U_ADDRESSES; address++) {
		u16 value = wanted->ram[address];

		if (value == ST7066U_ANY || value == held->ram[address])
			continue;
		if (st7066u_can_bridge(config, held, wanted, address))
			while (held->address < address)
				st7066u_store(program, held, held->ram[held->address]);
		st7066u_seek(program, held, address);
		st7066u_store(program, held, value);
	}
}

/* Overwrite the cells that show a slot before it gets another glyph, or they would show that. */
static void st7066u_vacate_slots(struct st7066u_program *program, struct st7066u_image *held,
				 const struct st7066u_image *wanted)
{
	u8 changing = 0;

	for (unsigned int slot = 0; slot < ST7066U_SLOTS; slot++)
		if (held->font[slot] != wanted->font[slot])
			changing |= BIT(slot);
	if (!changing)
		return;

	for (unsigned int address = ST7066U_DDRAM_ADDRESS; address < ST7066U_ADDRESSES; address++) {
		u16 code = wanted->ram[address];

		if (code == ST7066U_ANY || !(st7066u_slots_of(held, held->ram[address]) & changing))
			continue;
		st7066u_seek(program, held, address);
		st7066u_store(program, held, code < ST7066U_FIRST_ROM_CODE ? ' ' : code);
	}
	memcpy(held->font, wanted->font, sizeof(held->font));
}

static void st7066u_set_function(struct st7066u_program *program,
				 const struct st7066u_config *config, struct st7066u_image *held,
				 u8 function)
{
	unsigned int address;

	st7066u_program_add(program, ST7066U_INSTRUCTION, st7066u_function_set(config, function));
	/* The two line modes number the cells of DDRAM differently. */
	if ((held->function ^ function) & ST7066U_FUNCTION_TWO_LINES) {
		for (address = ST7066U_DDRAM_ADDRESS; address < ST7066U_ADDRESSES; address++)
			held->ram[address] = ST7066U_ANY;
		held->address = ST7066U_ANY;
	}
	held->function = function;
}

void st7066u_program_diff(struct st7066u_program *program, const struct st7066u_config *config,
			  struct st7066u_image *held, const struct st7066u_image *wanted)
{
	st7066u_vacate_slots(program, held, wanted);
	if (held->function != wanted->function)
		st7066u_set_function(program, config, held, wanted->function);
	st7066u_write_ram(program, config, held, wanted);
	if (wanted->address != ST7066U_ANY)
		st7066u_seek(program, held, wanted->address);
	if (held->control != wanted->control)
		st7066u_program_add(program, ST7066U_INSTRUCTION, wanted->control);
	held->control = wanted->control;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_program_diff);
