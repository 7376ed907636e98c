// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes what the backpack would show to the driver. Each write has all of it, so it mends what
 * others have drawn and fills a display that has come back. The driver sends only the changes.
 */

#include <linux/input.h>
#include <sys/ioctl.h>

#include "backpack.h"
#include "lib/display/display.h"

/* The driver blanks a cleared cell after this long. We put that off while a program redraws. */
#define LINGER_MS	12
#define REDRAW_MS	250

/* The red, green and blue of Adafruit's plate are these pins, in the order of LIGHT_RED. */
#define PLATE_COLOURS(pins)	((pins) >> 6 & LIGHT_WHITE)

static int display_fd = -1;

/* The address that a cell shows, or -1. */
static int address_at(const struct backpack *pack, const struct controller *chip,
		      const struct text *text, unsigned int column, unsigned int row)
{
	unsigned int line = pack->rows == 1 ? column / pack->fold : row % 2;

	if (pack->rows == 1)
		column %= pack->fold;
	else if (row >= 2 && !pack->pins[PIN_E2])
		column += pack->fold;
	if (chip->function & ST7066U_FUNCTION_TWO_LINES)
		return line * ST7066U_SECOND_LINE + (column + text->shift) % ST7066U_LINE_SIZE;
	return line ? -1 : (int)(column + text->shift) % ST7066U_DDRAM_SIZE;
}

/* Print the cells that have been written, and then the cursor. Returns the new end. */
static char *put_text(char *end, const struct backpack *pack, bool before_clear)
{
	char cursor[32] = "\033[Lc\033[Lb";

	for (unsigned int row = 0; row < pack->rows; row++) {
		const struct controller *chip = &pack->controllers[row >= 2 && pack->pins[PIN_E2]];
		const struct text *text = before_clear ? &chip->before_clear : &chip->text;
		bool line = chip->control & ST7066U_CONTROL_CURSOR;
		bool block = chip->control & ST7066U_CONTROL_BLINK;

		for (unsigned int column = 0, next = UNWRITTEN; column < pack->columns; column++) {
			int address = address_at(pack, chip, text, column, row);
			u16 code = address < 0 ? UNWRITTEN : text->ddram[address];

			if ((line || block) && address == chip->address && !chip->in_cgram)
				sprintf(cursor, DISPLAY_GO_TO "\033[L%c\033[L%c", (u8)column,
					(u8)row, line ? 'C' : 'c', block ? 'B' : 'b');
			if (code == UNWRITTEN)
				continue;
			if (column != next)
				end += sprintf(end, DISPLAY_GO_TO, column, row);
			next = column + 1;
			/* Every ROM has these where ASCII has them. */
			if (code >= ' ' && code <= 'z' && code != '\\')
				*end++ = code;
			else
				end += sprintf(end, "\033[LP%x;", code);
		}
	}
	return stpcpy(end, cursor);
}

/* The two controllers of a 40x4 share the driver's glyphs. */
static char *put_glyphs(char *end, const struct controller *chips)
{
	for (int slot = 0; slot < ST7066U_SLOTS; slot++) {
		const struct controller *chip = &chips[!(chips->glyphs >> slot & 1)];
		unsigned long long rows = 0;

		for (int row = 0; row < 8; row++)
			rows = rows << 8 | (chip->cgram[8 * slot + row] & 0x1f);
		if (chip->glyphs >> slot & 1)
			end += sprintf(end, "\033[LG%d%016llx;", slot, rows);
	}
	return end;
}

/* A failing bus is the driver's affair, and while the display is gone the program carries on. */
static void send_frame(struct backpack *pack, const char *frame)
{
	const struct display *display;

	display_fd = display_fd < 0 ? pack->display_fd : display_fd;
	if (fcntl(display_fd, F_GETSIG) == MARK_DISPLAY) {
		if (write(display_fd, frame, strlen(frame)) >= 0 || errno != ENODEV)
			return;
		close(display_fd);
	}
	display = display_find(pack->display, DISPLAY_CHARACTER);
	display_fd = display ? display_open(display) : -1;
	pack->colour = 0;
	if (!fcntl(display_fd, F_SETSIG, MARK_DISPLAY))
		dprintf(display_fd, "%s", frame);
}

void screen_update(struct backpack *pack)
{
	/* A 40x4 twice over and its glyphs fit, and the driver applies a page whole. */
	static char frame[4096];
	u16 lit = (pack->levels ^ pack->pins[PIN_ACTIVE_LOW]) & pack->pins[PIN_LIGHT];
	struct light_state light = { .on = true, .colour = PLATE_COLOURS(lit) };
	const struct controller *chips = pack->controllers;
	const void *mark = arena_mark();
	u64 now = now_ms();
	char *end = frame;

	if (now - max(pack->cleared_ms, pack->updated_ms) >= LINGER_MS)
		pack->cleared_ms = 0;
	pack->updated_ms = now;
	pack->changed = false;

	/* Drawing the old text and clearing it again makes it linger anew. */
	if (now - pack->cleared_ms < REDRAW_MS)
		end = put_text(end, pack, true);
	end = put_text(stpcpy(end, pack->whole ? "\f" : ""), pack, false);
	sprintf(put_glyphs(end, chips), "\033[L%c\033[L%c",
		chips->control & ST7066U_CONTROL_DISPLAY ? 'D' : 'd', lit ? '+' : '-');
	send_frame(pack, frame);

	if (*pack->buttons && light.colour && light.colour != pack->colour) {
		const struct display *display = display_find(pack->display, DISPLAY_CHARACTER);

		if (display)
			light_write(display, &light);
		pack->colour = light.colour;
	}
	arena_release(mark);
}

/* A process that has drawn ends only once the display shows it. */
__attribute((destructor)) static void screen_sync(void)
{
	if (fcntl(display_fd, F_GETSIG) == MARK_DISPLAY)
		fsync(display_fd);
}

u16 screen_buttons(const struct backpack *pack)
{
	static const u16 keys[] = {
		BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT
	};
	static int fd = -1;
	u8 state[KEY_CNT / 8] = {};
	u16 pressed = 0;

	/* The driver polls the buttons only while they are open. */
	if (fcntl(fd, F_GETSIG) != MARK_BUTTONS) {
		fd = open(pack->buttons, O_RDONLY | O_CLOEXEC);
		fcntl(fd, F_SETSIG, MARK_BUTTONS);
	}
	ioctl(fd, EVIOCGKEY(sizeof(state)), state);
	for (size_t pin = 0; pin < ARRAY_SIZE(keys); pin++)
		pressed |= (state[keys[pin] / 8] >> keys[pin] % 8 & 1) << pin;
	return pressed;
}
