/* SPDX-License-Identifier: GPL-2.0-only */
/* Printable bytes to characters on the screen. */
#ifndef ST7066U_DECODER_H
#define ST7066U_DECODER_H

#include "screen.h"

/**
 * struct st7066u_decoder - one writer's unfinished UTF-8 sequence; starts as zeros
 * @bytes: the sequence so far
 * @count: its length
 * @shown: how many of @bytes are on the screen as ROM codes
 * @shown_at: their cells, or -1 where one was clipped
 * @write: the value of &st7066u_screen.writes when they were shown
 * @before: the buffer without them
 */
struct st7066u_decoder {
	u8 bytes[4];
	u8 count;
	u8 shown;
	s16 shown_at[3];
	u32 write;
	struct st7066u_buffer before;
};

void st7066u_decoder_begin(struct st7066u_decoder *decoder, struct st7066u_screen *screen);
void st7066u_decoder_put(struct st7066u_decoder *decoder, struct st7066u_screen *screen, u8 byte);
void st7066u_decoder_break(struct st7066u_decoder *decoder, struct st7066u_screen *screen);
void st7066u_decoder_end(struct st7066u_decoder *decoder, struct st7066u_screen *screen);

#endif /* ST7066U_DECODER_H */
