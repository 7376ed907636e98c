/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup is to make: one overlay and its parameters, by the Raspberry Pi's names. */
#ifndef MONOLCD_PLAN_H
#define MONOLCD_PLAN_H

#include "lib/board/bootconfig.h"

#define MAX_SETTINGS	48
#define MAX_SIGNALS	16

struct panel {
	const char *name, *title;
	const char *compatible;	/* NULL for any panel */
	bool graphic;
	unsigned int columns;	/* of a character panel, which has two rows */
	bool light;
	const char *advice;	/* on its wiring; may be NULL */
};

struct bus {
	const char *name, *title, *overlay;
	bool graphic;
	unsigned int address;	/* on I2C: the usual one */
	const char *fixed[2];	/* the wires that no property names; a BeagleBone's if other */
};

struct plan {
	const struct boot_config *config;
	const struct panel *panel;
	const struct bus *bus;
	void *blob;		/* the packaged overlay */
	const char *overlay;	/* its name */
	unsigned int count;
	struct setting {
		const char *name, *value;	/* NULL for a switch */
	} settings[MAX_SETTINGS];
};

/* One line of a property of the display's node */
struct signal {
	const char *name;	/* on the panel */
	const char *parameter, *property;
	unsigned int index;
};

/* Each ends with an empty row. */
extern const struct panel panels[];
extern const struct bus buses[];

static inline bool on_beaglebone(const struct plan *plan)
{
	return plan->config->loader == BOOT_BEAGLEBONE;
}

static inline const char *driver_name(const struct plan *plan)
{
	return plan->panel->graphic ? "st7565" : "st7066u";
}

/* plan.c */
/* Adds a parameter, or changes it. */
void plan_set(struct plan *plan, const char *name, const char *value);
void plan_unset(struct plan *plan, const char *name);
/* "a=1,b", each name with @prefix before it */
void plan_set_list(struct plan *plan, const char *prefix, const char *list);
/* The value, "" for a switch, or NULL. */
const char *plan_get(const struct plan *plan, const char *name);
/* As the loader takes it: "a=1" or "b" */
const char *plan_word(const struct setting *setting);
/* A value as a number, or death. */
u32 plan_number(const char *name, const char *value);
/* The display's node in an overlay */
int overlay_display(const void *blob);
/* Fills @signals with the GPIO lines that the overlay has, and ends them with an empty one. */
void overlay_signals(const struct plan *plan, const void *blob, struct signal *signals);

/* beaglebone.c */
/* The packaged overlay with the plan's settings. Dies if one cannot be had. */
void *beaglebone_overlay(const struct plan *plan, size_t *size);
/* "P8_07" */
const char *beaglebone_pin(const void *blob, const struct signal *signal);
/* A label that the overlay needs and the live tree lacks, or NULL. */
const char *beaglebone_missing_label(const void *blob);

/* wiring.c */
/* Dies if a pin is not on the header, or has two uses. */
void wiring_check(const struct plan *plan);
void wiring_print(const struct plan *plan);

#endif /* MONOLCD_PLAN_H */
