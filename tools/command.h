/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each returns the exit status. */
#ifndef MONOLCD_COMMAND_H
#define MONOLCD_COMMAND_H

#include "film.h"

#define UNSET	(-1)

/* The command line, parsed and checked. */
struct request {
	char **arguments;	/* ended by NULL */
	const char *display;
	struct look look;	/* its size is 0 unless given */
	enum file_format format;
	int frame, plays, scale, delay_ms;
	bool json;
};

int command_console(const struct request *request);
int command_convert(const struct request *request);
int command_doctor(const struct request *request);
int command_font(const struct request *request);
int command_list(const struct request *request);
int command_show(const struct request *request);
int command_snapshot(const struct request *request);
int command_test(const struct request *request);

#endif /* MONOLCD_COMMAND_H */
