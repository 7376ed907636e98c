// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model as a device. Its properties:
 *
 *	interface		"spi", "8080" or "6800"
 *	variant			"st7565" (default), "uc1701" or "lm6059"
 *	millivolt		3300, 2700 (default) or 1800: the column of the timing table
 *	slowdown		a factor on the times of the bus in that column
 *	tied-low, tied-high	masks of the pins that the host is not wired to
 *	max-transfer-size	of the SPI controller
 *	polls-below-us		it spins through a shorter transfer, and sleeps through others
 *	width, height, first-segment, first-common, mirror-x, mirror-y, negative
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "model.h"

static const char * const interface_names[] = { "spi", "8080", "6800" };

static const struct timing timings[] = {
	{ 3300, 240, 80, 80, 40, 50, 1000 },
	{ 2700, 400, 220, 180, 40, 100, 2000 },
	{ 1800, 640, 360, 280, 80, 200, 3000 },
};

static const u16 uc1701_gains[] = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 };

/*
 * The UC1701 is from pages 19 and 42 of its datasheet A1.0. Its table allows 11.51 V
 * under a limit that it gives as 11.5. The LM6059 is from pages 7 and 8 of its manual 0.3.
 */
static const struct variant variants[] = {
	{ "st7565", .max_v0_mv = 12000, .reference_mv = 2100 },
	{ "uc1701", .reset_time = 6000000, .max_v0_mv = 11510, .gains = uc1701_gains,
	  .reference_mv = 1680 },
	{ "lm6059", .reset_time = 2500, .clock_period = 125, .max_v0_mv = 12000,
	  .reference_mv = 2100 },
};

static const char * const breach_names[BREACH_COUNT] = {
	[BREACH_CYCLE] = "cycle",
	[BREACH_PULSE] = "pulse",
	[BREACH_PAUSE] = "pause",
	[BREACH_DATA_SETUP] = "data_setup",
	[BREACH_ADDRESS] = "address",
	[BREACH_CLOCK] = "clock",
	[BREACH_RESET_PULSE] = "reset_pulse",
	[BREACH_RESET_TIME] = "reset_time",
	[BREACH_READ] = "read",
	[BREACH_SPI_MODE] = "spi_mode",
	[BREACH_DMA] = "dma",
	[BREACH_TRANSFER_SIZE] = "transfer_size",
	[BREACH_UNPOWERED] = "unpowered",
	[BREACH_POWER_UP] = "power_up",
	[BREACH_POWER_OFF] = "power_off",
	[BREACH_OVERVOLTAGE] = "overvoltage",
	[BREACH_COMMAND] = "command",
};

/* Row by row, padded to whole bytes, the left pixel in bit 7, and 1 for bright. */
static void show_glass(const struct model *model, struct seq_file *out)
{
	unsigned int x, y, digit = 0, width = model->glass.width;

	seq_puts(out, "\"glass\":\"");
	for (y = 0; y < model->glass.height; y++) {
		for (x = 0; x < round_up(width, 8); x++) {
			digit = digit << 1 | (x < width && chip_bright(model, x, y));
			if (x % 4 == 3)
				seq_putc(out, "0123456789abcdef"[digit & 15]);
		}
	}
	seq_puts(out, "\",");
}

static void show_registers(const struct registers *reg, struct seq_file *out)
{
	seq_printf(out, "\"registers\":{\"start_line\":%u,\"ratio\":%u,\"volume\":%u,",
		   reg->start_line, reg->ratio, reg->volume);
	seq_printf(out, "\"power\":%u,\"booster\":%u,\"bias\":%u,\"awaiting\":%u,",
		   reg->power, reg->booster, reg->bias_7 ? 7 : 9, reg->awaiting);
	seq_printf(out, "\"on\":%d,\"all_points\":%d,\"inverted\":%d,\"modify\":%d,",
		   reg->on, reg->all_points, reg->inverted, reg->modify);
	seq_printf(out, "\"segment_reverse\":%d,\"common_reverse\":%d,\"test_mode\":%d},",
		   reg->segment_reverse, reg->common_reverse, reg->test_mode);
}

static void model_show(struct lcdsim *sim, struct seq_file *out)
{
	const struct model *model = to_model(sim);
	const struct counters *count = &model->count;
	const char *comma = "";
	unsigned int i;

	show_glass(model, out);
	show_registers(&model->reg, out);

	seq_puts(out, "\"breaches\":{");
	for (i = 0; i < BREACH_COUNT; i++) {
		if (count->breaches[i]) {
			seq_printf(out, "%s\"%s\":%llu", comma, breach_names[i],
				   count->breaches[i]);
			comma = ",";
		}
	}
	seq_puts(out, "},");

	lcdsim_show_bytes(out, "log", count->log, min_t(u64, count->commands, LOG_SIZE));
	lcdsim_show_number(out, "bytes", count->commands + count->data);
	lcdsim_show_number(out, "transfers", count->transfers);
	lcdsim_show_number(out, "failed_transfers", count->failed_transfers);
	lcdsim_show_number(out, "strobe_reads", count->strobe_reads);
	lcdsim_show_number(out, "resets", count->resets);
	lcdsim_show_number(out, "changes", count->changes);
	lcdsim_show_number(out, "changed_ns", model->glass_changed);
	lcdsim_show_number(out, "v0_mv", chip_v0_mv(model));
	lcdsim_show_number(out, "power_save", chip_power_save(model));
	lcdsim_show_number(out, "saved_before_reset", model->saved_before_reset);
	lcdsim_show_number(out, "fault_pending",
			   model->faults.countdown > 0 || model->faults.stray_clock);
}

static int model_control(struct lcdsim *sim, const char *verb, long a, long b)
{
	struct model *model = to_model(sim);

	if (strcmp(verb, "reset-counters"))
		return faults_control(model, verb, a, b);

	memset(&model->count, 0, sizeof(model->count));
	return 0;
}

static const struct lcdsim_ops model_ops = {
	.pins = PIN_COUNT,
	.pins_changed = pins_changed,
	.show = model_show,
	.control = model_control,
};

/* A host behind a bus that posts writes must read the strobe back, so count that. */
static int model_get(struct gpio_chip *gpio, unsigned int pin)
{
	struct model *model = to_model(gpiochip_get_data(gpio));

	/* A controller reads one register for this, and takes no lock. */
	model->count.strobe_reads += pin == (model->interface == I8080 ? PIN_WR : PIN_RD);

	return level(model, pin);
}

static u32 number(struct device *dev, const char *name, u32 value)
{
	device_property_read_u32(dev, name, &value);
	return value;
}

static int model_configure(struct device *dev, struct model *model)
{
	u32 tied_high = number(dev, "tied-high", 0), tied_low = number(dev, "tied-low", 0);
	u32 slowdown = number(dev, "slowdown", 1);
	struct glass *glass = &model->glass;
	const char *name = "";
	int i;

	device_property_read_string(dev, "interface", &name);
	i = match_string(interface_names, ARRAY_SIZE(interface_names), name);
	if (i < 0)
		return i;
	model->interface = i;

	for (i = 0; i < ARRAY_SIZE(timings); i++)
		if (timings[i].millivolt == number(dev, "millivolt", 2700))
			model->timing = timings[i];

	name = "st7565";
	device_property_read_string(dev, "variant", &name);
	for (i = 0; i < ARRAY_SIZE(variants); i++)
		if (!strcmp(variants[i].name, name))
			model->variant = &variants[i];
	if (!model->variant)
		return -EINVAL;
	model->timing.clock_period = max(model->timing.clock_period, model->variant->clock_period);

	model->polls_below_ns = number(dev, "polls-below-us", 0) * NSEC_PER_USEC;
	model->timing.cycle *= slowdown;
	model->timing.pulse *= slowdown;
	model->timing.pause *= slowdown;
	model->timing.data_setup *= slowdown;
	model->timing.clock_period *= slowdown;

	*glass = (struct glass){
		.width = number(dev, "width", 128),
		.height = number(dev, "height", 64),
		.first_segment = number(dev, "first-segment", 0),
		.first_common = number(dev, "first-common", 0),
		.mirror_x = device_property_read_bool(dev, "mirror-x"),
		.mirror_y = device_property_read_bool(dev, "mirror-y"),
		.negative = device_property_read_bool(dev, "negative"),
	};
	if (!model->timing.cycle || glass->first_segment + glass->width > SEGMENTS ||
	    glass->height > COMMONS)
		return -EINVAL;

	model->max_transfer = number(dev, "max-transfer-size", U16_MAX);
	model->reset_wired = !(tied_high & BIT(PIN_RES));
	model->needs_reset = model->reset_wired;

	/* Resistors keep the lines that the host has not claimed yet idle. */
	model->sim.levels = BIT(PIN_CS) | BIT(PIN_RES) | tied_high;
	if (model->interface == I8080)
		model->sim.levels |= BIT(PIN_WR) | BIT(PIN_RD);
	model->sim.levels &= ~tied_low;

	return 0;
}

static int model_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct model *model;
	int err;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	err = model_configure(dev, model);
	if (err)
		return err;

	prandom_seed_state(&model->faults.random, 7565);
	chip_lose_power(model);
	model->count.resets = 0;
	model->saved_before_reset = true;

	err = devm_lcdsim_add(dev, &model->sim, &model_ops);
	if (err)
		return err;
	model->sim.gpio.get = model_get;

	return model->interface == SERIAL ? serial_add_controller(dev, model) : 0;
}

static const struct of_device_id model_of_match[] = {
	{ .compatible = "lcdsim,st7565" },
	{ }
};
MODULE_DEVICE_TABLE(of, model_of_match);

static struct platform_driver model_driver = {
	.driver = {
		.name = "lcdsim-st7565",
		.of_match_table = model_of_match,
	},
	.probe = model_probe,
};
module_platform_driver(model_driver);

MODULE_DESCRIPTION("Simulated ST7565");
MODULE_LICENSE("GPL");
