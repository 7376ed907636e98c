// SPDX-License-Identifier: GPL-2.0-only
/* Rows of text and bars, on either kind of display. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sheet.h"

#define LOWER_EIGHTH	0x2581
#define FULL_BLOCK	0x2588
#define LEFT_EIGHTH	0x258f
#define GLASS_CELL_DOTS	5

void sheet_set_face(struct sheet *sheet, struct face face)
{
	sheet->face = face;
	sheet->rows = max(sheet->ink.height / face.height, 1);
	sheet->cell = max(face.draw(&face, NULL, 0, 0, ' '), 1);
}

struct sheet sheet_of_size(unsigned int width, unsigned int height, struct face face)
{
	struct sheet sheet = { .width = width, .ink = bitmap_new(width, height) };

	sheet_set_face(&sheet, face);
	return sheet;
}

static bool open_character(struct sheet *sheet, const struct display *display)
{
	const char *rom = read_line(display->device, "character_rom");
	const char *encoding = read_line(display->device, "encoding");

	*sheet = (struct sheet){ display, display->width, display->height, 1 };
	sheet->cells = allocate(display->width * display->height, sizeof(*sheet->cells));
	sheet->last_unicode = !strcmp(encoding, "raw") ? 0 :
			      !strcmp(encoding, "latin-1") ? 0xff : UINT32_MAX;
	for (size_t i = 0; st7066u_rom_names[i]; i++)
		if (!strcmp(rom, st7066u_rom_names[i]))
			sheet->rom = i;
	sheet_erase(sheet, 0, sheet->rows);
	sheet->framebuffer.fd = open(display->node, O_WRONLY | O_CLOEXEC);
	return sheet->framebuffer.fd >= 0;
}

bool sheet_open(struct sheet *sheet, const struct display *display, struct face face)
{
	if (display->kind == DISPLAY_CHARACTER)
		return open_character(sheet, display);

	*sheet = sheet_of_size(display->width, display->height, face);
	sheet->display = display;
	/* The ink is what the glass drives. */
	sheet->dark_ink = !atoi(read_line(display->device, "negative"));
	return framebuffer_try_open(&sheet->framebuffer, display);
}

void sheet_close(struct sheet *sheet)
{
	framebuffer_close(&sheet->framebuffer);
}

static void print_cell(const struct sheet *sheet, FILE *file, u32 unicode)
{
	if (unicode > sheet->last_unicode)
		fprintf(file, "\033[LP%02x;", st7066u_rom_nearest(sheet->rom, unicode));
	else if (sheet->last_unicode == 0xff)
		fputc(unicode, file);
	else
		put_utf8(file, unicode);
}

/* The cursor is put back, so a program that relies on it goes on where it was. */
static bool send_cells(struct sheet *sheet, int first, int count)
{
	size_t size;
	char *text;
	FILE *file = open_memstream(&text, &size);
	bool sent;

	if (!file)
		return false;
	fputs(count == sheet->rows ? DISPLAY_RESET "\0337" : "\0337", file);
	for (int row = first; row < first + count; row++) {
		fprintf(file, "\033[%dH", row + 1);
		for (int x = 0; x < sheet->width; x++)
			print_cell(sheet, file, sheet->cells[row * sheet->width + x]);
	}
	fputs("\0338", file);
	fclose(file);
	sent = write(sheet->framebuffer.fd, text, size) == (ssize_t)size;
	free(text);
	return sent;
}

struct bitmap sheet_picture(const struct sheet *sheet)
{
	struct bitmap picture = bitmap_enlarge(&sheet->ink, 1);

	if (sheet->dark_ink)
		bitmap_invert(&picture);
	return picture;
}

/* The last row owns the dots below it. */
static unsigned int dots_high(const struct sheet *sheet, int first, int count)
{
	return first + count >= sheet->rows ? sheet->ink.height - first * sheet->face.height :
					      (unsigned int)count * sheet->face.height;
}

bool sheet_send(struct sheet *sheet, int first, int count)
{
	const void *mark = memory_mark();
	struct bitmap picture;
	bool sent;

	if (sheet->cells)
		return send_cells(sheet, first, count);

	/* The black that a framebuffer starts with would fill the other rows with ink. */
	if (sheet->dark_ink && count < sheet->rows && framebuffer_is_black(&sheet->framebuffer)) {
		first = 0;
		count = sheet->rows;
	}
	picture = sheet_picture(sheet);
	sent = framebuffer_try_draw(&sheet->framebuffer, &picture, first * sheet->face.height,
				    dots_high(sheet, first, count));
	memory_release(mark);
	return sent;
}

void sheet_erase(struct sheet *sheet, int first, int count)
{
	if (!sheet->cells)
		bitmap_fill(&sheet->ink, 0, first * sheet->face.height, sheet->width,
			    dots_high(sheet, first, count), false);
	for (int i = 0; sheet->cells && i < count * sheet->width; i++)
		sheet->cells[first * sheet->width + i] = ' ';
}

/* Returns the character's width. It is only measured if @row is negative. */
static int place(struct sheet *sheet, int row, int x, u32 unicode)
{
	bool shows = row >= 0 && row < sheet->rows && x < sheet->width;
	u32 cells[2];
	int count;

	if (!sheet->cells)
		return sheet->face.draw(&sheet->face, shows ? &sheet->ink : NULL, x,
					row * sheet->face.height, unicode);

	count = st7066u_rom_spell(sheet->rom, unicode, cells);
	for (int i = 0; shows && i < count; i++)
		if (x + i >= 0 && x + i < sheet->width)
			sheet->cells[row * sheet->width + x + i] = cells[i];
	return count;
}

void sheet_put(struct sheet *sheet, int row, int x, u32 unicode)
{
	place(sheet, row, x, unicode);
}

int sheet_measure(const struct sheet *sheet, const struct line *line)
{
	struct sheet copy = *sheet;
	int width = 0;

	for (unsigned int i = 0; i < line->length; i++)
		width += place(&copy, -1, 0, line->text[i]);
	return width;
}

int sheet_align(const struct sheet *sheet, int width, enum align align)
{
	return width < sheet->width ? (sheet->width - width) * (int)align / 2 : 0;
}

void sheet_write(struct sheet *sheet, int row, int x, const struct line *line)
{
	for (unsigned int i = 0; i < line->length && x < sheet->width; i++)
		x += place(sheet, row, x, line->text[i]);
}

static int share(int whole, int promille)
{
	return ((int64_t)whole * (promille < 0 ? 0 : promille > 1000 ? 1000 : promille) + 500) /
	       1000;
}

void sheet_bar(struct sheet *sheet, int row, int x, int width, int promille)
{
	int height = sheet->face.height, dots;

	if (!sheet->cells) {
		bitmap_fill(&sheet->ink, x, row * height, share(width, promille),
			    height - (height + CELL_HEIGHT - 1) / CELL_HEIGHT, true);
		return;
	}
	dots = share(GLASS_CELL_DOTS * width, promille);
	for (; dots >= GLASS_CELL_DOTS; dots -= GLASS_CELL_DOTS)
		place(sheet, row, x++, FULL_BLOCK);
	if (dots)
		place(sheet, row, x, LEFT_EIGHTH + 1 - (8 * dots + 2) / GLASS_CELL_DOTS);
}

void sheet_column(struct sheet *sheet, int row, int x, int rows, int promille)
{
	int dots = share(CELL_HEIGHT * rows, promille);

	for (; dots > 0; dots -= CELL_HEIGHT)
		place(sheet, row--, x, LOWER_EIGHTH - 1 + min(dots, CELL_HEIGHT));
}
