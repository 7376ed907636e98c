// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen says of the board. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <math.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "facts.h"

/* Nobody can reach the board by a container's bridge, or by a card without a cable. */
static bool is_reachable(const struct ifaddrs *entry, int family)
{
	const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;

	return entry->ifa_addr && entry->ifa_addr->sa_family == family &&
	       (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) == IFF_RUNNING &&
	       !starts_with(entry->ifa_name, "docker") && !starts_with(entry->ifa_name, "veth") &&
	       (family == AF_INET || !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr));
}

static void add_addresses(struct facts *facts, const struct ifaddrs *entry, int family)
{
	char text[INET6_ADDRSTRLEN];

	for (; entry && facts->address_count < MAX_ADDRESSES; entry = entry->ifa_next) {
		const struct sockaddr_in *four = (const void *)entry->ifa_addr;
		const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;

		if (!is_reachable(entry, family))
			continue;
		inet_ntop(family, family == AF_INET ? (const void *)&four->sin_addr :
						      &six->sin6_addr, text, sizeof(text));
		facts->addresses[facts->address_count].interface = arena_printf("%s", entry->ifa_name);
		facts->addresses[facts->address_count++].text = arena_printf("%s", text);
	}
}

static const char *temperature(void)
{
	for (char **path = glob_paths("/sys/class/{thermal/thermal_zone*/temp,hwmon/*/temp1_input}");
	     *path; path++) {
		const char *millidegrees = read_file(*path, NULL);

		if (millidegrees && *millidegrees)
			return arena_printf("%ld°C", lround(atol(millidegrees) / 1000.0));
	}
	return "";
}

struct facts facts_read(void)
{
	char name[HOST_NAME_MAX + 1] = "";
	struct facts facts = {};
	struct ifaddrs *entries;
	struct timespec now;

	gethostname(name, sizeof(name) - 1);
	facts.name = arena_printf("%.*s", (int)strcspn(name, "."), name);
	/* IPv6 addresses are long and many, so they show only where there is no other. */
	if (!getifaddrs(&entries)) {
		add_addresses(&facts, entries, AF_INET);
		if (!facts.address_count)
			add_addresses(&facts, entries, AF_INET6);
		freeifaddrs(entries);
	}
	facts.temperature = temperature();
	getloadavg(facts.load, ARRAY_SIZE(facts.load));
	/* time() may lag by a tick, and tzset() notices a new zone. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	localtime_r(&now.tv_sec, &facts.time);
	return facts;
}
