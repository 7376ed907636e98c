/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of one controller: what it holds, or what the screen asks of it. */
#ifndef ST7066U_IMAGE_H
#define ST7066U_IMAGE_H

#include "../text/screen.h"

/* In what a chip holds: not known. In what is asked of it: anything will do. */
#define ST7066U_ANY		0x100
/* Added to a byte of RAM that the chip holds unless it has been disturbed. */
#define ST7066U_DOUBTED		0x200
#define ST7066U_ADDRESSES	0x100

/**
 * struct st7066u_image - registers and RAM; each number may be ST7066U_ANY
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
	unsigned int i;

	for (i = 0; i < ST7066U_ADDRESSES; i++)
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

#endif /* ST7066U_IMAGE_H */
