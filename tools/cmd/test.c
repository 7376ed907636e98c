// SPDX-License-Identifier: GPL-2.0-only
/* monolcd test. */

#include "command.h"
#include "lib/canvas/font.h"
#include "lib/display/framebuffer.h"
#include "pattern.h"

#define PATTERN_MS	3000
/* The time for each contrast. The liquid crystal takes up to 150 ms to follow. */
#define CONTRAST_MS	300
#define MAX_CONTRAST	63
#define LABEL_AT	7

static struct config {
	const char *display;
	long delay_ms;
} config = { .delay_ms = UNSET };

/* The contrast to put back when the sweep ends, in whatever way */
static const char *sweeping_device, *old_contrast;

static void draw_dots(const struct framebuffer *framebuffer, const struct pattern *pattern,
		      const char *label)
{
	struct bitmap bitmap = bitmap_new(framebuffer->display->width,
					  framebuffer->display->height);

	if (!bitmap.bright)
		die_error();
	for (unsigned int y = 0; y < bitmap.height; y++)
		for (unsigned int x = 0; x < bitmap.width; x++)
			*bitmap_dot(&bitmap, x, y) = pattern->dot(&bitmap, x, y);
	draw_text(&bitmap, LABEL_AT, LABEL_AT, label ?: "");
	if (!framebuffer_draw(framebuffer, &bitmap, 0, 0))
		die_error();
}

static void draw_cells(const struct display *display, const struct pattern *pattern)
{
	/* In UTF-8 the driver draws a full block on any ROM. Else take ROM 0A's code for one. */
	bool unicode = !strcmp(display_get(display, "encoding"), "utf-8");
	const char *text = DISPLAY_RESET, *cell;

	for (unsigned int y = 0; y < display->height; y++) {
		text = arena_printf("%s" DISPLAY_GO_TO, text, 0, y);
		for (unsigned int x = 0; x < display->width; x++) {
			cell = pattern->cell(display->width, x, y);
			if (!unicode && !strcmp(cell, BLOCK))
				cell = "\033[LPff;";
			text = arena_printf("%s%s", text, cell);
		}
	}
	if (!display_write(display, text))
		die_error();
}

static void restore_contrast(void)
{
	if (old_contrast && write_line(sweeping_device, "contrast", old_contrast))
		note("cannot put the contrast back to %s: %s", old_contrast, strerror(errno));
	old_contrast = NULL;
}

/* Try every contrast. The terminal shows the number too, as the panel is mostly unreadable. */
static void sweep_contrast(const struct framebuffer *framebuffer, const struct pattern *pattern)
{
	unsigned int step_ms = config.delay_ms == UNSET ? CONTRAST_MS : config.delay_ms;
	const char *device = framebuffer->display->device;
	const char *before = read_line(device, "contrast");

	catch_stop_signals();
	atexit(restore_contrast);
	for (unsigned int contrast = 0; contrast <= MAX_CONTRAST; contrast++) {
		if (write_line(device, "contrast", arena_printf("%u", contrast))) {
			if (errno != EINVAL && errno != ERANGE)
				die_errno(arena_printf("%s/contrast", device));
			printf(" (more would exceed 12 V)");
			break;
		}
		sweeping_device = device;
		old_contrast = before;
		draw_dots(framebuffer, pattern, arena_printf("%u", contrast));
		printf(" %u", contrast);
		fflush(stdout);
		if (!sleep_until(now_ms() + step_ms))
			break;
	}
	restore_contrast();
	draw_dots(framebuffer, pattern, before);
	printf("\nThe contrast is %s again. To try another: echo N > %s/contrast\n", before,
	       device);
}

static bool wait_for_next(void)
{
	if (config.delay_ms == UNSET && isatty(STDIN_FILENO)) {
		printf("Press Enter for the next pattern.");
		return wait_for_enter();
	}
	fflush(stdout);
	return sleep_until(now_ms() + (config.delay_ms == UNSET ? PATTERN_MS : config.delay_ms));
}

static const struct pattern *pattern_named(const char *name)
{
	const char *names = "";

	for (const struct pattern *pattern = patterns; pattern->name; pattern++) {
		if (!strcmp(pattern->name, name))
			return pattern;
		names = arena_printf("%s %s", names, pattern->name);
	}
	die_usage("'%s' is not one of the patterns:%s", name, names);
}

static int run(char **arguments)
{
	const char *only = arguments[0];
	const struct pattern *pattern = only ? pattern_named(only) : patterns;
	const struct display *display = target_find(config.display, DISPLAY_ANY);
	bool graphic = display->kind == DISPLAY_GRAPHIC;
	struct framebuffer framebuffer = {};

	if (graphic && !framebuffer_open(&framebuffer, display))
		die_error();
	target_take(display);
	do {
		printf("%s: %s\n", pattern->name,
		       graphic ? pattern->graphic_advice : pattern->character_advice);
		if (!graphic)
			draw_cells(display, pattern);
		else if (strcmp(pattern->name, "contrast"))
			draw_dots(&framebuffer, pattern, pattern->label);
		else
			sweep_contrast(&framebuffer, pattern);
	} while (!only && (++pattern)->name && wait_for_next());
	if (graphic)
		framebuffer_close(&framebuffer);
	return EXIT_SUCCESS;
}

static const struct flag flags[] = {
	FLAG_DISPLAY(&config.display),
	{ "delay", "MS", "time for each step, in place of Enter", 0, 3600000,
	  .number = &config.delay_ms },
	{ }
};

const struct command command_test = {
	.name = "test",
	.arguments = "[PATTERN]",
	.help = "show border, wires, checker, on, off and contrast",
	.max_arguments = 1,
	.flags = flags,
	.run = run,
};
