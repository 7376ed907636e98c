// SPDX-License-Identifier: GPL-2.0-only
/* The panels and the buses that setup offers. The common ones come first. */

#include "plan.h"

/* No character module has so many rows, and no graphic one has fewer. */
#define MIN_GRAPHIC_HEIGHT	16
#define MAX_ROWS		4
#define MAX_NAME		80

#define WIRES		.pins = NULL
#define PINS(...)	.pins = (const char *const[]){ __VA_ARGS__, NULL }
#define HAT(...)	.is_hat = true

const struct panel panels[] = {
	{ NULL, "any character module", .size = { 16, 2 }, .pin_count = 16, .vdd_mv = 5000 },
#define ST7066U_MODULE(name, compatible, fallback, title, columns, rows, ...) \
	{ #name, title, compatible, false, { columns, rows }, __VA_ARGS__ },
#include <monolcd/st7066u-modules.h>
#define ST7565_MODULE(name, vendor, model, title, bus_names, wiring, origin, ...) \
	{ #name, title, #vendor "," #model, true, .buses = bus_names, .source = origin, wiring, \
	  .figures = { __VA_ARGS__ } },
#include <monolcd/st7565-modules.h>
	{ "generic", "any other ST7565 panel", NULL, true, .buses = "spi 8080 6800",
	  .figures = { ST7565_GENERIC } },
	{ }
};

/* A WS0010 on a backpack is no bus of its own, but a parameter of the usual one. */
#define BACKPACK_ROW_st7066u(...)	__VA_ARGS__
#define BACKPACK_ROW_ws0010(...)
#define I2C_ROW(name, overlay, module, id, controller, usual, title, bytes, ...) \
	{ #name, title, overlay, BUS_I2C, .compatible = module, .address = 0x##usual, \
	  .port_count = 8 * (bytes), .ports = { __VA_ARGS__ } },

const struct bus buses[] = {
#define ST7066U_PCF8574(name, overlay, module, id, controller, ...) \
	BACKPACK_ROW_##controller(I2C_ROW(name, overlay, module, id, controller, __VA_ARGS__))
#include <monolcd/st7066u-modules.h>
	{ "4-bit", "no board: jumper wires to its row of pins, four for data", "st7066u-lcd",
	  BUS_PARALLEL, .data_lines = 4 },
	{ "8-bit", "the same, with eight wires for data", "st7066u-8bit-lcd", BUS_PARALLEL,
	  .data_lines = 8 },
#define ST7066U_MCP230XX	I2C_ROW
#define ST7066U_NO_EXPANDER	I2C_ROW
#include <monolcd/st7066u-modules.h>
	{ "spi", "serial: five wires for signals, and the usual choice", "st7565-spi", BUS_SPI,
	  true },
	{ "8080", "parallel, with /WR", "st7565-8080", BUS_PARALLEL, true, 8 },
	{ "6800", "parallel, with E", "st7565-6800", BUS_PARALLEL, true, 8 },
	{ "spi-gpio", "serial on any pins, which is slower", "st7565-spi-gpio", BUS_SPI_GPIO,
	  true },
	{ }
};

const struct panel *panel_named(const char *name)
{
	for (const struct panel *panel = panels; panel->title; panel++)
		if (panel->name && !strcasecmp(panel->name, name))
			return panel;
	return NULL;
}

const struct panel *panel_default(bool graphic)
{
	const struct panel *panel = panels;

	while (panel->graphic != graphic)
		panel++;
	return panel;
}

/* "20x4", "20 × 4", or as modules are marked: "1602", "LCD2004A", "12864". */
static bool parse_size(const char *text, struct size *size)
{
	size_t digits;
	char extra;

	if (sscanf(text, "%3u%*[ xX*×]%3u%c", &size->width, &size->height, &extra) == 2)
		return isdigit((u8)*text);
	if (!strncasecmp(text, "lcd", 3))
		text += 3 + (text[3] == ' ');
	digits = strspn(text, "0123456789");
	if ((digits != 4 && digits != 5) || (text[digits] && strcasecmp(text + digits, "a")))
		return false;
	return sscanf(text, digits == 4 ? "%2u%2u" : "%3u%2u", &size->width, &size->height) == 2;
}

static const char *plain_letters(const char *name)
{
	char *plain = arena_strdup(name), *end = plain;

	for (const char *at = plain; *at; at++)
		if (!strchr(" -_", *at))
			*end++ = *at == '0' ? 'o' : tolower((u8)*at);
	*end = '\0';
	return plain;
}

/* Whether two names differ only in case, in spaces and hyphens, and in O for 0. */
static bool is_same_name(const char *one, const char *other)
{
	return !strcmp(plain_letters(one), plain_letters(other));
}

/* By its title, or by its marking, which may have more after a hyphen: "GE-O12864A1-TMI/R". */
static const struct panel *panel_marked(const char *answer)
{
	const char *hyphen = strrchr(answer, '-');

	for (const struct panel *panel = panels; panel->title; panel++)
		if (panel->name &&
		    (is_same_name(answer, panel->name) || is_same_name(answer, panel->title)))
			return panel;
	return hyphen ? panel_marked(arena_strndup(answer, hyphen - answer)) : NULL;
}

/* Whether an answer is one of these chips, perhaps with a suffix as in "ST7565R". */
static bool is_chip(const char *answer, const char *chips)
{
	for_each_piece(chip, chips, " ")
		if (starts_with(plain_letters(answer), plain_letters(chip)))
			return true;
	return false;
}

const char *chip_advice(const char *answer)
{
	static const char *const foreign[][2] = {
		{ "st7920", "st7920, in the newest kernels" },
		{ "ks0108 ks0107", "ks0108 with cfag12864b, on a PC's parallel port" },
		{ "ssd130 sh1106", "ssd130x" },
		{ "pcd8544", "fb_pcd8544" },
	};
	const char *chip = is_chip(answer, "st7567") ? "ST7567" : "UC1701", *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(foreign); i++)
		if (is_chip(answer, foreign[i][0]))
			return arena_printf("that chip is not for this driver, but for the kernel's %s",
					    foreign[i][1]);
	if (!is_chip(answer, chip))
		return NULL;
	for (const struct panel *panel = panels; panel->title; panel++)
		if (strstr(panel->source ?: "", chip))
			append(names, " %s,", panel->name);
	return arena_printf("name the module that has the %s:%s or generic", chip, names);
}

const struct panel *panel_parse(const char *answer, struct size *size)
{
	const struct panel *panel = strlen(answer) < MAX_NAME ? panel_marked(answer) : NULL;

	*size = (struct size){};
	/* A chip stands for its usual size, unless another follows, as in "HD44780 20x4". */
	if (is_chip(answer, "st7565 hd44780 st7066 ks0070 ks0066 splc780")) {
		const char *rest = answer + strcspn(answer, " -_,");

		while (*rest && !parse_size(rest + 1, size))
			rest += 1 + strcspn(rest + 1, " -_,");
		if (*rest)
			answer = rest + 1;
		else
			answer = is_chip(answer, "st7565") ? "128x64" : "16x2";
	}
	if (panel || !parse_size(answer, size))
		return panel;
	/* Many shops give the rows first, as in "2x16". */
	if (size->width <= MAX_ROWS && size->height > MAX_ROWS)
		*size = (struct size){ size->height, size->width };
	return size->height < MIN_GRAPHIC_HEIGHT ? panel_default(false) : panel_named("generic");
}

const struct bus *bus_parse(const char *answer)
{
	if (answer_is(answer, "yes backpack iic") || is_chip(answer, "pcf8574"))
		answer = "i2c";
	else if (!strcasecmp(answer, "serial"))
		answer = "spi";
	else if (answer_is(answer, "no none"))
		answer = "4-bit";
	for (const struct bus *bus = buses; bus->title; bus++)
		if (is_same_name(answer, bus->name))
			return bus;
	return NULL;
}

bool panel_has_bus(const struct panel *panel, const struct bus *bus)
{
	if (panel->graphic != bus->graphic)
		return false;
	if (panel->graphic)
		return is_among(bus->kind == BUS_SPI_GPIO ? "spi" : bus->name, panel->buses);
	/* The named modules have a parallel bus, to which only an expander can add I2C. */
	return !panel->name || bus->kind != BUS_I2C || bus->port_count;
}
