// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 interfaces on GPIO lines. The chip takes a byte when /WR or
 * E ends, so with the polarity in the GPIO flags a write is the same on both.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "st7565-drv.h"

#define ST7565_DATA_LINES	8

/* The times of the strobe, by supply. Together they are a cycle; the first covers data set-up. */
static const struct st7565_timing {
	unsigned int min_mv;
	unsigned int active_ns;
	unsigned int idle_ns;
} st7565_timings[] = {
	{ 2700, 220, 180 },
	{ 0, 360, 280 },
};

/* The lines of a bus */
struct st7565_parallel {
	struct st7565_bus bus;			/* the part that the core knows */
	const struct st7565_timing *timing;	/* for the module's lowest supply */
	struct gpio_descs *data;		/* D0 to D7 */
	struct gpio_desc *strobe;		/* /WR or E */
	struct gpio_desc *dc;			/* A0 */
	struct gpio_desc *cs;			/* /CS, or NULL */
	bool data_sleeps;			/* a data line is on an expander */
	bool strobe_sleeps;			/* the strobe is on an expander */
};

static int st7565_parallel_set_data(struct st7565_parallel *parallel, unsigned long byte)
{
	struct gpio_descs *data = parallel->data;

	if (parallel->data_sleeps)
		return gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &byte);

	return gpiod_set_array_value(data->ndescs, data->desc, data->info, &byte);
}

/* Set the strobe to @value, and hold it there for @ns. */
static int st7565_parallel_set_strobe(struct st7565_parallel *parallel, int value, unsigned int ns)
{
	int err;

	if (parallel->strobe_sleeps) {
		err = gpiod_set_value_cansleep(parallel->strobe, value);
	} else {
		err = gpiod_set_value(parallel->strobe, value);
		/*
		 * Read the line back. The write may be posted, as across the PCIe link
		 * of a Raspberry Pi 5, and would then arrive together with the next.
		 */
		gpiod_get_raw_value(parallel->strobe);
	}
	ndelay(ns);

	return err;
}

static int st7565_parallel_send(struct st7565_parallel *parallel, const u8 *bytes, size_t count)
{
	int err = 0;

	for (size_t i = 0; !err && i < count; i++) {
		if (i == 0 || bytes[i] != bytes[i - 1])
			err = st7565_parallel_set_data(parallel, bytes[i]);
		err = err ?: st7565_parallel_set_strobe(parallel, 1, parallel->timing->active_ns);
		err = err ?: st7565_parallel_set_strobe(parallel, 0, parallel->timing->idle_ns);
	}

	return err;
}

static int st7565_parallel_write(struct st7565_bus *bus, enum st7565_byte_kind kind,
				 const u8 *bytes, size_t count)
{
	struct st7565_parallel *parallel = container_of(bus, struct st7565_parallel, bus);
	int err, cs_err;

	err = gpiod_set_value_cansleep(parallel->dc, kind);
	if (err)
		return err;

	err = gpiod_set_value_cansleep(parallel->cs, 1);
	if (!err)
		err = st7565_parallel_send(parallel, bytes, count);
	cs_err = gpiod_set_value_cansleep(parallel->cs, 0);

	return err ? err : cs_err;
}

static int st7565_parallel_get_lines(struct device *dev, struct st7565_parallel *parallel)
{
	bool is_6800 = gpiod_count(dev, "enable") > 0;
	struct gpio_desc *read;
	unsigned int i;

	if (is_6800 == (gpiod_count(dev, "wr") > 0))
		return dev_err_probe(dev, -EINVAL,
				     "either wr-gpios (8080) or enable-gpios (6800) must be given\n");

	if (gpiod_count(dev, is_6800 ? "rd" : "rw") > 0)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios must go with wr-gpios, and rw-gpios with enable-gpios\n");

	if (gpiod_count(dev, "data") != ST7565_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must be 8 lines, D0 first\n");

	/* Deselect the chip and stop it from driving the data lines, before we drive them. */
	parallel->cs = st7565_get_optional_gpio(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->cs))
		return PTR_ERR(parallel->cs);

	parallel->strobe = st7565_get_gpio(dev, is_6800 ? "enable" : "wr", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->strobe))
		return PTR_ERR(parallel->strobe);

	read = st7565_get_optional_gpio(dev, is_6800 ? "rw" : "rd", GPIOD_OUT_LOW);
	if (IS_ERR(read))
		return PTR_ERR(read);

	parallel->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->data))
		return dev_err_probe(dev, PTR_ERR(parallel->data),
				     "data-gpios must be free output lines\n");

	parallel->dc = st7565_get_gpio(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->dc))
		return PTR_ERR(parallel->dc);

	parallel->strobe_sleeps = gpiod_cansleep(parallel->strobe);
	for (i = 0; i < ST7565_DATA_LINES; i++)
		if (gpiod_cansleep(parallel->data->desc[i]))
			parallel->data_sleeps = true;

	return 0;
}

static int st7565_parallel_probe(struct platform_device *pdev)
{
	struct st7565_parallel *parallel;
	int err;

	parallel = devm_kzalloc(&pdev->dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;

	parallel->bus.write = st7565_parallel_write;
	parallel->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;

	parallel->timing = st7565_timings;
	while (parallel->timing->min_mv > st7565_module_of(&pdev->dev)->min_vdd_mv)
		parallel->timing++;

	err = st7565_parallel_get_lines(&pdev->dev, parallel);
	if (err)
		return err;

	return st7565_probe(&pdev->dev, &parallel->bus);
}

static void st7565_parallel_shutdown(struct platform_device *pdev)
{
	st7565_shutdown(&pdev->dev);
}

struct platform_driver st7565_parallel_driver = {
	.driver = {
		.name = ST7565_NAME,
		.of_match_table = st7565_of_match,
		.dev_groups = st7565_groups,
		.pm = pm_sleep_ptr(&st7565_pm_ops),
	},
	.probe = st7565_parallel_probe,
	.shutdown = st7565_parallel_shutdown,
};
