/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of a controller, and the lists of instructions that take it from one to another. */
#ifndef ST7066U_PROGRAM_H
#define ST7066U_PROGRAM_H

#include "../text/screen.h"

/* In what a chip holds: not known. In what is asked of it: anything will do. */
#define ST7066U_ANY		0x100
/* Added to a byte of RAM that the chip holds unless it has been disturbed. */
#define ST7066U_DOUBTED		0x200
#define ST7066U_ADDRESSES	0x100

/**
 * struct st7066u_image - what a chip holds, or should; each number may be ST7066U_ANY
 * @ram: CGRAM and DDRAM, indexed by the instruction that sets the address
 * @address: the address counter, as that instruction
 * @control: the display control instruction
 * @function: ST7066U_FUNCTION_TWO_LINES and ST7066U_FUNCTION_TALL_FONT
 * @font: the glyph of the built-in font in each slot; NULL for a writer's own
 *
 * There is no display shift here. The chip's stays at zero and the text moves
 * instead, since only Home can undo a stray shift, and it would make a shifted
 * picture jump at every refresh.
 */
struct st7066u_image {
	u16 ram[ST7066U_ADDRESSES];
	u16 address;
	u16 control;
	u16 function;
	const u8 *font[ST7066U_SLOTS];
};

static inline void st7066u_image_forget(struct st7066u_image *image)
{
	for (unsigned int i = 0; i < ST7066U_ADDRESSES; i++)
		image->ram[i] = ST7066U_ANY;
	image->address = ST7066U_ANY;
	image->control = ST7066U_ANY;
	image->function = ST7066U_ANY;
}

/* The slots that a code shows, as bits. The tall font takes two for each glyph. */
static inline u8 st7066u_slots_of(const struct st7066u_image *image, unsigned int code)
{
	code &= ~ST7066U_DOUBTED;
	if (code >= ST7066U_FIRST_ROM_CODE)
		return 0;
	if (image->function == ST7066U_FUNCTION_TALL_FONT)
		return 3 << (code & 6);
	return 1 << (code & 7);
}

void st7066u_render(struct st7066u_image *wanted, const struct st7066u_image *held,
		    const struct st7066u_screen *screen, unsigned int chip);
void st7066u_render_fallbacks(struct st7066u_screen *screen, const struct st7066u_image *held,
			      unsigned int chip);

/* What a step is, which also says how long the chip is busy after it. */
enum st7066u_step_kind {
	ST7066U_DATA,
	ST7066U_INSTRUCTION,
	ST7066U_SLOW_INSTRUCTION,	/* Clear and Home */
	ST7066U_POWER_INSTRUCTION,	/* one that switches the LCD voltage on */
	/*
	 * One strobe, sent while the chip's interface is in an unknown state. A
	 * 4-bit bus sends the high nibble. The busy flag cannot be read after it.
	 */
	ST7066U_STROBE,
	ST7066U_SLOW_STROBE,		/* one that may complete a Clear or a Home */
	ST7066U_STEP_KINDS
};

struct st7066u_step {
	u8 kind;
	u8 value;
};

/* Every byte of RAM with an address of its own, DDRAM twice, and the modes. */
#define ST7066U_MAX_STEPS	(2 * (ST7066U_CGRAM_SIZE + 2 * ST7066U_DDRAM_SIZE) + 32)

struct st7066u_program {
	unsigned int count;
	struct st7066u_step steps[ST7066U_MAX_STEPS];
};

#define ST7066U_SLOWEST_HZ	190000

struct st7066u_config;

/**
 * struct st7066u_controller - what sets one kind of chip apart
 * @set_up: append steps that take the chip from any state to @function_set. In a
 *	refresh, which is not at @power_on, a healthy chip must not show them.
 * @power_on_ms: from the supply's rise to the first instruction
 * @slowest_us: how long each kind of step takes at ST7066U_SLOWEST_HZ
 * @min_us: and how long at least, whatever the oscillator
 * @rom: the default ROM
 * @unsupported_bits: bits of Function Set that it must not be sent
 * @russian_font: bits of Function Set that pick ST7066U_ROM_RU, if it has several ROMs
 * @has_contrast: it makes the LCD voltage itself
 */
struct st7066u_controller {
	void (*set_up)(struct st7066u_program *program, const struct st7066u_config *config,
		       u8 function_set, bool power_on);
	unsigned int power_on_ms;
	u32 slowest_us[ST7066U_STEP_KINDS];
	u32 min_us[ST7066U_STEP_KINDS];
	enum st7066u_rom rom;
	u8 unsupported_bits;
	u8 russian_font;
	bool has_contrast;
};

extern const struct st7066u_controller st7066u_controller_st7066u, st7066u_controller_ws0010;
extern const struct st7066u_controller st7066u_controller_aip31068, st7066u_controller_st7032;

/* The LCD voltage, where the controller makes it */
struct st7066u_contrast {
	u8 level;	/* the fine setting */
	u8 ratio;	/* the coarse setting: the follower's gain */
	bool booster;	/* VDD is doubled first */
};

/* What a program needs to know of chip and bus */
struct st7066u_config {
	const struct st7066u_controller *controller;	/* the kind of chip */
	bool eight_bit;	/* the bus carries whole bytes */
	u8 max_gap;	/* the most unchanged bytes that cost less than a new address */
	u8 font;	/* bits of Function Set that pick the ROM */
	struct st7066u_contrast contrast;	/* if the controller has that setting */
};

/* Each appends to @program, and changes @held to what the chip holds after it. */
void st7066u_program_start(struct st7066u_program *program, const struct st7066u_config *config,
			   struct st7066u_image *held, u8 function);
void st7066u_program_resync(struct st7066u_program *program, const struct st7066u_config *config,
			    struct st7066u_image *held, u8 function);
void st7066u_program_diff(struct st7066u_program *program, const struct st7066u_config *config,
			  struct st7066u_image *held, const struct st7066u_image *wanted);

static inline void st7066u_program_add(struct st7066u_program *program,
				       enum st7066u_step_kind kind, u8 value)
{
	program->steps[program->count++] = (struct st7066u_step) { kind, value };
}

static inline u8 st7066u_function_set(const struct st7066u_config *config, u8 function)
{
	return ST7066U_FUNCTION | (config->eight_bit ? ST7066U_FUNCTION_8BIT : 0) |
	       (function & ~config->controller->unsupported_bits) | config->font;
}

#endif /* ST7066U_PROGRAM_H */
