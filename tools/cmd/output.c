// SPDX-License-Identifier: GPL-2.0-only
/* The size and format of a picture that goes to a file in place of a display. */

#include <string.h>

#include "lib/display/display.h"
#include "output.h"
#include "target.h"

#define DEFAULT_WIDTH	128
#define DEFAULT_HEIGHT	64

/* The display that the file is meant for, or NULL. */
static const struct display *find_display(const char *name)
{
	/* MONOLCD_DISPLAY may name a character display, which has no say about a file. */
	return name ? target_find(name, DISPLAY_GRAPHIC) :
		      display_find(target_name(NULL), DISPLAY_GRAPHIC);
}

static bool is_rgb565(const struct display *display)
{
	const char *directory = arena_printf("/sys/class/graphics/%s", display->name);

	return !strcmp(read_line(directory, "bits_per_pixel"), "16");
}

struct output output_prepare(const struct output_flags *flags, const char *name, const char *path)
{
	const struct display *display = find_display(name);
	struct output output = {
		.path = path,
		.width = flags->size.width ?: display ? display->width : DEFAULT_WIDTH,
		.height = flags->size.height ?: display ? display->height : DEFAULT_HEIGHT,
		.positive = display && !strcmp(read_line(display->device, "negative"), "0"),
		.format = flags->format,
	};

	if (output.format == FORMAT_AUTO)
		output.format = format_of_name(path, FORMAT_RAW);
	if (output.format == FORMAT_RAW && display && is_rgb565(display))
		output.format = FORMAT_RAW_RGB565;
	return output;
}

void output_save(const struct output *output, const struct bitmap *bitmap)
{
	if (!bitmap->bright || !bitmap_save(bitmap, output->path, output->format))
		die_error();
}
