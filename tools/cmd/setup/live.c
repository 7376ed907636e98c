// SPDX-License-Identifier: GPL-2.0-only
/* Loads a plan into the running kernel, where the board has a way, and tries the display. */

#include "lib/board/i2c.h"
#include "plan.h"

#define PROBE_MS	5000
#define POLL_MS		100
#define MAX_UNDO_STEPS	4

static void (*undo_steps[MAX_UNDO_STEPS])(void);
static unsigned int undo_count;

/* What a trial has done. A plan with no bus stands for none. */
static struct {
	struct plan loaded, unloaded;
	bool is_only_display;
} trial;

static void undo(void)
{
	while (undo_count)
		undo_steps[--undo_count]();
	raise_stop_signal();
}

void undo_unless_kept(void (*step)(void))
{
	catch_stop_signals();
	if (!undo_count)
		atexit(undo);
	if (undo_count < MAX_UNDO_STEPS)
		undo_steps[undo_count++] = step;
}

void keep_changes(void)
{
	undo_count = 0;
}

static void end_trial(void)
{
	if (trial.loaded.bus)
		setup.loader->unload(&trial.loaded, trial.is_only_display);
	if (trial.unloaded.bus)
		setup.loader->load(&trial.unloaded);
}

/* The plan's display: by its address, as the only one of its kind, or by its node's name. */
static const struct display *find_display(const struct plan *plan, unsigned int other_displays)
{
	enum display_kind kind = plan->graphic ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER;
	const char *name = "";
	struct result result;

	if (plan->adapter) {
		name = basename(i2c_client_path(plan_adapter(plan), plan_address(plan)));
		return display_find(name, kind);
	}
	if (!other_displays)
		return display_find(NULL, kind);
	must(plan_apply(plan, &result));
	if (plan->bus->kind == BUS_SPI_GPIO)
		name = arena_printf("/%s", result.display->parent->name);
	name = path_join(name, result.display->name);
	for_each_display(display)
		if (display->kind == kind &&
		    ends_with(path_resolve(path_join(display->device, "of_node")), name))
			return display;
	return NULL;
}

static void greet(const struct plan *plan, const struct display *display)
{
	/* As a placeholder, which the user's first text replaces */
	if (!display_write(display, "\fHello\033[Lp") ||
	    read_number(display->device, "bus_error")) {
		printf("\n%s does not answer; 'monolcd doctor' says why.\n", display->node);
		return;
	}
	printf("\n%s should say Hello. If it is blank or shows only boxes, %s.\n", display->node,
	       overlay_has(plan->packaged, "contrast") ? "try --set contrast=0 to 63" :
							 "turn its potentiometer");
}

const char *try_out(struct plan *plan, const struct plan *old, unsigned int other_displays,
		    bool tunes)
{
	const struct display *before = find_display(plan, other_displays), *display;
	bool is_new;

	/* Tuning comes before the user agrees, so it unloads only what it can load again. */
	if (tunes)
		undo_unless_kept(end_trial);
	/* What an earlier run has loaded can go again. What the board has booted with cannot. */
	if (old->bus || !tunes)
		setup.loader->unload(old->bus ? old : plan, !other_displays);
	display = find_display(plan, other_displays);
	is_new = !display && setup.loader->load(plan);
	trial.is_only_display = !other_displays;
	if (before && !display)
		trial.unloaded = *old;
	if (is_new)
		trial.loaded = *plan;
	for (u64 deadline = now_ms() + PROBE_MS;
	     is_new && !display && now_ms() < deadline && sleep_ms(POLL_MS);)
		display = find_display(plan, other_displays);

	if (display && tunes)
		tune(plan, display);
	else if (display && !plan->graphic && is_new)
		greet(plan, display);
	else if (!display && is_new)
		puts("\nThe overlay has given no display; 'sudo monolcd doctor' says why.");
	if (!display || !is_new)
		return NULL;
	return is_among(read_line(display->device, "frontend"), "builtin charlcd") ? "/dev/lcd" :
										     display->node;
}
