/* SPDX-License-Identifier: GPL-2.0-only */
/* Printable bytes to characters on the screen. */
#ifndef ST7066U_DECODER_H
#define ST7066U_DECODER_H

#include "screen.h"

/* One writer's unfinished UTF-8 sequence; starts as zeros */
struct st7066u_decoder {
	u8 bytes[4];		/* the sequence so far */
	u8 count;		/* its length */
	u8 shown;		/* how many of @bytes are on the screen as ROM codes */
	s16 shown_at[3];	/* their cells, or -1 where one was clipped */
	u32 write;		/* the screen's count of writes when they were shown */
	struct st7066u_buffer before;	/* the buffer without them */
};

void st7066u_decoder_begin(struct st7066u_decoder *decoder, struct st7066u_screen *screen);
void st7066u_decoder_put(struct st7066u_decoder *decoder, struct st7066u_screen *screen, u8 byte);
void st7066u_decoder_break(struct st7066u_decoder *decoder, struct st7066u_screen *screen);
void st7066u_decoder_end(struct st7066u_decoder *decoder, struct st7066u_screen *screen);

#endif /* ST7066U_DECODER_H */
