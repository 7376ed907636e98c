// SPDX-License-Identifier: GPL-2.0-only
/* The transport of every I2C module: a stream of bytes, cut into short transfers. */

#include <linux/math.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/wait_bit.h>

#include "i2c.h"

#define ST7066U_CLOCKS_PER_BYTE	9
#define ST7066U_BUFFER_SIZE	512	/* a whole 20x4 at 400 kHz */
#define ST7066U_MIN_TRANSFER	3	/* a header and two ports */
#define ST7066U_SURE_TRANSFER	32	/* taken to suit any adapter that declares no less */
/* With its address, start and stop, no transfer holds a shared bus for 10 ms. */
#define ST7066U_MAX_TRANSFER_US	9700

/* A bit for each controller, by its number, while a display is using it or waiting for it */
static unsigned long st7066u_i2c_claims;

static int st7066u_i2c_send(struct i2c_client *client, const u8 *bytes, int length)
{
	int sent;

	/* To the device, an SMBus command is a first byte like any other. */
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		if (length == 1)
			return i2c_smbus_write_byte(client, bytes[0]);
		return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
	}

	sent = i2c_master_send_dmasafe(client, bytes, length);
	if (sent < 0)
		return sent;
	return sent == length ? 0 : -EIO;
}

/*
 * Set the next transfer's length from how long the last one took. The clock may
 * be slower than the tree says: an idle Raspberry Pi 0 to 4 lowers it by up to half.
 */
static void st7066u_i2c_follow_clock(struct st7066u_i2c *i2c, u32 took_us)
{
	u32 fits = ST7066U_MAX_TRANSFER_US * i2c->length / (took_us ?: 1);

	i2c->limit = min(max(fits, i2c->first_limit), i2c->max_length);
}

/*
 * Some adapters refuse long transfers without declaring a limit, such as the CP2112,
 * and each has its own error for that. So if a transfer fails that is longer than
 * any before it, keep to the longest that has worked. If a shorter one fails too,
 * the fault was the bus's.
 */
static void st7066u_i2c_learn_limit(struct st7066u_i2c *i2c)
{
	if (!i2c->error) {
		i2c->proven_length = max(i2c->proven_length, i2c->length);
	} else if (i2c->length > i2c->proven_length) {
		i2c->max_length = i2c->proven_length;
		i2c->error = -EMSGSIZE;
	} else {
		i2c->max_length = i2c->declared_length;
	}
}

/*
 * Send what waits. Displays on one bus queue among themselves, and not for the
 * adapter, so that another device never has more than one transfer ahead of it.
 */
void st7066u_i2c_flush(struct st7066u_i2c *i2c)
{
	unsigned int claim = i2c_adapter_id(i2c->root) % BITS_PER_LONG;
	ktime_t start;

	if (i2c->length && !i2c->error) {
		wait_on_bit_lock(&st7066u_i2c_claims, claim, TASK_IDLE);
		st7066u_i2c_give_way(i2c->root);
		start = ktime_get();
		i2c->error = st7066u_i2c_send(i2c->client, i2c->buffer, i2c->length);
		clear_and_wake_up_bit(claim, &st7066u_i2c_claims);
		st7066u_i2c_learn_limit(i2c);
		st7066u_i2c_follow_clock(i2c, ktime_us_delta(ktime_get(), start));
	}
	i2c->length = 0;
}

/* Send what waits, and then leave the bus alone for a while. */
void st7066u_i2c_sleep(struct st7066u_i2c *i2c, u32 ns)
{
	st7066u_i2c_flush(i2c);
	if (ns && !i2c->error)
		st7066u_sleep_until(ktime_add_ns(ktime_get(), ns));
}

void st7066u_i2c_set_header(struct st7066u_i2c *i2c, int header)
{
	if (header != i2c->header)
		st7066u_i2c_flush(i2c);
	i2c->header = header;
}

/* Begin a new transfer unless this many more bytes fit. */
void st7066u_i2c_make_room(struct st7066u_i2c *i2c, unsigned int count)
{
	if (i2c->length + count > i2c->limit)
		st7066u_i2c_flush(i2c);
}

/* Add bytes to the stream. They stay together in one transfer. */
void st7066u_i2c_put(struct st7066u_i2c *i2c, const u8 *bytes, unsigned int count)
{
	st7066u_i2c_make_room(i2c, count);
	if (!i2c->length && i2c->header != ST7066U_NO_HEADER)
		i2c->buffer[i2c->length++] = i2c->header;
	while (count--)
		i2c->buffer[i2c->length++] = *bytes++;
}

/* Send what is left, and start afresh: the bus may be back, and its clock may have changed. */
int st7066u_i2c_finish(struct st7066u_i2c *i2c)
{
	int err;

	st7066u_i2c_flush(i2c);
	err = i2c->error;
	i2c->error = 0;
	i2c->limit = min(i2c->first_limit, i2c->max_length);
	return err;
}
EXPORT_SYMBOL_IF_KUNIT(st7066u_i2c_finish);

/* The clock and the limits belong to the controller, which may be above a multiplexer. */
static struct i2c_adapter *st7066u_i2c_root(struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	return adapter;
}

/* Returns 0 if nothing says, as on a USB adapter or with ACPI. */
static u32 st7066u_i2c_clock_hz(struct i2c_adapter *root)
{
	u32 value;

	if (!device_property_read_u32(&root->dev, "clock-frequency", &value) && value)
		return clamp_t(u32, value, 1000, I2C_MAX_HIGH_SPEED_MODE_FREQ);
	if (!device_property_read_u32(&root->dev, "i2c-gpio,delay-us", &value) && value)
		return max_t(u32, USEC_PER_SEC / 2 / value, 1000);
	return root->dev.of_node ? I2C_MAX_STANDARD_MODE_FREQ : 0;
}

static u32 st7066u_i2c_byte_ns(u32 hz)
{
	return (u32)NSEC_PER_SEC / hz * ST7066U_CLOCKS_PER_BYTE;
}

/*
 * Work out how long a byte takes and a transfer may be. An unknown clock is taken
 * as fast for the chip's waits, and as slow for sharing the bus.
 */
static void st7066u_i2c_set_limits(struct st7066u_i2c *i2c)
{
	struct i2c_adapter *root = i2c->root;
	u32 hz = st7066u_i2c_clock_hz(root);
	u32 byte_ns = st7066u_i2c_byte_ns(hz ?: I2C_MAX_STANDARD_MODE_FREQ);
	u32 limit = ST7066U_MAX_TRANSFER_US * (u32)NSEC_PER_USEC / byte_ns;

	i2c->first_limit = max_t(u32, limit / 2, ST7066U_MIN_TRANSFER);
	if (root->quirks && root->quirks->max_write_len)
		limit = min_t(u32, limit, root->quirks->max_write_len);
	if (!i2c_check_functionality(root, I2C_FUNC_I2C))
		limit = min_t(u32, limit, 1 + I2C_SMBUS_BLOCK_MAX);
	i2c->declared_length = clamp_t(u32, limit, ST7066U_MIN_TRANSFER, ST7066U_BUFFER_SIZE);
	i2c->max_length = i2c->declared_length;
	i2c->proven_length = ST7066U_SURE_TRANSFER;
	i2c->limit = min(i2c->first_limit, i2c->max_length);
	i2c->byte_ns = st7066u_i2c_byte_ns(hz ?: I2C_MAX_FAST_MODE_FREQ);
	/* A bit-banged bus keeps the CPU for the whole transfer. */
	i2c->bus.realtime = root->dev.of_node &&
			    !of_device_is_compatible(root->dev.of_node, "i2c-gpio");
}

/* Set up the transport of a module whose variant is known. */
int devm_st7066u_i2c_init(struct st7066u_i2c *i2c, struct i2c_client *client)
{
	const u32 smbus = I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	struct device *dev = &client->dev;
	int err;

	err = st7066u_i2c_add_properties(dev);
	if (err)
		return err;
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C) &&
	    !i2c_check_functionality(client->adapter, smbus))
		return dev_err_probe(dev, -EOPNOTSUPP, "the controller must write I2C blocks\n");
	if (device_property_present(dev, "sitronix,read-busy-flag"))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,read-busy-flag must be left out on I2C\n");

	i2c->client = client;
	i2c->root = st7066u_i2c_root(client->adapter);
	i2c->header = ST7066U_NO_HEADER;

	i2c->buffer = devm_kmalloc(dev, ST7066U_BUFFER_SIZE, GFP_KERNEL);
	if (!i2c->buffer)
		return -ENOMEM;

	i2c->bus.dev = dev;
	i2c->bus.chips = 1;
	i2c->bus.config.controller = i2c->variant->controller;
	st7066u_i2c_set_limits(i2c);
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(devm_st7066u_i2c_init);
