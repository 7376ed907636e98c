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

struct bmp {
	struct source *source;
	struct picture picture;
	bool top_down;
	u32 depth, compression;
	u32 masks[CHANNELS];
	u8 palette[256];
};

static u32 little_endian(const u8 *bytes, unsigned int count)
{
	u32 value = 0;

	while (count--)
		value = value << 8 | bytes[count];
	return value;
}

static u32 take(struct bmp *bmp, unsigned int count)
{
	return little_endian(source_take(bmp->source, count), count);
}

static void seek(struct bmp *bmp, u64 position)
{
	bmp->source->position = 0;
	source_take(bmp->source, position);
}

static bool is_supported(u32 compression, u32 depth)
{
	switch (compression) {
	case BI_RGB:
		return depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 16 ||
		       depth == 24 || depth == 32;
	case BI_RLE8:
		return depth == 8;
	case BI_RLE4:
		return depth == 4;
	case BI_BITFIELDS:
	case BI_ALPHABITFIELDS:
		return depth == 16 || depth == 32;
	default:
		return false;
	}
}

static void read_masks(struct bmp *bmp, u32 header_bytes)
{
	bool alpha = bmp->compression == BI_ALPHABITFIELDS || header_bytes >= ALPHA_HEADER_BYTES;
	unsigned int bits = bmp->depth == 16 ? 5 : 8;

	if (bmp->compression == BI_RGB) {
		for (int channel = RED; channel <= BLUE; channel++)
			bmp->masks[channel] = ((1u << bits) - 1) << bits * (BLUE - channel);
		return;
	}
	seek(bmp, FILE_HEADER_BYTES + INFO_HEADER_BYTES);
	for (int channel = RED; channel <= (alpha ? ALPHA : BLUE); channel++)
		bmp->masks[channel] = take(bmp, 4);
}

static void read_palette(struct bmp *bmp, u32 header_bytes, u32 pixels_at)
{
	unsigned int entry_bytes = header_bytes == CORE_HEADER_BYTES ? 3 : 4;

	seek(bmp, (u64)FILE_HEADER_BYTES + header_bytes);
	if (bmp->source->position + entry_bytes > pixels_at)
		source_broken(bmp->source, "it has no palette");
	for (u32 i = 0; i < 1u << bmp->depth; i++) {
		const u8 *bgr;

		if (bmp->source->position + entry_bytes > pixels_at)
			break;
		bgr = source_take(bmp->source, entry_bytes);
		bmp->palette[i] = luma(bgr[2], bgr[1], bgr[0]);
	}
}

/* Leaves the source at the first pixel. */
static void read_header(struct bmp *bmp)
{
	u32 pixels_at, header_bytes, side_bytes, width;
	int64_t height;

	seek(bmp, FILE_HEADER_BYTES - 4);
	pixels_at = take(bmp, 4);
	header_bytes = take(bmp, 4);
	if ((header_bytes != CORE_HEADER_BYTES && header_bytes < INFO_HEADER_BYTES) ||
	    pixels_at < (u64)FILE_HEADER_BYTES + header_bytes)
		source_broken(bmp->source, "its header is of no known kind");
	side_bytes = header_bytes == CORE_HEADER_BYTES ? 2 : 4;
	width = take(bmp, side_bytes);
	height = (int32_t)take(bmp, side_bytes);
	take(bmp, 2);	/* planes */
	bmp->depth = take(bmp, 2);
	bmp->compression = header_bytes == CORE_HEADER_BYTES ? BI_RGB : take(bmp, 4);
	if (!is_supported(bmp->compression, bmp->depth))
		source_fail(bmp->source,
			    "cannot read a BMP of %u bits a pixel with compression %u; save it as PNG",
			    bmp->depth, bmp->compression);
	bmp->top_down = height < 0;
	bmp->picture = picture_new(bmp->source, width, llabs(height));

	if (bmp->depth > 8)
		read_masks(bmp, header_bytes);
	else
		read_palette(bmp, header_bytes, pixels_at);
	seek(bmp, pixels_at);
}

static unsigned int field(u32 value, u32 mask)
{
	return mask ? (u64)(value & mask) * 255 / mask : 0;
}

static void put(struct bmp *bmp, u64 x, u64 y, u32 value)
{
	const struct picture *picture = &bmp->picture;
	const u32 *masks = bmp->masks;
	struct pixel *pixel;

	/* Runs may spill into a row's padding. */
	if (x >= picture->width || y >= picture->height)
		return;
	if (!bmp->top_down)
		y = picture->height - 1 - y;
	pixel = &picture->pixels[y * picture->width + x];
	pixel->alpha = masks[ALPHA] ? field(value, masks[ALPHA]) : OPAQUE;
	if (bmp->depth <= 8)
		pixel->grey = bmp->palette[value];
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

static void read_rows(struct bmp *bmp)
{
	u32 bytes = (bmp->picture.width * bmp->depth + 7) / 8;

	for (unsigned int y = 0; y < bmp->picture.height; y++) {
		const u8 *row;

		/* Padding is taken late, because some writers leave out the last row's. */
		source_take(bmp->source, y ? -bytes % 4 : 0);
		row = source_take(bmp->source, bytes);
		for (unsigned int x = 0; x < bmp->picture.width; x++)
			put(bmp, x, y, unpack(row, x, bmp->depth));
	}
}

static void read_runs(struct bmp *bmp)
{
	u64 x = 0, y = 0;

	while (y < bmp->picture.height) {
		unsigned int count = take(bmp, 1);
		const u8 *code = source_take(bmp->source, 1);

		if (x > bmp->picture.width + UINT8_MAX)
			source_broken(bmp->source, "a row is longer than the picture is wide");
		if (count) {
			for (unsigned int i = 0; i < count; i++)
				put(bmp, x++, y, unpack(code, i % (8 / bmp->depth), bmp->depth));
		} else if (*code == END_OF_BITMAP) {
			return;
		} else if (*code == END_OF_LINE) {
			x = 0;
			y++;
		} else if (*code == DELTA) {
			x += take(bmp, 1);
			y += take(bmp, 1);
		} else {
			const u8 *literal = source_take(bmp->source,
							(*code * bmp->depth + 15) / 16 * 2);

			for (unsigned int i = 0; i < *code; i++)
				put(bmp, x++, y, unpack(literal, i, bmp->depth));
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

void decode_bmp(struct source *source, struct animation *animation)
{
	struct bmp bmp = { .source = source };

	read_header(&bmp);
	if (bmp.compression == BI_RLE8 || bmp.compression == BI_RLE4)
		read_runs(&bmp);
	else
		read_rows(&bmp);
	ignore_unused_alpha(&bmp.picture);
	animation_set_still(source, animation, &bmp.picture);
}
