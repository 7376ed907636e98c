/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup is to make: one overlay and its parameters. A function that fails sets the error. */
#ifndef MONOLCD_PLAN_H
#define MONOLCD_PLAN_H

#include "setup.h"

#include <monolcd/st7565.h>

/* catalogue.c: the panels and the buses that setup offers, from the two tables of modules. */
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

#define MAX_SETTINGS	64
#define MAX_WIRES	24
#define MADE_FROM	"# Made from "
/* A block begins with this and the version, unless that was 1.2.0 or older. */
#define WRITTEN_BY	"# Written by version "

struct plan {
	const char *block_name;
	bool graphic;
	const struct bus *bus;
	const char *adapter;		/* as i2c_describe_adapter() has it; NULL on a header */
	const char *overlay_name;
	const struct overlay *packaged;	/* without parameters; it tells which there are */
	unsigned int count;
	struct setting {
		const char *name, *value;	/* NULL for a switch */
	} settings[MAX_SETTINGS];
};

/* A signal of the module that goes to a pin of the header. */
struct wire {
	const char *signal;	/* by the chip's datasheet: "RS", "/CS", "D7" */
	const char *parameter;	/* that moves it, or NULL */
	int pin;
};

#define SIGNAL_BACKLIGHT	"Backlight"

/* The packaged overlay after it has taken a plan's parameters. */
struct result {
	struct overlay *overlay;
	struct node *root, *display;	/* in its preview */
	unsigned int wire_count;
	struct wire wires[MAX_WIRES];
};

/* plan.c */
/* Choose the bus, and read its overlay. This exits if there is none. */
void plan_use_bus(struct plan *plan, const struct bus *bus);
/* The same by the overlay's name, with its parameters as a boot line has them: "a=1,b". */
bool plan_recall(struct plan *plan, const char *overlay, const char *parameters);
/* The comment that keeps a plan where no boot line does, and the way back from it. */
const char *plan_comment(const struct plan *plan);
bool plan_recall_comment(struct plan *plan, const struct block *block);
/* The rest of a block's line that begins with @start, or NULL. */
const char *block_comment(const struct block *block, const char *start);
/* The plan of a block; or one with no bus, if @block is NULL or cannot be read. */
struct plan plan_of_block(const struct block *block);
/* Add a parameter or change it, with no check. */
void plan_put(struct plan *plan, const char *name, const char *value);
/* @names has spaces between them. */
void plan_remove(struct plan *plan, const char *names);
/* The value, "" for a switch, or NULL. */
const char *plan_get(const struct plan *plan, const char *name);
const struct panel *plan_panel(const struct plan *plan);
/* On I2C: the address, and the bus that the plan's adapter is at present, or -1. */
unsigned int plan_address(const struct plan *plan);
int plan_adapter(const struct plan *plan);
/* Whether the module plugs onto the header, and so has no wires. */
bool plan_plugs_on(const struct plan *plan);
/* As a boot line has it: "a=1" or "b". */
const char *setting_word(const struct setting *setting);
bool plan_apply(const struct plan *plan, struct result *result);
/* The plan's row of the board's PWM pins; NULL if it dims with none of them. */
const struct pwm_pin *plan_pwm_pin(const struct plan *plan);

/* settings.c: what the user types. Each checks its form, and leaves its range to the rules. */
bool plan_set(struct plan *plan, const char *name, const char *value);
/* "rotate=180,wrap" */
bool plan_set_list(struct plan *plan, const char *list);
/* "RS=7 E=8", "db4=GPIO25,bl=none" */
bool plan_set_pins(struct plan *plan, const char *list);

/* rules.c: apply the plan, and check the result as the binding and the driver will. */
bool plan_check(const struct plan *plan, struct result *result);
bool character_size_is_valid(struct size size);
bool graphic_size_is_valid(struct size size);
bool needs_second_enable(const struct node *display);

/* meanings.c */
bool plan_is_within_limits(const struct plan *plan);
void print_parameters(void);

/* recover.c: fill in an empty plan from the overlay that was made from it. */
bool plan_recall_from_overlay(struct plan *plan, const char *path);

/* wires.c */
void result_find_wires(const struct plan *plan, struct result *result);
const struct wire *result_wire(const struct result *result, const char *signal);

/* wiring.c */
void wiring_print(const struct plan *plan, const struct result *result);

/* clashes.c */
struct clashes {
	const char *report;	/* lines that name each; "" if there is none */
	const char *way_out;	/* pins that would end them, for plan_set_pins(); or "" */
};

/* What else is on the header, beside the block @replaced, which may be NULL. */
struct claims claims_of_others(const struct block *replaced);
struct clashes clashes_find(const struct plan *plan, const struct result *result,
			    const struct claims *others);
/* A pin that neither the result nor any other has, or NO_PIN. */
int first_free_pin(const struct plan *plan, const struct result *result,
		   const struct claims *others);

/* panel.c: take the panel and the bus from flags or answers. */
const struct panel *choose_panel(const struct plan *earlier, struct size *size, bool asks);
void plan_use_panel(struct plan *plan, const struct panel *panel, struct size size);
void choose_bus(struct plan *plan, bool asks);

/* address.c. @old is the plan that the block had before, which may have no bus. */
void load_i2c_dev(void);
void choose_adapter(struct plan *plan, const struct plan *old, bool asks);
/* The expander's address as far as it is known, or "". Exits if only a question could tell. */
const char *propose_address(const struct plan *plan, const struct plan *old,
			    const struct claims *others, bool asks);

/* details.c: take the address, the pins and all else from flags or answers, until they can work. */
void choose_details(struct plan *plan, const struct plan *old, const struct claims *others,
		    bool is_new_bus, bool asks);

/* replace.c: start from the kernel's own overlay for this panel, if the user agrees. */
const struct boot_line *take_over_hd44780(struct plan *plan);

/* other.c */
/* What else is on the plan's adapter. */
struct claims claims_on_adapter(const struct plan *plan, const struct block *blocks);
/* Returns whether every block has its display. */
bool load_saved_displays(const struct block *blocks);

/* live.c: load the plan where the board can, and try it. Returns the node of a new display. */
const char *try_out(struct plan *plan, const struct plan *old, unsigned int other_displays,
		    bool tunes);
/* @step takes back a change to the running system at exit, unless keep_changes() comes first. */
void undo_unless_kept(void (*step)(void));
void keep_changes(void);

/* tune.c: ask what a graphic display shows, and add the settings that make it right. */
void tune(struct plan *plan, const struct display *display);

#endif /* MONOLCD_PLAN_H */
