// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus with a module's expander or controller on it, and perhaps other devices. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "model.h"

/* The caller holds the lock. */
void expander_drive(struct panel *panel, unsigned int port, u8 bits, u64 now)
{
	const u32 *wiring = panel->wiring + 8 * port;
	u32 mask = 0, levels = 0;
	unsigned int i;

	for (i = 0; i < 8; i++) {
		mask |= BIT(wiring[i]);
		levels |= (u32)(bits >> i & 1) << wiring[i];
	}
	lcdsim_drive(&panel->sim, mask & ~BIT(NOT_WIRED), levels, now);
}

/* The part takes each byte at its acknowledge, nine clocks after the last. */
static int i2c_bus_message(struct panel *panel, const struct i2c_msg *message, u64 *now)
{
	u32 clock_ns = (u32)NSEC_PER_SEC / panel->clock_hz;
	unsigned int i;

	if (panel->hidden_limit && message->len > panel->hidden_limit)
		return -panel->refusal;

	panel->tally.transfers++;
	panel->tally.bus_bytes++;
	*now += (1 + 9) * clock_ns;
	if (panel->bus_error) {
		*now += (u64)panel->error_ms * NSEC_PER_MSEC;
		return panel->bus_error;
	}
	if (panel->sensor_address && message->addr == panel->sensor_address) {
		if (message->flags & I2C_M_RD)
			memset(message->buf, SENSOR_BYTE, message->len);
		*now += (9ULL * message->len + 1) * clock_ns;
		return 0;
	}
	if (panel->unplugged || message->addr != panel->address)
		return -ENXIO;
	/* Neither controller can be read over I2C. */
	if (message->flags & I2C_M_RD && panel->part == &controller_part) {
		panel->tally.breaches[BREACH_I2C_READ]++;
		return -ENXIO;
	}

	for (i = 0; i < message->len; i++) {
		*now += 9 * clock_ns;
		panel->tally.bus_bytes++;
		if (message->flags & I2C_M_RD)
			message->buf[i] = panel->part->read ? panel->part->read(panel) : 0xff;
		else
			panel->part->write(panel, i, message->buf[i], *now);
	}
	*now += clock_ns;
	return 0;
}

static int i2c_bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct panel *panel = container_of(adapter, struct panel, adapter);
	u64 start = ktime_get_ns(), now = start;
	int i, err = 0;

	if (panel->neighbour && messages[0].addr == panel->neighbour->address)
		panel = panel->neighbour;

	spin_lock_irq(&panel->sim.lock);
	for (i = 0; i < count && !err; i++)
		err = i2c_bus_message(panel, &messages[i], &now);
	panel->tally.longest_transfer_ns = max(panel->tally.longest_transfer_ns, now - start);
	spin_unlock_irq(&panel->sim.lock);
	lcdsim_sleep_until(now);
	return err ? err : count;
}

static u32 i2c_bus_functionality(struct i2c_adapter *adapter)
{
	struct panel *panel = container_of(adapter, struct panel, adapter);

	if (device_property_read_bool(adapter->dev.parent, "no-quick"))
		return I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_QUICK);
	return (panel->smbus_only ? 0 : I2C_FUNC_I2C) | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_bus_algorithm = {
	.master_xfer = i2c_bus_transfer,
	.functionality = i2c_bus_functionality,
};

/* "wiring" has eight pins for each port of an expander. Without it, the controller is on I2C. */
static int i2c_bus_read_part(struct panel *panel, struct device *dev)
{
	int pins = device_property_count_u32(dev, "wiring");

	panel->address = 0x27;
	device_property_read_u32(dev, "part-address", &panel->address);
	panel->part = &controller_part;
	if (pins <= 0)
		return 0;

	panel->part = device_property_read_bool(dev, "mcp230xx") ? &mcp230xx_part : &pcf8574_part;
	panel->ports = pins > 8 ? 2 : 1;
	return device_property_read_u32_array(dev, "wiring", panel->wiring, 8 * panel->ports);
}

/* The model that a property of the node points to, or NULL. */
static struct panel *i2c_bus_find_panel(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	struct platform_device *module = node ? of_find_device_by_node(node) : NULL;
	struct panel *panel = module ? platform_get_drvdata(module) : NULL;

	of_node_put(node);
	platform_device_put(module);
	return panel;
}

static void i2c_bus_set_neighbour(struct panel *host, struct panel *neighbour)
{
	i2c_lock_bus(&host->adapter, I2C_LOCK_ROOT_ADAPTER);
	host->neighbour = neighbour;
	i2c_unlock_bus(&host->adapter, I2C_LOCK_ROOT_ADAPTER);
}

static void i2c_bus_leave(void *host)
{
	i2c_bus_set_neighbour(host, NULL);
}

/*
 * The bus has a node of its own, since gpiolib takes a GPIO controller's children for hogs.
 * With "beside", the module joins the bus of that other module and gets no adapter.
 */
static int i2c_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct panel *panel = i2c_bus_find_panel(dev, "module");
	struct panel *host = i2c_bus_find_panel(dev, "beside");
	const char *name = "lcdsim";
	u32 limit = 0;
	int err;

	if (!panel)
		return -ENODEV;

	err = i2c_bus_read_part(panel, dev);
	if (err)
		return err;
	err = device_property_read_u32(dev, "clock-frequency", &panel->clock_hz);
	if (err)
		return err;
	device_property_read_u32(dev, "true-frequency", &panel->clock_hz);
	device_property_read_u32(dev, "hidden-limit", &panel->hidden_limit);
	device_property_read_u32(dev, "refusal", &panel->refusal);
	device_property_read_u32(dev, "max-write-length", &limit);
	panel->quirks.max_write_len = limit;
	device_property_read_u32(dev, "sensor-address", &panel->sensor_address);
	panel->smbus_only = device_property_read_bool(dev, "smbus-only");

	spin_lock_irq(&panel->sim.lock);
	panel->sim.ops->control(&panel->sim, "power-on", 0, 0);
	spin_unlock_irq(&panel->sim.lock);

	if (host) {
		i2c_bus_set_neighbour(host, panel);
		return devm_add_action_or_reset(dev, i2c_bus_leave, host);
	}

	device_property_read_string(dev, "adapter-name", &name);
	strscpy(panel->adapter.name, name, sizeof(panel->adapter.name));
	panel->adapter.algo = &i2c_bus_algorithm;
	panel->adapter.quirks = &panel->quirks;
	panel->adapter.dev.parent = dev;
	if (!device_property_read_bool(dev, "outside-the-tree"))
		panel->adapter.dev.of_node = dev->of_node;
	return devm_i2c_add_adapter(dev, &panel->adapter);
}

static const struct of_device_id i2c_bus_of_match[] = {
	{ .compatible = "lcdsim,backpack" },
	{ }
};

struct platform_driver i2c_bus_driver = {
	.driver = { .name = "lcdsim-backpack", .of_match_table = i2c_bus_of_match },
	.probe = i2c_bus_probe,
};
