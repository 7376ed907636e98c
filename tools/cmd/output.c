// SPDX-License-Identifier: GPL-2.0-only
/* A picture that goes to a file in place of a display: its size, and what it may replace. */

#include "drawing.h"

#define DEFAULT_WIDTH	128
#define DEFAULT_HEIGHT	64

/* The display that the file is meant for, or NULL. */
static const struct display *find_display(const char *name)
{
	/* MONOLCD_DISPLAY may name a character display, which has no say about a file. */
	return name ? target_find(name, DISPLAY_GRAPHIC) :
		      display_find(target_name(NULL), DISPLAY_GRAPHIC);
}

/* The text with a dot for each character of its lines */
static const char *shape_of(const char *text)
{
	char *shape = xcalloc(strlen(text) + 1, 1);

	for (char *to = shape; *text; text++)
		if ((*text & 0xc0) != 0x80)
			*to++ = *text == '\n' ? '\n' : '.';
	return shape;
}

/* Whether @old looks as if we had written it in the format of @output. */
static bool is_result(const struct output *output, const char *old, size_t size)
{
	/* What follows the header in our PNGs: a colour space, and a palette of black and white */
	static const char chunks[] = "sRGB\0\xae\xce\x1c\xe9\0\0\0\6PLTE\0\0\0\xff\xff\xff";

	switch (output->format) {
	case FORMAT_PNG:
		return memmem(old, min(size, 64), chunks, sizeof(chunks) - 1);
	case FORMAT_PBM:
		/* Only the size tells ours from a drawing. */
		return starts_with(old, arena_printf("P4\n%u %u\n", output->width, output->height));
	case FORMAT_TEXT:
		return strspn(old, " ▀▄█\n") == size ||
		       (output->text && !strcmp(shape_of(old), shape_of(output->text)));
	default:
		while (size && (!old[size - 1] || old[size - 1] == '\xff'))
			size--;
		return !size;
	}
}

/* Replace only an earlier result: in "convert *.jpg", the output is somebody's second photo. */
static void protect_file(const struct output *output)
{
	struct stat status;
	const char *old;
	size_t size;

	if (!strcmp(output->path, "-") || stat(output->path, &status) ||
	    !S_ISREG(status.st_mode) || !status.st_size)
		return;
	old = read_file(output->path, &size);
	if (!old && errno != EFBIG)
		die_errno(output->path);
	if (!old || !is_result(output, old, size))
		die("%s exists, and is not an earlier result of this kind; name another file for the output, or remove it",
		    output->path);
}

struct output output_prepare(const struct output_flags *flags, const char *name, const char *path)
{
	const struct display *display = find_display(name);
	struct output output = {
		.path = path,
		.width = flags->size.width ?: display ? display->width : DEFAULT_WIDTH,
		.height = flags->size.height ?: display ? display->height : DEFAULT_HEIGHT,
		.positive = display && !strcmp(display_get(display, "negative"), "0"),
		.format = flags->format,
	};

	if (output.format == FORMAT_AUTO)
		output.format = format_of_name(path, FORMAT_RAW);
	if (output.format == FORMAT_RAW && display && display->depth == 8 * RGB565_BYTES)
		output.format = FORMAT_RAW_RGB565;
	/* Refuse at once, since the command may read its input for hours. */
	protect_file(&output);
	return output;
}

void output_save(const struct output *output, const struct bitmap *bitmap)
{
	protect_file(output);
	if (output->text ? !save_file(output->path, output->text, strlen(output->text)) :
			   !bitmap->bright || !bitmap_save(bitmap, output->path, output->format))
		die_error();
}
