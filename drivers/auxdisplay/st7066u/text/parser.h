/* SPDX-License-Identifier: GPL-2.0-only */
/* A writer's bytes to operations on the screen. */
#ifndef ST7066U_PARSER_H
#define ST7066U_PARSER_H

#include "screen.h"

/* decoder.c: printable bytes to characters on the screen. */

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

/* An unterminated control string gives way to text after this many bytes. */
#define ST7066U_MAX_STRING	2048

enum st7066u_parser_state {
	ST7066U_IN_TEXT,
	ST7066U_IN_ESCAPE,	/* after ESC */
	ST7066U_IN_NF,		/* after ESC and an intermediate byte, as in ESC ( B */
	ST7066U_IN_STRING,	/* a window title or a hyperlink, for example */
	ST7066U_IN_CSI,		/* after ESC [ */
	ST7066U_IN_LCD,		/* after ESC [ L */
	ST7066U_IN_POSITION,	/* after ESC [ L x or ESC [ L y */
	ST7066U_IN_HEX,		/* after ESC [ L G or ESC [ L P */
};

/* The arguments of an escape sequence, as far as they have come */
struct st7066u_sequence {
	u8 kind;	/* the byte that says what the numbers mean: '?', 'x', 'y', 'G' or 'P' */
	u16 length;	/* the bytes of arguments, up to a limit */
	u8 index;	/* the number that is being read */
	u8 given;	/* one bit for each number that has a digit */
	bool invalid;	/* the sequence will be dropped */
	u16 numbers[2];	/* decimal arguments */
	u8 digits[1 + 2 * ST7066U_GLYPH_ROWS];	/* hexadecimal arguments, one digit each */
};

/* One per writer. It starts as zeros. */
struct st7066u_parser {
	enum st7066u_parser_state state;
	struct st7066u_sequence sequence;
	struct st7066u_decoder decoder;
};

void st7066u_parse(struct st7066u_parser *parser, struct st7066u_screen *screen, const u8 *bytes,
		   size_t count);

/* What complete sequences do; see Documentation/text.md. */
void st7066u_do_escape(struct st7066u_screen *screen, u8 final);
void st7066u_do_csi(struct st7066u_screen *screen, const struct st7066u_sequence *sequence,
		    u8 final);
void st7066u_do_lcd(struct st7066u_screen *screen, u8 code);
void st7066u_do_position(struct st7066u_screen *screen, const struct st7066u_sequence *sequence);
void st7066u_do_hex(struct st7066u_screen *screen, const struct st7066u_sequence *sequence);

#endif /* ST7066U_PARSER_H */
