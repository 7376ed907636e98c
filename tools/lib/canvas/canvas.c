// SPDX-License-Identifier: GPL-2.0-only
/* Rows of text and bars, on either kind of display. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "canvas.h"

#define LOWER_EIGHTH	0x2581
#define FULL_BLOCK	0x2588
#define LEFT_EIGHTH	0x258f
#define GLASS_CELL_DOTS	5

void canvas_set_font(struct canvas *canvas, struct font font)
{
	canvas->font = font;
	canvas->rows = max(canvas->ink.height / font.height, 1);
	canvas->cell = max(font.draw(&font, NULL, 0, 0, ' '), 1);
}

struct canvas canvas_of_size(unsigned int width, unsigned int height, struct font font)
{
	struct canvas canvas = { .width = width, .ink = bitmap_new(width, height) };

	canvas_set_font(&canvas, font);
	return canvas;
}

static bool open_character(struct canvas *canvas, const struct display *display)
{
	const char *rom = read_line(display->device, "character_rom");
	const char *encoding = read_line(display->device, "encoding");

	*canvas = (struct canvas){ display, display->width, display->height, 1 };
	canvas->cells = arena_calloc(display->width * display->height, sizeof(*canvas->cells));
	canvas->last_unicode = !strcmp(encoding, "raw") ? 0 :
			      !strcmp(encoding, "latin-1") ? 0xff : UINT32_MAX;
	for (size_t i = 0; st7066u_rom_names[i]; i++)
		if (!strcmp(rom, st7066u_rom_names[i]))
			canvas->rom = i;
	canvas_erase(canvas, 0, canvas->rows);
	canvas->framebuffer.fd = display_open(display);
	return canvas->framebuffer.fd >= 0;
}

bool canvas_open(struct canvas *canvas, const struct display *display, struct font font)
{
	if (display->kind == DISPLAY_CHARACTER)
		return open_character(canvas, display);

	*canvas = canvas_of_size(display->width, display->height, font);
	canvas->display = display;
	/* The ink is what the glass drives. */
	canvas->dark_ink = !atoi(read_line(display->device, "negative"));
	return framebuffer_open(&canvas->framebuffer, display);
}

void canvas_close(struct canvas *canvas)
{
	framebuffer_close(&canvas->framebuffer);
}

static void print_cell(const struct canvas *canvas, FILE *file, u32 unicode)
{
	if (unicode > canvas->last_unicode)
		fprintf(file, "\033[LP%02x;", st7066u_rom_nearest(canvas->rom, unicode));
	else if (canvas->last_unicode == 0xff)
		fputc(unicode, file);
	else
		put_utf8(file, unicode);
}

/* The cursor is put back, so a program that relies on it goes on where it was. */
static bool send_cells(struct canvas *canvas, int first, int count)
{
	size_t size;
	char *text;
	FILE *file = open_memstream(&text, &size);
	bool sent;

	if (!file)
		return false;
	fputs(count == canvas->rows ? DISPLAY_RESET "\0337" : "\0337", file);
	for (int row = first; row < first + count; row++) {
		fprintf(file, "\033[%dH", row + 1);
		for (int x = 0; x < canvas->width; x++)
			print_cell(canvas, file, canvas->cells[row * canvas->width + x]);
	}
	fputs("\0338", file);
	fclose(file);
	sent = write(canvas->framebuffer.fd, text, size) == (ssize_t)size;
	free(text);
	return sent;
}

struct bitmap canvas_picture(const struct canvas *canvas)
{
	struct bitmap picture = bitmap_enlarge(&canvas->ink, 1);

	if (canvas->dark_ink)
		bitmap_invert(&picture);
	return picture;
}

/* The last row owns the dots below it. */
static unsigned int dots_high(const struct canvas *canvas, int first, int count)
{
	return first + count >= canvas->rows ? canvas->ink.height - first * canvas->font.height :
					      (unsigned int)count * canvas->font.height;
}

bool canvas_send(struct canvas *canvas, int first, int count)
{
	const void *mark = arena_mark();
	struct bitmap picture;
	bool sent;

	if (canvas->cells)
		return send_cells(canvas, first, count);

	/* The black that a framebuffer starts with would fill the other rows with ink. */
	if (canvas->dark_ink && count < canvas->rows && framebuffer_is_black(&canvas->framebuffer)) {
		first = 0;
		count = canvas->rows;
	}
	picture = canvas_picture(canvas);
	picture.bright = bitmap_dot(&picture, 0, first * canvas->font.height);
	picture.height = dots_high(canvas, first, count);
	sent = framebuffer_draw(&canvas->framebuffer, &picture, 0, first * canvas->font.height);
	arena_release(mark);
	return sent;
}

void canvas_erase(struct canvas *canvas, int first, int count)
{
	if (!canvas->cells)
		bitmap_fill(&canvas->ink, 0, first * canvas->font.height, canvas->width,
			    dots_high(canvas, first, count), false);
	for (int i = 0; canvas->cells && i < count * canvas->width; i++)
		canvas->cells[first * canvas->width + i] = ' ';
}

/* Returns the character's width. It is only measured if @row is negative. */
static int place(struct canvas *canvas, int row, int x, u32 unicode)
{
	bool shows = row >= 0 && row < canvas->rows && x < canvas->width;
	u32 cells[2];
	int count;

	if (!canvas->cells)
		return canvas->font.draw(&canvas->font, shows ? &canvas->ink : NULL, x,
					row * canvas->font.height, unicode);

	count = st7066u_rom_spell(canvas->rom, unicode, cells);
	for (int i = 0; shows && i < count; i++)
		if (x + i >= 0 && x + i < canvas->width)
			canvas->cells[row * canvas->width + x + i] = cells[i];
	return count;
}

void canvas_put(struct canvas *canvas, int row, int x, u32 unicode)
{
	place(canvas, row, x, unicode);
}

int canvas_measure(const struct canvas *canvas, const struct line *line)
{
	struct canvas copy = *canvas;
	int width = 0;

	for (unsigned int i = 0; i < line->length; i++)
		width += place(&copy, -1, 0, line->text[i]);
	return width;
}

int canvas_align(const struct canvas *canvas, int width, enum align align)
{
	return width < canvas->width ? (canvas->width - width) * (int)align / 2 : 0;
}

void canvas_write(struct canvas *canvas, int row, int x, const struct line *line)
{
	for (unsigned int i = 0; i < line->length && x < canvas->width; i++)
		x += place(canvas, row, x, line->text[i]);
}

static int share(int whole, int promille)
{
	return ((int64_t)whole * (promille < 0 ? 0 : promille > 1000 ? 1000 : promille) + 500) /
	       1000;
}

void canvas_bar(struct canvas *canvas, int row, int x, int width, int promille)
{
	int height = canvas->font.height, dots;

	if (!canvas->cells) {
		bitmap_fill(&canvas->ink, x, row * height, share(width, promille),
			    height - (height + CELL_HEIGHT - 1) / CELL_HEIGHT, true);
		return;
	}
	dots = share(GLASS_CELL_DOTS * width, promille);
	for (; dots >= GLASS_CELL_DOTS; dots -= GLASS_CELL_DOTS)
		place(canvas, row, x++, FULL_BLOCK);
	if (dots)
		place(canvas, row, x, LEFT_EIGHTH + 1 - (8 * dots + 2) / GLASS_CELL_DOTS);
}

void canvas_column(struct canvas *canvas, int row, int x, int rows, int promille)
{
	int dots = share(CELL_HEIGHT * rows, promille);

	for (; dots > 0; dots -= CELL_HEIGHT)
		place(canvas, row--, x, LOWER_EIGHTH - 1 + min(dots, CELL_HEIGHT));
}
