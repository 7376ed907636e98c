// SPDX-License-Identifier: GPL-2.0-only
/*
 * Damaged rectangles of a framebuffer through the graphic driver's plain stages, to the display
 * RAM of a chip model. The input chooses a panel, then any number of rectangles and their pixels.
 */

#include "fuzz.h"
#include "st7565-commands.h"
#include "st7565-picture.h"

/* Rectangles reach this far, which is past every edge. */
#define REACH	140

struct chip {
	struct st7565_pages ram;
	unsigned int page;
	unsigned int column;
};

/* What the picture must be, kept in the plainest way */
struct reference {
	unsigned int width;
	unsigned int height;
	bool bright[132][132];
};

struct display {
	struct st7565_layout layout;
	struct st7565_picture picture;
	struct st7565_pages pages;
	struct chip chip;
	struct reference reference;
	bool dither;
};

static void chip_command(struct chip *chip, u8 byte)
{
	if (byte >> 4 == 0xb) {
		chip->page = byte & 15;
	} else if (byte >> 4 == 1) {
		chip->column = (byte & 15) << 4 | (chip->column & 15);
	} else {
		require(byte >> 4 == 0);
		chip->column = (chip->column & 0xf0) | byte;
	}
}

/* The least that one page can cost, by trying at each column both to send it and not to. */
static unsigned int cheapest(const u8 *old, const u8 *new, unsigned int run_cost)
{
	unsigned int column, sending = UINT_MAX / 2, idle = 0;

	for (column = 0; column < 132; column++) {
		unsigned int best = min(sending, idle);

		sending = min(sending, idle + run_cost) + 1;
		idle = old[column] == new[column] ? best : UINT_MAX / 2;
	}
	return min(sending, idle);
}

static void flush(struct chip *chip, const struct st7565_pages *wanted, unsigned int transfer_cost)
{
	unsigned int i, cost = 0, least = 0, run_cost = 2 + 2 * transfer_cost;
	const struct st7565_pages shown = chip->ram;
	struct st7565_run run = {};

	while (st7565_next_run(&shown, wanted, transfer_cost, &run)) {
		u8 commands[ST7565_COMMANDS_MAX];
		size_t count = st7565_encode_address(run.page, run.column, commands);

		for (i = 0; i < count; i++)
			chip_command(chip, commands[i]);
		require(chip->page <= 8 && chip->column + run.length <= 132);
		memcpy(&chip->ram.bytes[chip->page][chip->column],
		       &wanted->bytes[run.page][run.column], run.length);
		chip->column += run.length;
		cost += run_cost + run.length;
	}
	require(!memcmp(&chip->ram, wanted, sizeof(*wanted)));

	for (i = 0; i < 9; i++)
		if (memcmp(shown.bytes[i], wanted->bytes[i], 132))
			least += cheapest(shown.bytes[i], wanted->bytes[i], run_cost);
	require(cost == least);
}

/* Brightness from 0 to 255, by ITU-R BT.601 */
static double brightness(enum st7565_format format, const u8 *pixel)
{
	unsigned int word;

	switch (format) {
	case ST7565_XRGB8888:
		return 0.299 * pixel[2] + 0.587 * pixel[1] + 0.114 * pixel[0];
	case ST7565_RGB565:
		word = pixel[0] + 256 * pixel[1];
		return 255 * (0.299 * (word / 2048) / 31 + 0.587 * (word / 32 % 64) / 63 +
			      0.114 * (word % 32) / 31);
	default:
		return pixel[0];
	}
}

/* The driver's sums, for one pixel at a time */
static u8 plain_luma(enum st7565_format format, const u8 *pixel)
{
	unsigned int red, green, blue;

	if (format == ST7565_R8)
		return pixel[0];
	if (format == ST7565_XRGB8888)
		return (77 * pixel[2] + 150 * pixel[1] + 29 * pixel[0] + 128) >> 8;

	red = pixel[1] >> 3;
	green = (pixel[1] & 7) << 3 | pixel[0] >> 5;
	blue = pixel[0] & 31;
	return (77 * (red << 3 | red >> 2) + 150 * (green << 2 | green >> 4) +
		29 * (blue << 3 | blue >> 2) + 128) >> 8;
}

/* The middle of the place's step in Bayer's 8x8 matrix, which is built up from the 2x2 one. */
static unsigned int dither_threshold(unsigned int x, unsigned int y)
{
	static const u8 bayer[2][2] = { { 0, 2 }, { 3, 1 } };

	return 4 * (16 * bayer[y % 2][x % 2] + 4 * bayer[y / 2 % 2][x / 2 % 2] +
		    bayer[y / 4 % 2][x / 4 % 2]) + 2;
}

static void draw(struct display *display, struct input *input)
{
	static const u8 sizes[] = { [ST7565_XRGB8888] = 4, [ST7565_RGB565] = 2, [ST7565_R8] = 1 };
	enum st7565_format format = take_between(input, ST7565_XRGB8888, ST7565_R8);
	unsigned int i, x, y, count, size = sizes[format], period;
	struct reference *reference = &display->reference;
	struct { unsigned int x1, y1, x2, y2; } area;
	unsigned int pages = 0;
	u8 pattern[13], *row;

	area.x1 = take_between(input, 0, REACH);
	area.y1 = take_between(input, 0, REACH);
	area.x2 = take_between(input, 0, REACH);
	area.y2 = take_between(input, 0, REACH);
	period = take_between(input, 1, sizeof(pattern));
	for (i = 0; i < period; i++)
		pattern[i] = take(input);

	/* Of just the right size, so that ASan sees a read past its end. */
	count = area.x2 > area.x1 ? area.x2 - area.x1 : 0;
	row = malloc(count * size);
	for (y = area.y1; y < area.y2; y++) {
		for (i = 0; i < count * size; i++)
			row[i] = pattern[(i + y) % period];
		pages |= st7565_picture_load(&display->picture, &display->layout, area.x1, y,
					     format, row, count);
		if (y >= reference->height)
			continue;
		for (x = area.x1; x < area.x2 && x < reference->width; x++) {
			u8 luma = plain_luma(format, row + (x - area.x1) * size);
			double error = luma - brightness(format, row + (x - area.x1) * size);

			/* Rounding of the weights, of five bits to eight, and of the sum */
			require(error > -2 && error < 2);
			reference->bright[y][x] = luma >=
						  (display->dither ? dither_threshold(x, y) : 128);
		}
	}
	free(row);
	st7565_pages_render(&display->pages, &display->picture, &display->layout, pages,
			    display->dither);
}

/* Whether a pixel of the glass must be bright: turn the glass, a quarter at a time, and look. */
static bool bright_at(const struct display *display, unsigned int x, unsigned int y)
{
	unsigned int turned, sides[] = { display->layout.width, display->layout.height };

	for (turned = 0; turned < display->layout.rotation / 90; turned++) {
		unsigned int from_right = sides[turned % 2] - 1 - x;

		x = y;
		y = from_right;
	}
	return display->reference.bright[y][x];
}

/* Every bit of RAM is right, and those that the glass does not show are untouched. */
static void check_ram(const struct display *display)
{
	const struct st7565_layout *layout = &display->layout;
	struct st7565_pages expected = {};
	unsigned int x, y;

	for (y = 0; y < layout->height; y++)
		for (x = 0; x < layout->width; x++)
			if (bright_at(display, x, y) == layout->negative)
				expected.bytes[y / 8][layout->first_column + x] |= BIT(y % 8);
	require(!memcmp(&display->chip.ram, &expected, sizeof(expected)));
}

static void check_pbm(const struct display *display, bool inverted)
{
	const struct reference *reference = &display->reference;
	unsigned int x, y, pitch = (reference->width + 7) / 8;
	u8 pbm[ST7565_PBM_MAX], expected[ST7565_PBM_MAX] = {};
	size_t header, size;

	header = sprintf((char *)expected, "P4\n%u %u\n", reference->width, reference->height);
	for (y = 0; y < reference->height; y++)
		for (x = 0; x < reference->width; x++)
			if (reference->bright[y][x] == inverted)
				expected[header + y * pitch + x / 8] |= 0x80 >> x % 8;

	size = st7565_pages_to_pbm(&display->pages, &display->layout, inverted, pbm);
	require(size == header + reference->height * pitch && !memcmp(pbm, expected, size));
}

int fuzz(const u8 *bytes, size_t size)
{
	struct input input = { bytes, size };
	struct display display = {};
	struct st7565_layout *layout = &display.layout;
	u8 bits = take(&input);
	unsigned int transfer_cost = take(&input);

	layout->rotation = 90 * (bits & 3);
	layout->negative = bits & 4;
	display.dither = bits & 16;
	layout->width = take_between(&input, 1, 132);
	layout->height = take_between(&input, 1, 64);
	layout->first_column = take_between(&input, 0, 132 - layout->width);
	display.reference.width = bits & 1 ? layout->height : layout->width;
	display.reference.height = bits & 1 ? layout->width : layout->height;

	st7565_pages_render(&display.pages, &display.picture, layout, ST7565_ALL_PAGES,
			    display.dither);
	flush(&display.chip, &display.pages, transfer_cost);
	while (input.left) {
		draw(&display, &input);
		flush(&display.chip, &display.pages, transfer_cost);
	}
	check_ram(&display);
	check_pbm(&display, bits & 8);
	return 0;
}
