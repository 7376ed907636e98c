// SPDX-License-Identifier: GPL-2.0-only
/* A copy of all that a display of either kind shows, which can be put back. */

#include "canvas.h"

/* The codes 8 to 15 show the user glyphs 0 to 7 again. */
#define GLYPH_CODES	16

static bool is_text(const struct screenshot *shot)
{
	return shot->frame.display->kind == DISPLAY_CHARACTER;
}

static u8 *pixel_at(const struct screenshot *shot, unsigned int x, unsigned int y)
{
	return shot->frame.pixels + y * shot->frame.stride + x * shot->frame.pixel_bytes;
}

struct screenshot screenshot_new(const struct canvas *canvas)
{
	struct screenshot shot = { canvas->frame, canvas->size.height * canvas->frame.stride };

	shot.frame.pixels = xcalloc(1, shot.size);
	return shot;
}

/* Not the reader, which would join and drop characters: here each one is a cell. */
static void read_cells(struct screenshot *shot)
{
	u32 *cells = (u32 *)shot->frame.pixels;
	u8 text[1024];
	ssize_t size = pread(shot->frame.fd, text, sizeof(text), 0);

	for (ssize_t at = 0, count = 0; at < size; at++)
		if ((text[at] & 0xc0) == 0x80 && count)
			cells[count - 1] = cells[count - 1] << 6 | (text[at] & 0x3f);
		else if (text[at] != '\n' && count * sizeof(u32) < shot->size)
			cells[count++] = text[at] & (text[at] < 0x80 ? 0x7f :
						     text[at] < 0xe0 ? 0x1f : 0x0f);
}

void screenshot_take(struct screenshot *shot)
{
	if (is_text(shot))
		read_cells(shot);
	else if (pread(shot->frame.fd, shot->frame.pixels, shot->size, 0) < 0)
		memset(shot->frame.pixels, 0, shot->size);
}

void screenshot_take_to_restore(struct screenshot *shot)
{
	struct screenshot after = *shot;

	shot->frame.placeholder = !is_text(shot) && framebuffer_holds_no_picture(&shot->frame);
	screenshot_take(shot);
	if (!is_text(shot))
		return;
	/* Any move of the cursor clears a placeholder, and does a scroll that is due. */
	dprintf(shot->frame.fd, SAVE_CURSOR RESTORE_CURSOR);
	after.frame.pixels = xcalloc(1, after.size);
	screenshot_take(&after);
	shot->frame.placeholder = screenshot_is_blank(&after) && !screenshot_is_blank(shot);
	if (!shot->frame.placeholder)
		screenshot_take(shot);
}

/* The drivers keep what is written while their bus fails, so an error needs no answer. */
void screenshot_restore(const struct screenshot *shot)
{
	const void *mark = arena_mark();
	struct canvas *canvas;

	if (!is_text(shot)) {
		if (pwrite(shot->frame.fd, shot->frame.pixels, shot->size, 0) < 0)
			error_from_errno(shot->frame.display->node);
		return;
	}
	canvas = canvas_open(shot->frame.display, &(struct canvas_options){ .keeps_cursor = true });
	if (canvas) {
		memcpy(canvas->content, shot->frame.pixels, shot->size);
		canvas->frame.placeholder = shot->frame.placeholder;
		canvas_send(canvas, 0, canvas->rows);
		canvas_close(canvas);
	}
	arena_release(mark);
}

void screenshot_copy(struct screenshot *to, const struct screenshot *from, const struct area *area)
{
	for (unsigned int y = area->y; y < area->y + area->height; y++)
		memcpy(pixel_at(to, area->x, y), pixel_at(from, area->x, y),
		       area->width * to->frame.pixel_bytes);
	to->frame.placeholder = from->frame.placeholder;
}

/* FNV-1a */
u32 screenshot_checksum(const struct screenshot *shot, const struct area *area)
{
	u32 sum = 0x811c9dc5;

	for (unsigned int y = area->y; y < area->y + area->height; y++)
		for (size_t i = 0; i < area->width * shot->frame.pixel_bytes; i++)
			sum = (sum ^ pixel_at(shot, area->x, y)[i]) * 0x1000193;
	return sum;
}

/* Each four bytes are the same as the next four: all dark, all bright, or all spaces. */
bool screenshot_is_blank(const struct screenshot *shot)
{
	const u32 *words = (u32 *)shot->frame.pixels;

	return (!is_text(shot) || *words == ' ') &&
	       !memcmp(words, words + 1, shot->size - sizeof(*words));
}

unsigned int screenshot_glyphs(const struct screenshot *shot, const struct area *area)
{
	unsigned int width = shot->frame.display->width, glyphs = 0;

	for (unsigned int i = 0; i < shot->size / sizeof(u32); i++) {
		u32 code = ((u32 *)shot->frame.pixels)[i] - FIRST_CODE_CELL;

		if (code < GLYPH_CODES &&
		    !area_contains(area, &(struct area){ i % width, i / width, 1, 1 }))
			glyphs |= 1 << code % MAX_GLYPHS;
	}
	return glyphs;
}

size_t screenshot_words(const struct screenshot *shot)
{
	size_t count = shot->size / shot->frame.pixel_bytes;

	return is_text(shot) ? count : (count + 31) / 32;
}

/* As the driver decides it, by the weights of ITU-R BT.601 */
static bool is_bright(const u8 *pixel, size_t bytes)
{
	if (bytes == XRGB_BYTES)
		return 77 * pixel[2] + 150 * pixel[1] + 29 * pixel[0] >= 128 * 256;
	return is_bright((u8[]){ pixel[0] << 3, pixel[1] << 5 | pixel[0] >> 3, pixel[1] },
			 XRGB_BYTES);
}

void screenshot_pack(const struct screenshot *shot, u32 *words)
{
	size_t bytes = shot->frame.pixel_bytes;

	if (is_text(shot)) {
		memcpy(words, shot->frame.pixels, shot->size);
		return;
	}
	for (size_t i = 0; i < shot->size / bytes; i++)
		words[i / 32] = (i % 32 ? words[i / 32] : 0) |
				(u32)is_bright(shot->frame.pixels + i * bytes, bytes) << i % 32;
}

void screenshot_unpack(struct screenshot *shot, const u32 *words, bool placeholder)
{
	size_t bytes = shot->frame.pixel_bytes;

	shot->frame.placeholder = placeholder;
	if (is_text(shot)) {
		memcpy(shot->frame.pixels, words, shot->size);
		return;
	}
	for (size_t i = 0; i < shot->size / bytes; i++)
		memcpy(shot->frame.pixels + i * bytes,
		       words[i / 32] >> i % 32 & 1 ? "\xff\xff\xff" : "\0\0\0", bytes);
	framebuffer_mark(&shot->frame);
}
