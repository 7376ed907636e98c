/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels and the buses that setup offers, from the two tables of modules. */
#ifndef MONOLCD_CATALOGUE_H
#define MONOLCD_CATALOGUE_H

#include "lib/board/board.h"

#include <monolcd/st7565.h>

/* The order of an expander's default ports in the table of character modules */
enum port { PORT_DB4, PORT_E = 4, PORT_RS, PORT_RW, PORT_BACKLIGHT, PORTS };

struct panel {
	const char *name;	/* its overlay parameter; NULL for any character module */
	const char *title;
	const char *compatible;	/* NULL if it has none of its own */
	bool graphic;
	struct size size;

	/* A character module */
	unsigned int pin_count;
	int vdd_mv, high_mv, v0_mv;

	/* A graphic module */
	const char *buses;
	const char *source;		/* of its figures; it names any chip but an ST7565 */
	const char *const *pins;	/* from pin 1, ended by NULL; or NULL without numbers */
	bool is_hat;
	struct st7565_module figures;
};

enum bus_kind { BUS_PARALLEL, BUS_I2C, BUS_SPI, BUS_SPI_GPIO };

struct bus {
	const char *name, *title, *overlay;
	enum bus_kind kind;
	bool graphic;
	unsigned int data_lines;	/* of a parallel bus */

	/* On I2C */
	const char *compatible;
	unsigned int address;		/* the usual one */
	unsigned int port_count;	/* of the expander; 0 without one */
	int ports[PORTS];		/* -1 for none */
};

/* Each ends with a row that has no title. */
extern const struct panel panels[];
extern const struct bus buses[];

/* The panel whose overlay parameter is @name, or NULL. */
const struct panel *panel_named(const char *name);
/* The panel of an overlay that has no parameter for one. */
const struct panel *panel_default(bool graphic);
/* The panel and its size for a name, or for a size such as 20x4, 1602 or 128x64; or NULL. */
const struct panel *panel_parse(const char *answer, struct size *size);
/* What to do instead, if an answer names a chip that is no panel of the table; or NULL. */
const char *chip_advice(const char *answer);
/* The bus for its name, or for a word such as "PCF8574T", "serial" or "no"; or NULL. */
const struct bus *bus_parse(const char *answer);
/* Whether the module brings that bus out, as far as the table knows. */
bool panel_has_bus(const struct panel *panel, const struct bus *bus);

static inline const char *driver_of(bool graphic)
{
	return graphic ? GRAPHIC_DRIVER : CHARACTER_DRIVER;
}

#endif /* MONOLCD_CATALOGUE_H */
