// SPDX-License-Identifier: GPL-2.0-only
/* Loads a plan into the running kernel, where the board has a way, and tries the display. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cmd/wait.h"
#include "lib/display/display.h"
#include "plan.h"

#define PROBE_MS	5000
#define POLL_MS		100

bool run_quietly(const char *const *words)
{
	int status = 1;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (!child) {
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		execvp(words[0], (char *const *)words);
		_exit(EXIT_FAILURE);
	}
	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

static bool is_of_kind(const struct display *display, const struct plan *plan)
{
	return display->kind == (plan->graphic ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER);
}

/* The plan's display: the only one of its kind, or else the one whose node has the plan's name. */
static const struct display *find_display(const struct plan *plan, unsigned int other_displays)
{
	struct result result;

	if (!plan_apply(plan, &result))
		die_error();
	for (const struct display *display = display_list(); display; display = display->next) {
		const char *node = path_resolve(arena_printf("%s/of_node", display->device));
		const char *name = result.display->name;

		if (plan->bus->kind == BUS_SPI_GPIO)
			name = arena_printf("%s/%s", result.display->parent->name, name);
		if (is_of_kind(display, plan) &&
		    (!other_displays || ends_with(node, arena_printf("/%s", name))))
			return display;
	}
	return NULL;
}

static void greet(const struct plan *plan, const struct display *display)
{
	if (!display_write(display, "\fHello") || atoi(read_line(display->device, "bus_error"))) {
		printf("\n%s does not answer; 'monolcd doctor' says why.\n", display->node);
		return;
	}
	printf("\n%s should say Hello. If it is blank or shows only boxes, %s.\n", display->node,
	       overlay_has(plan->packaged, "contrast") ? "try --set contrast=0 to 63" :
							 "turn its potentiometer");
}

const char *try_out(struct plan *plan, unsigned int other_displays, bool asks)
{
	const struct loader *loader = plan->setup->loader;
	const struct display *display;
	bool is_new;

	/* What an earlier run has loaded can go again. What the board has booted with cannot. */
	loader->unload(plan, !other_displays);
	display = find_display(plan, other_displays);
	is_new = !display && loader->load(plan);
	for (u64 deadline = now_ms() + PROBE_MS; is_new && !display && now_ms() < deadline;) {
		sleep_until(now_ms() + POLL_MS);
		display = find_display(plan, other_displays);
	}

	if (display && plan->graphic && asks)
		tune(plan, display);
	else if (display && !plan->graphic && is_new)
		greet(plan, display);
	else if (!display && is_new)
		puts("\nThe overlay has given no display; 'sudo monolcd doctor' says why.");
	return display && is_new ? display->node : NULL;
}
