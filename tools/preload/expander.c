// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to pins: the PCF8574, and the MCP23008 and MCP23017 (DS21919, DS20001952). */

#include "backpack.h"

#define IOCON_BANK	0x80	/* each port's registers are together, and not in pairs */
#define IOCON_SEQOP	0x20	/* the pointer does not advance */

static const enum pin enables[] = { PIN_E, PIN_E2 };

static bool is_high(const struct backpack *pack, enum pin pin)
{
	return pack->levels & pack->pins[pin];
}

/* A controller takes the levels from just before its E falls. */
static void set_levels(struct backpack *pack, u16 levels)
{
	u8 nibble = 0;

	for (int bit = 0; bit < 4; bit++)
		nibble |= is_high(pack, PIN_DB4 + bit) << bit;
	for (size_t i = 0; i < ARRAY_SIZE(enables); i++)
		if (pack->levels & ~levels & pack->pins[enables[i]])
			controller_strobe(pack, &pack->controllers[i], is_high(pack, PIN_RS),
					  is_high(pack, PIN_RW), nibble);
	pack->changed |= !pack->updated_ms || (pack->levels ^ levels) & pack->pins[PIN_LIGHT];
	pack->levels = levels;
}

/* The pins as they read. A controller that is being read pulls data lines low, as buttons do. */
static u16 read_pins(const struct backpack *pack)
{
	u8 nibble = controller_output(pack->controllers, is_high(pack, PIN_RS));
	u16 low = *pack->buttons ? screen_buttons(pack) : 0;

	for (int bit = 0; bit < 4 && is_high(pack, PIN_E) && is_high(pack, PIN_RW); bit++)
		if (!(nibble >> bit & 1))
			low |= pack->pins[PIN_DB4 + bit];
	return pack->levels & ~low;
}

/* The register at the pointer, which then moves on. @shift is 8 for port B. */
static enum mcp_register next_register(struct backpack *pack, unsigned int *shift)
{
	unsigned int ports = pack->expander == MCP23017 ? 2 : 1, at = pack->pointer, port = at / 16;
	bool stays = pack->registers[IOCON] & IOCON_SEQOP;
	enum mcp_register name = at % 16;

	if (ports == 2 && !(pack->registers[IOCON] & IOCON_BANK)) {
		name = at / 2;
		port = at % 2;
		pack->pointer = stays ? at ^ 1 : (at + 1) % (2 * MCP_REGISTERS);
	} else if (!stays) {
		pack->pointer = name == OLAT ? 16 * ((port + 1) % ports) : at + 1;
	}
	*shift = name == IOCON ? 0 : 8 * port;
	return port < ports ? name : MCP_REGISTERS;
}

static void write_register(struct backpack *pack, u8 byte)
{
	/* Pins that are inputs are pulled up, but for E and a backlight that is on when high. */
	u16 idle = ~(pack->pins[PIN_E] | pack->pins[PIN_E2] | pack->pins[PIN_LIGHT]);
	u16 *registers = pack->registers;
	unsigned int shift, name = next_register(pack, &shift);

	name = name == GPIO ? OLAT : name;
	if (name < MCP_REGISTERS)
		registers[name] = (registers[name] & ~(0xff << shift)) | byte << shift;
	set_levels(pack, (registers[OLAT] & ~registers[IODIR]) |
			 ((idle | pack->pins[PIN_ACTIVE_LOW]) & registers[IODIR]));
}

static u8 read_register(struct backpack *pack)
{
	unsigned int shift, name = next_register(pack, &shift);

	if (name == GPIO)
		return (read_pins(pack) ^ pack->registers[IPOL]) >> shift;
	return name < MCP_REGISTERS ? pack->registers[name] >> shift : 0;
}

void expander_write(struct backpack *pack, const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (pack->expander == PCF8574)
			set_levels(pack, bytes[i]);
		else if (i)
			write_register(pack, bytes[i]);
		else
			pack->pointer = bytes[i];
	}
}

void expander_read(struct backpack *pack, u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		bytes[i] = pack->expander == PCF8574 ? read_pins(pack) : read_register(pack);
}
