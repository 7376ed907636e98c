// SPDX-License-Identifier: GPL-2.0-only
/* PNG, by libpng. */

#include <png.h>

#include "decode.h"

#define RGBA_BYTES	4

static png_structp decoder;
static png_infop info;

static void on_error(png_structp png, png_const_charp message)
{
	source_broken(message);
}

/* Warnings are about what does not show in one bit, such as colour profiles. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep to, size_t count)
{
	bool in_checksum = LAZY(png_get_io_state)(png) & PNG_IO_CHUNK_CRC;

	/* A file may end in its last checksum. If pixels are missing too, the next read fails. */
	if (in_checksum && source.size - source.position < count) {
		LAZY(png_set_crc_action)(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
		source.position = source.size;
		memset(to, 0, count);
	} else {
		memcpy(to, source_take(count), count);
	}
}

/* Reads a whole picture, or one of the seven smaller ones that an interlaced file holds. */
static void read_pass(png_structp png, struct picture *picture, u8 *row, unsigned int left,
		      unsigned int top, unsigned int step_x, unsigned int step_y)
{
	for (unsigned int y = top; y < picture->height && left < picture->width; y += step_y) {
		struct pixel *line = picture->pixels + y * picture->width;
		const u8 *rgba = row;

		LAZY(png_read_row)(png, row, NULL);
		for (unsigned int x = left; x < picture->width; x += step_x, rgba += RGBA_BYTES)
			line[x] = (struct pixel){ luma(rgba[0], rgba[1], rgba[2]), rgba[3] };
	}
}

static void close_decoder(void)
{
	LAZY(png_destroy_read_struct)(&decoder, &info, NULL);
}

void decode_png(void)
{
	struct picture picture;
	png_uint_32 exif_size;
	png_structp png;
	png_bytep exif;
	u8 *row;

	library_load("libpng16");
	source.close = close_decoder;
	png = LAZY(png_create_read_struct)(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	decoder = png;
	info = LAZY(png_create_info_struct)(png);
	if (!info)
		throw("out of memory");
	LAZY(png_set_read_fn)(png, NULL, on_read);
	/* Leave the size to picture_new(), whose message says more than libpng's. */
	LAZY(png_set_user_limits)(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and profiles, which can unpack to any size. */
	LAZY(png_set_keep_unknown_chunks)(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	LAZY(png_set_keep_unknown_chunks)(png, PNG_HANDLE_CHUNK_AS_DEFAULT,
					  (png_const_bytep)"eXIf", 1);
	LAZY(png_read_info)(png, info);
	picture = picture_new(LAZY(png_get_image_width)(png, info),
			      LAZY(png_get_image_height)(png, info));

	LAZY(png_set_expand)(png);
	LAZY(png_set_scale_16)(png);
	LAZY(png_set_gray_to_rgb)(png);
	LAZY(png_set_add_alpha)(png, OPAQUE, PNG_FILLER_AFTER);
	LAZY(png_read_update_info)(png, info);
	row = xcalloc(LAZY(png_get_rowbytes)(png, info), 1);
	if (LAZY(png_get_interlace_type)(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, &picture, row, 0, 0, 1, 1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, &picture, row, PNG_PASS_START_COL(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_ROW_OFFSET(pass));
	/* Only an orientation may follow the pixels, so an ending that is not whole is skipped. */
	if (memmem(source.data + source.position, source.size - source.position,
		   "IEND\xae\x42\x60\x82", 8))
		LAZY(png_read_end)(png, info);

	if (LAZY(png_get_eXIf_1)(png, info, &exif_size, &exif))
		picture.orientation = exif_orientation(exif, exif_size);
	animation_set_still(&picture);
}
