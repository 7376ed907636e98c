/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between a Raspberry Pi and a BeagleBone: the header, and the boot loader. */
#ifndef MONOLCD_BOARD_H
#define MONOLCD_BOARD_H

#include "overlay.h"

#define NO_PIN		(-1)
#define MAX_BUS_PINS	8
#define BANK_LINES	32

struct boot_config;
struct boot_line;
struct claims;

/* A controller with pins on the header. Pins are numbered as GPIO lines, across all banks. */
struct header_bus {
	const char *name;	/* for the user */
	const char *nodes;	/* its labels and paths, with spaces between them */
	const char *pins;	/* I2C: SDA, SCL. SPI: clock, data out, data in. */
	const char *selects;	/* the pins of chip selects 0 and 1, or NULL */
	const char *chip;	/* the row is only for overlays with this compatible; or NULL */
};

/* A pin that can dim a backlight. */
struct pwm_pin {
	const char *name;
	const char *drivers;		/* for whose displays the overlays offer it */
	u32 channel, pi5_channel;
};

struct board {
	const char *name;		/* also the folder of its overlays in a build */
	const char *packaged_overlays;	/* the directory */

	/* The header. Its lists end with an empty row. */
	const char *ground, *supply_3v3, *supply_5v;
	const char *gpio_banks;		/* the controllers from bank 0, each "label|other label" */
	const char *pins;		/* those for a display, the most useful first */
	const char *i2c, *spi;		/* the labels of the buses for a display */
	const struct header_bus *buses;
	const struct pwm_pin *pwm_pins;
	/* The pin of that name, as a user may type it; or NO_PIN, with the error set. */
	int (*parse_pin)(const char *name);
	/* As a parameter takes it, "20"; and for the user, "GPIO20 (pin 38)". */
	const char *(*pin_value)(int pin);
	const char *(*pin_title)(int pin);
	/* Store the pins of a pin controller's group. Returns how many, or -1 if it names none. */
	int (*group_pins)(struct node *root, const struct node *group, int *pins, int room);

	/* The boot loader */
	void (*read_config)(struct boot_config *config);
	/* The file that the loader opens for a line's overlay. It need not exist. */
	const char *(*overlay_file)(const struct boot_config *config, const char *overlay);
	/* Claim what a setting for the board's own tree takes, such as spi=on. May be NULL. */
	void (*claim_setting)(struct claims *claims, const char *name, const char *value);

	/* Before and after an overlay of ours gets its parameters. Both may be NULL. */
	void (*prepare_overlay)(struct overlay *overlay);
	void (*finish_overlay)(struct overlay *overlay);
};

extern const struct board raspberry_pi, beaglebone;

/* board.c */
/* Parse a list of pins from the tables above, and return how many there are. */
int board_parse_pins(const struct board *board, const char *names, int *pins, int room);
/* The bus that a node of a tree is, or NULL. */
const struct header_bus *board_bus_of(const struct board *board, struct node *root,
				      const struct node *node);
const struct header_bus *board_bus_labelled(const struct board *board, const char *label);
/* The pin that is this line of this GPIO controller, or NO_PIN if the controller is another. */
int board_pin_of_line(const struct board *board, struct node *root, const struct node *controller,
		      u32 line);
/* The pin of entry @index of a *-gpios property; or NO_PIN. */
int board_pin_of_gpio(const struct board *board, struct node *root, const struct node *node,
		      const char *property, unsigned int index);
/* The file of one of our overlays: the package's, or one beside a program that was just built. */
const char *board_own_overlay(const struct board *board, const char *name);
/* Whether a property is a list of GPIO lines. */
bool is_gpio_property(const char *name);

/* configtxt.c and uenv.c */
void config_txt_read(struct boot_config *config);
const char *config_txt_overlay_file(const struct boot_config *config, const char *overlay);
void uenv_read(struct boot_config *config);
const char *uenv_overlay_file(const struct boot_config *config, const char *overlay);

/* modules.c: which driver takes a node. A driver is its module's name. */
#define CHARACTER_DRIVER	"st7066u"
#define GRAPHIC_DRIVER		"st7565"

/* The driver that takes a node, or NULL. */
const char *module_driver_of(const struct node *node);
/* The driver whose name is in @text, such as an overlay's name; or NULL. @text may be NULL. */
const char *module_driver_named(const char *text);
/* The first node of a tree that one of our drivers takes, or NULL. */
struct node *module_find_display(struct node *root);

#endif /* MONOLCD_BOARD_H */
