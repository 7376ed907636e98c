// SPDX-License-Identifier: GPL-2.0-only
/* Waits that a signal such as Ctrl-C ends, so that a command can tidy up. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "command.h"

static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
static sig_atomic_t caught;
static sigset_t unblocked;
static bool catching;

static void on_signal(int number)
{
	caught = number;
}

/* The signals stay blocked except inside ppoll(), so that none slips in just before a wait. */
void catch_stop_signals(void)
{
	sigset_t blocked;

	if (catching)
		return;
	catching = true;
	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&blocked, signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, &unblocked);
	/* What nohup ignores stays ignored. */
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (signal(signals[i], on_signal) == SIG_IGN)
			signal(signals[i], SIG_IGN);
}

void raise_stop_signal(void)
{
	if (!caught)
		return;
	signal(caught, SIG_DFL);
	sigprocmask(SIG_SETMASK, &unblocked, NULL);
	raise(caught);
}

static struct timespec time_until(u64 deadline_ms)
{
	u64 left = deadline_ms - min(now_ms(), deadline_ms);

	return (struct timespec){ .tv_sec = left / 1000, .tv_nsec = left % 1000 * 1000000 };
}

bool sleep_until(u64 deadline_ms)
{
	struct timespec timeout = time_until(deadline_ms);

	if (!caught)
		ppoll(NULL, 0, &timeout, catching ? &unblocked : NULL);
	return !caught;
}

bool wait_for_enter(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char key = 0;

	fflush(stdout);
	while (!caught && key != '\n' && ppoll(&input, 1, NULL, catching ? &unblocked : NULL) > 0)
		if (read(STDIN_FILENO, &key, 1) != 1)
			break;
	return !caught;
}

bool wait_for_fd(int fd, u64 deadline_ms, bool *ready)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	struct timespec timeout = time_until(deadline_ms);

	*ready = !caught &&
		 ppoll(&input, 1, deadline_ms ? &timeout : NULL, catching ? &unblocked : NULL) > 0;
	return !caught;
}

bool wait_for_input(u64 deadline_ms, bool *ready)
{
	return wait_for_fd(STDIN_FILENO, deadline_ms, ready);
}

bool drain_events(int fd)
{
	char events[1024];
	bool any = false;

	while (read(fd, events, sizeof(events)) > 0)
		any = true;
	return any;
}

bool run_quietly(const char *const *words)
{
	int status = 1;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (!child) {
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		/* udev gives its programs no PATH. */
		setenv("PATH", "/usr/sbin:/usr/bin:/sbin:/bin", false);
		execvp(words[0], (char *const *)words);
		_exit(EXIT_FAILURE);
	}
	return child > 0 && waitpid(child, &status, 0) == child && !status;
}
