// SPDX-License-Identifier: GPL-2.0-only
/* The one I2C driver, whose tables say which kind of module a device is. */

#include <linux/module.h>
#include <linux/pm.h>

#include "mcp230xx.h"

#include <monolcd/compat.h>

/* Each of these begins with the one before it. */
union st7066u_i2c_module {
	struct st7066u_i2c i2c;
	struct st7066u_waveform wave;
	struct st7066u_mcp mcp;
};

/* A variant, from the end of a row of <monolcd/st7066u-modules.h> */
#define ST7066U_WIRED(add, chip, ports, db4, db5, db6, db7, e, rs, rw, backlight, ...)	\
	(&(const struct st7066u_i2c_variant) {						\
		&st7066u_controller_##chip, ports,					\
		{ { db4, db5, db6, db7 }, e, rs, rw, backlight }, add			\
	})
#define ST7066U_VARIANT(...)	ST7066U_WIRED(__VA_ARGS__, -1, -1, -1, -1, -1, -1, -1, -1)

#define ST7066U_OF_ROW(add, bus, overlay, match, id, chip, address, title, ...) \
	{ .compatible = match, .data = ST7066U_VARIANT(add, chip, __VA_ARGS__) },

static const struct of_device_id st7066u_i2c_of_match[] = {
#define ST7066U_PCF8574(...)	 ST7066U_OF_ROW(st7066u_pcf8574_add, __VA_ARGS__)
#define ST7066U_MCP230XX(...)	 ST7066U_OF_ROW(st7066u_mcp230xx_add, __VA_ARGS__)
#define ST7066U_NO_EXPANDER(...) ST7066U_OF_ROW(st7066u_i2c_controller_add, __VA_ARGS__)
#include <monolcd/st7066u-modules.h>
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_i2c_of_match);

#define ST7066U_ID_ROW(bus, overlay, match, id, ...) \
	{ .name = id, .driver_data = (kernel_ulong_t)match },

/* For new_device. An id's data is the compatible that it stands for. */
static const struct i2c_device_id st7066u_i2c_ids[] = {
#define ST7066U_I2C ST7066U_ID_ROW
#include <monolcd/st7066u-modules.h>
	{ .name = "st7066u-pcf-20x4", .driver_data = (kernel_ulong_t)"sitronix,st7066u-pcf8574" },
	{ .name = "st7066u-mcp-20x4", .driver_data = (kernel_ulong_t)"sitronix,st7066u-mcp23008" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7066u_i2c_ids);

/* Find the variant by its compatible, or else by its id, which also gives the size. */
static void st7066u_i2c_identify(struct st7066u_i2c *i2c, struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(st7066u_i2c_ids, client);
	const struct of_device_id *row;

	i2c->variant = device_get_match_data(&client->dev);
	if (i2c->variant || !id)
		return;
	for (row = st7066u_i2c_of_match; row->data; row++)
		if (!strcmp(row->compatible, (const char *)id->driver_data))
			i2c->variant = row->data;
	i2c->bus.columns = strstr(id->name, "20x4") ? 20 : 16;
	i2c->bus.rows = strstr(id->name, "20x4") ? 4 : 2;
}

static int st7066u_i2c_probe(struct i2c_client *client)
{
	union st7066u_i2c_module *module = devm_kzalloc(&client->dev, sizeof(*module), GFP_KERNEL);
	int err;

	if (!module)
		return -ENOMEM;

	st7066u_i2c_identify(&module->i2c, client);
	if (!module->i2c.variant)
		return -ENODEV;

	err = devm_st7066u_i2c_init(&module->i2c, client);
	return err ?: module->i2c.variant->add(&module->i2c);
}

static void st7066u_i2c_shutdown(struct i2c_client *client)
{
	st7066u_shutdown(&client->dev);
}

struct i2c_driver st7066u_i2c_driver = {
	.driver = {
		.name = "st7066u",
		.of_match_table = st7066u_i2c_of_match,
		.dev_groups = st7066u_groups,
		.pm = pm_sleep_ptr(&st7066u_pm_ops),
	},
	.id_table = st7066u_i2c_ids,
	.compat_i2c_probe = st7066u_i2c_probe,
	.shutdown = st7066u_i2c_shutdown,
};
