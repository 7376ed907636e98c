// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller with the chip on its only select. A transfer sleeps for its
 * time on the bus, or spins if that is less than "polls-below-us". With "cs-gpios" it
 * also sets that line, and ignores an error in that as the SPI core does.
 */

#include <linux/gpio/consumer.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "model.h"

static struct model *model_of(struct spi_controller *controller)
{
	return *(struct model **)spi_controller_get_devdata(controller);
}

static size_t serial_max_transfer_size(struct spi_device *spi)
{
	return model_of(spi->controller)->max_transfer;
}

static void serial_check(struct model *model, struct spi_device *spi, struct spi_transfer *xfer)
{
	bool rising_edge = !(spi->mode & SPI_CPOL) == !(spi->mode & SPI_CPHA);

	breach_if(model, (u64)xfer->speed_hz * model->timing.clock_period > NSEC_PER_SEC,
		  BREACH_CLOCK);
	breach_if(model, !rising_edge || spi->mode & SPI_LSB_FIRST, BREACH_SPI_MODE);
	breach_if(model, xfer->rx_buf, BREACH_READ);
	breach_if(model, !virt_addr_valid(xfer->tx_buf) || object_is_on_stack(xfer->tx_buf),
		  BREACH_DMA);
	breach_if(model, xfer->len > model->max_transfer, BREACH_TRANSFER_SIZE);
}

static int serial_transfer(struct model *model, struct spi_device *spi, struct spi_transfer *xfer)
{
	struct faults *faults = &model->faults;
	const u8 *bytes = xfer->tx_buf;
	unsigned int i, length, carry = 0;
	bool fails, slipped, polls;
	u64 end, ns;

	spin_lock_irq(&model->sim.lock);
	serial_check(model, spi, xfer);
	fails = faults->bus_errors;
	if (faults->bus_errors > 0)
		faults->bus_errors--;
	slipped = faults->stray_clock;
	faults->stray_clock = false;
	model->in_transfer = true;
	spin_unlock_irq(&model->sim.lock);

	/* A transfer that fails breaks off in the middle. */
	length = !bytes ? 0 : fails ? xfer->len / 2 : xfer->len;
	ns = div_u64(8ULL * length * NSEC_PER_SEC, xfer->speed_hz);
	end = ktime_get_ns() + ns;
	polls = ns < model->polls_below_ns;
	if (!polls)
		lcdsim_sleep_until(end);

	spin_lock_irq(&model->sim.lock);
	for (i = 0; i < length; i++) {
		chip_receive(model, slipped ? carry << 7 | bytes[i] >> 1 : bytes[i], end);
		carry = bytes[i] & 1;
	}
	/* A real chip takes the bytes in while the controller is polled. */
	while (polls && ktime_get_ns() < end)
		cpu_relax();
	model->in_transfer = false;
	model->count.transfers++;
	model->count.failed_transfers += fails;
	spin_unlock_irq(&model->sim.lock);

	return fails ? -EIO : 0;
}

static int serial_transfer_message(struct spi_controller *controller, struct spi_message *message)
{
	struct gpio_desc *select = controller->cs_gpiods ? controller->cs_gpiods[0] : NULL;
	struct spi_transfer *xfer;
	int err = 0;

	if (select)
		gpiod_set_value_cansleep(select, 1);
	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		err = serial_transfer(model_of(controller), message->spi, xfer);
		if (err)
			break;
		message->actual_length += xfer->len;
	}
	if (select)
		gpiod_set_value_cansleep(select, 0);

	message->status = err;
	spi_finalize_current_message(controller);
	return 0;
}

/* The bus has a child node to itself: gpiolib takes the children of ours for its hogs. */
int serial_add_controller(struct device *dev, struct model *model)
{
	struct spi_controller *controller = devm_spi_alloc_host(dev, sizeof(model));
	struct fwnode_handle *node;

	if (!controller)
		return -ENOMEM;

	/* The node lives as long as its parent, so it needs no reference of ours. */
	node = device_get_named_child_node(dev, "spi");
	if (!node)
		return -EINVAL;
	fwnode_handle_put(node);

	*(struct model **)spi_controller_get_devdata(controller) = model;
	device_set_node(&controller->dev, node);
	controller->bus_num = -1;
	controller->num_chipselect = 1;
	controller->use_gpio_descriptors = true;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = 125000000;
	controller->max_transfer_size = serial_max_transfer_size;
	controller->transfer_one_message = serial_transfer_message;

	return devm_spi_register_controller(dev, controller);
}
