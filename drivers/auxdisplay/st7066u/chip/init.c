// SPDX-License-Identifier: GPL-2.0-only
/* Programs that work on a chip in any state, even halfway through a byte. */

#include "program.h"

static void st7066u_set_modes(struct st7066u_program *program, const struct st7066u_config *config,
			      struct st7066u_image *held, u8 function,
			      bool power_on)
{
	config->controller->set_up(program, config, st7066u_function_set(config, function),
				   power_on);
	st7066u_program_add(program, ST7066U_INSTRUCTION,
			    ST7066U_ENTRY_MODE | ST7066U_ENTRY_INCREMENT);
	held->function = function;
}

/* The first program after power-on. It leaves the display clear and off. */
void st7066u_program_start(struct st7066u_program *program, const struct st7066u_config *config,
			   struct st7066u_image *held, u8 function)
{
	st7066u_image_forget(held);
	st7066u_set_modes(program, config, held, function, true);
	st7066u_program_add(program, ST7066U_INSTRUCTION, ST7066U_CONTROL);
	st7066u_program_add(program, ST7066U_SLOW_INSTRUCTION, ST7066U_CLEAR);
	/* On some clones, Clear leaves the address counter and the shift as they were. */
	st7066u_program_add(program, ST7066U_SLOW_INSTRUCTION, ST7066U_HOME);

	held->control = ST7066U_CONTROL;
	for (unsigned int i = ST7066U_DDRAM_ADDRESS; i < ST7066U_ADDRESSES; i++)
		held->ram[i] = ' ';
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_program_start);

/* The first half of a refresh, which a healthy chip does not show. The difference is the rest. */
void st7066u_program_resync(struct st7066u_program *program, const struct st7066u_config *config,
			    struct st7066u_image *held, u8 function)
{
	st7066u_set_modes(program, config, held, function, false);
	st7066u_program_add(program, ST7066U_SLOW_INSTRUCTION, ST7066U_HOME);

	/* The old codes still say which slots are probably visible. */
	for (unsigned int i = 0; i < ST7066U_ADDRESSES; i++)
		held->ram[i] |= ST7066U_DOUBTED;
	held->address = ST7066U_ANY;
	held->control = ST7066U_ANY;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_program_resync);
