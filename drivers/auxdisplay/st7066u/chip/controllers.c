// SPDX-License-Identifier: GPL-2.0-only
/* One row for each controller: its times, and the steps that only it needs. */

#include "program.h"

#define ST7066U_TO_8BIT		(ST7066U_FUNCTION | ST7066U_FUNCTION_8BIT)
#define ST7066U_TO_4BIT		ST7066U_FUNCTION
#define WS0010_SYNC_NIBBLES	5

/* The datasheet's initialisation by instruction */
static void st7066u_sync_fully(struct st7066u_program *program, const struct st7066u_config *config,
			       u8 to_8bit)
{
	st7066u_program_add(program, ST7066U_SLOW_STROBE, to_8bit);
	st7066u_program_add(program, ST7066U_STROBE, to_8bit);
	st7066u_program_add(program, ST7066U_STROBE, to_8bit);
	if (!config->eight_bit)
		st7066u_program_add(program, ST7066U_STROBE, ST7066U_TO_4BIT);
}

/*
 * Bring the interface back without changing the mode of a healthy chip. The
 * datasheet's nibbles 3, 3, 3, 2 would leave it in one-line mode, for
 * milliseconds on a slow bus. On four lines, 8, 3, 8, 2 mean:
 *
 *	in step:		0x83, 0x82: two DDRAM addresses
 *	one nibble ahead:	0x?8, 0x38: 8-bit mode, then 2: 4-bit mode
 *	in 8-bit mode:		address, 8-bit mode, address, 4-bit mode
 *
 * On eight lines, a chip that fell into 4-bit mode sees 8, 3, 3, 3, which holds
 * a 0x33 in either phase. No byte that ends in 8 is a Clear or a Home.
 */
static void st7066u_sync_gently(struct st7066u_program *program,
				const struct st7066u_config *config, u8 to_8bit)
{
	st7066u_program_add(program, ST7066U_STROBE, ST7066U_DDRAM_ADDRESS);
	st7066u_program_add(program, ST7066U_STROBE, to_8bit);
	st7066u_program_add(program, ST7066U_STROBE,
			    config->eight_bit ? to_8bit : ST7066U_DDRAM_ADDRESS);
	st7066u_program_add(program, ST7066U_STROBE, config->eight_bit ? to_8bit : ST7066U_TO_4BIT);
}

static void st7066u_sync_parallel(struct st7066u_program *program,
				  const struct st7066u_config *config, u8 function_set,
				  bool power_on)
{
	if (power_on)
		st7066u_sync_fully(program, config, function_set | ST7066U_TO_8BIT);
	else
		st7066u_sync_gently(program, config, function_set | ST7066U_TO_8BIT);
	st7066u_program_add(program, ST7066U_INSTRUCTION, function_set);
}

/*
 * The first three times are the longest in any module's datasheet: 40 us and
 * 1.64 ms at 270 kHz, and the KS0070B's 46 us for data at 250 kHz. The strobes
 * have the 100 us and 4.1 ms of the initialisation by instruction, at 270 kHz.
 * The KS0070B's 10 ms after power-on lie within the ST7066U's 40.
 */
const struct st7066u_controller st7066u_controller_st7066u = {
	.set_up = st7066u_sync_parallel,
	.power_on_ms = 40,
	.slowest_us = {
		[ST7066U_DATA] = 61,
		[ST7066U_INSTRUCTION] = 57,
		[ST7066U_SLOW_INSTRUCTION] = 2331,
		[ST7066U_STROBE] = 143,
		[ST7066U_SLOW_STROBE] = 5827,
	},
};
EXPORT_SYMBOL_IF_KUNIT(st7066u_controller_st7066u);

/*
 * On four lines the WS0010 has no other way back to the start of a byte than
 * five nibbles of zero. It takes the next for a low nibble, and 2 makes that a
 * Home. To a chip in 8-bit mode, the 2 means 4-bit mode.
 */
static void ws0010_set_up(struct st7066u_program *program, const struct st7066u_config *config,
			  u8 function_set, bool power_on)
{
	if (config->eight_bit) {
		st7066u_sync_parallel(program, config, function_set, power_on);
	} else {
		for (unsigned int i = 0; i < WS0010_SYNC_NIBBLES; i++)
			st7066u_program_add(program, ST7066U_STROBE, 0);
		st7066u_program_add(program, ST7066U_SLOW_STROBE, ST7066U_TO_4BIT);
		st7066u_program_add(program, ST7066U_INSTRUCTION, function_set);
	}
	st7066u_program_add(program, ST7066U_INSTRUCTION, WS0010_CHARACTER_MODE_ON);
}

/*
 * WS-RD-0001 gives 6.2 ms at 250 kHz for Clear, and 0 for the rest, which get the
 * ST7066U's times. The WEH001602's datasheet asks for 500 ms after power-on.
 */
const struct st7066u_controller st7066u_controller_ws0010 = {
	.set_up = ws0010_set_up,
	.power_on_ms = 500,
	.slowest_us = {
		[ST7066U_DATA] = 61,
		[ST7066U_INSTRUCTION] = 57,
		[ST7066U_SLOW_INSTRUCTION] = 8158,
		[ST7066U_STROBE] = 143,
		[ST7066U_SLOW_STROBE] = 8158,
	},
	.min_us = {
		[ST7066U_SLOW_INSTRUCTION] = 6200,
		[ST7066U_SLOW_STROBE] = 6200,
	},
	.russian_font = WS0010_FUNCTION_RUSSIAN,
};
EXPORT_SYMBOL_IF_KUNIT(st7066u_controller_ws0010);

/* Each I2C transfer begins with a whole byte, so there is no step to lose. */
static void aip31068_set_up(struct st7066u_program *program, const struct st7066u_config *config,
			    u8 function_set, bool power_on)
{
	st7066u_program_add(program, ST7066U_INSTRUCTION, function_set);
}

/*
 * The datasheet (2012-03-A1) gives 43 us, 39 us and 1.53 ms at 270 kHz, and 15 ms
 * after power-on at 5 V. DFRobot's module takes 50 ms to reset.
 */
const struct st7066u_controller st7066u_controller_aip31068 = {
	.set_up = aip31068_set_up,
	.power_on_ms = 50,
	.slowest_us = {
		[ST7066U_DATA] = 62,
		[ST7066U_INSTRUCTION] = 56,
		[ST7066U_SLOW_INSTRUCTION] = 2175,
	},
};
EXPORT_SYMBOL_IF_KUNIT(st7066u_controller_aip31068);

/*
 * The start-up of the datasheet (V1.4, page 33), which sends Function Set twice.
 * A refresh does not wait for the LCD voltage, since a healthy chip has it already.
 */
static void st7032_set_up(struct st7066u_program *program, const struct st7066u_config *config,
			  u8 function_set, bool power_on)
{
	const struct st7066u_contrast *contrast = &config->contrast;

	st7066u_program_add(program, ST7066U_INSTRUCTION, function_set);
	st7066u_program_add(program, ST7066U_INSTRUCTION, function_set | ST7032_FUNCTION_EXTENDED);
	st7066u_program_add(program, ST7066U_INSTRUCTION, ST7032_OSCILLATOR_AS_AT_RESET);
	st7066u_program_add(program, ST7066U_INSTRUCTION,
			    ST7032_CONTRAST_LOW | (contrast->level & 0xf));
	st7066u_program_add(program, ST7066U_INSTRUCTION,
			    ST7032_POWER | (contrast->booster ? ST7032_POWER_BOOSTER : 0) |
			    contrast->level >> 4);
	st7066u_program_add(program, power_on ? ST7066U_POWER_INSTRUCTION : ST7066U_INSTRUCTION,
			    ST7032_FOLLOWER | ST7032_FOLLOWER_ON | contrast->ratio);
	st7066u_program_add(program, ST7066U_INSTRUCTION, function_set);
}

/*
 * 26.3 us and 1.08 ms at 380 kHz, and 200 ms for the LCD voltage. The bit of the
 * tall font means double height here, which two-line mode forbids.
 */
const struct st7066u_controller st7066u_controller_st7032 = {
	.set_up = st7032_set_up,
	.power_on_ms = 40,
	.slowest_us = {
		[ST7066U_DATA] = 53,
		[ST7066U_INSTRUCTION] = 53,
		[ST7066U_SLOW_INSTRUCTION] = 2160,
	},
	.min_us = {
		[ST7066U_POWER_INSTRUCTION] = 200000,
	},
	.rom = ST7066U_ROM_ST7032,
	.unsupported_bits = ST7066U_FUNCTION_TALL_FONT,
	.has_contrast = true,
};
EXPORT_SYMBOL_IF_KUNIT(st7066u_controller_st7032);
