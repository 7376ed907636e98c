// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP. The libraries in Debian that read all of it, run lengths and bit fields included, bring
 * a toolkit with them. Every byte here is fetched through source_take(), which checks bounds.
 */

#include "decode.h"

#define FILE_HEADER_BYTES	14
#define CORE_HEADER_BYTES	12
#define INFO_HEADER_BYTES	40
#define ALPHA_HEADER_BYTES	56

enum compression { BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS, BI_ALPHABITFIELDS = 6 };
enum escape { END_OF_LINE, END_OF_BITMAP, DELTA };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };

static struct bmp {
	struct picture picture;
	bool top_down;
	u32 depth, compression;
	u32 masks[CHANNELS];
	u8 palette[256];
} bmp;

static u32 little_endian(const u8 *bytes, unsigned int count)
{
	u32 value = 0;

	while (count--)
		value = value << 8 | bytes[count];
	return value;
}

static u32 take(unsigned int count)
{
	return little_endian(source_take(count), count);
}

static void seek(u64 position)
{
	source.position = 0;
	source_take(position);
}

static bool is_supported(u32 compression, u32 depth)
{
	static const char *const depths[] = {
		[BI_RGB] = "1 2 4 8 16 24 32", [BI_RLE8] = "8", [BI_RLE4] = "4",
		[BI_BITFIELDS] = "16 32", [BI_ALPHABITFIELDS] = "16 32",
	};

	return compression < ARRAY_SIZE(depths) &&
	       is_among(arena_printf("%u", depth), depths[compression] ?: "");
}

static void read_masks(u32 header_bytes)
{
	bool alpha = bmp.compression == BI_ALPHABITFIELDS || header_bytes >= ALPHA_HEADER_BYTES;
	unsigned int bits = bmp.depth == 16 ? 5 : 8;

	if (bmp.compression == BI_RGB) {
		for (int channel = RED; channel <= BLUE; channel++)
			bmp.masks[channel] = ((1u << bits) - 1) << bits * (BLUE - channel);
		return;
	}
	seek(FILE_HEADER_BYTES + INFO_HEADER_BYTES);
	for (int channel = RED; channel <= (alpha ? ALPHA : BLUE); channel++)
		bmp.masks[channel] = take(4);
}

static void read_palette(u32 header_bytes, u32 pixels_at)
{
	unsigned int entry_bytes = header_bytes == CORE_HEADER_BYTES ? 3 : 4;

	seek((u64)FILE_HEADER_BYTES + header_bytes);
	if (source.position + entry_bytes > pixels_at)
		source_broken("it has no palette");
	for (u32 i = 0; i < 1u << bmp.depth && source.position + entry_bytes <= pixels_at; i++) {
		const u8 *bgr = source_take(entry_bytes);

		bmp.palette[i] = luma(bgr[2], bgr[1], bgr[0]);
	}
}

/* Leaves the source at the first pixel. */
static void read_header(void)
{
	u32 pixels_at, header_bytes, side_bytes, width;
	int64_t height;

	seek(FILE_HEADER_BYTES - 4);
	pixels_at = take(4);
	header_bytes = take(4);
	if ((header_bytes != CORE_HEADER_BYTES && header_bytes < INFO_HEADER_BYTES) ||
	    pixels_at < (u64)FILE_HEADER_BYTES + header_bytes)
		source_broken("its header is of no known kind");
	side_bytes = header_bytes == CORE_HEADER_BYTES ? 2 : 4;
	width = take(side_bytes);
	height = (int32_t)take(side_bytes);
	take(2);	/* planes */
	bmp.depth = take(2);
	bmp.compression = header_bytes == CORE_HEADER_BYTES ? BI_RGB : take(4);
	if (!is_supported(bmp.compression, bmp.depth))
		throw("cannot read a BMP of %u bits a pixel with compression %u; save it as PNG",
		      bmp.depth, bmp.compression);
	bmp.top_down = height < 0;
	bmp.picture = picture_new(width, llabs(height));

	if (bmp.depth > 8)
		read_masks(header_bytes);
	else
		read_palette(header_bytes, pixels_at);
	seek(pixels_at);
}

static unsigned int field(u32 value, u32 mask)
{
	return mask ? (u64)(value & mask) * 255 / mask : 0;
}

static void put(u64 x, u64 y, u32 value)
{
	const struct picture *picture = &bmp.picture;
	const u32 *masks = bmp.masks;
	struct pixel *pixel;

	/* Runs may spill into a row's padding. */
	if (x >= picture->width || y >= picture->height)
		return;
	if (!bmp.top_down)
		y = picture->height - 1 - y;
	pixel = &picture->pixels[y * picture->width + x];
	pixel->alpha = masks[ALPHA] ? field(value, masks[ALPHA]) : OPAQUE;
	if (bmp.depth <= 8)
		pixel->grey = bmp.palette[value];
	else
		pixel->grey = luma(field(value, masks[RED]), field(value, masks[GREEN]),
				   field(value, masks[BLUE]));
}

static u32 unpack(const u8 *row, unsigned int index, unsigned int depth)
{
	unsigned int bit = index * depth;

	if (depth >= 8)
		return little_endian(row + bit / 8, depth / 8);
	return row[bit / 8] >> (8 - depth - bit % 8) & ((1 << depth) - 1);
}

static void read_rows(void)
{
	u32 bytes = (bmp.picture.width * bmp.depth + 7) / 8;

	for (unsigned int y = 0; y < bmp.picture.height; y++) {
		const u8 *row;

		/* Padding is taken late, because some writers leave out the last row's. */
		source_take(y ? -bytes % 4 : 0);
		row = source_take(bytes);
		for (unsigned int x = 0; x < bmp.picture.width; x++)
			put(x, y, unpack(row, x, bmp.depth));
	}
}

static void read_runs(void)
{
	u64 x = 0, y = 0;

	while (y < bmp.picture.height) {
		unsigned int count = take(1);
		const u8 *code = source_take(1);

		if (x > bmp.picture.width + UINT8_MAX)
			source_broken("a row is longer than the picture is wide");
		if (count) {
			for (unsigned int i = 0; i < count; i++)
				put(x++, y, unpack(code, i % (8 / bmp.depth), bmp.depth));
		} else if (*code == END_OF_BITMAP) {
			return;
		} else if (*code == END_OF_LINE) {
			x = 0;
			y++;
		} else if (*code == DELTA) {
			x += take(1);
			y += take(1);
		} else {
			const u8 *literal = source_take((*code * bmp.depth + 15) / 16 * 2);

			for (unsigned int i = 0; i < *code; i++)
				put(x++, y, unpack(literal, i, bmp.depth));
		}
	}
}

/* Many writers declare an alpha channel and leave it at zero. */
static void ignore_unused_alpha(struct picture *picture)
{
	size_t count = picture->width * picture->height;

	for (size_t i = 0; i < count; i++)
		if (picture->pixels[i].alpha)
			return;
	for (size_t i = 0; i < count; i++)
		picture->pixels[i].alpha = OPAQUE;
}

void decode_bmp(void)
{
	bmp = (struct bmp){};

	read_header();
	if (bmp.compression == BI_RLE8 || bmp.compression == BI_RLE4)
		read_runs();
	else
		read_rows();
	ignore_unused_alpha(&bmp.picture);
	animation_set_still(&bmp.picture);
}
