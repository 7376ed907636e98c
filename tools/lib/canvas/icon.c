// SPDX-License-Identifier: GPL-2.0-only
/* A small picture on a character display, out of user glyphs. */

#include "canvas-ops.h"

/* The rows of a cell's dots, a byte each from the top, as ESC [ L G takes them */
static u64 dots_of_cell(const struct bitmap *bitmap, bool bright, int left, int top)
{
	u64 dots = 0;

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_DOTS; x++)
			if (*bitmap_dot(bitmap, left + x, top + y) == bright)
				dots |= (u64)(0x10 >> x) << 8 * (CELL_HEIGHT - 1 - y);
	return dots;
}

bool canvas_icon(struct canvas *canvas, const struct bitmap *bitmap, bool bright, u8 used)
{
	int slots[MAX_GLYPHS], available = 0, count = 0;
	int glyphs = min(atoi(display_get(canvas->display, "glyphs")), MAX_GLYPHS);
	u64 shapes[canvas->width * canvas->rows];
	char *end = canvas->definitions;

	for (int slot = 0; slot < glyphs; slot++)
		if (!(used & 1 << slot))
			slots[available++] = slot;
	*end = '\0';
	for (int i = 0; i < canvas->width * canvas->rows; i++) {
		u64 dots = dots_of_cell(bitmap, bright, i % canvas->width * CELL_DOTS,
					i / canvas->width * CELL_HEIGHT);
		int index = 0;

		while (index < count && shapes[index] != dots)
			index++;
		if (dots && index == count)
			shapes[count++] = dots;
		canvas->cells[i] = dots && index < available ? FIRST_CODE_CELL + slots[index] : ' ';
	}
	for (int i = 0; i < count && i < available; i++)
		end += sprintf(end, "\033[LG%d%016jx;", slots[i], (uintmax_t)shapes[i]);
	return count <= available || error_set("the picture needs %d user glyphs, and %s has %d free",
					       count, canvas->display->name, available);
}
