/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen says of the board. */
#ifndef MONOLCD_FACTS_H
#define MONOLCD_FACTS_H

#include <time.h>

#include "lib/util.h"

#define MAX_ADDRESSES	8

struct facts {
	const char *name;
	unsigned int address_count;
	struct {
		const char *interface, *text;
	} addresses[MAX_ADDRESSES];
	const char *temperature;	/* "" without a sensor */
	double load[2];			/* over one minute, and over five */
	struct tm time;
};

struct facts facts_read(void);

#endif /* MONOLCD_FACTS_H */
