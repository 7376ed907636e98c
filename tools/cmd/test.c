// SPDX-License-Identifier: GPL-2.0-only
/* monolcd test: the test patterns, and how to read them. */

#include "drawing.h"

#define PATTERN_MS	3000
/* The time for each contrast. The liquid crystal takes up to 150 ms to follow. */
#define CONTRAST_MS	300
#define MAX_CONTRAST	63
#define LABEL_AT	7
/* The ST7565 takes a column of eight dots as one byte, with D0 on top. */
#define PAGE_ROWS	8

enum pattern { BORDER, WIRES, CHECKER, ON, OFF, CONTRAST, PATTERNS };

/* What to look for, on a graphic display and on a character one */
static const struct {
	const char *name, *graphic_advice, *character_advice;
} patterns[PATTERNS] = {
	{ "border",
	  "A whole frame, with a solid corner and the words TOP LEFT at the top left.\n"
	  "  Mirrored left to right: change seg_reverse. Top to bottom: com_reverse.\n"
	  "  A side missing: change offset by one more than the steps that it has lost.\n"
	  "  The top somewhere in the middle: change start_line.",
	  "Rows A, B, ... from the top, each counting its columns and ending in ].\n"
	  "  No ] at the right edge, or rows missing: correct the display's size.\n"
	  "  The right half of a 16x1 blank: set buffer_width=8." },
	{ "wires",
	  "Even stairs that go down to the right. Each flight's steps are D0 to D7.\n"
	  "  Two steps exchanged: those two data wires are swapped.\n"
	  "  A step missing, or a line right across: that wire is open or shorted.",
	  "The first row starts with @ABDHP`0, in which A B D H P ` stand for DB0 to DB5.\n"
	  "  An @ in a letter's place: that wire is open, or shorted to ground.\n"
	  "  Blank, black boxes or garbage: wires are swapped, which spoils commands too." },
	{ "checker", "An even, fine mesh. Streaks: lower the bus's speed, or shorten the wires.",
	  "Full and empty cells in turn." },
	{ "on", "Every dot bright. All dark: change inverted. Dark lines: a loose contact.",
	  "Every cell full. Faint dots or lines: a loose contact." },
	{ "off", "Every dot dark.", "Every cell empty." },
	{ "contrast",
	  "Note the number at which bright, mesh and dark differ most; set it as contrast.",
	  "Turn the potentiometer on V0 until the 8s are sharp and empty cells clear." },
};

static long delay_ms = UNSET;

/* The contrast to put back when the sweep ends, in whatever way */
static const char *sweeping_device, *old_contrast;

static bool is_bright(enum pattern pattern, struct area size, unsigned int x, unsigned int y)
{
	unsigned int from_side = min(x, size.width - 1 - x), from_bottom = size.height - 1 - y;
	unsigned int step = from_bottom / 2, third = 3 * x / size.width;

	switch (pattern) {
	case BORDER:	/* A frame, a solid corner, and steps that count what an offset hides */
		return !from_side || !y || !from_bottom || x + y < 8 ||
		       (step < 8 && !(from_bottom % 2) && from_side <= step);
	case WIRES:
		return x / 4 % PAGE_ROWS == y % PAGE_ROWS;
	case CHECKER:
		return (x + y) % 2 == 0;
	case CONTRAST:	/* Under the label: a solid third, a checked third and a dark third */
		return y >= size.height / 2 && (third == 0 || (third == 1 && (x + y) % 2 == 0));
	default:
		return pattern == ON;
	}
}

static u32 cell_of(enum pattern pattern, struct area size, unsigned int x, unsigned int y)
{
	/*
	 * '@' is DB6 alone, and each letter after it adds one line. '0' shows that DB6 can be low,
	 * and code 0xc0 tries DB7. The second row has each low line off in turn instead.
	 */
	static const u8 codes[2][9] = { "@ABDHP`0\xc0", "ONMKG_o?\xcf" };

	switch (pattern) {
	case BORDER:
		return !x ? 'A' + y : x == size.width - 1 ? ']' : '0' + (x + 1) % 10;
	case WIRES:
		return x < sizeof(*codes) ? FIRST_CODE_CELL + codes[y % 2][x] : ' ';
	case CONTRAST:
		return u"█8 "[3 * x / size.width];
	default:
		return is_bright(pattern, size, x, y) ? FULL_BLOCK : ' ';
	}
}

static void draw(struct canvas *canvas, enum pattern pattern, const char *label)
{
	struct bitmap bitmap = bitmap_new(canvas->area.width, canvas->area.height);
	struct line row = { canvas->width };

	for (unsigned int y = 0; y < bitmap.height; y++) {
		for (unsigned int x = 0; x < bitmap.width; x++) {
			*bitmap_dot(&bitmap, x, y) = is_bright(pattern, canvas->area, x, y);
			row.text[x] = cell_of(pattern, canvas->area, x, y);
		}
		if (canvas->has_cells)
			canvas_write(canvas, y, 0, &row);
	}
	draw_text(&bitmap, LABEL_AT, LABEL_AT, label);
	if (!canvas->has_cells)
		canvas_paste(canvas, &bitmap);
	must(canvas_send(canvas, 0, canvas->rows) && canvas_sync(canvas));
}

static void restore_contrast(void)
{
	if (old_contrast && !write_line(sweeping_device, "contrast", old_contrast))
		note("cannot put the contrast back to %s: %s", old_contrast, strerror(errno));
	old_contrast = NULL;
}

/* Try every contrast. The terminal shows the number too, as the panel is mostly unreadable. */
static void sweep_contrast(struct canvas *canvas)
{
	const char *device = canvas->display->device, *before = read_line(device, "contrast");

	catch_stop_signals();
	atexit(restore_contrast);
	for (unsigned int contrast = 0; contrast <= MAX_CONTRAST; contrast++) {
		if (!write_line(device, "contrast", arena_printf("%u", contrast))) {
			must(errno == EINVAL || errno == ERANGE);
			printf(" (more would exceed 12 V)");
			break;
		}
		sweeping_device = device;
		old_contrast = before;
		draw(canvas, CONTRAST, arena_printf("%u", contrast));
		printf(" %u", contrast);
		fflush(stdout);
		if (!sleep_ms(delay_ms == UNSET ? CONTRAST_MS : delay_ms))
			break;
	}
	restore_contrast();
	draw(canvas, CONTRAST, before);
	printf("\nThe contrast is %s again. To try another: echo N > %s/contrast\n", before,
	       device);
}

/* No signal is caught yet, since the sweep comes last. */
static void wait_for_next(void)
{
	bool asks = delay_ms == UNSET && isatty(STDIN_FILENO);

	if (asks)
		printf("Press Enter for the next pattern.");
	fflush(stdout);
	for (int key = 0; asks && key != '\n' && key != EOF;)
		key = getchar();
	if (!asks)
		sleep_ms(delay_ms == UNSET ? PATTERN_MS : delay_ms);
}

static enum pattern pattern_named(const char *name)
{
	const char *names = "";

	for (enum pattern pattern = 0; pattern < PATTERNS; pattern++) {
		if (!strcmp(patterns[pattern].name, name))
			return pattern;
		append(names, " %s", patterns[pattern].name);
	}
	die_usage("'%s' is not one of the patterns:%s", name, names);
}

static void run(char **arguments)
{
	enum pattern pattern = *arguments ? pattern_named(*arguments) : BORDER;
	struct canvas *canvas = drawing_open(NULL, DISPLAY_ANY, (struct canvas_options){});

	for (;; wait_for_next()) {
		printf("%s: %s\n", patterns[pattern].name, canvas->has_cells ?
		       patterns[pattern].character_advice : patterns[pattern].graphic_advice);
		if (pattern == CONTRAST && !canvas->has_cells)
			sweep_contrast(canvas);
		else
			draw(canvas, pattern, pattern == BORDER ? "TOP LEFT" : "");
		if (*arguments || ++pattern == PATTERNS)
			return;
	}
}

const struct command command_test = {
	.name = "test",
	.arguments = "[PATTERN]",
	.help = "show border, wires, checker, on, off and contrast",
	FLAGS(FLAG_DISPLAY,
	      { "delay", "MS", "time for each step, in place of Enter", 0, 3600000,
		.number = &delay_ms }),
	.run = run,
};
