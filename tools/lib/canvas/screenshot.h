/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of all that a display of either kind shows, which can be put back. */
#ifndef MONOLCD_SCREENSHOT_H
#define MONOLCD_SCREENSHOT_H

#include "canvas.h"

struct screenshot {
	struct framebuffer frame;
	size_t size;	/* of the pixels */
};

/* Room for the whole of the canvas's display, in the arena */
struct screenshot screenshot_new(const struct canvas *canvas);
/* Read the display. */
void screenshot_take(struct screenshot *shot);
/* The same, and find out whether it is a placeholder. On a character display, that clears one. */
void screenshot_take_to_restore(struct screenshot *shot);
void screenshot_restore(const struct screenshot *shot);

void screenshot_copy(struct screenshot *to, const struct screenshot *from, const struct area *area);
u32 screenshot_checksum(const struct screenshot *shot, const struct area *area);
bool screenshot_is_blank(const struct screenshot *shot);
/* A bit for each user glyph that shows outside @area */
unsigned int screenshot_glyphs(const struct screenshot *shot, const struct area *area);

/* As words: one for a cell, or for 32 dots, which are then black or white. */
size_t screenshot_words(const struct screenshot *shot);
void screenshot_pack(const struct screenshot *shot, u32 *words);
void screenshot_unpack(struct screenshot *shot, const u32 *words, bool placeholder);

#endif /* MONOLCD_SCREENSHOT_H */
