// SPDX-License-Identifier: GPL-2.0-only
/* monolcd snapshot. */

#include "drawing.h"
#include "lib/decode/animation.h"

static long scale = 1;

static char *must_read(const char *path, size_t *size)
{
	return read_file(path, size) ?: (die_errno(path), NULL);
}

/* Draw a character display's text dark on bright, as most modules show it. */
static struct bitmap draw_screen(const struct display *display, const char *text)
{
	struct bitmap bitmap = bitmap_new(1 + display->width * CELL_WIDTH,
					  1 + display->height * (CELL_HEIGHT + 1));

	draw_text(&bitmap, 1, 1, text);
	bitmap_invert(&bitmap);
	return bitmap;
}

/* Read the driver's attribute. The framebuffer has greys, and lacks what a DRM client shows. */
static struct bitmap read_picture(const struct display *display)
{
	const char *path = path_join(display->device, "picture");
	size_t size;
	const char *pbm = must_read(path, &size);
	struct bitmap bitmap = bitmap_from_pbm(pbm, size);

	if (!bitmap.bright)
		die("%s: not a PBM", path);
	return bitmap;
}

static struct bitmap read_framebuffer(const struct display *display)
{
	struct animation animation = {
		.renderer.options = { display->width, display->height, .threshold = WHITE / 2 + 1 },
		.raw = display->depth == 8 * RGB565_BYTES ? RAW_RGB565 : RAW_XRGB,
	};

	must(animation_load(&animation, display->node));
	return animation.frames->bitmap;
}

static void run(char **arguments)
{
	const struct display *display = target_find(DISPLAY_ANY);
	struct bitmap bitmap = {};
	const char *text = NULL;

	drawing.output = arguments[0] ?: "-";
	drawing.format = drawing.format ?: format_of_name(drawing.output, FORMAT_TEXT);
	if (display->kind == DISPLAY_GRAPHIC)
		bitmap = *display->device ? read_picture(display) : read_framebuffer(display);
	else if (drawing.format == FORMAT_TEXT)
		text = must_read(display->node, NULL);
	else
		bitmap = draw_screen(display, must_read(display->node, NULL));
	bitmap = bitmap_enlarge(&bitmap, scale);
	output_save(&bitmap, text);
}

const struct command command_snapshot = {
	.name = "snapshot",
	.arguments = "[OUT]",
	.help = "print or save what the display shows",
	FLAGS(FLAG_DISPLAY,
	      FLAG_FORMAT,
	      { "scale", "N", "N by N pixels for each dot", 1, 16, .number = &scale }),
	.run = run,
};
