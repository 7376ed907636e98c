// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MCP23008 and MCP23017. Once their address no longer advances, each byte of
 * a write to the output latch sets a port, as on a PCF8574. If the module needs
 * both ports, their latches are paired and take the bytes in turn.
 */

#include "mcp230xx.h"

static struct st7066u_mcp *to_mcp(struct st7066u_bus *bus)
{
	return container_of(bus, struct st7066u_mcp, wave.i2c.bus);
}

static void st7066u_mcp_write(struct st7066u_mcp *mcp, u8 reg, u8 value)
{
	st7066u_i2c_set_header(&mcp->wave.i2c, reg);
	st7066u_i2c_put(&mcp->wave.i2c, &value, 1);
	st7066u_i2c_flush(&mcp->wave.i2c);
}

/* Put an MCP23017's registers into banks. If they are already, this address is unused. */
static void st7066u_mcp_select_banks(struct st7066u_mcp *mcp)
{
	if (mcp->wave.i2c.variant->ports > 1)
		st7066u_mcp_write(mcp, MCP_PAIRED_IOCON, MCP_IOCON_BANK | MCP_IOCON_SEQOP);
}

/* Set every register that the display needs, whatever state the expander is in. */
static void st7066u_mcp_restore(struct st7066u_mcp *mcp)
{
	struct st7066u_waveform *wave = &mcp->wave;
	unsigned int port, ports = wave->i2c.variant->ports;
	u16 outputs = wave->signals | wave->backlight;

	wave->levels &= ~(wave->enable[0] | wave->enable[1]);
	st7066u_mcp_select_banks(mcp);

	for (port = 0; port < ports; port++) {
		unsigned int bank = MCP_BANK(port), shift = port * BITS_PER_BYTE;

		st7066u_mcp_write(mcp, bank + MCP_OLAT, wave->levels >> shift);
		st7066u_mcp_write(mcp, bank + MCP_IODIR, ~outputs >> shift);
	}
	if (mcp->buttons) {
		st7066u_mcp_write(mcp, MCP_GPPU, mcp->buttons);
		st7066u_mcp_write(mcp, MCP_IPOL, mcp->buttons);
	}
	st7066u_mcp_write(mcp, MCP_IOCON, mcp->iocon);
}

/* The address of a port's output latch. The registers are in pairs if a sample has both ports. */
static u8 st7066u_mcp_latch(const struct st7066u_waveform *wave, unsigned int port)
{
	return wave->ports > 1 ? MCP_PAIRED_OLAT + port : MCP_BANK(port) + MCP_OLAT;
}

static int st7066u_mcp_run(struct st7066u_bus *bus, const struct st7066u_program *programs,
			   bool resync)
{
	struct st7066u_mcp *mcp = to_mcp(bus);
	struct st7066u_waveform *wave = &mcp->wave;
	u32 busy_ns = 0;

	if (resync) {
		st7066u_mcp_restore(mcp);
		/* If E was high, restoring it has made a strobe. */
		busy_ns = bus->busy_ns[ST7066U_DATA];
	}
	st7066u_i2c_set_header(&wave->i2c, st7066u_mcp_latch(wave, wave->first_port));
	st7066u_waveform_play(wave, programs, busy_ns);
	return st7066u_i2c_finish(&wave->i2c);
}

static int st7066u_mcp_set_backlight(struct st7066u_bus *bus, bool on)
{
	struct st7066u_mcp *mcp = to_mcp(bus);
	struct st7066u_waveform *wave = &mcp->wave;
	u16 levels = st7066u_waveform_with_backlight(wave, on ? ~READ_ONCE(mcp->muted) : 0);
	unsigned int port, changed = levels ^ wave->levels;

	wave->levels = levels;
	for (port = 0; port < wave->i2c.variant->ports; port++) {
		unsigned int shift = port * BITS_PER_BYTE;

		if ((changed >> shift) & 0xff)
			st7066u_mcp_write(mcp, st7066u_mcp_latch(wave, port), levels >> shift);
	}
	return st7066u_i2c_finish(&wave->i2c);
}

static void st7066u_mcp_park(struct st7066u_bus *bus)
{
	struct st7066u_waveform *wave = &to_mcp(bus)->wave;

	st7066u_i2c_set_header(&wave->i2c, st7066u_mcp_latch(wave, wave->first_port));
	st7066u_waveform_put(wave, wave->levels & wave->backlight);
	st7066u_i2c_finish(&wave->i2c);
}

/*
 * Put the register layout and the inputs' polarity back as they are after a reset,
 * which libraries in user space count on. The pins keep their levels.
 */
static void st7066u_mcp_release(struct st7066u_bus *bus)
{
	struct st7066u_mcp *mcp = to_mcp(bus);

	st7066u_mcp_select_banks(mcp);
	if (mcp->buttons)
		st7066u_mcp_write(mcp, MCP_IPOL, 0);
	st7066u_mcp_write(mcp, MCP_IOCON, 0);
	st7066u_i2c_finish(&mcp->wave.i2c);
}

static const struct st7066u_bus_ops st7066u_mcp_ops = {
	.run = st7066u_mcp_run,
	.set_backlight = st7066u_mcp_set_backlight,
	.park = st7066u_mcp_park,
	.release = st7066u_mcp_release,
};

/*
 * An MCP23017 is taken for a plate unless the tree has other uses for the pins of its
 * buttons or colours. Clones have a plain backlight too, on a spare pin or on a colour's.
 */
static bool st7066u_mcp_is_plate(const struct st7066u_waveform *wave)
{
	return !(wave->signals & (ST7066U_PLATE_BUTTONS | ST7066U_PLATE_COLOURS)) &&
	       !(wave->backlight & ST7066U_PLATE_BUTTONS);
}

static void st7066u_mcp_configure(struct st7066u_mcp *mcp)
{
	struct st7066u_waveform *wave = &mcp->wave;

	mcp->iocon = MCP_IOCON_SEQOP;
	if (wave->i2c.variant->ports == 1 || wave->ports > 1)
		return;

	/* In banks, the address stays on the one port that a sample has. */
	mcp->iocon |= MCP_IOCON_BANK;
	if (!st7066u_mcp_is_plate(wave))
		return;

	mcp->buttons = ST7066U_PLATE_BUTTONS;
	mcp->colours = ST7066U_PLATE_COLOURS & ~wave->backlight;
	wave->backlight |= mcp->colours;
	wave->active_low |= mcp->colours;
	wave->levels = st7066u_waveform_with_backlight(wave, 0);
}

int st7066u_mcp230xx_add(struct st7066u_i2c *i2c)
{
	struct st7066u_mcp *mcp = to_mcp(&i2c->bus);
	int err;

	err = st7066u_waveform_init(&mcp->wave);
	if (err)
		return err;

	st7066u_mcp_configure(mcp);
	i2c->bus.ops = &st7066u_mcp_ops;
	err = devm_st7066u_add(&i2c->bus);
	return err || !mcp->buttons ? err : devm_st7066u_add_plate(mcp);
}
