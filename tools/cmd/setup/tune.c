// SPDX-License-Identifier: GPL-2.0-only
/* Finds an ST7565's contrast, directions and offset by asking what its glass shows. */

#include <stdlib.h>
#include <string.h>

#include "ask.h"
#include "cmd/target.h"
#include "lib/canvas/font.h"
#include "lib/display/framebuffer.h"
#include "steps.h"

#define CONTRAST_STEP	4
#define BLOCK		14

static int get(const struct display *display, const char *attribute)
{
	return atoi(read_line(display->device, attribute));
}

static bool set(const struct display *display, const char *attribute, int value)
{
	return !write_line(display->device, attribute, arena_printf("%d", value));
}

/* A frame around the edge, and a block in the top left corner. */
static struct bitmap picture_for(const struct display *display)
{
	struct bitmap bitmap = bitmap_new(display->width, display->height);

	bitmap_fill(&bitmap, 0, 0, bitmap.width, bitmap.height, true);
	bitmap_fill(&bitmap, 1, 1, bitmap.width - 2, bitmap.height - 2, false);
	bitmap_fill(&bitmap, 6, 4, BLOCK, BLOCK, true);
	draw_text(&bitmap, 10 + BLOCK, 8, "monolcd");
	if (!get(display, "negative"))
		bitmap_invert(&bitmap);
	return bitmap;
}

static void tune_contrast(const struct display *display)
{
	puts("\nThe glass should show a frame, a solid block and a word.");
	for (;;) {
		int now = get(display, "contrast");
		const char *answer = ask(arena_printf("Contrast %d. Is it good, or %s?", now,
						"faint (+), too strong (-), or try a number"),
					 "good");
		int next = strchr("f+", *answer) ? now + CONTRAST_STEP :
			   strchr("ts-", *answer) ? now - CONTRAST_STEP : atoi(answer);

		if (strchr("gy", *answer))
			return;
		if (!strchr("f+ts-0123456789", *answer) || !set(display, "contrast", next))
			puts("That is not a contrast that this panel can have.");
	}
}

/* On its side, a panel has its segments running down. */
static void tune_directions(const struct display *display, bool on_side)
{
	static const char *const directions[] = { "segment_reverse", "common_reverse" };

	for (;;) {
		int corner;

		puts("  1 top left   2 top right   3 bottom left   4 bottom right");
		corner = atoi(ask("In which corner is the block?", "1")) - 1;
		if (!corner)
			return;
		for (int bit = 0; corner > 0 && corner < 4 && bit < 2; bit++)
			if (corner >> bit & 1)
				set(display, directions[bit ^ on_side],
				    !get(display, directions[bit ^ on_side]));
	}
}

static void tune_offset(const struct display *display, unsigned int rotation)
{
	const char *first = rotation % 180 ? "top" : "left";
	const char *last = rotation % 180 ? "bottom" : "right";
	/* Whether the picture's first edge is at the glass's highest segment */
	bool reversed = get(display, "segment_reverse") ^ (rotation == 90 || rotation == 180);

	for (;;) {
		const char *answer = ask(arena_printf("Is the frame whole, or its %s or %s side missing?",
						first, last), "whole");

		if (strchr("wy", *answer))
			return;
		if (*answer != *first && *answer != *last)
			continue;
		if (!set(display, "column_offset", get(display, "column_offset") +
			 ((*answer == *first) != reversed ? 1 : -1)))
			puts("The picture cannot move further that way.");
	}
}

void tune(struct plan *plan, const struct display *display)
{
	static const char *const directions[][2] = {
		{ "segment_reverse", "seg_reverse" }, { "common_reverse", "com_reverse" },
	};
	struct framebuffer framebuffer;
	unsigned int rotation = atoi(plan_get(plan, "rotate") ?: "0");
	struct bitmap picture = picture_for(display);

	if (!framebuffer_open(&framebuffer, display))
		die_error();
	target_take(display);
	if (!framebuffer_draw(&framebuffer, &picture, 0, 0))
		die_error();
	tune_contrast(display);
	tune_directions(display, rotation % 180);
	tune_offset(display, rotation);

	plan_set(plan, "contrast", read_line(display->device, "contrast"));
	plan_set(plan, "offset", read_line(display->device, "column_offset"));
	plan_set(plan, "plain", NULL);
	for (size_t i = 0; i < ARRAY_SIZE(directions); i++) {
		plan_unset(plan, directions[i][1]);
		if (get(display, directions[i][0]))
			plan_set(plan, directions[i][1], NULL);
	}
}
