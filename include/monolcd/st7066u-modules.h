/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The character modules and their controllers. The driver's id tables, the
 * overlays, the tool's catalogue and, by "make docs", the lists in the binding
 * and the manual are all made from these rows.
 *
 * To read the table, define the macros for the kinds of row that you want and
 * include the file. It has no include guard, and undefines them at its end.
 *
 * ST7066U_MODULE(name, compatible, fallback, title, columns, rows, pins,
 *		  vdd_mv, high_mv, v0_mv)
 *	A module with a parallel bus, whose figures are those of its datasheet.
 *	name:		the overlay parameter, and the argument of "monolcd setup --panel"
 *	compatible:	its own, which the @fallback of its controller follows
 *	pins:		14 without a backlight; 15 if its anode is pin 15 and its
 *			cathode is ground; 16 if its cathode is pin 16
 *	vdd_mv:		the logic supply
 *	high_mv:	the lowest level that an input takes for high
 *	v0_mv:		the contrast voltage, which may be below ground
 *
 * ST7066U_GPIO(compatible, controller, title)
 *	A controller on GPIO lines. Its times are st7066u_controller_<controller>.
 *
 * ST7066U_I2C(name, overlay, compatible, id, controller, address, title, ports, ...)
 *	A module on I2C. Its row is an ST7066U_PCF8574, an ST7066U_MCP230XX or an
 *	ST7066U_NO_EXPANDER, each of which stands for this macro unless it is defined.
 *	name:		the argument of "monolcd setup --bus"
 *	overlay:	the one for a Raspberry Pi; a BeagleBone's has "BB-" before it
 *	id:		the name for new_device, of at most 19 characters
 *	address:	the default one, in hexadecimal with no prefix, as in a node's name
 *	ports:		how many ports of eight pins the expander has; 0 without one
 *	...:		the expander's default pins for DB4, DB5, DB6, DB7, E, RS,
 *			R/W and the backlight, with -1 for none
 */

#ifndef ST7066U_MODULE
#define ST7066U_MODULE(...)
#endif
#ifndef ST7066U_GPIO
#define ST7066U_GPIO(...)
#endif
#ifndef ST7066U_I2C
#define ST7066U_I2C(...)
#endif
#ifndef ST7066U_PCF8574
#define ST7066U_PCF8574 ST7066U_I2C
#endif
#ifndef ST7066U_MCP230XX
#define ST7066U_MCP230XX ST7066U_I2C
#endif
#ifndef ST7066U_NO_EXPANDER
#define ST7066U_NO_EXPANDER ST7066U_I2C
#endif

/* clang-format off */

ST7066U_MODULE(cs1202a, "easterntronic,cs1202a", "sitronix,st7066u", "Easterntronic CS1202A",
	       12, 2, 14, 5000, 3500, 200)
ST7066U_MODULE(pc1202lrs, "powertip,pc1202lrs", "sitronix,st7066u", "Powertip PC1202LRS",
	       12, 2, 15, 5000, 3500, -1700)
ST7066U_MODULE(cs1602g, "easterntronic,cs1602g", "sitronix,st7066u", "Easterntronic CS1602G",
	       16, 2, 14, 3300, 2300, -1400)
ST7066U_MODULE(erm1602sbs, "eastrising,erm1602sbs", "samsung,ks0070b", "EastRising ERM1602SBS-4",
	       16, 2, 16, 5000, 2200, 200)

ST7066U_GPIO("sitronix,st7066u", st7066u, "ST7066U, HD44780 and their clones")
ST7066U_GPIO("samsung,ks0070b", st7066u, "KS0070B")
ST7066U_GPIO("winstar,ws0010", ws0010, "Winstar's WS0010 OLED")

ST7066U_PCF8574(i2c, "st7066u-i2c-lcd", "sitronix,st7066u-pcf8574", "st7066u-pcf8574",
		st7066u, 27, "the usual backpack, with a PCF8574",
		1, 4, 5, 6, 7, 2, 0, 1, 3)
/* The same overlay, with the parameter ws0010 */
ST7066U_PCF8574(i2c, "st7066u-i2c-lcd", "winstar,ws0010-pcf8574", "ws0010-pcf8574",
		ws0010, 27, "a Winstar OLED on that backpack",
		1, 4, 5, 6, 7, 2, 0, 1, 3)

ST7066U_MCP230XX(mcp23008, "st7066u-mcp23008-lcd", "sitronix,st7066u-mcp23008", "st7066u-mcp23008",
		 st7066u, 20, "Adafruit's backpack, with an MCP23008",
		 1, 3, 4, 5, 6, 2, 1, -1, 7)
ST7066U_MCP230XX(mcp23017, "st7066u-mcp23017-lcd", "sitronix,st7066u-mcp23017", "st7066u-mcp23017",
		 st7066u, 20, "Adafruit's RGB plate, with an MCP23017",
		 2, 12, 11, 10, 9, 13, 15, 14, -1)

ST7066U_NO_EXPANDER(aip31068, "st7066u-aip31068-lcd", "aip,aip31068", "aip31068",
		    aip31068, 3e, "Grove, Waveshare or DFRobot, with an AiP31068", 0)
ST7066U_NO_EXPANDER(st7032, "st7066u-st7032-lcd", "sitronix,st7032", "st7032",
		    st7032, 3e, "a small module with an ST7032", 0)

/* clang-format on */

#undef ST7066U_MODULE
#undef ST7066U_GPIO
#undef ST7066U_I2C
#undef ST7066U_PCF8574
#undef ST7066U_MCP230XX
#undef ST7066U_NO_EXPANDER
