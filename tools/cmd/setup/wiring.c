// SPDX-License-Identifier: GPL-2.0-only
/* The wires that a plan needs, read from the overlay that it gives. */

#include <libfdt.h>
#include <stdlib.h>

#include "cmd/message.h"
#include "plan.h"

#define MAX_WIRES	32

struct wires {
	unsigned int count;
	struct {
		const char *signal, *pin;
	} all[MAX_WIRES];
};

/* The pin of the Raspberry Pi's header for each GPIO */
static const u8 header[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/* A later wire for the same signal replaces the earlier. */
static void add(struct wires *wires, const char *signal, const char *pin)
{
	unsigned int at = 0;

	if (*pin >= '0' && *pin <= '9' && !ends_with(pin, " V")) {
		u32 gpio = plan_number(signal, pin);

		if (gpio >= ARRAY_SIZE(header))
			die_usage("%s: the header has GPIO 0 to 27, not %s", signal, pin);
		pin = arena_printf("GPIO%u (pin %u)", gpio, header[gpio]);
	}
	while (at < wires->count && strcmp(wires->all[at].signal, signal))
		at++;
	wires->count = max(wires->count, at + 1);
	wires->all[at].signal = signal;
	wires->all[at].pin = pin;
}

/* The lines that only a parameter brings into a Raspberry Pi's overlay */
static void add_optional(struct wires *wires, const struct plan *plan)
{
	const char *const optional[][2] = {
		{ "pin_rw", plan->panel->graphic ? "/WR (R/W)" : "R/W" }, { "pin_en2", "E2" },
		{ "pin_rd", "/RD (E)" }, { "pin_cs", "/CS" }, { "pin_bl", "Light switch" },
		{ "pin_pwm", "Light switch" },
	};

	/* On an expander, the others are its ports. */
	for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
		if (plan_get(plan, optional[i][0]) &&
		    (!plan->bus->address || !strcmp(optional[i][0], "pin_pwm")))
			add(wires, optional[i][1],
			    arena_printf("%u", plan_number(optional[i][0],
						     plan_get(plan, optional[i][0]))));
	if (atoi(plan_get(plan, "cs") ?: "0"))
		add(wires, "/CS", "7");
}

static const char *raspberry_pi_pin(const struct plan *plan, const struct signal *signal)
{
	const char *given = plan_get(plan, signal->parameter);
	const fdt32_t *cells = fdt_getprop(plan->blob, overlay_display(plan->blob),
					   signal->property, NULL);

	return arena_printf("%u", given ? plan_number(signal->parameter, given) :
				    fdt32_ld(cells + 3 * signal->index + 1));
}

static struct wires wires_of(const struct plan *plan)
{
	bool bone = on_beaglebone(plan);
	size_t size;
	const void *blob = bone ? beaglebone_overlay(plan, &size) : plan->blob;
	struct signal signals[MAX_SIGNALS];
	struct wires wires = {};

	overlay_signals(plan, blob, signals);
	for (const struct signal *signal = signals; signal->name; signal++)
		add(&wires, signal->name, bone ? beaglebone_pin(blob, signal) :
						 raspberry_pi_pin(plan, signal));
	for (char *rest = arena_printf("%s", plan->bus->fixed[bone] ?: plan->bus->fixed[0]); rest;) {
		char *pin = strsep(&rest, ","), *signal = strsep(&pin, "=");

		add(&wires, signal, pin);
	}
	if (!bone)
		add_optional(&wires, plan);
	else if (plan->panel->graphic || plan_get(plan, "pin_pwm"))
		add(&wires, "Light switch", plan->panel->graphic ? "P9_14" : "P9_42");
	return wires;
}

void wiring_check(const struct plan *plan)
{
	struct wires wires = wires_of(plan);

	for (unsigned int i = 0; i < wires.count; i++)
		for (unsigned int other = 0; other < i; other++)
			if (strchr(wires.all[i].pin, 'P') &&
			    !strcmp(wires.all[i].pin, wires.all[other].pin))
				die_usage("%s and %s are both on %s", wires.all[other].signal,
					  wires.all[i].signal, wires.all[i].pin);
}

void wiring_print(const struct plan *plan)
{
	struct wires wires = wires_of(plan);

	printf("\nThe wiring, beside ground and the supply:\n\n");
	for (unsigned int i = 0; i < wires.count; i++)
		printf("    %-14s%s\n", wires.all[i].signal, wires.all[i].pin);
	if (plan->bus->address)
		puts("\nA module on 5 V needs an I2C level shifter.");
	else if (plan->panel->advice)
		printf("\n%s\n", plan->panel->advice);
}
