// SPDX-License-Identifier: GPL-2.0-only
/* The 4-bit and 8-bit buses on GPIO lines. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "gpio.h"

static int st7066u_gpio_run(struct st7066u_bus *bus, const struct st7066u_program *programs,
			    bool resync)
{
	struct st7066u_gpio *gpio = container_of(bus, struct st7066u_gpio, bus);

	st7066u_gpio_begin(gpio, programs);
	if (!gpio->turn)
		return 0;
	if (gpio->atomic)
		return st7066u_gpio_run_from_timer(gpio);
	return st7066u_gpio_run_sleeping(gpio, resync);
}

static void st7066u_gpio_park(struct st7066u_bus *bus)
{
	st7066u_gpio_set_lines(container_of(bus, struct st7066u_gpio, bus), 0);
}

static const struct st7066u_bus_ops st7066u_gpio_ops = {
	.run = st7066u_gpio_run,
	.park = st7066u_gpio_park,
};

static int st7066u_gpio_check(struct st7066u_gpio *gpio, struct device *dev)
{
	int width = gpiod_count(dev, "data"), chips = gpiod_count(dev, "enable");

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must be 4 or 8 lines\n");
	if (chips < 1 || chips > ST7066U_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must be one or two lines\n");
	if (gpiod_count(dev, "rs") != 1)
		return dev_err_probe(dev, -EINVAL, "rs-gpios must be one line\n");

	gpio->reads = device_property_read_bool(dev, "sitronix,read-busy-flag");
	if (gpio->reads && gpiod_count(dev, "rw") != 1)
		return dev_err_probe(dev, -EINVAL,
				     "rw-gpios must be one line for sitronix,read-busy-flag\n");
	gpio->width = width;
	gpio->bus.chips = chips;
	return 0;
}

/* E goes low first and R/W next, so that the chip is off the data lines before we drive them. */
static int st7066u_gpio_request(struct st7066u_gpio *gpio, struct device *dev)
{
	struct gpio_descs *enable, *data;
	struct gpio_desc *rs;

	enable = devm_gpiod_get_array(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(enable))
		return dev_err_probe(dev, PTR_ERR(enable), "enable-gpios must be free lines\n");
	gpio->rw = devm_gpiod_get_optional(dev, "rw", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->rw))
		return dev_err_probe(dev, PTR_ERR(gpio->rw), "rw-gpios must be a free line\n");
	rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(rs))
		return dev_err_probe(dev, PTR_ERR(rs), "rs-gpios must be a free line\n");
	data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "data-gpios must be free lines\n");

	memcpy(gpio->lines, data->desc, gpio->width * sizeof(*gpio->lines));
	gpio->lines[gpio->width] = rs;
	gpio->chips[0].enable = enable->desc[0];
	gpio->chips[1].enable = enable->desc[enable->ndescs - 1];
	return 0;
}

static bool st7066u_gpio_can_sleep(const struct st7066u_gpio *gpio)
{
	for (unsigned int i = 0; i <= gpio->width; i++)
		if (gpiod_cansleep(gpio->lines[i]))
			return true;
	return gpiod_cansleep(gpio->chips[0].enable) || gpiod_cansleep(gpio->chips[1].enable);
}

static int st7066u_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct st7066u_gpio *gpio;
	int err;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	err = st7066u_gpio_check(gpio, dev);
	if (err)
		return err;

	err = st7066u_gpio_request(gpio, dev);
	if (err)
		return err;

	st7066u_gpio_timer_init(gpio);
	gpio->sleeps = st7066u_gpio_can_sleep(gpio);
	gpio->atomic = !gpio->sleeps && !gpio->reads;
	gpio->bus.realtime = !gpio->sleeps;
	gpio->bus.dev = dev;
	gpio->bus.ops = &st7066u_gpio_ops;
	gpio->bus.enable_property = "enable-gpios";
	gpio->bus.config = (struct st7066u_config) {
		.controller = device_get_match_data(dev) ?: &st7066u_controller_st7066u,
		.eight_bit = gpio->width == 8,
		/* An address takes less time than a byte of data, so no gap is worth bridging. */
		.max_gap = 0,
	};
	return devm_st7066u_add(&gpio->bus);
}

static void st7066u_gpio_shutdown(struct platform_device *pdev)
{
	st7066u_shutdown(&pdev->dev);
}

static const struct of_device_id st7066u_gpio_of_match[] = {
#define ST7066U_GPIO(name, controller, title) \
	{ .compatible = name, .data = &st7066u_controller_##controller },
#include <monolcd/st7066u-modules.h>
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_gpio_of_match);

struct platform_driver st7066u_gpio_driver = {
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_gpio_of_match,
		.dev_groups = st7066u_groups,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
	.probe = st7066u_gpio_probe,
	.shutdown = st7066u_gpio_shutdown,
};
