// SPDX-License-Identifier: GPL-2.0-only
/* Finds an ST7565's contrast, directions and offset by asking what its glass shows. */

#include "cmd/drawing.h"
#include "plan.h"

#define CONTRAST_STEP	4
#define SWEEP_STEP_MS	400
#define BLOCK		14

/* What tuning changes on the display, as it was before */
static const char *const attributes[] = {
	"contrast", "segment_reverse", "common_reverse", "column_offset",
};

static const struct display *display;

static struct {
	int values[ARRAY_SIZE(attributes)];
	const char *picture;
	size_t size;
} before;

static int get(const char *attribute)
{
	return read_number(display->device, attribute);
}

static bool set(const char *attribute, int value)
{
	return write_line(display->device, attribute, arena_printf("%d", value));
}

static void restore(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		set(attributes[i], before.values[i]);
	if (before.picture)
		save_file(display->node, before.picture, before.size);
}

static void remember(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		before.values[i] = get(attributes[i]);
	before.picture = read_file(display->node, &before.size);
	undo_unless_kept(restore);
}

/* A frame around the edge, and a block in the top left corner. */
static struct bitmap picture_for(void)
{
	struct bitmap bitmap = bitmap_new(display->width, display->height);

	bitmap_fill(&bitmap, 0, 0, bitmap.width, bitmap.height, true);
	bitmap_fill(&bitmap, 1, 1, bitmap.width - 2, bitmap.height - 2, false);
	bitmap_fill(&bitmap, 6, 4, BLOCK, BLOCK, true);
	draw_text(&bitmap, 10 + BLOCK, 8, "monolcd");
	if (!get("negative"))
		bitmap_invert(&bitmap);
	return bitmap;
}

/* Step through all that the driver allows, and come back to the contrast of before. */
static void sweep_contrast(const struct plan *plan)
{
	int contrast = get("contrast");

	puts("Watch the screen while the contrast rises:");
	for (int step = 0; step <= ST7565_VOLUME_MAX && set("contrast", step);
	     step += CONTRAST_STEP) {
		printf(" %d", step);
		fflush(stdout);
		sleep_ms(SWEEP_STEP_MS);
	}
	set("contrast", contrast);
	puts("\nIf something showed, type the number at which it was best. If not, check:\n"
	     "  - that VDD has 3.3 V, and that /RES, /CS and A0 are wired as printed above;\n"
	     "  - the pins or jumpers that choose the bus, and the capacitors of bare glass;\n"
	     "  - the backlight, without which a blue or black screen looks empty.");
	if (!plan_panel(plan)->compatible)
		puts("  - another drive voltage: --set ratio=6, or --set bias=7.");
	puts("Type skip to save the settings as they are, and run this again later.");
}

/* The driver would lower a contrast past the module's limit, and setup refuse it next time. */
static bool set_contrast(const struct plan *plan, int contrast)
{
	struct plan changed = *plan;
	struct result result;

	return plan_set(&changed, "contrast", arena_printf("%d", contrast)) &&
	       plan_check(&changed, &result) && set("contrast", contrast);
}

/* Returns false if the user sees nothing, and gives up. */
static bool tune_contrast(const struct plan *plan)
{
	/* More contrast makes the usual glass darker, and a negative one brighter. */
	bool negative = get("negative");
	const char *faint = negative ? "+ faint weak pale low dim dark" :
				       "+ faint weak pale low dim light bright";
	const char *strong = negative ? "- strong high light bright" : "- strong high dark black";

	puts("\nThe screen should show a frame, a solid block and a word.");
	for (;;) {
		int now = get("contrast"), next = -1;
		const char *answer = ask(arena_printf("Contrast %d. Good, too faint (+), too strong (-), blank, or a number?",
						      now), "good");

		if (!strncasecmp(answer, "too ", 4))
			answer += 4;
		if (answer_is(answer, "good yes ok"))
			return true;
		if (!strcasecmp(answer, "skip"))
			return false;
		if (answer_is(answer, "blank nothing empty")) {
			sweep_contrast(plan);
			continue;
		}
		if (answer_is(answer, faint))
			next = now + CONTRAST_STEP;
		else if (answer_is(answer, strong))
			next = now - CONTRAST_STEP;
		else if (strlen(answer) <= 2 && strspn(answer, "0123456789") == strlen(answer))
			next = atoi(answer);
		if (!set_contrast(plan, next))
			puts("That is not a contrast that this panel can have.");
	}
}

static void flip(const char *direction)
{
	set(direction, !get(direction));
}

/* On its side, a panel has its segments running down. */
static void tune_directions(bool on_side)
{
	const char *across = on_side ? "common_reverse" : "segment_reverse";
	const char *down = on_side ? "segment_reverse" : "common_reverse";

	for (;;) {
		const char *answer;
		bool is_right, is_low;

		puts("  1 top left   2 top right   3 bottom left   4 bottom right");
		answer = ask("In which corner is the block?", "1");
		if (!strcmp(answer, "1") || !strcasecmp(answer, "top left"))
			return;
		is_right = is_among(answer, "2 4") || strcasestr(answer, "right");
		is_low = is_among(answer, "3 4") || strcasestr(answer, "bottom");
		if (is_right)
			flip(across);
		if (is_low)
			flip(down);
	}
}

static void tune_offset(unsigned int rotation)
{
	const char *first = rotation % 180 ? "top" : "left";
	const char *last = rotation % 180 ? "bottom" : "right";
	const char *question = arena_printf("Is the frame whole, or its %s or %s side missing?",
					    first, last);
	/* Whether the picture's first edge is at the glass's highest segment */
	bool reversed = get("segment_reverse") ^ (rotation == 90 || rotation == 180);

	for (;;) {
		const char *answer = ask(question, "whole");
		int step = answer_is(answer, first) != reversed ? 1 : -1;

		if (answer_is(answer, "whole yes ok"))
			return;
		if (!answer_is(answer, first) && !answer_is(answer, last))
			printf("Type whole, %s or %s.\n", first, last);
		else if (!set("column_offset", get("column_offset") + step))
			puts("The picture cannot move further that way.");
	}
}

/* No row of the table was checked on a real panel, so ask for each correction. */
static void print_row(const struct plan *plan)
{
	const struct panel *panel = plan_panel(plan);
	bool segments = get("segment_reverse"), commons = get("common_reverse");
	unsigned int offset = get("column_offset");

	if (!panel->compatible || (segments == panel->figures.segment_reverse &&
				   commons == panel->figures.common_reverse &&
				   offset == panel->figures.column_offset))
		return;
	puts("\nYour module differs from its row in st7565-modules.h. Unless it is only mounted upside down, please send in this row, with the output of 'monolcd doctor --report':\n");
	printf("  %s: .segment_reverse = %s, .common_reverse = %s, .column_offset = %u, .contrast = %d\n",
	       panel->name, segments ? "true" : "false", commons ? "true" : "false", offset,
	       get("contrast"));
}

void tune(struct plan *plan, const struct display *panel)
{
	unsigned int rotation = atoi(plan_get(plan, "rotate") ?: "0");
	struct canvas *canvas;
	struct bitmap picture;

	display = panel;
	remember();
	picture = picture_for();
	canvas = drawing_open(panel, DISPLAY_GRAPHIC, (struct canvas_options){});
	canvas_paste(canvas, &picture);
	must(canvas_send(canvas, 0, canvas->rows));
	if (!tune_contrast(plan))
		return;
	tune_directions(rotation % 180);
	tune_offset(rotation);
	print_row(plan);

	plan_put(plan, "contrast", read_line(display->device, "contrast"));
	plan_put(plan, "offset", read_line(display->device, "column_offset"));
	plan_put(plan, "plain", NULL);
	plan_remove(plan, "seg_reverse com_reverse");
	if (get("segment_reverse"))
		plan_put(plan, "seg_reverse", NULL);
	if (get("common_reverse"))
		plan_put(plan, "com_reverse", NULL);
}
