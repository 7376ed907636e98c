// SPDX-License-Identifier: GPL-2.0-only
/* Waits that a signal such as Ctrl-C ends, so that a command can tidy up. */

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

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

bool wait_for_fd(int fd, u64 deadline_ms, bool *ready)
{
	u64 left = deadline_ms - min(now_ms(), deadline_ms);
	struct timespec timeout = { left / 1000, left % 1000 * 1000000 };
	struct pollfd input = { .fd = fd, .events = POLLIN };

	*ready = !caught &&
		 ppoll(&input, 1, deadline_ms ? &timeout : NULL, catching ? &unblocked : NULL) > 0;
	return !caught;
}

bool sleep_ms(u64 ms)
{
	return wait_for_fd(-1, now_ms() + ms, &(bool){ false });
}

bool drain_events(int fd)
{
	char events[1024];
	bool any = false;

	while (read(fd, events, sizeof(events)) > 0)
		any = true;
	return any;
}

bool run_words(const char *const *words)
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
