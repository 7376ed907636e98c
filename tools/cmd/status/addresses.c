// SPDX-License-Identifier: GPL-2.0-only
/* The addresses at which somebody can reach the board. */

#include <arpa/inet.h>
#include <ifaddrs.h>

#include "status.h"

/* How container engines begin their interfaces' names */
static const char *const container_prefixes[] = { "docker", "veth", "br-", "hassio", "balena" };

/* Whether an interface is a network card, or a bridge, bond or VLAN that rests on one. */
static bool rests_on_card(const char *directory)
{
	if (exists(path_join(directory, "device")))
		return true;
	for (char **lower = glob_paths(arena_printf("%s/lower_*", directory)); *lower; lower++)
		if (rests_on_card(*lower))
			return true;
	return false;
}

/* A bridge with no card leads only to containers. Other virtual interfaces, such as VPNs, count. */
static bool reaches_network(const char *interface)
{
	/* A label such as "eth0:1" belongs to eth0. */
	int length = strcspn(interface, ":");
	const char *directory = arena_printf("/sys/class/net/%.*s", length, interface);

	if (rests_on_card(directory))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(container_prefixes); i++)
		if (starts_with(interface, container_prefixes[i]))
			return false;
	return !exists(path_join(directory, "bridge"));
}

/* The address, if it is of this family and others can use it. */
static const void *usable_address(const struct ifaddrs *entry, int family)
{
	const struct sockaddr_in *four = (const void *)entry->ifa_addr;
	const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;

	if (!entry->ifa_addr || entry->ifa_addr->sa_family != family ||
	    (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return NULL;
	if (family == AF_INET)
		return &four->sin_addr;
	return IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr) ? NULL : &six->sin6_addr;
}

static void add_addresses(struct addresses *found, const struct ifaddrs *entry, int family)
{
	for (; entry && found->count < MAX_ADDRESSES; entry = entry->ifa_next) {
		const void *binary = usable_address(entry, family);
		struct address *address = &found->all[found->count];

		if (!binary || !reaches_network(entry->ifa_name))
			continue;
		inet_ntop(family, binary, address->text, sizeof(address->text));
		snprintf(address->interface, sizeof(address->interface), "%s", entry->ifa_name);
		found->count++;
	}
}

struct addresses addresses_read(void)
{
	struct addresses found = {};
	struct ifaddrs *entries;

	if (getifaddrs(&entries))
		return found;
	add_addresses(&found, entries, AF_INET);
	/* IPv6 addresses are long and many, so they show only where there is no other. */
	if (!found.count)
		add_addresses(&found, entries, AF_INET6);
	freeifaddrs(entries);
	return found;
}

const struct address *find_new_address(const struct addresses *now, const struct addresses *old)
{
	for (unsigned int i = 0; i < now->count; i++) {
		bool known = false;

		for (unsigned int j = 0; j < old->count; j++)
			known |= !strcmp(now->all[i].text, old->all[j].text);
		if (!known)
			return &now->all[i];
	}
	return NULL;
}
