// SPDX-License-Identifier: GPL-2.0-only
/* Loads an overlay into the running kernel, where the board has a way. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cmd/wait.h"
#include "steps.h"

#define CONFIGFS	"/sys/kernel/config/device-tree/overlays"
#define PROBE_MS	5000

static bool run_quietly(const char *const *words)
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

/* What an earlier run has loaded can go again. What the board has booted with cannot. */
static void unload(const struct plan *plan)
{
	if (on_beaglebone(plan)) {
		rmdir(arena_printf(CONFIGFS "/%s", driver_name(plan)));
		return;
	}
	for (const struct bus *bus = buses; bus->name; bus++)
		if (bus->graphic == plan->panel->graphic)
			run_quietly((const char *[]){ "dtoverlay", "-r", bus->overlay, NULL });
}

static bool load(const struct plan *plan)
{
	const char *words[MAX_SETTINGS + 3] = { "dtoverlay", plan->overlay };
	const char *directory = arena_printf(CONFIGFS "/%s", driver_name(plan));
	const void *blob;
	size_t size;
	bool written;
	int fd;

	for (unsigned int i = 0; i < plan->count; i++)
		words[2 + i] = plan_word(&plan->settings[i]);
	if (!on_beaglebone(plan))
		return run_quietly(words);

	blob = beaglebone_overlay(plan, &size);
	if (mkdir(directory, 0755))
		return false;
	fd = open(arena_printf("%s/dtbo", directory), O_WRONLY);
	written = write(fd, blob, size) == (ssize_t)size;
	return !close(fd) && written;
}

const struct display *load_now(const struct plan *plan, bool *is_new)
{
	enum display_kind kind = plan->panel->graphic ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER;
	u64 deadline;

	unload(plan);
	*is_new = !display_find(NULL, kind) && load(plan);
	deadline = now_ms() + PROBE_MS;
	while (*is_new && !display_find(NULL, kind) && now_ms() < deadline)
		sleep_until(now_ms() + 100);
	return display_find(NULL, kind);
}
