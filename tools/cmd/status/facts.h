/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen says of the board. */
#ifndef MONOLCD_FACTS_H
#define MONOLCD_FACTS_H

#include "addresses.h"

/* In the order of the screen */
enum fact {
	FACT_NAME,
	FACT_ADDRESS,
	FACT_TIME,
	FACT_TEMPERATURE,
	FACT_LOAD,
	FACT_MEMORY,
	FACT_DISK,
	FACT_UPTIME,
	FACT_COUNT
};

#define DEFAULT_FACTS	((1 << FACT_MEMORY) - 1)
#define MAX_DISKS	8

struct wanted_facts {
	unsigned int bits;			/* one for each enum fact */
	const char *disks[MAX_DISKS + 1];	/* ended by NULL; none stands for the root */
};

/* The strings are in the arena. */
struct facts {
	/* Each with its label; NULL if it is not wanted, or the board lacks it */
	const char *text[FACT_COUNT];
	const char *disks[MAX_DISKS + 1];	/* in the place of FACT_DISK; ended by NULL */
	struct addresses addresses;
};

/* The fact's name for --show */
const char *fact_name(enum fact fact);
const char *facts_host_name(void);
struct facts facts_read(const struct wanted_facts *wanted);

#endif /* MONOLCD_FACTS_H */
