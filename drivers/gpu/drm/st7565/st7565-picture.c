// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the pixels of a framebuffer to the pages of display RAM, and back. For speed,
 * the conversion works on as many pixels at once as a word holds. tests/fuzz/pixels.c
 * has the same arithmetic for one pixel at a time.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "st7565-picture.h"

/* A word with @x in each of its bytes, or in each of its 32-bit pixels. */
#define EACH_BYTE(x)	((x) * (~0UL / 0xff))
#define EACH_PIXEL(x)	((x) * (~0UL / 0xffffffff))

/* The weights of ITU-R BT.601 add up to 256, so that a grey keeps its value. */
#define ST7565_RED	77UL
#define ST7565_GREEN	150UL
#define ST7565_BLUE	29UL

#define ST7565_HALF_BRIGHT 128

/* Bayer's matrix. A threshold depends on the place alone, so that a still area stays still. */
static const u8 st7565_dither_thresholds[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

/* A place on the glass, and the step to the picture's next pixel on the right. */
struct st7565_walk {
	unsigned int column, line;
	int column_step, line_step;
};

static inline struct st7565_walk st7565_walk_from(const struct st7565_layout *layout, int x, int y)
{
	int right = layout->width - 1, bottom = layout->height - 1;

	switch (layout->rotation) {
	case 90:
		return (struct st7565_walk){ right - y, x, 0, 1 };
	case 180:
		return (struct st7565_walk){ right - x, bottom - y, -1, 0 };
	case 270:
		return (struct st7565_walk){ y, bottom - x, 0, -1 };
	default:
		return (struct st7565_walk){ x, y, 1, 0 };
	}
}

/* The size of the picture that programs see: that of the glass, after rotation. */
struct st7565_size st7565_picture_size(const struct st7565_layout *layout)
{
	if (layout->rotation % 180)
		return (struct st7565_size){ layout->height, layout->width };
	return (struct st7565_size){ layout->width, layout->height };
}
EXPORT_SYMBOL_IF_KUNIT(st7565_picture_size);

/* Pixel @i of a row, as it is stored. */
static __always_inline u32 st7565_pixel(const void *pixels, enum st7565_format format,
					unsigned int i)
{
	if (format == ST7565_RGB565)
		return __le16_to_cpu(((const __le16 *)pixels)[i]);

	return __le32_to_cpu(((const __le32 *)pixels)[i]);
}

/* Pixel @i as XRGB8888, and pixel @i + 4 above it if a word has the room. */
static __always_inline unsigned long st7565_fetch(const void *pixels, enum st7565_format format,
						  unsigned int i)
{
	unsigned long word = st7565_pixel(pixels, format, i);
	unsigned long red_blue, green;

	if (sizeof(word) == 8)
		word |= (u64)st7565_pixel(pixels, format, i + 4) << 32;
	if (format == ST7565_XRGB8888)
		return word;

	/* Widen each colour to a byte, by repeating its top bits below it. */
	red_blue = (word & EACH_PIXEL(0xf800)) << 8 | (word & EACH_PIXEL(0x1f)) << 3;
	green = (word & EACH_PIXEL(0x7e0)) << 5;

	return red_blue | (red_blue >> 5 & EACH_PIXEL(0x70007)) |
	       green | (green >> 6 & EACH_PIXEL(0x300));
}

/*
 * The brightness of each XRGB8888 pixel, in its top byte. The first product
 * weighs red and blue, and takes their share out of the second, which weighs
 * green. The weighted colours meet in the pixel's upper half. The other terms,
 * X's too, fall into lower halves, where they stay below 65536 and never carry.
 */
static unsigned long st7565_to_luma(unsigned long xrgb, unsigned long green)
{
	const unsigned long red_blue = ST7565_BLUE << 16 | ST7565_RED;
	unsigned long sum = EACH_PIXEL(128 << 16);

	sum += (xrgb & EACH_PIXEL(0xff00ff)) * (red_blue - (ST7565_GREEN << 8));
	sum += xrgb * green;

	return sum & EACH_PIXEL(0xff000000);
}

/* The brightness of as many pixels as a word has bytes, in the order of memory. */
static __always_inline unsigned long st7565_luma_word(const void *pixels, enum st7565_format format,
						      unsigned long green)
{
	unsigned long word = st7565_to_luma(st7565_fetch(pixels, format, 0), green) >> 24 |
			     st7565_to_luma(st7565_fetch(pixels, format, 1), green) >> 16 |
			     st7565_to_luma(st7565_fetch(pixels, format, 2), green) >> 8 |
			     st7565_to_luma(st7565_fetch(pixels, format, 3), green);

	if (sizeof(word) == 8)
		return (__force unsigned long)__cpu_to_le64(word);
	return (__force unsigned long)__cpu_to_le32(word);
}

/* Fill @row with the brightness of @count pixels. */
static __always_inline void st7565_convert(union st7565_line *row, const u8 *pixels,
					   enum st7565_format format, unsigned int count)
{
	unsigned long *word = row->words, *end = word + count / sizeof(*word);
	unsigned long green = ST7565_GREEN << 8;
	size_t size = format == ST7565_RGB565 ? 2 : 4;

	/* Hide the constant, or GCC turns one multiplication into four additions and shifts. */
	OPTIMIZER_HIDE_VAR(green);
	for (; word < end; pixels += sizeof(*word) * size)
		*word++ = st7565_luma_word(pixels, format, green);

	if (count % sizeof(*word)) {
		__le32 rest[sizeof(*word)] = {};

		memcpy(rest, pixels, count % sizeof(*word) * size);
		*word = st7565_luma_word(rest, format, green);
	}
}

/* Put a row into the picture from @at on. Returns the pages that have changed. */
static unsigned int st7565_store(struct st7565_picture *picture, struct st7565_walk at,
				 const u8 *luma, unsigned int count)
{
	u8 *stored = &picture->lines[at.line].bytes[at.column];
	unsigned int changed = 0;

	if (at.column_step == 1) {
		if (!memcmp(stored, luma, count))
			return 0;

		memcpy(stored, luma, count);
		return BIT(at.line / ST7565_PAGE_LINES);
	}

	for (; count--; luma++, at.column += at.column_step, at.line += at.line_step) {
		stored = &picture->lines[at.line].bytes[at.column];
		if (*stored != *luma) {
			*stored = *luma;
			changed |= BIT(at.line / ST7565_PAGE_LINES);
		}
	}

	return changed;
}

/*
 * Take @count pixels of row @y, from @x on. They must be aligned to their size.
 * What lies outside the picture is dropped. Returns the pages that have changed.
 */
unsigned int st7565_picture_load(struct st7565_picture *picture, const struct st7565_layout *layout,
				 unsigned int x, unsigned int y, enum st7565_format format,
				 const void *pixels, unsigned int count)
{
	struct st7565_size size = st7565_picture_size(layout);
	union st7565_line *row = &picture->incoming;

	if (x >= size.width || y >= size.height)
		return 0;

	count = min(count, size.width - x);
	/* Each format is a constant in its call, so that it gets a loop of its own. */
	if (format == ST7565_XRGB8888)
		st7565_convert(row, pixels, ST7565_XRGB8888, count);
	else if (format == ST7565_RGB565)
		st7565_convert(row, pixels, ST7565_RGB565, count);
	else
		memcpy(row->bytes, pixels, count);

	return st7565_store(picture, st7565_walk_from(layout, x, y), row->bytes, count);
}
EXPORT_SYMBOL_IF_KUNIT(st7565_picture_load);

/* Half of each threshold, which is even, for eight columns of a page. */
union st7565_tile {
	u8 bytes[ST7565_PAGE_LINES][8];
	unsigned long words[ST7565_PAGE_LINES][8 / sizeof(long)];
};

static void st7565_tile_init(union st7565_tile *tile, const struct st7565_layout *layout,
			     bool dither)
{
	if (!dither) {
		memset(tile, ST7565_HALF_BRIGHT / 2, sizeof(*tile));
		return;
	}

	for (unsigned int y = 0; y < 8; y++) {
		for (unsigned int x = 0; x < 8; x++) {
			struct st7565_walk at = st7565_walk_from(layout, x, y);

			tile->bytes[at.line % 8][at.column % 8] =
				st7565_dither_thresholds[y][x] / 2;
		}
	}
}

/* A bit for each bright pixel of a page, in the columns of word @i. */
static unsigned long st7565_bright_bits(const union st7565_line *lines,
					const union st7565_tile *tile, unsigned int i)
{
	unsigned long bits = 0;

#pragma GCC unroll 8
	for (unsigned int line = 0; line < ST7565_PAGE_LINES; line++) {
		/* Halving frees the top bit, which a pixel below its threshold then borrows. */
		unsigned long halves = lines[line].words[i] >> 1 | EACH_BYTE(0x80);

		halves -= tile->words[line][i % ARRAY_SIZE(tile->words[0])];
		bits = bits >> 1 | (halves & EACH_BYTE(0x80));
	}

	return bits;
}

/* Make the pages in @set anew. RAM beside the glass stays as it is, and RAM below it clear. */
void st7565_pages_render(struct st7565_pages *pages, const struct st7565_picture *picture,
			 const struct st7565_layout *layout, unsigned int set, bool dither)
{
	/* A positive glass drives the dark pixels. */
	unsigned long flip = layout->negative ? 0 : ~0UL;
	union st7565_tile tile;
	union st7565_line page;

	st7565_tile_init(&tile, layout, dither);

	for (unsigned int top = 0; top < layout->height; top += ST7565_PAGE_LINES, set >>= 1) {
		unsigned int lines = min_t(unsigned int, layout->height - top, ST7565_PAGE_LINES);
		unsigned long on_glass = EACH_BYTE(GENMASK(lines - 1, 0));

		if (!(set & 1))
			continue;

		for (unsigned int i = 0; i < DIV_ROUND_UP(layout->width, sizeof(long)); i++)
			page.words[i] = on_glass &
					(st7565_bright_bits(picture->lines + top, &tile, i) ^ flip);

		memcpy(&pages->bytes[top / ST7565_PAGE_LINES][layout->first_column], page.bytes,
		       layout->width);
	}
}
EXPORT_SYMBOL_IF_KUNIT(st7565_pages_render);

/*
 * What the glass shows of @pages, upright, as a binary PBM of at most
 * ST7565_PBM_MAX bytes. Returns its size.
 */
size_t st7565_pages_to_pbm(const struct st7565_pages *pages, const struct st7565_layout *layout,
			   bool inverted, u8 *pbm)
{
	struct st7565_size size = st7565_picture_size(layout);
	unsigned int x, y, pitch = DIV_ROUND_UP(size.width, 8);
	u8 *row = pbm;

	row += snprintf((char *)pbm, ST7565_PBM_MAX, "P4\n%u %u\n", size.width, size.height);

	for (y = 0; y < size.height; y++, row += pitch) {
		memset(row, 0, pitch);
		for (x = 0; x < size.width; x++) {
			struct st7565_walk at = st7565_walk_from(layout, x, y);
			const u8 *page = pages->bytes[at.line / ST7565_PAGE_LINES];
			u8 byte = page[layout->first_column + at.column];
			bool driven = (byte >> at.line % ST7565_PAGE_LINES & 1) != inverted;

			if (driven != layout->negative)
				row[x / 8] |= 0x80 >> x % 8;
		}
	}

	return row - pbm;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_pages_to_pbm);
