// SPDX-License-Identifier: GPL-2.0-only
/* The panels and the buses that setup offers. */

#include "plan.h"

#define FIVE_VOLTS	"VDD is 5 V. Keep R/W at ground, or the module drives 5 V into the board."
#define SHIFTER		"\nIt needs 3.5 V for a high: put a 74HCT245 between board and module."
#define POT		"\nV0 goes to the wiper of a 10 kΩ potentiometer between VDD and ground."
#define NEGATIVE(volts)	"\nV0 must be about " volts " V, below ground: wiring.md has a circuit."

const struct panel panels[] = {
	{ "cs1202a", "Easterntronic CS1202A, 12x2", "easterntronic,cs1202a", false, 12, false,
	  FIVE_VOLTS SHIFTER POT },
	{ "pc1202lrs", "Powertip PC1202LRS, 12x2", "powertip,pc1202lrs", false, 12, true,
	  FIVE_VOLTS SHIFTER NEGATIVE("-1.7") },
	{ "cs1602g", "Easterntronic CS1602G, 16x2", "easterntronic,cs1602g", false, 16, false,
	  "VDD is 3.3 V." NEGATIVE("-1.4") },
	{ "erm1602sbs", "EastRising ERM1602SBS-4, 16x2", "eastrising,erm1602sbs", false, 16, true,
	  FIVE_VOLTS POT },
	{ "16x2", "any character module; or type another size, such as 20x4", NULL, false, 16, true,
	  "On a 5 V module, keep R/W at ground, or it drives 5 V into the board." POT },
	{ "ge-o12864a1", "Gleichmann GE-O12864A1, 128x64", "gleichmann,ge-o12864a1", true,
	  .advice = "The bare glass shows nothing without nine capacitors: wiring.md has them." },
	{ "gfx-hat", "Pimoroni GFX HAT", "pimoroni,gfx-hat", true },
	{ "mini12864", "mini12864", "makerbase,mini12864", true },
	{ "jlx12864", "JLX12864", "jlx,jlx12864", true },
	{ "gmg12864-06d", "GMG12864-06D", "gmg,gmg12864-06d", true },
	{ "adafruit", "Adafruit's ST7565", "adafruit,st7565", true },
	{ "dogm128", "EA DOGM128", "displayvisions,dogm128", true },
	{ "dogm132", "EA DOGM132", "displayvisions,dogm132", true },
	{ "dogs102", "EA DOGS102", "displayvisions,dogs102", true },
	{ "erc12864", "EastRising ERC12864", "eastrising,erc12864", true },
	{ "nhd-c12832", "Newhaven NHD-C12832", "newhaven,nhd-c12832", true },
	{ "nhd-c12864", "Newhaven NHD-C12864", "newhaven,nhd-c12864", true },
	{ "lm6059", "Topway LM6059", "topway,lm6059", true },
	{ "generic", "any other ST7565 panel", NULL, true },
	{ }
};

#define I2C_WIRES	{ "SDA=2,SCL=3", "SDA=P9_20,SCL=P9_19" }

const struct bus buses[] = {
	{ "4-bit", "four data lines on GPIO pins", "st7066u-lcd",
	  .fixed = { "R/W=GND" } },
	{ "8-bit", "eight data lines on GPIO pins", "st7066u-8bit-lcd",
	  .fixed = { "R/W=GND" } },
	{ "i2c", "the usual backpack, with a PCF8574", "st7066u-i2c-lcd", false, 0x27, I2C_WIRES },
	{ "mcp23008", "Adafruit's backpack", "st7066u-mcp23008-lcd", false, 0x20, I2C_WIRES },
	{ "mcp23017", "Adafruit's RGB plate", "st7066u-mcp23017-lcd", false, 0x20, I2C_WIRES },
	{ "aip31068", "Grove, Waveshare or DFRobot, with no backpack", "st7066u-aip31068-lcd",
	  false, 0x3e, I2C_WIRES },
	{ "st7032", "a small module with an ST7032", "st7066u-st7032-lcd", false, 0x3e, I2C_WIRES },
	{ "spi", "serial", "st7565-spi", true, 0,
	  { "/CS=8,D6 (SCL)=11,D7 (SI)=10,P/S=GND",
	    "/CS=P9_17,D6 (SCL)=P9_22,D7 (SI)=P9_18,P/S=GND" } },
	{ "8080", "parallel, with /WR", "st7565-8080", true, 0,
	  { "/CS=GND,/RD (E)=3.3 V,P/S=3.3 V,C86=GND" } },
	{ "6800", "parallel, with E", "st7565-6800", true, 0,
	  { "/CS=GND,/WR (R/W)=GND,P/S=3.3 V,C86=3.3 V" } },
	{ }
};
