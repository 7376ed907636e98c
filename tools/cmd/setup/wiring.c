// SPDX-License-Identifier: GPL-2.0-only
/* Prints every wire that a plan needs, by the module's pins and the header's. */

#include "plan.h"

#define BOARD_HIGH_MV	3300
#define NO_NUMBER	0
#define OPEN		"not connected"

/* What is being printed */
static const struct plan *plan;
static const struct result *result;
static const struct panel *panel;
static bool has_switch, is_oled, runs_on_3v3;
static const char *vdd;

static void row(unsigned int number, const char *name, const char *destination)
{
	printf("  %3s  %-12s%s\n", number ? arena_printf("%u", number) : "", name, destination);
}

/* The signal's pin, or @otherwise if it has none. */
static const char *pin_or(const char *signal, const char *otherwise)
{
	const struct wire *wire = result_wire(result, signal);

	return wire ? setup.board->pin_title(wire->pin) : otherwise;
}

/* The transistor that switches a backlight's cathode to ground. */
static void print_switch(void)
{
	if (!has_switch)
		return;
	puts("\nThe backlight takes more current than a pin gives, so a BC337 (NPN) switches it:\n");
	row(NO_NUMBER, SIGNAL_BACKLIGHT,
	    arena_printf("%s, through 1 kΩ to the base", pin_or(SIGNAL_BACKLIGHT, "")));
	row(NO_NUMBER, "Emitter", setup.board->ground);
	if (plan_get(plan, "bl_active_low"))
		puts("\nWith bl_active_low the pin is low for on, so put an inverter before the base.");
}

static void print_two_legs(unsigned int anode, const char *supply, unsigned int ohms)
{
	row(anode, "A (LED+)", arena_printf("%s, through %u Ω", supply, ohms));
	row(anode ? anode + 1 : NO_NUMBER, "K (LED-)",
	    has_switch ? "the collector of the BC337 below" : setup.board->ground);
}

/* Where a backlight's anode goes if its cathode is the module's ground. */
static const char *anode_source(const char *supply)
{
	return has_switch ? "the collector of the BC327 below" : supply;
}

static void print_anode_switch(const char *supply)
{
	if (!has_switch)
		return;
	printf("\nThe backlight's cathode is ground, so a BC327 (PNP) switches its anode. That has its emitter on %s, and its base through 1 kΩ on the collector of the BC337.\n",
	       supply);
}

static void advise_on_controller(void)
{
	if (is_oled)
		puts("\nRun a WS0010 on 3.3 V: on 5 V it needs 4.5 V for a high, which the board lacks.");
	if (panel->v0_mv < 0)
		printf("\nV0 must be about %.1f V, below ground: wiring.md has a circuit with an ICL7660.\n",
		       panel->v0_mv / 1000.0);
}

static void print_character(void)
{
	static const char *const names[] = {
		"VSS", "VDD", "V0", "RS", "R/W", "E",
		"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
	};
	const char *ground = setup.board->ground, *five_volts = setup.board->supply_5v;
	const char *contrast = panel->v0_mv < 0 ? "a negative voltage; see below" :
			       "the middle pin of a 10 kΩ potentiometer between VDD and GND";
	const char *otherwise[ARRAY_SIZE(names)] = {
		ground, vdd, is_oled ? OPEN : contrast, [4] = ground,
	};
	/* A module with two controllers has 18 pins, whose order differs between makers. */
	bool numbered = !result_wire(result, "E2");
	unsigned int pins = is_oled ? ARRAY_SIZE(names) : panel->pin_count;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		row(numbered ? i + 1 : NO_NUMBER, names[i], pin_or(names[i], otherwise[i] ?: OPEN));
	if (!numbered)
		row(NO_NUMBER, "E2", pin_or("E2", OPEN));
	if (pins == 16)
		print_two_legs(numbered ? 15 : NO_NUMBER, five_volts, 100);
	if (pins == 15) {
		row(15, "A (LED+)", arena_printf("%s, through 12 Ω", anode_source(five_volts)));
		print_anode_switch(five_volts);
	}
	print_switch();

	if (!runs_on_3v3 && plan_get(plan, "busy_flag"))
		puts("\nWith busy_flag a 5 V module drives 5 V into the board, and harms it. Put a level shifter that works in both directions into the data lines.");
	else if (!runs_on_3v3 && result_wire(result, "R/W"))
		puts("\nWhile R/W is high the module drives 5 V into the board, and harms it. Its pin may be high until the driver loads, so tie R/W to ground instead, or put a level shifter into the data lines.");
	else if (!runs_on_3v3)
		puts("\nKeep R/W at ground, or the module drives 5 V into the board.");
	if (panel->high_mv > BOARD_HIGH_MV)
		printf("\nIt needs %.1f V for a high: put a 74HCT245 into RS, E and the data lines.\n",
		       panel->high_mv / 1000.0);
	advise_on_controller();
}

static void print_i2c(void)
{
	const char *sda = pin_or("SDA", "that of your I2C bus");
	const char *scl = pin_or("SCL", "that of your I2C bus");

	if (!runs_on_3v3) {
		sda = arena_printf("%s, through the shifter's LV1 and HV1", sda);
		scl = arena_printf("%s, through the shifter's LV2 and HV2", scl);
	}
	row(NO_NUMBER, "GND", setup.board->ground);
	row(NO_NUMBER, "VCC", vdd);
	row(NO_NUMBER, "SDA", sda);
	row(NO_NUMBER, "SCL", scl);
	if (!runs_on_3v3) {
		if (!setup.has_header)
			puts("\nAn adapter whose pins take 5 V needs no shifter. Most take only 3.3 V.");
		puts("\nOn 5 V the module pulls SDA and SCL to 5 V, which harms the board. So it needs an I2C level shifter, with HV1 and HV2 on the module's side:\n");
		row(NO_NUMBER, "LV", setup.board->supply_3v3);
		row(NO_NUMBER, "HV", setup.board->supply_5v);
		row(NO_NUMBER, "GND", setup.board->ground);
	}
	if (plan->bus->port_count && !is_oled)
		puts("\nThe board on the back feeds the backlight, and its potentiometer sets the contrast.");
	if (overlay_has(plan->packaged, "no_booster") && runs_on_3v3)
		puts("\nAn ST7032's booster is for 3.3 V only: on 5 V, give --set no_booster. Bare glass also needs XRESET high, and the booster's capacitors.");
	if (overlay_has(plan->packaged, "pca9633") &&
	    !plan_get(plan, "pca9633") && !plan_get(plan, "pca9633_addr"))
		puts("\nA coloured backlight is a PCA9633, and stays dark without --set pca9633.");
	print_switch();
	advise_on_controller();
}

/* Where a pin of an ST7565 goes. Its unused inputs are tied high. */
static const char *graphic_destination(const char *signal)
{
	static const char *const capacitors[][2] = {
		{ "V0 V1 V2 V3 V4 VOUT", "1 µF to GND" },
		{ "CAP2N", "1 µF to CAP2P" },
		{ "CAP2P", "that capacitor from CAP2N" },
		{ "CAP1P CAP3P", "1 µF to CAP1N" },
		{ "CAP1N", "the capacitors from CAP1P and CAP3P" },
		{ "VR", OPEN },
	};
	const struct bus *bus = plan->bus;
	const char *low = setup.board->ground, *high = setup.board->supply_3v3;
	bool is_serial = bus->kind != BUS_PARALLEL, is_6800 = !strcmp(bus->name, "6800");

	for (size_t i = 0; i < ARRAY_SIZE(capacitors); i++)
		if (is_among(signal, capacitors[i][0]))
			return capacitors[i][1];
	if (is_serial && is_among(signal, "D6 D7"))
		return pin_or(strcmp(signal, "D6") ? "SI" : "SCL", OPEN);
	if (!strcmp(signal, "P/S"))
		return is_serial ? low : high;
	if (!strcmp(signal, "C86"))
		return is_6800 ? high : low;
	if (!strcmp(signal, "BLA"))
		return anode_source(high);
	if (is_among(signal, "VSS /CS") || (is_6800 && !strcmp(signal, "/WR")))
		return pin_or(signal, low);
	return pin_or(signal, high);
}

/* @pin is "label", or "label=signal" where the chip's name differs. */
static void print_graphic_pin(unsigned int number, const char *pin)
{
	char *signal = arena_strdup(pin);
	const char *label = strsep(&signal, "=");

	if (!signal && plan->bus->kind != BUS_PARALLEL && is_among(label, "D6 D7"))
		row(number, arena_printf("%s (%s)", label, strcmp(label, "D6") ? "SI" : "SCL"),
		    graphic_destination(label));
	else
		row(number, label, graphic_destination(signal ?: label));
}

static void print_graphic(void)
{
	static const char *const serial[] = {
		"VSS (GND)=VSS", "VDD", "/CS", "/RES", "A0 (RS)=A0", "SCL", "SI (SDA)=SI", NULL
	};
	static const char *const parallel[] = {
		"VSS (GND)=VSS", "VDD", "/CS", "/RES", "A0 (RS)=A0", "/WR (R/W)=/WR", "/RD (E)=/RD",
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", NULL
	};
	const struct bus *bus = plan->bus;
	const char *const *pins = panel->pins ?: bus->kind == BUS_PARALLEL ? parallel : serial;
	bool is_bare_glass = false, has_anode_pin = false, selects_bus = false;

	for (unsigned int i = 0; pins[i]; i++) {
		print_graphic_pin(panel->pins ? i + 1 : NO_NUMBER, pins[i]);
		is_bare_glass |= !strcmp(pins[i], "VOUT");
		has_anode_pin |= !strcmp(pins[i], "BLA");
		selects_bus |= !strcmp(pins[i], "P/S");
	}
	/* The bare glass's LED takes 48 mA. That it drops 3.1 V is a guess. */
	if (has_anode_pin)
		print_anode_switch(setup.board->supply_3v3);
	else if (is_bare_glass)
		print_two_legs(NO_NUMBER, setup.board->supply_5v, 47);
	else
		print_two_legs(NO_NUMBER, setup.board->supply_3v3, 100);
	print_switch();

	if (is_bare_glass)
		puts("\nThe bare glass shows nothing without its nine capacitors: take ceramic ones for 25 V.");
	if (!selects_bus && strchr(panel->buses, ' '))
		printf("\nIf the module has pins or jumpers that choose its bus, set them to %s.\n",
		       bus->kind == BUS_PARALLEL ? bus->name : "serial");
}

void wiring_print(const struct plan *the_plan, const struct result *its_result)
{
	plan = the_plan;
	result = its_result;
	panel = plan_panel(plan);
	has_switch = result_wire(result, SIGNAL_BACKLIGHT);
	is_oled = plan_get(plan, "ws0010");
	runs_on_3v3 = node_has_string(result->display, "compatible", "sitronix,st7032") ?
		      !plan_get(plan, "no_booster") : is_oled || panel->vdd_mv == BOARD_HIGH_MV;
	vdd = runs_on_3v3 ? setup.board->supply_3v3 : setup.board->supply_5v;

	if (panel->is_hat)
		puts("\nThe GFX HAT's backlight is a separate chip, an SN3218 on I2C, and stays off. Pimoroni's Python library gfxhat lights it.");
	if (plan_plugs_on(plan)) {
		puts("\nIt plugs onto the header, and needs no wires. It takes these pins:\n");
		for (unsigned int i = 0; i < result->wire_count; i++)
			row(NO_NUMBER, result->wires[i].signal,
			    setup.board->pin_title(result->wires[i].pin));
		return;
	}
	puts("\nThe wiring. Switch the board off before you change it.\n");
	printf("  %3s  %-12s%s\n", "Pin", "Name", "Goes to");
	if (plan->graphic)
		print_graphic();
	else if (plan->bus->kind == BUS_I2C)
		print_i2c();
	else
		print_character();
}
