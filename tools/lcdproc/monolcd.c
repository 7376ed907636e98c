// SPDX-License-Identifier: GPL-2.0-only
/*
 * A driver for LCDproc's server, LCDd. Its struct Driver has changed within one version
 * of the API, so the pointer is never followed, and one LCDd drives one display.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cmd/wait.h"
#include "lcdd.h"
#include "lib/canvas/canvas.h"
#include "lib/display/console.h"

#define SECTION		"monolcd"
#define REPORT_ERROR	1
#define COLON		10
#define RETRY_MS	1000

EXPORTED const char *api_version = "0.5";
EXPORTED const char *symbol_prefix = "monolcd_";
EXPORTED int stay_in_foreground;
EXPORTED int supports_multiple;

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

static struct {
	const char *name;
	struct canvas canvas;
	u8 *sent;		/* the frame that the display has */
	u64 sent_ms;
	int light;		/* -1 until it is known */
	int power_fd;		/* of a graphic display's backlight, or -1 */
	bool utf8;
} lcd = { .power_fd = -1 };

static void *frame(size_t *size)
{
	const struct canvas *canvas = &lcd.canvas;

	*size = canvas->cells ? canvas->width * canvas->rows * sizeof(*canvas->cells) :
			       canvas->ink.width * canvas->ink.height;
	return canvas->cells ? (void *)canvas->cells : canvas->ink.bright;
}

/* Only root may open it, and LCDd is root only at first. */
static int open_backlight(const struct display *display)
{
	const char *wanted = read_file(arena_printf("%s/of_node/backlight", display->device), NULL);

	for (char **light = glob_paths("/sys/class/backlight/*"); wanted && *light; light++) {
		const char *own = read_file(arena_printf("%s/device/of_node/phandle", *light), NULL);

		if (own && !memcmp(own, wanted, sizeof(u32)))
			return open(arena_printf("%s/bl_power", *light), O_WRONLY | O_CLOEXEC);
	}
	return -1;
}

/* Whatever fails, the last canvas stays there to be drawn on. */
static bool open_display(void)
{
	const void *mark = arena_mark();
	const struct display *display = display_find(lcd.name, DISPLAY_ANY);
	struct canvas canvas = { .framebuffer.fd = -1 };
	int error;
	size_t size;

	errno = ENODEV;
	if (!display || !canvas_open(&canvas, display, font_builtin(1))) {
		error = errno;
		arena_release(mark);
		errno = error;
		return false;
	}
	if (console_draws_on(display))
		console_remove(display);
	lcd.canvas = canvas;
	frame(&size);
	lcd.sent = arena_calloc(size, 1);
	lcd.sent_ms = 0;
	lcd.light = -1;
	if (lcd.power_fd < 0)
		lcd.power_fd = open_backlight(display);
	return true;
}

int monolcd_init(void *driver)
{
	const char *charset = config_get_string(SECTION, "Charset", 0, "latin-1");
	const char *name = config_get_string(SECTION, "Device", 0, NULL);

	lcd.utf8 = !strcasecmp(charset, "utf-8") || !strcasecmp(charset, "utf8");
	if (!lcd.utf8 && strcasecmp(charset, "latin-1") && strcasecmp(charset, "latin1") &&
	    strcasecmp(charset, "iso-8859-1")) {
		report(REPORT_ERROR, "monolcd: Charset must be latin-1 or utf-8, not %s", charset);
		return -1;
	}
	lcd.name = name ? arena_printf("%s", name) : NULL;
	if (open_display())
		return 0;
	report(REPORT_ERROR, "monolcd: %s: %s; 'monolcd doctor' says why", name ?: "display",
	       strerror(errno));
	return -1;
}

void monolcd_close(void *driver)
{
	if (lcd.sent)
		close(lcd.canvas.framebuffer.fd);
	close(lcd.power_fd);
	lcd.power_fd = -1;
	lcd.sent = NULL;
	arena_release(NULL);
}

int monolcd_width(void *driver)
{
	return lcd.canvas.width / lcd.canvas.cell;
}

int monolcd_height(void *driver)
{
	return lcd.canvas.rows;
}

int monolcd_cellwidth(void *driver)
{
	return lcd.canvas.cells ? CELL_WIDTH - 1 : CELL_WIDTH;
}

int monolcd_cellheight(void *driver)
{
	return CELL_HEIGHT;
}

const char *monolcd_get_info(void *driver)
{
	return "monolcd";
}

void monolcd_clear(void *driver)
{
	canvas_erase(&lcd.canvas, 0, lcd.canvas.rows);
}

/* The same frame is sent again once a second, which shows whether the display has gone. */
void monolcd_flush(void *driver)
{
	size_t size;
	const void *now = frame(&size);

	if (lcd.sent_ms && now_ms() - lcd.sent_ms < RETRY_MS && !memcmp(now, lcd.sent, size))
		return;
	memcpy(lcd.sent, now, size);
	lcd.sent_ms = now_ms();
	if (canvas_send(&lcd.canvas, 0, lcd.canvas.rows) || (errno != ENODEV && errno != EBADF))
		return;
	close(lcd.canvas.framebuffer.fd);
	lcd.canvas.framebuffer.fd = -1;
	open_display();
}

/* Clients send any number as a place, and later widgets cover earlier ones. */
static bool is_near(int x, int y)
{
	return x > -LINE_MAX_LENGTH && x < LINE_MAX_LENGTH && y >= 1 && y <= lcd.canvas.rows;
}

static void put(int x, int y, u32 unicode)
{
	struct canvas *canvas = &lcd.canvas;

	if (!is_near(x, y) || x > monolcd_width(NULL))
		return;
	if (!canvas->cells)
		bitmap_fill(&canvas->ink, (x - 1) * CELL_WIDTH, (y - 1) * CELL_HEIGHT, CELL_WIDTH,
			    CELL_HEIGHT, false);
	canvas_put(canvas, y - 1, (x - 1) * canvas->cell, unicode);
}

/* Clients that grew up with the HD44780 send its full block for 0xff. */
static u32 from_latin1(u8 byte)
{
	if (byte == 0xff)
		return 0x2588;
	return byte < ' ' || (byte >= 0x7f && byte < 0xa0) ? ' ' : byte;
}

/* LCDd clips and scrolls by bytes, so either end may be half a character. */
static const char *whole_characters(const char *text)
{
	size_t length, last;

	while ((*text & 0xc0) == 0x80)
		text++;
	length = strlen(text);
	for (last = length; last && (text[last - 1] & 0xc0) == 0x80;)
		last--;
	if (last-- && (u8)text[last] >= 0xc2 &&
	    length - last < 2u + ((u8)text[last] >= 0xe0) + ((u8)text[last] >= 0xf0))
		length = last;
	/* The bar keeps trailing spaces, which cover what is under them. */
	return arena_printf("%.*s|", (int)length, text);
}

void monolcd_string(void *driver, int x, int y, const char *text)
{
	const void *mark = arena_mark();
	const struct line *line;
	u32 cells[2];

	if (!is_near(x, y))
		return;
	if (!lcd.utf8) {
		for (; *text; text++)
			put(x++, y, from_latin1(*text));
		return;
	}
	line = line_of(whole_characters(text));
	for (unsigned int i = 0; i + 1 < line->length; i++) {
		put(x, y, line->text[i]);
		x += lcd.canvas.cells ? st7066u_rom_spell(lcd.canvas.rom, line->text[i], cells) : 1;
	}
	arena_release(mark);
}

void monolcd_chr(void *driver, int x, int y, char byte)
{
	put(x, y, from_latin1(byte));
}

void monolcd_hbar(void *driver, int x, int y, int length, int promille, int options)
{
	int cell = lcd.canvas.cell;

	if (is_near(x, y) && length > 0 && length < LINE_MAX_LENGTH)
		canvas_bar(&lcd.canvas, y - 1, (x - 1) * cell, length * cell, promille);
}

void monolcd_vbar(void *driver, int x, int y, int length, int promille, int options)
{
	if (is_near(x, y) && length > 0 && length < LINE_MAX_LENGTH)
		canvas_column(&lcd.canvas, y - 1, (x - 1) * lcd.canvas.cell, length, promille);
}

void monolcd_num(void *driver, int x, int figure)
{
	if (is_near(x, 1) && figure >= 0 && figure <= COLON)
		canvas_big_character(&lcd.canvas, 0, lcd.canvas.rows, (x - 1) * lcd.canvas.cell,
				    figure == COLON ? ':' : '0' + figure);
}

int monolcd_icon(void *driver, int x, int y, int icon)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i][0] == icon) {
			put(x, y, icons[i][1]);
			return 0;
		}
	}
	return -1;
}

void monolcd_backlight(void *driver, int on)
{
	if (lcd.light == !!on)
		return;
	lcd.light = !!on;
	if (lcd.canvas.cells)
		dprintf(lcd.canvas.framebuffer.fd, "\033[L%c", on ? '+' : '-');
	else if (lcd.power_fd >= 0)
		dprintf(lcd.power_fd, "%d\n", on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}
