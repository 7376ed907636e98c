// SPDX-License-Identifier: GPL-2.0-only
/* The module's pins: their timing, and the faults that a test can inject. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "model.h"

/* The strictest figures of either controller at 3 V, in ns */
#define T_CYCLE		1200
#define T_PULSE		500
#define T_SETUP		60
#define T_HOLD		10
#define T_DATA_SETUP	195
#define T_READ_DELAY	360
#define T_FIRST_POLL	80000

#define DATA_PINS	0xff
#define CONTROL_PINS	(BIT(PIN_RS) | BIT(PIN_RW))
#define ENABLE_PINS	(BIT(PIN_E) | BIT(PIN_E2))

static const char * const breach_names[BREACHES] = {
	"busy", "cycle", "pulse", "setup", "hold", "data_setup", "data_hold", "read_delay",
	"early_poll", "contention", "bad_address", "back_feed", "start_up", "booster", "i2c_read",
};

static struct panel *to_panel(struct lcdsim *sim)
{
	return container_of(sim, struct panel, sim);
}

static void demand(struct panel *panel, bool met, enum breach breach)
{
	panel->tally.breaches[breach] += !met;
}

/* Lines that are not wired are pulled up inside the chip. */
static u8 data_lines(const struct panel *panel, u32 levels)
{
	return levels | (panel->chips[0].four_wires ? 0x0f : 0);
}

static void power_on(struct panel *panel, u64 now)
{
	chip_power_on(&panel->chips[0], now);
	chip_power_on(&panel->chips[1], now);
}

static void enable_rose(struct panel *panel, unsigned int n, u64 now)
{
	const struct chip *chip = &panel->chips[n];
	const struct lcdsim *sim = &panel->sim;

	demand(panel, now - panel->rose_at[n] >= T_CYCLE, BREACH_CYCLE);
	demand(panel, now - panel->control_at >= T_SETUP, BREACH_SETUP);
	panel->rose_at[n] = now;
	if (sim->levels & BIT(PIN_RW)) {
		panel->tally.reads++;
		demand(panel, !(sim->outputs & DATA_PINS), BREACH_CONTENTION);
		demand(panel, now - chip->executed_at >= T_FIRST_POLL, BREACH_EARLY_POLL);
	} else {
		demand(panel, now >= chip->busy_until, BREACH_BUSY);
	}
}

/* @levels are those from just before the edge. */
static void enable_fell(struct panel *panel, unsigned int n, u32 levels, u64 now)
{
	struct chip *chip = &panel->chips[n];

	demand(panel, now - panel->rose_at[n] >= T_PULSE, BREACH_PULSE);
	panel->fell_at = now;
	panel->tally.strobes++;
	if (panel->lose_in && !--panel->lose_in)
		return;
	if (levels & BIT(PIN_RW)) {
		chip_end_read(chip);
	} else {
		demand(panel, now - panel->data_at >= T_DATA_SETUP, BREACH_DATA_SETUP);
		chip_write(chip, levels & BIT(PIN_RS), data_lines(panel, levels), now);
	}
}

static void pins_changed(struct lcdsim *sim, u32 old, u64 now)
{
	u32 levels = sim->levels, changed = old ^ levels;
	struct panel *panel = to_panel(sim);
	unsigned int n;

	if (changed & levels & BIT(PIN_VDD))
		power_on(panel, now);
	if (!(levels & BIT(PIN_VDD)))
		demand(panel, !(levels & (DATA_PINS | CONTROL_PINS | ENABLE_PINS)),
		       BREACH_BACK_FEED);
	if (panel->unplugged || !(levels & BIT(PIN_VDD)))
		return;

	for (n = 0; n < panel->chip_count; n++)
		if (changed & old & BIT(PIN_E + n))
			enable_fell(panel, n, old, now);
	if (changed & CONTROL_PINS) {
		demand(panel, !(old & ENABLE_PINS) && now - panel->fell_at >= T_HOLD, BREACH_HOLD);
		panel->control_at = now;
	}
	if (changed & DATA_PINS) {
		demand(panel, now - panel->fell_at >= T_HOLD, BREACH_DATA_HOLD);
		panel->data_at = now;
	}
	for (n = 0; n < panel->chip_count; n++)
		if (changed & levels & BIT(PIN_E + n))
			enable_rose(panel, n, now);
}

static u32 read_pins(struct lcdsim *sim, u64 now)
{
	struct panel *panel = to_panel(sim);
	unsigned int n = !!(sim->levels & BIT(PIN_E2));

	if (panel->stuck_flag >= 0)
		return panel->stuck_flag << 7;
	if (panel->unplugged || !(sim->levels & BIT(PIN_RW)) || !(sim->levels & ENABLE_PINS))
		return DATA_PINS;
	demand(panel, now - panel->rose_at[n] >= T_READ_DELAY, BREACH_READ_DELAY);
	return chip_read(&panel->chips[n], now);
}

static void show(struct lcdsim *sim, struct seq_file *out)
{
	const struct panel *panel = to_panel(sim);
	const struct tally *tally = &panel->tally;
	const char *comma = "";
	unsigned int i;

	seq_puts(out, "\"chips\":[");
	for (i = 0; i < panel->chip_count; i++) {
		seq_puts(out, i ? "," : "");
		chip_show(&panel->chips[i], out);
	}
	seq_puts(out, "],\"breaches\":[");
	for (i = 0; i < BREACHES; i++) {
		if (tally->breaches[i]) {
			seq_printf(out, "%s\"%s\"", comma, breach_names[i]);
			comma = ",";
		}
	}
	seq_puts(out, "],");
	lcdsim_show_number(out, "strobes", tally->strobes);
	lcdsim_show_number(out, "reads", tally->reads);
	lcdsim_show_number(out, "clears", tally->clears);
	lcdsim_show_number(out, "blankings", tally->blankings);
	lcdsim_show_number(out, "mode_changes", tally->mode_changes);
	lcdsim_show_number(out, "live_redefinitions", tally->live_redefinitions);
	lcdsim_show_number(out, "transfers", tally->transfers);
	lcdsim_show_number(out, "bus_bytes", tally->bus_bytes);
	lcdsim_show_number(out, "bytes", tally->bytes);
	lcdsim_show_number(out, "longest_transfer_ns", tally->longest_transfer_ns);
	lcdsim_show_bytes(out, "registers", panel->registers, sizeof(panel->registers));
	lcdsim_show_number(out, "execution_ns", tally->execution_ns);
	lcdsim_show_number(out, "changed_at", tally->changed_at);
	lcdsim_show_bytes(out, "log", tally->log, 2 * min_t(u32, tally->bytes, LOG_SIZE));
}

/* Where a verb takes a chip, it is the second number. A value's bit 8 is RS. */
static int control(struct lcdsim *sim, const char *verb, long a, long b)
{
	struct panel *panel = to_panel(sim);
	struct chip *chip = &panel->chips[b & 1];
	u64 now = ktime_get_ns();

	if (!strcmp(verb, "reset-counters")) {
		memset(&panel->tally, 0, sizeof(panel->tally));
	} else if (!strcmp(verb, "stray-pulse")) {
		chip_write(chip, a & 0x100, data_lines(panel, a), now);
	} else if (!strcmp(verb, "stray-byte")) {
		chip_execute(chip, a & 0x100, a, now);
		/* No strobes could leave half a byte waiting in 8-bit mode. */
		chip->second_nibble &= !chip->eight_bit;
	} else if (!strcmp(verb, "lose-pulse")) {
		panel->lose_in = a;
	} else if (!strcmp(verb, "flip-ddram-bit")) {
		chip->ddram[a / 8 & 127] ^= BIT(a & 7);
	} else if (!strcmp(verb, "flip-cgram-bit")) {
		chip->cgram[a / 8 & 63] ^= BIT(a & 7);
	} else if (!strcmp(verb, "stick-flag")) {
		panel->stuck_flag = a;
	} else if (!strcmp(verb, "fail-bus")) {
		panel->bus_error = -a;
		panel->error_ms = b;
	} else if (!strcmp(verb, "stray-register")) {
		mcp230xx_part.write(panel, 0, a, now);
		mcp230xx_part.write(panel, 1, b, now);
	} else if (!strcmp(verb, "press")) {
		panel->pressed = a;
	} else if (!strcmp(verb, "testament")) {
		panel->testament = true;
	} else if (!strcmp(verb, "unplug") || !strcmp(verb, "power-on")) {
		panel->unplugged = true;
		if (panel->part)
			panel->part->power_on(panel, now);
		power_on(panel, now);
		panel->unplugged = verb[0] == 'u';
	} else {
		return -EINVAL;
	}
	return 0;
}

static const struct lcdsim_ops panel_ops = {
	.pins = PINS,
	.pins_changed = pins_changed,
	.read_pins = read_pins,
	.show = show,
	.control = control,
};

static int panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct chip chip = { .type = (uintptr_t)device_get_match_data(dev) };
	struct panel *panel;
	int err;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	err = device_property_read_u32(dev, "oscillator-hz", &chip.oscillator_hz);
	if (err)
		return err;
	device_property_read_u32(dev, "supply-mv", &chip.supply_mv);
	chip.clear_keeps_address = device_property_read_bool(dev, "clear-keeps-address");
	chip.four_wires = device_property_read_bool(dev, "four-wires");
	chip.tally = &panel->tally;
	panel->chips[0] = chip;
	panel->chips[1] = chip;
	panel->chip_count = device_property_read_bool(dev, "two-chips") ? 2 : 1;
	panel->stuck_flag = -1;
	panel->sim.levels = BIT(PIN_VDD);
	power_on(panel, ktime_get_ns());

	platform_set_drvdata(pdev, panel);
	return devm_lcdsim_add(dev, &panel->sim, &panel_ops);
}

/* The display was added later, so it has been shut down by now. */
static void panel_shutdown(struct platform_device *pdev)
{
	struct panel *panel = platform_get_drvdata(pdev);

	if (panel && panel->testament)
		pr_emerg("the glass at the end: [%.16s], backlight %d\n", panel->chips[0].ddram,
			 !!(panel->sim.levels & BIT(PIN_LIGHT)));
}

static const struct of_device_id panel_of_match[] = {
	{ .compatible = "lcdsim,st7066u", .data = (void *)ST7066U },
	{ .compatible = "lcdsim,ks0070b", .data = (void *)KS0070B },
	{ .compatible = "lcdsim,ws0010", .data = (void *)WS0010 },
	{ .compatible = "lcdsim,aip31068", .data = (void *)AIP31068 },
	{ .compatible = "lcdsim,st7032", .data = (void *)ST7032 },
	{ }
};
MODULE_DEVICE_TABLE(of, panel_of_match);

static struct platform_driver panel_driver = {
	.driver = { .name = "lcdsim-st7066u", .of_match_table = panel_of_match },
	.probe = panel_probe,
	.shutdown = panel_shutdown,
};

static int __init panel_init(void)
{
	static struct platform_driver * const drivers[] = { &panel_driver, &i2c_bus_driver };

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(panel_init);

MODULE_DESCRIPTION("Simulated character LCD module");
MODULE_LICENSE("GPL");
