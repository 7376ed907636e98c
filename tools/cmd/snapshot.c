// SPDX-License-Identifier: GPL-2.0-only
/* monolcd snapshot. */

#include <stdlib.h>

#include "command.h"
#include "lib/canvas/font.h"
#include "lib/display/display.h"
#include "target.h"

static char *must_read(const char *path, size_t *size)
{
	char *content = read_file(path, size);

	if (!content)
		die_errno(path);
	return content;
}

/* Dark letters on a bright ground, as on most modules. */
static struct bitmap draw_screen(const struct display *display, const char *text)
{
	struct bitmap bitmap = bitmap_new(1 + display->width * CELL_WIDTH,
					  1 + display->height * (CELL_HEIGHT + 1));

	draw_text(&bitmap, 1, 1, text);
	bitmap_invert(&bitmap);
	return bitmap;
}

/* Not the framebuffer, which is grey, and is not what a DRM client shows. */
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
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			*bitmap_dot(&bitmap, x, y) = !(pbm[y * stride + x / 8] & 0x80 >> x % 8);
	return bitmap;
}

static int run(const struct request *request)
{
	const struct display *display = target_find(flag_text(request, "display"), DISPLAY_ANY);
	const char *out = request->arguments[0] ?: "-";
	enum file_format kind = flag_choice(request, "format") ?:
				(int)format_of_name(out, FORMAT_TEXT);
	struct bitmap bitmap;

	if (display->kind == DISPLAY_CHARACTER) {
		size_t size;
		const char *text = must_read(display->node, &size);

		if (kind == FORMAT_TEXT) {
			if (!save_file(out, text, size))
				die_error();
			return EXIT_SUCCESS;
		}
		bitmap = draw_screen(display, text);
	} else {
		bitmap = read_picture(display);
	}
	bitmap = bitmap_enlarge(&bitmap, flag_number(request, "scale", 1));
	if (!bitmap_save(&bitmap, out, kind))
		die_error();
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	REQUEST_DISPLAY,
	FLAG_FORMAT,
	{ "scale", "N", "N by N pixels for each dot", 1, 16 },
	{ }
};

const struct command command_snapshot = {
	.name = "snapshot",
	.arguments = "[OUT]",
	.help = "print or save what the display shows",
	.max_arguments = 1,
	.flags = flags,
	.run_request = run,
};
