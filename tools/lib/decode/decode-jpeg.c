// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, by libjpeg. */

#include "decode.h"

/* These need <stdio.h> before them. */
#include <jpeglib.h>
#include <jerror.h>

/* Encoders write about ten scans; each one costs a pass over the whole picture. */
#define MAX_SCANS	100
/* A progressive file is held whole, at two bytes a sample. */
#define MAX_MEMORY	(256 << 20)
#define EXIF_MARKER	(JPEG_APP0 + 1)

static struct jpeg_decompress_struct decoder;

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		throw("too large for a progressive JPEG; save it smaller");
	jpeg->err->format_message(jpeg, message);
	source_broken(feof(source.file) ? CUT_SHORT : message);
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
		source_broken(arena_printf("it has more than %u scans", MAX_SCANS));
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
static unsigned int reduction(const struct jpeg_decompress_struct *jpeg,
			      const struct render_options *options)
{
	u64 spare = min(jpeg->image_width, jpeg->image_height) /
		    max(options->width, options->height);
	unsigned int divisor = 1;

	while (options->fit != FIT_NONE && divisor < 8 && spare >= 4 * divisor)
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

/* Adobe's programs store the amounts of ink inverted, and mark the file. */
static u8 grey_of_cmyk(const u8 *ink, bool inverted)
{
	u8 flip = inverted ? 0 : 0xff;

	return luma(ink[0] ^ flip, ink[1] ^ flip, ink[2] ^ flip) * (ink[3] ^ flip) / 0xff;
}

static void close_decoder(void)
{
	LAZY(jpeg_destroy_decompress)(&decoder);
}

static struct jpeg_decompress_struct *open_decoder(void)
{
	static struct jpeg_progress_mgr progress = { on_progress };
	struct jpeg_decompress_struct *jpeg = &decoder;
	static struct jpeg_error_mgr errors;

	library_load("libjpeg");
	source.close = close_decoder;
	jpeg->err = LAZY(jpeg_std_error)(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	LAZY(jpeg_CreateDecompress)(jpeg, JPEG_LIB_VERSION, sizeof(*jpeg));
	jpeg->progress = &progress;
	jpeg->mem->max_memory_to_use = MAX_MEMORY;
	LAZY(jpeg_stdio_src)(jpeg, source.file);
	LAZY(jpeg_save_markers)(jpeg, EXIF_MARKER, 0xffff);
	return jpeg;
}

void decode_jpeg(void)
{
	struct jpeg_decompress_struct *jpeg = open_decoder();
	struct picture picture;
	struct pixel *pixel;
	bool cmyk;
	u8 *row;

	LAZY(jpeg_read_header)(jpeg, TRUE);
	cmyk = jpeg->out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg->scale_num = 1;
	jpeg->scale_denom = reduction(jpeg, source.options);
	LAZY(jpeg_calc_output_dimensions)(jpeg);
	picture = picture_new(jpeg->output_width, jpeg->output_height);
	LAZY(jpeg_start_decompress)(jpeg);
	if (jpeg->err->num_warnings && lacks_scans(jpeg))
		source_broken(CUT_SHORT);
	picture.orientation = orientation(jpeg);

	row = xcalloc(picture.width, jpeg->output_components);
	for (pixel = picture.pixels; jpeg->output_scanline < picture.height;) {
		LAZY(jpeg_read_scanlines)(jpeg, &row, 1);
		for (unsigned int x = 0; x < picture.width; x++, pixel++) {
			pixel->grey = cmyk ? grey_of_cmyk(row + 4 * x, jpeg->saw_Adobe_marker) :
					     row[x];
			pixel->alpha = OPAQUE;
		}
	}
	animation_set_still(&picture);
}
