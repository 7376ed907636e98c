// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus with a PCF8574 at 0x27, whose port is wired to the module's pins. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "model.h"

#define BACKPACK_ADDRESS 0x27

/* The caller holds the lock. */
void backpack_set(struct panel *panel, u8 port, u64 now)
{
	u32 mask = 0, levels = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panel->wiring); i++) {
		mask |= BIT(panel->wiring[i]);
		levels |= (port >> i & 1) << panel->wiring[i];
	}
	lcdsim_drive(&panel->sim, mask, levels, now);
}

/* The port takes each byte at its acknowledge, nine clocks after the last. */
static int backpack_message(struct panel *panel, const struct i2c_msg *message, u64 *now)
{
	u32 clock_ns = NSEC_PER_SEC / panel->clock_hz;
	unsigned int i;

	panel->tally.transfers++;
	panel->tally.bus_bytes++;
	*now += (1 + 9) * clock_ns;
	if (panel->bus_error)
		return panel->bus_error;
	if (panel->unplugged || message->addr != BACKPACK_ADDRESS)
		return -ENXIO;

	for (i = 0; i < message->len; i++) {
		*now += 9 * clock_ns;
		panel->tally.bus_bytes++;
		if (message->flags & I2C_M_RD)
			message->buf[i] = 0xff;
		else
			backpack_set(panel, message->buf[i], *now);
	}
	*now += clock_ns;
	return 0;
}

static int backpack_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct panel *panel = container_of(adapter, struct panel, adapter);
	u64 now = ktime_get_ns();
	int i, err = 0;

	spin_lock(&panel->sim.lock);
	for (i = 0; i < count && !err; i++)
		err = backpack_message(panel, &messages[i], &now);
	spin_unlock(&panel->sim.lock);
	lcdsim_sleep_until(now);
	return err ?: count;
}

static u32 backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm backpack_algorithm = {
	.master_xfer = backpack_transfer,
	.functionality = backpack_functionality,
};

/* The bus has a node of its own, since gpiolib takes a GPIO controller's children for hogs. */
static int backpack_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node = of_parse_phandle(dev->of_node, "module", 0);
	struct platform_device *module = of_find_device_by_node(node);
	struct panel *panel;
	u32 limit = 0;
	int err;

	of_node_put(node);
	if (!module)
		return -ENODEV;
	panel = platform_get_drvdata(module);
	platform_device_put(module);

	err = device_property_read_u32_array(dev, "wiring", panel->wiring, 8) ?:
	      device_property_read_u32(dev, "clock-frequency", &panel->clock_hz);
	if (err)
		return err;
	device_property_read_u32(dev, "max-write-length", &limit);
	panel->quirks.max_write_len = limit;

	spin_lock(&panel->sim.lock);
	panel->sim.ops->control(&panel->sim, "power-on", 0, 0);
	spin_unlock(&panel->sim.lock);

	strscpy(panel->adapter.name, "lcdsim", sizeof(panel->adapter.name));
	panel->adapter.algo = &backpack_algorithm;
	panel->adapter.quirks = &panel->quirks;
	panel->adapter.dev.parent = dev;
	panel->adapter.dev.of_node = dev->of_node;
	return devm_i2c_add_adapter(dev, &panel->adapter);
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "lcdsim,backpack" },
	{ }
};

struct platform_driver backpack_driver = {
	.driver = { .name = "lcdsim-backpack", .of_match_table = backpack_of_match },
	.probe = backpack_probe,
};
