/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The MCP23008 and MCP23017 (Microchip's DS21919 and DS20001952), and Adafruit's
 * RGB plate around the latter, with the pins of Adafruit's libraries.
 */
#ifndef ST7066U_MCP230XX_H
#define ST7066U_MCP230XX_H

#include "waveform.h"

/* The MCP23008's registers, which are also the MCP23017's while it keeps its ports in banks. */
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP_BANK(port)		((port) * 0x10)
/* And two of the MCP23017's while it keeps them in pairs */
#define MCP_PAIRED_IOCON	0x0b
#define MCP_PAIRED_OLAT		0x14

#define MCP_IOCON_BANK		0x80
#define MCP_IOCON_SEQOP		0x20	/* the address does not advance */

/* Buttons close to ground, and the colours are on while their pins are low. */
#define ST7066U_PLATE_BUTTONS	0x001f
#define ST7066U_PLATE_COLOURS	0x01c0

/* An expander */
struct st7066u_mcp {
	struct st7066u_waveform wave;	/* its pins */
	u8 iocon;			/* its configuration */
	u8 buttons;			/* the pins that have one, on a plate */
	u16 colours;			/* the pins that light one, on a plate */
	/* Those of them whose LED device is off; changed with atomic bit operations */
	unsigned long muted;
};

int devm_st7066u_add_plate(struct st7066u_mcp *mcp);

#endif /* ST7066U_MCP230XX_H */
