// SPDX-License-Identifier: GPL-2.0-only
/* Single output lines, with one message that names the property if it is wrong. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "st7565-drv.h"

/* Returns NULL if the property is absent. */
struct gpio_desc *st7565_get_optional_gpio(struct device *dev, const char *name,
					   enum gpiod_flags flags)
{
	int count = gpiod_count(dev, name);
	struct gpio_desc *gpio;

	if (count > 1)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s-gpios must be one line, not %d\n",
					     name, count));

	gpio = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios must be a free output line\n", name);

	return gpio;
}

struct gpio_desc *st7565_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags)
{
	struct gpio_desc *gpio = st7565_get_optional_gpio(dev, name, flags);

	if (!gpio)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s-gpios must be given\n", name));

	return gpio;
}
