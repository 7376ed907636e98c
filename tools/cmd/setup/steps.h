/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup does with a plan. */
#ifndef MONOLCD_STEPS_H
#define MONOLCD_STEPS_H

#include "cmd/command.h"
#include "lib/display/display.h"
#include "plan.h"

struct setup_config {
	const char *panel, *bus, *pins, *address, *pwm, *set, *config, *overlays;
	bool fb1, yes, dry_run, no_load, remove;
	unsigned int board;
};

/* choose.c: fill in the plan from flags and answers. */
void choose(struct plan *plan, const struct setup_config *request);

/* live.c: the display, after loading the overlay if the board can; or NULL. */
const struct display *load_now(const struct plan *plan, bool *is_new);

/* tune.c: ask what a graphic display shows, and add the settings that make it right. */
void tune(struct plan *plan, const struct display *display);

/* bootfile.c */
struct edit {
	const char *path, *old, *new;
	const char *removed, *added;	/* lines, each ended by a line feed */
};

/* The file in which a BeagleBone's overlay is kept */
const char *own_overlay_path(const char *directory, const char *driver);
struct edit edit_begin(const struct boot_config *config);
void edit_add(struct edit *edit, const struct plan *plan, const char *overlay_path);
void edit_remove(struct edit *edit, const char *driver);
void edit_print(const struct edit *edit);
void edit_save(const struct edit *edit);

#endif /* MONOLCD_STEPS_H */
