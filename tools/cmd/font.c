// SPDX-License-Identifier: GPL-2.0-only
/* monolcd font. */

#include "command.h"

#include <monolcd/charset.h>

/* Most ROMs differ in nearly every code from here on. */
#define DEFAULT_CODE	0xb0
#define CODES		0x100

static const char *const rom_titles[] = {
	[ST7066U_ROM_0A] = "ROM 0A or A00, English and Japanese",
	[ST7066U_ROM_0B] = "ROM 0B, English and European",
	[ST7066U_ROM_A02] = "ROM A02, European",
	[ST7066U_ROM_RU] = "English and Russian",
	[ST7066U_ROM_ST7032] = "The ST7032's own",
};

static unsigned int parse_first_code(const char *argument)
{
	unsigned long code;
	char *end;

	if (!argument)
		return DEFAULT_CODE;
	code = strtoul(argument, &end, 16);
	if (end == argument || *end || code >= CODES)
		die_usage("font takes a code from 00 to ff, not '%s'", argument);
	return code;
}

static void print_rom(enum st7066u_rom rom, unsigned int first, unsigned int end,
		      unsigned int width)
{
	for (unsigned int row = first; row < end; row += width) {
		printf("  %02x  ", row);
		for (unsigned int code = row; code < min(row + width, end); code++)
			put_utf8(stdout, st7066u_rom_unicode(rom, code) ?: ' ');
		putchar('\n');
	}
}

static void run(char **arguments)
{
	unsigned int first = parse_first_code(arguments[0]);
	const struct display *display = target_find(DISPLAY_CHARACTER);
	unsigned int end = min(first + display->width * display->height, CODES);
	const char *text = DISPLAY_RESET;

	for (unsigned int code = first; code < end; code++)
		append(text, DISPLAY_GO_TO "\033[LP%02x;", (code - first) % display->width,
		       (code - first) / display->width, code);
	must(display_write(display, text));

	printf("%s shows the codes %02x to %02x. The driver takes its ROM to be %s.\n",
	       display->node, first, end - 1, read_line(display->device, "character_rom"));
	for (size_t i = 0; i < ARRAY_SIZE(rom_titles); i++) {
		printf("\n%s (rom=%s):\n", rom_titles[i], st7066u_rom_names[i]);
		print_rom(i, first, end, display->width);
	}
	puts("\nSet the overlay's rom= or sitronix,character-rom to the one that matches.");
	if (end < CODES)
		printf("Next page: monolcd font -d %s %02x\n", display->name, end);
}

const struct command command_font = {
	.name = "font",
	.arguments = "[CODE]",
	.help = "show the character ROM from a hexadecimal code on",
	FLAGS(FLAG_DISPLAY),
	.run = run,
};
