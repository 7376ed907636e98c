// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan on any Linux with I2C, where no boot loader takes an overlay. The display is made through
 * its adapter's new_device, with the properties that a Raspberry Pi's overlay would give it. Its
 * block is a udev rule that runs "monolcd setup --load" whenever an adapter comes. The plan and the
 * adapter's name stand in comments, where udev gives no character a meaning.
 */

#include <sys/file.h>

#include "lib/board/i2c.h"
#include "plan.h"

#define PROGRAM		"/usr/bin/monolcd"
#define RULE		"ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-[0-9]*\", " \
			"RUN+=\"" PROGRAM " setup --load\""
#define DRIVER		"/sys/module/" CHARACTER_DRIVER "/parameters"
#define LOCK		"/run/monolcd-setup.lock"
/* The driver's parameter has 1024 bytes for this and all other properties. */
#define MAX_GREETING	256

static int parse_pin(const char *name)
{
	error_set("only the ports of the module's expander can be named here");
	return NO_PIN;
}

/* These need a device tree. */
static void drop_parameters(struct overlay *overlay)
{
	for_each_piece(name, "speed i2c-path pin_pwm pwm_channel bl_node pca9633 pca9633_addr", " ")
		node_delete(overlay_parameters(overlay), name);
}

const struct board other_board = {
	.ground = "GND",
	.supply_3v3 = "3.3 V",
	.supply_5v = "5 V",
	.gpio_banks = "",
	.i2c = "i2c1",
	.buses = (const struct header_bus[]){ { "the adapter", "i2c1" }, { } },
	.pwm_pins = (const struct pwm_pin[]){ { } },
	.parse_pin = parse_pin,
	.prepare_overlay = drop_parameters,
};

static bool recall(struct plan *plan, const struct block *block)
{
	plan->adapter = block_comment(block, I2C_RULES_ADAPTER);
	return plan->adapter ? plan_recall_comment(plan, block) : error_set("it names no adapter");
}

static const char *lines(const struct plan *plan, const struct block *old)
{
	if (strlen(plan_get(plan, "greeting") ?: "") > MAX_GREETING)
		die_usage("greeting takes at most %d bytes", MAX_GREETING);
	return arena_printf("%s" I2C_RULES_ADAPTER "%s\n" RULE "\n", plan_comment(plan),
			    plan->adapter);
}

/* The name that new_device knows for a node's compatible, or NULL. */
static const char *device_name(const struct node *display)
{
#define ST7066U_I2C(name, overlay, compatible, id, ...) { compatible, id },
	static const char *const names[][2] = {
#include <monolcd/st7066u-modules.h>
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (node_has_string(display, "compatible", names[i][0]))
			return names[i][1];
	return NULL;
}

/* A node's properties, as the driver's parameter takes them. */
static const char *properties_of(const struct plan *plan, const struct node *display)
{
	const char *text = "";

	for_each_property(property, display) {
		const char *name = property->name, *value = "";
		const char *parameter = overlay_parameter_for(plan->packaged, name, 0);
		struct target target;

		if (!parameter || !strcmp(name, "reg"))
			continue;
		overlay_main_target(plan->packaged, parameter, &target);
		for (size_t i = 0; i < node_count_cells(display, name); i++)
			append(value, "%c%u", i ? ',' : '=', node_cell(display, name, i, 0));
		if (target.kind == TARGET_STRING)
			value = arena_printf("=\"%s\"", node_string(display, name));
		append(text, "%s%s\n", name, value);
	}
	return text;
}

static void unload(const struct plan *plan, bool is_only_display)
{
	int bus = plan_adapter(plan);

	if (*read_line(i2c_client_path(bus, plan_address(plan)), "bus_error"))
		write_line(i2c_adapter_path(bus), "delete_device",
			   arena_printf("0x%02x", plan_address(plan)));
}

static bool make_device(const struct plan *plan, int bus)
{
	const char *client = i2c_client_path(bus, plan_address(plan));
	struct result result;
	bool made;

	if (exists(client))
		return *read_line(client, "bus_error") ||
		       error_set("the device %s has its address", read_line(client, "name"));
	if (!plan_check(plan, &result))
		return false;
	if (!run_quietly("modprobe", CHARACTER_DRIVER) && !exists(DRIVER))
		return error_set("the driver does not load; 'sudo monolcd doctor' says why");
	if (!exists(DRIVER "/properties"))
		return error_set("an older driver stays loaded until you reboot");
	made = write_line(DRIVER, "properties", properties_of(plan, result.display)) &&
	       write_line(i2c_adapter_path(bus), "new_device",
			  arena_printf("%s 0x%02x", device_name(result.display),
				       plan_address(plan)));
	write_line(DRIVER, "properties", "");
	return made;
}

/* The driver has one parameter for all displays, and udev handles several adapters at once. */
static bool load(const struct plan *plan)
{
	int bus = plan_adapter(plan), lock = open(LOCK, O_CREAT | O_WRONLY | O_CLOEXEC, 0600);
	bool made;

	if (lock < 0)
		die("%s: %m; run this with sudo", LOCK);
	flock(lock, LOCK_EX);
	made = bus < 0 ? error_set("its adapter is not there: %s", plan->adapter) :
			 make_device(plan, bus);
	close(lock);
	if (!made)
		note("the display %s is not loaded: %s", plan->block_name, error_message());
	return made;
}

/* Those whose adapter is in its place come first, so that no other takes it for its own. */
bool load_saved_displays(const struct block *blocks)
{
	bool all = true;

	load_i2c_dev();
	keep_changes();
	for (int moved = 0; moved <= 1; moved++) {
		for (const struct block *block = blocks; block; block = block->next) {
			struct plan plan = plan_of_block(block);

			if (!plan.bus)
				all = false;
			else if ((i2c_adapter_described(plan.adapter, 0) < 0) == moved)
				all &= load(&plan);
		}
	}
	return all;
}

struct claims claims_on_adapter(const struct plan *plan, const struct block *blocks)
{
	struct claims claims = { &other_board };
	const char *name = other_board.buses->name;
	int bus = plan_adapter(plan);
	unsigned int address;

	for (const struct block *block = blocks; block; block = block->next) {
		struct plan other = plan_of_block(block);

		if (other.bus && strcmp(block->name, plan->block_name) && bus >= 0 &&
		    plan_adapter(&other) == bus)
			claims_add(&claims, CLAIM_ADDRESS, plan_address(&other), name,
				   arena_printf("the display %s", block->name));
	}
	/* A display that new_device has made is replaced, unless this is to be one more. */
	for (char **path = glob_paths(arena_printf("%s/*-00??", i2c_adapter_path(bus))); *path;
	     path++)
		if (sscanf(basename(*path), "%*d-%x", &address) == 1 &&
		    (!*read_line(*path, "bus_error") || config.add))
			claims_add(&claims, CLAIM_ADDRESS, address, name, read_line(*path, "name"));
	return claims;
}

static void advise(const struct plan *plan)
{
	run_quietly("udevadm", "control", "--reload");
	if (!exists(PROGRAM))
		puts("The rule needs " PROGRAM ", so install the package.");
}

static void remove_files(const struct block *block)
{
	struct plan plan = plan_of_block(block);

	if (plan.bus && setup.may_load)
		unload(&plan, true);
}

const struct loader udev_loader = {
	.shared_line = "",
	.owns_file = true,
	.overlay_file = raspberry_pi_overlay_file,
	.recall = recall,
	.lines = lines,
	.load = load,
	.unload = unload,
	.advise = advise,
	.remove_files = remove_files,
};
