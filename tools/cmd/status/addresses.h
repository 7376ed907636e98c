/* SPDX-License-Identifier: GPL-2.0-only */
/* The addresses at which somebody can reach the board. */
#ifndef MONOLCD_ADDRESSES_H
#define MONOLCD_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>

#include "lib/util.h"

#define MAX_ADDRESSES	8

struct addresses {
	unsigned int count;
	struct address {
		char interface[IF_NAMESIZE], text[INET6_ADDRSTRLEN];
	} all[MAX_ADDRESSES];
};

struct addresses addresses_read(void);
/* The first address that @old does not have, or NULL. */
const struct address *find_new_address(const struct addresses *now, const struct addresses *old);

#endif /* MONOLCD_ADDRESSES_H */
