// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 interfaces on GPIO lines. The chip takes a byte when /WR or
 * E ends, so with the polarity in the GPIO flags a write is the same on both.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_managed.h>

#include "st7565-drv.h"

#include <monolcd/compat.h>

#define ST7565_DATA_LINES	8

/* At the lowest supply (1.8 V). Together they are the cycle; the first covers data set-up. */
#define ST7565_STROBE_ACTIVE_NS	360
#define ST7565_STROBE_IDLE_NS	280

struct st7565_parallel {
	struct st7565_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *strobe;
	struct gpio_desc *cs;
};

static int st7565_parallel_strobe(struct gpio_desc *strobe, bool active)
{
	int err = compat_gpiod_set_value(strobe, active);

	/*
	 * A write may be posted, as across the PCIe link of a Raspberry Pi 5, and
	 * arrive together with the next. A read waits for it. Controllers that
	 * sleep have finished when they return, and are slow to read.
	 */
	if (!gpiod_cansleep(strobe))
		gpiod_get_value(strobe);

	if (active)
		ndelay(ST7565_STROBE_ACTIVE_NS);
	else
		ndelay(ST7565_STROBE_IDLE_NS);

	return err;
}

static int st7565_parallel_write(struct st7565_bus *bus, const u8 *bytes, size_t count)
{
	struct st7565_parallel *parallel = container_of(bus, struct st7565_parallel, bus);
	struct gpio_descs *data = parallel->data;
	int err, cs_err;

	err = compat_gpiod_set_value(parallel->cs, 1);

	while (!err && count--) {
		unsigned long byte = *bytes++;

		err = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &byte) ?:
		      st7565_parallel_strobe(parallel->strobe, true) ?:
		      st7565_parallel_strobe(parallel->strobe, false);
	}

	cs_err = compat_gpiod_set_value(parallel->cs, 0);

	return err ?: cs_err;
}

static int st7565_parallel_get_lines(struct device *dev, struct st7565_parallel *parallel)
{
	bool is_6800 = gpiod_count(dev, "enable") > 0;
	struct gpio_desc *read;

	if (is_6800 == (gpiod_count(dev, "wr") > 0))
		return dev_err_probe(dev, -EINVAL,
				     "either wr-gpios (8080) or enable-gpios (6800) must be given\n");

	if (gpiod_count(dev, is_6800 ? "rd" : "rw") > 0)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios must go with wr-gpios, and rw-gpios with enable-gpios\n");

	if (gpiod_count(dev, "data") != ST7565_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must be 8 lines, D0 first\n");

	/* The chip is deselected and told not to drive the data lines before we do. */
	parallel->cs = st7565_get_gpio(dev, "cs", false, GPIOD_OUT_LOW);
	if (IS_ERR(parallel->cs))
		return PTR_ERR(parallel->cs);

	parallel->strobe = st7565_get_gpio(dev, is_6800 ? "enable" : "wr", true, GPIOD_OUT_LOW);
	if (IS_ERR(parallel->strobe))
		return PTR_ERR(parallel->strobe);

	read = st7565_get_gpio(dev, is_6800 ? "rw" : "rd", false, GPIOD_OUT_LOW);
	if (IS_ERR(read))
		return PTR_ERR(read);

	parallel->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->data))
		return dev_err_probe(dev, PTR_ERR(parallel->data),
				     "data-gpios must be free output lines\n");

	return 0;
}

struct st7565_removal_watch {
	struct notifier_block notifier;
	struct device *dev;
};

static int st7565_removal_notify(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct device *dev = container_of(notifier, struct st7565_removal_watch, notifier)->dev;
	struct device_node *node = dev->of_node;

	if (data != dev || action != BUS_NOTIFY_REMOVED_DEVICE || !node ||
	    !of_node_check_flag(node, OF_DETACHED))
		return NOTIFY_DONE;

	device_set_node(dev, NULL);
	of_node_put(node);

	return NOTIFY_OK;
}

static void st7565_removal_unwatch(struct drm_device *drm, void *notifier)
{
	bus_unregister_notifier(&platform_bus_type, notifier);
}

/*
 * An open DRM or fbdev node keeps the platform device in memory, and that holds
 * its device tree node. An overlay that is being removed wants the node back
 * at once, or leaks it. The SPI core lets go when it unregisters a device; do
 * the same here, for as long as the DRM device lives, bound or not.
 */
static int st7565_removal_watch(struct st7565 *lcd)
{
	struct st7565_removal_watch *watch;

	watch = drmm_kzalloc(&lcd->drm, sizeof(*watch), GFP_KERNEL);
	if (!watch)
		return -ENOMEM;

	watch->dev = lcd->drm.dev;
	watch->notifier.notifier_call = st7565_removal_notify;

	return bus_register_notifier(&platform_bus_type, &watch->notifier) ?:
	       drmm_add_action_or_reset(&lcd->drm, st7565_removal_unwatch, &watch->notifier);
}

static int st7565_parallel_probe(struct platform_device *pdev)
{
	struct st7565_parallel *parallel;

	parallel = devm_kzalloc(&pdev->dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;

	parallel->bus.write = st7565_parallel_write;
	parallel->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;

	return st7565_parallel_get_lines(&pdev->dev, parallel) ?:
	       st7565_probe(&pdev->dev, &parallel->bus) ?:
	       st7565_removal_watch(platform_get_drvdata(pdev));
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
