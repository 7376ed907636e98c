// SPDX-License-Identifier: GPL-2.0-only
/*
 * A driver for LCDproc's server, LCDd. Its struct Driver has changed within one version
 * of the API, so the pointer is never followed, and one LCDd drives one display. LCDd counts
 * columns and rows from 1.
 */

#include "lcdd.h"
#include "lib/canvas/canvas.h"

#define SECTION		"monolcd"
#define REPORT_ERROR	1
#define NUM_COLON	10
#define RESEND_MS	1000
#define UNKNOWN		(-1)

EXPORTED const char *api_version = "0.5";
EXPORTED const char *symbol_prefix = "monolcd_";
EXPORTED int stay_in_foreground;
EXPORTED int supports_multiple;

/* LCDd's numbers for its icons, and our characters for them */
static const u16 icons[][2] = {
	{ 0x100, 0x2588 }, { 0x108, 0x2661 }, { 0x109, 0x2665 },	/* block, hearts */
	{ 0x110, 0x2191 }, { 0x111, 0x2193 }, { 0x112, 0x2190 },	/* arrows */
	{ 0x113, 0x2192 },
	{ 0x120, 0x2610 }, { 0x121, 0x2611 }, { 0x122, 0x25a3 },	/* check boxes */
	{ 0x128, 0x25b6 }, { 0x129, 0x25c0 }, { 0x130, 0x2026 },	/* selectors, ellipsis */
	{ 0x200, 0x23f9 }, { 0x201, 0x23f8 }, { 0x202, 0x25b6 },	/* a player's keys */
	{ 0x203, 0x25c0 }, { 0x204, 0x23e9 }, { 0x205, 0x23ea },
	{ 0x206, 0x23ed }, { 0x207, 0x23ee }, { 0x208, 0x23fa },
};

/* The arena holds the canvas, and is released only when the canvas is closed. */
static struct {
	char *name;		/* the setting Device, or NULL */
	struct charset charset;
	struct canvas *canvas;	/* NULL while the display is gone */
	int columns, rows, cell_width;

	void *sent;		/* the content of the canvas that the display has */
	u64 resend_ms;		/* when an unchanged frame is due again */

	bool has_big_digits, had_big_digits;	/* in this frame so far, and in the last */

	int light_fd;		/* it stays open, since only root may be allowed to open it */
	int light;		/* what LCDd has last asked for, or UNKNOWN */
} lcd;

static void close_display(void)
{
	if (lcd.canvas)
		canvas_close(lcd.canvas);
	lcd.canvas = NULL;
	arena_release(NULL);
}

static void open_light(const struct display *display)
{
	int fd = light_open_switch(display);

	lcd.light = UNKNOWN;
	if (fd < 0)
		return;
	if (lcd.light_fd >= 0)
		close(lcd.light_fd);
	lcd.light_fd = fd;
}

static bool open_display(void)
{
	const struct display *display = display_find(lcd.name, DISPLAY_ANY);
	struct canvas *canvas = display ? canvas_open(display, &(struct canvas_options){}) : NULL;

	lcd.canvas = canvas;
	lcd.sent = canvas ? arena_calloc(1, canvas->content_size) : NULL;
	if (!lcd.sent) {
		close_display();
		return false;
	}
	lcd.columns = canvas->width / canvas->space_width;
	lcd.rows = canvas->rows;
	lcd.cell_width = canvas->has_cells ? CELL_DOTS : canvas->space_width;
	lcd.resend_ms = 0;
	open_light(display);
	return true;
}

EXPORTED void monolcd_close(void *driver)
{
	close_display();
	reader_close(&lcd.charset.reader);
	if (lcd.light_fd >= 0)
		close(lcd.light_fd);
	free(lcd.name);
}

EXPORTED int monolcd_init(void *driver)
{
	const char *name = config_get_string(SECTION, "Device", 0, NULL);

	lcd.light_fd = -1;
	if (!charset_open(&lcd.charset, config_get_string(SECTION, "Charset", 0, "utf-8"))) {
		report(REPORT_ERROR, "monolcd: Charset: %s", error_message());
		return -1;
	}
	lcd.name = name ? strdup(name) : NULL;
	if (name && !lcd.name)
		error_set("out of memory");
	else if (open_display())
		return 0;
	report(REPORT_ERROR, "monolcd: %s", error_message());
	monolcd_close(driver);
	return -1;
}

EXPORTED int monolcd_width(void *driver)
{
	return lcd.columns;
}

EXPORTED int monolcd_height(void *driver)
{
	return lcd.rows;
}

EXPORTED int monolcd_cellwidth(void *driver)
{
	return lcd.cell_width;
}

EXPORTED int monolcd_cellheight(void *driver)
{
	return CELL_HEIGHT;
}

EXPORTED const char *monolcd_get_info(void *driver)
{
	return "monolcd";
}

EXPORTED void monolcd_clear(void *driver)
{
	lcd.had_big_digits = lcd.has_big_digits;
	lcd.has_big_digits = false;
	if (lcd.canvas)
		canvas_erase(lcd.canvas, 0, lcd.rows);
}

/* After a second the same frame is sent again, or a display that has gone is looked for. */
EXPORTED void monolcd_flush(void *driver)
{
	struct canvas *canvas = lcd.canvas;
	bool changed = canvas && memcmp(canvas->content, lcd.sent, canvas->content_size);

	if (!changed && now_ms() < lcd.resend_ms)
		return;
	lcd.resend_ms = now_ms() + RESEND_MS;
	if (canvas) {
		memcpy(lcd.sent, canvas->content, canvas->content_size);
		if (canvas_send(canvas, 0, canvas->rows) || errno != ENODEV)
			return;
		close_display();
	}
	open_display();
}

/* Whether anything can be drawn from a place. Clients send any number as one. */
static bool can_draw_at(int x, int y)
{
	return lcd.canvas && x > -LINE_MAX_LENGTH && x <= lcd.columns && y >= 1 && y <= lcd.rows;
}

static bool is_sane_length(int length)
{
	return length > 0 && length < LINE_MAX_LENGTH;
}

static int to_canvas_x(int x)
{
	return (x - 1) * lcd.canvas->space_width;
}

/* A later widget covers an earlier one. */
static void write_over(int x, int y, const struct line *line)
{
	struct canvas *canvas = lcd.canvas;

	if (!can_draw_at(x, y))
		return;
	canvas_erase_span(canvas, y - 1, to_canvas_x(x), canvas_measure(canvas, line).width);
	canvas_write(canvas, y - 1, to_canvas_x(x), line);
}

EXPORTED void monolcd_string(void *driver, int x, int y, const char *text)
{
	struct line line;

	charset_decode(&lcd.charset, text, &line);
	write_over(x, y, &line);
}

/* LCDd draws single characters for itself, and they are ASCII or the HD44780's full block. */
EXPORTED void monolcd_chr(void *driver, int x, int y, char byte)
{
	if ((u8)byte == 0xff)
		write_over(x, y, &(struct line){ 1, { FULL_BLOCK } });
	else
		monolcd_string(driver, x, y, (char[]){ byte, '\0' });
}

/* LCDd gives the distance to the right edge as @length, so a frame would mislead. */
EXPORTED void monolcd_hbar(void *driver, int x, int y, int length, int promille, int options)
{
	struct bar bar = { .promille = promille, .style = BAR_PLAIN };

	if (!can_draw_at(x, y) || !is_sane_length(length))
		return;
	bar.row = y - 1;
	bar.x = to_canvas_x(x);
	bar.width = length * lcd.canvas->space_width;
	canvas_bar(lcd.canvas, &bar);
}

EXPORTED void monolcd_vbar(void *driver, int x, int y, int length, int promille, int options)
{
	if (can_draw_at(x, y) && is_sane_length(length))
		canvas_column(lcd.canvas, y - 1, to_canvas_x(x), length, promille);
}

EXPORTED void monolcd_num(void *driver, int x, int figure)
{
	if (!can_draw_at(x, 1) || figure < 0 || figure > NUM_COLON)
		return;
	canvas_big_digit(lcd.canvas, to_canvas_x(x), figure == NUM_COLON ? ':' : '0' + figure);
	lcd.has_big_digits = true;
}

static bool digits_need_the_glyphs(void)
{
	return (lcd.has_big_digits || lcd.had_big_digits) && lcd.canvas && lcd.canvas->has_cells;
}

/* For an icon that we refuse, such as the heartbeat beside big digits, LCDd writes ASCII. */
EXPORTED int monolcd_icon(void *driver, int x, int y, int icon)
{
	if (digits_need_the_glyphs())
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i][0] == icon) {
			write_over(x, y, &(struct line){ 1, { icons[i][1] } });
			return 0;
		}
	}
	return -1;
}

/* LCDd calls this for each frame. Only a change is passed on, so "monolcd light off" lasts. */
EXPORTED void monolcd_backlight(void *driver, int on)
{
	if (!lcd.canvas || lcd.light_fd < 0 || lcd.light == !!on)
		return;
	lcd.light = !!on;
	light_switch(lcd.canvas->display, lcd.light_fd, on);
}
