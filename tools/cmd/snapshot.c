// SPDX-License-Identifier: GPL-2.0-only
/* monolcd snapshot. */

#include "drawing.h"
#include "lib/decode/animation.h"

static struct config {
	const char *display;
	struct output_flags output;
	long scale;
} config = { .scale = 1 };

static char *must_read(const char *path, size_t *size)
{
	char *content = read_file(path, size);

	if (!content)
		die_errno(path);
	return content;
}

/* Draw a character display's text dark on bright, as most modules show it. */
static struct bitmap draw_screen(const struct display *display, const char *text)
{
	struct bitmap bitmap = bitmap_new(1 + display->width * CELL_WIDTH,
					  1 + display->height * (CELL_HEIGHT + 1));

	if (!bitmap.bright)
		die_error();
	draw_text(&bitmap, 1, 1, text);
	bitmap_invert(&bitmap);
	return bitmap;
}

/* Read the driver's attribute. The framebuffer has greys, and lacks what a DRM client shows. */
static struct bitmap read_picture(const struct display *display)
{
	const char *path = arena_printf("%s/picture", display->device);
	unsigned int width, height, stride;
	struct bitmap bitmap;
	const char *pbm;
	size_t size;
	int header;

	pbm = must_read(path, &size);
	if (sscanf(pbm, "P4 %4u %4u%n", &width, &height, &header) != 2)
		die("%s: not a PBM", path);
	stride = (width + 7) / 8;
	if (size != header + 1 + stride * height)
		die("%s: not a PBM", path);
	pbm += header + 1;
	bitmap = bitmap_new(width, height);
	if (!bitmap.bright)
		die_error();
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			*bitmap_dot(&bitmap, x, y) = !(pbm[y * stride + x / 8] & 0x80 >> x % 8);
	return bitmap;
}

static struct bitmap read_framebuffer(const struct display *display)
{
	struct animation animation = {
		.renderer.options = { display->width, display->height, .threshold = WHITE / 2 + 1 },
		.raw = display->depth == 8 * RGB565_BYTES ? RAW_RGB565 : RAW_XRGB,
	};

	if (!animation_load(&animation, display->node))
		die_error();
	return animation.frames->bitmap;
}

static int run(char **arguments)
{
	const struct display *display = target_find(config.display, DISPLAY_ANY);
	struct output output = { .path = arguments[0] ?: "-", .format = config.output.format };
	struct bitmap bitmap = {};

	if (output.format == FORMAT_AUTO)
		output.format = format_of_name(output.path, FORMAT_TEXT);
	if (display->kind == DISPLAY_GRAPHIC)
		bitmap = *display->device ? read_picture(display) : read_framebuffer(display);
	else if (output.format == FORMAT_TEXT)
		output.text = must_read(display->node, NULL);
	else
		bitmap = draw_screen(display, must_read(display->node, NULL));
	bitmap = bitmap_enlarge(&bitmap, config.scale);
	output.width = bitmap.width;
	output.height = bitmap.height;
	output_save(&output, &bitmap);
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	OUTPUT_FLAG_FORMAT(&config.output),
	{ "scale", "N", "N by N pixels for each dot", 1, 16, .number = &config.scale },
	{ }
};

const struct command command_snapshot = {
	.name = "snapshot",
	.arguments = "[OUT]",
	.help = "print or save what the display shows",
	.max_arguments = 1,
	.flags = flags,
	.run = run,
};
