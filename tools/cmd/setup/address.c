// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a module on I2C is: its adapter and its address. An answer proves no display, since sensors
 * and relay boards have the same addresses. So only a backpack's two are ever taken unasked.
 */

#include "lib/board/i2c.h"
#include "plan.h"

#define PCF8574_ADDRESS		"0x27"
#define PCF8574A_ADDRESS	"0x3f"
#define LAST_MCP_ADDRESS	0x27

static void unload_i2c_dev(void)
{
	run_quietly("modprobe", "-r", "i2c-dev");
}

void load_i2c_dev(void)
{
	if (!exists("/sys/class/i2c-dev") && run_quietly("modprobe", "i2c-dev"))
		undo_unless_kept(unload_i2c_dev);
}

static void stop_i2c(void)
{
	run_quietly("dtoverlay", "-r", "dtparam");
}

/* The number of the header's I2C bus, by its label or as the only one; or -1. */
static int header_i2c(void)
{
	const struct node *labelled = tree_find(setup.boot->tree, setup.board->i2c);
	const char *node = labelled ? node_directory(labelled) : NULL;
	const int *all = i2c_adapters();

	if (!node)
		return all[0] >= 0 && all[1] < 0 ? all[0] : -1;
	if (i2c_bus_of_node(node) < 0 && setup.loader->start_i2c && setup.loader->start_i2c())
		undo_unless_kept(stop_i2c);
	return i2c_bus_of_node(node);
}

static bool is_taken(const struct plan *plan, const struct claims *others, unsigned int address)
{
	const struct claim claim = {
		.kind = CLAIM_ADDRESS,
		.number = address,
		.bus = board_bus_labelled(setup.board, setup.board->i2c)->name,
	};

	return !plan_get(plan, "i2c-path") && claims_find_clash(others, &claim);
}

static bool can_have_address(const struct bus *bus, unsigned int address)
{
	if (!bus->port_count)
		return address == bus->address;
	return address <= LAST_MCP_ADDRESS || !starts_with(bus->name, "mcp");
}

/* The free addresses that answer, each after a space. Only those of the module are asked. */
static const char *scan(const struct plan *plan, const struct claims *others, int bus)
{
	const char *list = "";

	load_i2c_dev();
	for_each_display_address(address)
		if (can_have_address(plan->bus, address) && !is_taken(plan, others, address) &&
		    (i2c_has_display(bus, address) || i2c_answers(bus, address)))
			append(list, " 0x%02x", address);
	return list;
}

/* The address of such a list that the user has given, or that is surely a display's; or NULL. */
static const char *likely_address(const struct plan *plan, const char *list)
{
	bool usual = is_among(PCF8574_ADDRESS, list), other = is_among(PCF8574A_ADDRESS, list);
	const char *given = config.address;

	if (given) {
		given = arena_printf("0x%02lx", strtoul(given, NULL, 16));
		return is_among(given, list) ? given : NULL;
	}
	if (!strcmp(plan->bus->name, "i2c") && usual != other)
		return usual ? PCF8574_ADDRESS : PCF8574A_ADDRESS;
	if (plan->bus->port_count)
		return strcmp(list, " " PCF8574_ADDRESS) ? NULL : PCF8574_ADDRESS;
	return *list ? list + 1 : NULL;
}

/* A PC's chipset and graphics card have their memory and regulators there, so leave them alone. */
static bool is_internal(int bus)
{
	const char *parent = path_resolve(path_join(i2c_adapter_path(bus), "../subsystem"));

	return is_among(basename(parent), "pci drm");
}

/* The bus for "3", "i2c-3" or an adapter's name; or -1, with the error set. */
static int parse_adapter(const char *answer)
{
	int found = -1, count = 0;

	for (const int *bus = i2c_adapters(); *bus >= 0; bus++) {
		if (is_among(answer, arena_printf("%1$d i2c-%1$d /dev/i2c-%1$d", *bus)))
			return *bus;
		if (!strcasecmp(answer, trim(read_line(i2c_adapter_path(*bus), "name")))) {
			found = *bus;
			count++;
		}
	}
	if (count == 1)
		return found;
	error_set(count ? "several adapters are called '%s', so give the number" :
			  "there is no adapter '%s'", answer);
	return -1;
}

/* Print the adapters. Returns the only one that seems to have the module, or -1. */
static int list_adapters(const struct plan *plan, bool scans)
{
	int likely = -1, likely_count = 0, outer = -1, outer_count = 0;
	const struct claims none = { setup.board };

	puts("\nThe I2C adapters:\n");
	for (const int *bus = i2c_adapters(); *bus >= 0; bus++) {
		const char *list = scans && !is_internal(*bus) ? scan(plan, &none, *bus) : "";

		printf("%4d  %s%s%s\n", *bus, read_line(i2c_adapter_path(*bus), "name"),
		       *list ? ", with an answer at" : "", list);
		if (likely_address(plan, list)) {
			likely = *bus;
			likely_count++;
		}
		if (!is_internal(*bus)) {
			outer = *bus;
			outer_count++;
		}
	}
	if (likely_count == 1)
		return likely;
	return outer_count == 1 ? outer : -1;
}

static int ask_adapter(const struct plan *plan, int earlier, bool asks)
{
	int likely = list_adapters(plan, setup.may_load), bus;

	if (earlier >= 0)
		likely = earlier;
	if (!asks && likely < 0)
		die_usage("the module could be on any of these, so give --adapter");
	if (!asks)
		return likely;
	while ((bus = parse_adapter(ask("Which adapter is it on?",
					likely < 0 ? "" : arena_printf("%d", likely)))) < 0)
		printf("That cannot be: %s.\n", error_message());
	return bus;
}

void choose_adapter(struct plan *plan, const struct plan *old, bool asks)
{
	const char *given = config.adapter;
	int bus;

	if (setup.may_load)
		load_i2c_dev();
	bus = old->bus ? plan_adapter(old) : -1;
	if (given) {
		bus = parse_adapter(trim(arena_strdup(given)));
		if (bus < 0) {
			list_adapters(plan, false);
			die_usage("--adapter: %s", error_message());
		}
	} else if (plan->adapter && !asks) {
		/* Its settings can change while it is unplugged. */
		if (bus < 0)
			return;
	} else if (*i2c_adapters() < 0) {
		die("there is no I2C adapter; plug yours in, or switch the board's I2C bus on");
	} else {
		bus = ask_adapter(plan, bus, asks);
	}
	plan->adapter = i2c_describe_adapter(bus);
	if (plan_adapter(plan) != bus)
		die("i2c-%d has the name and the place of another adapter, so it cannot be found again",
		    bus);
}

/* Scan the plan's bus, and say what answers there. */
static const char *find_answers(const struct plan *plan, const struct claims *others)
{
	int bus = plan->adapter ? plan_adapter(plan) : header_i2c();
	const char *list = bus < 0 ? "" : scan(plan, others, bus);

	if (bus >= 0)
		printf("\nFree addresses that answer on i2c-%d:%s\n", bus, *list ? list : " none");
	return list;
}

const char *propose_address(const struct plan *plan, const struct plan *old,
			    const struct claims *others, bool asks)
{
	bool same_bus = old->bus == plan->bus && !strcmp(old->adapter ?: "", plan->adapter ?: "");
	unsigned int usual = same_bus ? plan_address(old) : plan->bus->address;
	const char *address = arena_printf("0x%02x", usual), *list = "";

	if (setup.may_load && !plan_get(plan, "i2c-path"))
		list = find_answers(plan, others);
	if (same_bus && (!*list || is_among(address, list)))
		return address;
	if (likely_address(plan, list))
		return likely_address(plan, list);
	if (*list && !asks)
		die_usage("what answers may be a sensor or a relay board, so give the display's --address");
	if (*list) {
		puts("That may be a sensor or a relay board, so type the display's address.");
		return "";
	}
	if (asks)
		printf("\nThe board is at the I2C address %s, unless you have soldered its pads A0 to A2.%s\n",
		       address, strcmp(address, PCF8574_ADDRESS) ? "" :
		       " If its chip is marked PCF8574A or PCF8574AT, it is at " PCF8574A_ADDRESS ".");
	if (!asks || !is_taken(plan, others, usual))
		return address;
	printf("%s is taken, so this one needs another address.\n", address);
	return "";
}
