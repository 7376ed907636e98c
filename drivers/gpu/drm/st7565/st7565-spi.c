// SPDX-License-Identifier: GPL-2.0-only
/* The serial interface. */

#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "st7565-drv.h"

/* The clock if the device tree gives none: a period of 200 ns suits even 1.8 V. */
#define ST7565_SPI_SAFE_HZ	(5 * HZ_PER_MHZ)

/* An estimate of the time to switch A0 and start a message. It only decides where runs end. */
#define ST7565_SPI_TRANSFER_US	5

/* How much longer than its bits a message may take, if /CS is on an expander. */
#define ST7565_SPI_SELECT_MS	250

struct st7565_spi {
	struct st7565_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
	bool cs_sleeps;
	u8 *buffer;
};

/*
 * Send the buffer. The SPI core ignores an error in setting /CS, so an expander that
 * times out shows only in how long a message takes.
 */
static int st7565_spi_send(struct st7565_spi *serial, unsigned int size)
{
	unsigned int bits_ms;
	ktime_t deadline;
	int err;

	if (!serial->cs_sleeps)
		return spi_write(serial->spi, serial->buffer, size);

	bits_ms = size * BITS_PER_BYTE * MSEC_PER_SEC / serial->spi->max_speed_hz;
	deadline = ktime_add_ms(ktime_get(), bits_ms + ST7565_SPI_SELECT_MS);
	err = spi_write(serial->spi, serial->buffer, size);
	if (!err && ktime_after(ktime_get(), deadline))
		return -ETIMEDOUT;

	return err;
}

static int st7565_spi_write(struct st7565_bus *bus, enum st7565_byte_kind kind, const u8 *bytes,
			    size_t count)
{
	struct st7565_spi *serial = container_of(bus, struct st7565_spi, bus);
	size_t done, size, limit = spi_max_transfer_size(serial->spi);
	int err;

	err = gpiod_set_value_cansleep(serial->dc, kind);

	for (done = 0; !err && done < count; done += size) {
		size = min(count - done, limit);
		memcpy(serial->buffer, bytes + done, size);
		err = st7565_spi_send(serial, size);
	}

	return err;
}

static int st7565_spi_setup(struct spi_device *spi)
{
	u32 hz, mode = spi->mode & SPI_MODE_X_MASK;
	unsigned int module_hz = st7565_module_of(&spi->dev)->max_hz;
	struct device *dev = &spi->dev;
	int err;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol and spi-cpha must be given both or neither: the chip samples on the rising edge\n");

	if (device_property_read_u32(dev, "spi-max-frequency", &hz))
		spi->max_speed_hz = ST7565_SPI_SAFE_HZ;
	else if (!hz || hz > ST7565_SPI_MAX_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency must be 1 to %u, not %u\n",
				     ST7565_SPI_MAX_HZ, hz);

	if (spi->max_speed_hz > module_hz) {
		dev_info(dev, "spi-max-frequency is above this module's limit: using %u Hz\n",
			 module_hz);
		spi->max_speed_hz = module_hz;
	}

	spi->bits_per_word = 8;
	err = spi_setup(spi);
	if (err)
		return dev_err_probe(dev, err, "cannot set up the SPI device\n");

	return 0;
}

static int st7565_spi_probe(struct spi_device *spi)
{
	struct st7565_spi *serial;
	int err;

	err = st7565_spi_setup(spi);
	if (err)
		return err;

	serial = devm_kzalloc(&spi->dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	/* An allocation of its own, because the controller may map it for DMA. */
	serial->buffer = devm_kmalloc(&spi->dev, ST7565_COLUMNS, GFP_KERNEL);
	if (!serial->buffer)
		return -ENOMEM;

	serial->dc = st7565_get_gpio(&spi->dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(serial->dc))
		return PTR_ERR(serial->dc);

	serial->spi = spi;
	serial->cs_sleeps = gpiod_cansleep(spi_get_csgpiod(spi, 0)) > 0;
	serial->bus.write = st7565_spi_write;
	serial->bus.connector_type = DRM_MODE_CONNECTOR_SPI;
	serial->bus.transfer_cost = spi->max_speed_hz / BITS_PER_BYTE * ST7565_SPI_TRANSFER_US /
				    USEC_PER_SEC;

	return st7565_probe(&spi->dev, &serial->bus);
}

static void st7565_spi_shutdown(struct spi_device *spi)
{
	st7565_shutdown(&spi->dev);
}

#define ST7565_MODULE(name_, vendor, model, ...) { .name = #model },

/* The alias of an SPI device is its first compatible without the vendor. */
static const struct spi_device_id st7565_spi_ids[] = {
#include <monolcd/st7565-modules.h>
	{ .name = "st7565" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7565_spi_ids);

struct spi_driver st7565_spi_driver = {
	.driver = {
		.name = ST7565_NAME,
		.of_match_table = st7565_of_match,
		.dev_groups = st7565_groups,
		.pm = pm_sleep_ptr(&st7565_pm_ops),
	},
	.id_table = st7565_spi_ids,
	.probe = st7565_spi_probe,
	.shutdown = st7565_spi_shutdown,
};
