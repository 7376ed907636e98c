// SPDX-License-Identifier: GPL-2.0-only
/* The size and format of a picture that goes to a file in place of a display. */

#include <string.h>

#include "lib/display/display.h"
#include "output.h"
#include "target.h"

#define DEFAULT_WIDTH	128
#define DEFAULT_HEIGHT	64

/* The display that the file is meant for, or NULL. */
static const struct display *target(const char *name)
{
	return name ? target_find(name, DISPLAY_GRAPHIC) : display_find(NULL, DISPLAY_GRAPHIC);
}

static bool is_rgb565(const struct display *display)
{
	return !strcmp(read_line(arena_printf("/sys/class/graphics/%s", display->name), "bits_per_pixel"),
		       "16");
}

struct output output_choose(const struct request *request, const char *path)
{
	const struct display *display = target(flag_text(request, "display"));
	struct output output = {
		.width = display ? display->width : DEFAULT_WIDTH,
		.height = display ? display->height : DEFAULT_HEIGHT,
		.positive = display && !strcmp(read_line(display->device, "negative"), "0"),
		.format = flag_choice(request, "format"),
	};

	flag_size(request, "size", &output.width, &output.height);
	if (output.format == FORMAT_AUTO)
		output.format = format_of_name(path, FORMAT_RAW);
	if (output.format == FORMAT_RAW && display && is_rgb565(display))
		output.format = FORMAT_RAW_RGB565;
	return output;
}
