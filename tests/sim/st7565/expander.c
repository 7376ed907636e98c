// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO expander whose lines lead to the pins in its property "gpios". Like a
 * PCF8574, it sleeps through each write, and a write sets all of its lines.
 * Writing to its attribute "fault" makes the bus misbehave:
 *
 *	slow MS N	the next N writes take MS milliseconds, and arrive
 *	fail MS N	they take that long, and fail. An N of -1 means all writes
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../lcdsim.h"

#include "../compat.h"

/* An address and a byte at 400 kHz. */
#define WRITE_NS 50000

struct expander {
	struct gpio_chip gpio;
	struct gpio_descs *pins;
	struct mutex bus_lock; /* held through a write; guards @levels */
	unsigned long levels;
	spinlock_t fault_lock; /* guards the rest */
	bool fails;
	unsigned int fault_ms;
	int faulty_writes;
};

static int expander_write(struct gpio_chip *gpio, unsigned long mask, unsigned long levels)
{
	struct expander *expander = gpiochip_get_data(gpio);
	struct gpio_descs *pins = expander->pins;
	u64 ns = WRITE_NS;
	int err = 0;

	spin_lock(&expander->fault_lock);
	if (expander->faulty_writes) {
		ns += (u64)expander->fault_ms * NSEC_PER_MSEC;
		err = expander->fails ? -ETIMEDOUT : 0;
	}
	if (expander->faulty_writes > 0)
		expander->faulty_writes--;
	spin_unlock(&expander->fault_lock);

	mutex_lock(&expander->bus_lock);
	expander->levels = (expander->levels & ~mask) | (levels & mask);
	lcdsim_sleep_until(ktime_get_ns() + ns);
	if (!err)
		err = gpiod_set_array_value(pins->ndescs, pins->desc, NULL, &expander->levels);
	mutex_unlock(&expander->bus_lock);

	return err;
}

static int expander_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	return expander_write(gpio, BIT(line), value ? ULONG_MAX : 0);
}

static compat_gpio_set_t expander_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	return (compat_gpio_set_t)expander_output(gpio, line, value);
}

static compat_gpio_set_t expander_set_multiple(struct gpio_chip *gpio, unsigned long *mask,
					       unsigned long *levels)
{
	return (compat_gpio_set_t)expander_write(gpio, *mask, *levels);
}

static int expander_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static ssize_t fault_store(struct device *dev, struct device_attribute *attr, const char *text,
			   size_t count)
{
	struct expander *expander = dev_get_drvdata(dev);
	unsigned int ms;
	char verb[8];
	int writes;

	if (sscanf(text, "%7s %u %d", verb, &ms, &writes) != 3)
		return -EINVAL;

	spin_lock(&expander->fault_lock);
	expander->fails = !strcmp(verb, "fail");
	expander->fault_ms = ms;
	expander->faulty_writes = writes;
	spin_unlock(&expander->fault_lock);

	return count;
}
static DEVICE_ATTR_WO(fault);

static struct attribute *expander_attrs[] = {
	&dev_attr_fault.attr,
	NULL
};
ATTRIBUTE_GROUPS(expander);

static int expander_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct expander *expander;
	unsigned int i;

	expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);
	if (!expander)
		return -ENOMEM;

	expander->pins = devm_gpiod_get_array(dev, NULL, GPIOD_ASIS);
	if (IS_ERR(expander->pins))
		return PTR_ERR(expander->pins);

	/* Each pin keeps its idle level until the host sets it. */
	for (i = 0; i < expander->pins->ndescs; i++) {
		int level = gpiod_get_value(expander->pins->desc[i]);

		__assign_bit(i, &expander->levels, level);
		gpiod_direction_output(expander->pins->desc[i], level);
	}

	mutex_init(&expander->bus_lock);
	spin_lock_init(&expander->fault_lock);
	dev_set_drvdata(dev, expander);
	expander->gpio = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = expander->pins->ndescs,
		.can_sleep = true,
		.get_direction = expander_get_direction,
		.direction_output = expander_output,
		.set = expander_set,
		.set_multiple = expander_set_multiple,
	};

	return devm_gpiochip_add_data(dev, &expander->gpio, expander);
}

static const struct of_device_id expander_of_match[] = {
	{ .compatible = "lcdsim,expander" },
	{ }
};
MODULE_DEVICE_TABLE(of, expander_of_match);

static struct platform_driver expander_driver = {
	.driver = {
		.name = "lcdsim-expander",
		.of_match_table = expander_of_match,
		.dev_groups = expander_groups,
	},
	.probe = expander_probe,
};
module_platform_driver(expander_driver);

MODULE_DESCRIPTION("Simulated GPIO expander that can be slow or time out");
MODULE_LICENSE("GPL");
