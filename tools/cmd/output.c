// SPDX-License-Identifier: GPL-2.0-only
/* A picture that goes to a file in place of a display: its size, and what it may replace. */

#include "drawing.h"

/* The text with a dot for each character of its lines */
static const char *shape_of(const char *text)
{
	char *shape = xcalloc(strlen(text) + 1, 1);

	for (char *to = shape; *text; text++)
		if ((*text & 0xc0) != 0x80)
			*to++ = *text == '\n' ? '\n' : '.';
	return shape;
}

/* Whether @old looks as if we had written it in this format: a picture of @dots, or @text. */
static bool is_result(const char *old, size_t size, struct size dots, const char *text)
{
	/* What follows the header in our PNGs: a colour space, and a palette of black and white */
	static const char chunks[] = "sRGB\0\xae\xce\x1c\xe9\0\0\0\6PLTE\0\0\0\xff\xff\xff";

	switch (drawing.format) {
	case FORMAT_PNG:
		return memmem(old, min(size, 64), chunks, sizeof(chunks) - 1);
	case FORMAT_PBM:
		/* Only the size tells ours from a drawing. */
		return starts_with(old, arena_printf("P4\n%u %u\n", dots.width, dots.height));
	case FORMAT_TEXT:
		return strspn(old, " ▀▄█\n") == size ||
		       (text && !strcmp(shape_of(old), shape_of(text)));
	default:
		while (size && (!old[size - 1] || old[size - 1] == '\xff'))
			size--;
		return !size;
	}
}

/* Replace only an earlier result: in "convert *.jpg", the output is somebody's second photo. */
static void protect_file(struct size dots, const char *text)
{
	const char *path = drawing.output, *old;
	struct stat file;
	size_t size;

	if (!strcmp(path, "-") || stat(path, &file) || !S_ISREG(file.st_mode) || !file.st_size)
		return;
	old = read_file(path, &size);
	if (!old && errno != EFBIG)
		die_errno(path);
	if (!old || !is_result(old, size, dots, text))
		die("%s exists, and is not an earlier result of this kind; name another file for the output, or remove it",
		    path);
}

struct canvas *output_open(struct canvas_options *options)
{
	/* MONOLCD_DISPLAY may name a character display, which has no say about a file. */
	const struct display *display = display_flag ? target_find(DISPLAY_GRAPHIC) :
						       display_find(target_name(), DISPLAY_GRAPHIC);

	options->positive = display && !strcmp(display_get(display, "negative"), "0");
	options->size = drawing.size;
	if (!drawing.size.width)
		options->size = display ? display_size(display) : (struct size){ 128, 64 };
	drawing.format = drawing.format ?: format_of_name(drawing.output, FORMAT_RAW);
	if (drawing.format == FORMAT_RAW && display && display->depth == 8 * RGB565_BYTES)
		drawing.format = FORMAT_RAW_RGB565;
	/* Refuse at once, since the command may read its input for hours. */
	protect_file(options->size, NULL);
	return canvas_open(NULL, options);
}

void output_save(const struct bitmap *bitmap, const char *text)
{
	protect_file((struct size){ bitmap->width, bitmap->height }, text);
	must(text ? save_file(drawing.output, text, strlen(text)) :
		    bitmap_save(bitmap, drawing.output, drawing.format));
}
