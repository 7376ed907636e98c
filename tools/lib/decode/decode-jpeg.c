// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, by libjpeg. */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "cmd/message.h"
#include "decode.h"

/* Encoders write about ten scans; each one costs a pass over the whole picture. */
#define MAX_SCANS	100
/* A progressive file is held whole, at two bytes a sample. */
#define MAX_MEMORY	(256 << 20)
#define EXIF_MARKER	(JPEG_APP0 + 1)

static void on_error(j_common_ptr jpeg)
{
	const struct source *source = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		die("%s: too large for a progressive JPEG; save it smaller", source->name);
	jpeg->err->format_message(jpeg, message);
	refuse(source, "%s", feof(source->file) ? CUT_SHORT : message);
}

/*
 * libjpeg only warns of lost data, and paints it grey. The rest are cameras' harmless
 * habits, and a missing last marker: if pixels are missing too, another warning follows.
 */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	jpeg->err->num_warnings += code == JWRN_JPEG_EOF;
	if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
	    code != JWRN_NOT_SEQUENTIAL && code != JWRN_ADOBE_XFORM && code != JWRN_JPEG_EOF)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		refuse(jpeg->client_data, "it has more than %u scans", MAX_SCANS);
}

static unsigned int orientation(const struct jpeg_decompress_struct *jpeg)
{
	/* XMP uses the same marker. */
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length > 4 && !memcmp(marker->data, "Exif", 4))
			return exif_orientation(marker->data, marker->data_length);
	return 0;
}

/* A photograph is decoded at a fraction of its size, which keeps twice the display's detail. */
static unsigned int reduction(const struct jpeg_decompress_struct *jpeg, const struct look *look)
{
	u64 spare = min(jpeg->image_width, jpeg->image_height) / max(look->width, look->height);
	unsigned int divisor = 1;

	while (look->fit != FIT_NONE && divisor < 8 && spare >= 4 * divisor)
		divisor *= 2;
	return divisor;
}

/* Whether a progressive file has ended between two scans, without its last marker. */
static bool lacks_scans(const struct jpeg_decompress_struct *jpeg)
{
	for (int i = 0; jpeg->progressive_mode && i < jpeg->num_components * DCTSIZE2; i++)
		if (jpeg->coef_bits[i / DCTSIZE2][i % DCTSIZE2])
			return true;
	return false;
}

/* Adobe's programs, which set the custom, store ink inverted. */
static u8 grey_of_cmyk(const u8 *ink, bool inverted)
{
	u8 flip = inverted ? 0 : 0xff;

	return luma(ink[0] ^ flip, ink[1] ^ flip, ink[2] ^ flip) * (ink[3] ^ flip) / 0xff;
}

void decode_jpeg(struct source *source, struct film *film)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = source };
	struct jpeg_error_mgr errors;
	struct picture picture;
	struct pixel *pixel;
	bool cmyk;
	u8 *row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.mem->max_memory_to_use = MAX_MEMORY;
	jpeg_stdio_src(&jpeg, source->file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);

	cmyk = jpeg.out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg.out_color_space = JCS_GRAYSCALE;
	jpeg.scale_num = 1;
	jpeg.scale_denom = reduction(&jpeg, &film->look);
	jpeg_calc_output_dimensions(&jpeg);
	picture = picture_new(source, jpeg.output_width, jpeg.output_height);
	jpeg_start_decompress(&jpeg);
	if (jpeg.err->num_warnings && lacks_scans(&jpeg))
		refuse(source, CUT_SHORT);
	picture.orientation = orientation(&jpeg);

	row = arena_calloc(picture.width, jpeg.output_components);
	for (pixel = picture.pixels; jpeg.output_scanline < picture.height;) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		for (unsigned int x = 0; x < picture.width; x++, pixel++) {
			pixel->grey = cmyk ? grey_of_cmyk(row + 4 * x, jpeg.saw_Adobe_marker) :
					     row[x];
			pixel->alpha = OPAQUE;
		}
	}
	jpeg_destroy_decompress(&jpeg);
	film_of_one(film, &picture);
}
