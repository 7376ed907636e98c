/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The graphic modules that have a name. The driver's descriptors and id tables,
 * the overlays' parameters, the tool's catalogue and, by "make docs", the lists
 * in the binding and the manual are all made from these rows.
 *
 * To read the table, define this macro and include the file. It has no include
 * guard, and undefines the macro at its end:
 *
 *	ST7565_MODULE(name, vendor, model, title, buses, wiring, source, ...)
 *
 * name:	the overlay parameter, and the argument of "monolcd setup --panel"
 * vendor:	the node's compatible is "vendor,model", "sitronix,st7565"
 * model:	also the id of the SPI device
 * title:	what the user is shown
 * buses:	which of "spi", "8080" and "6800" the module brings out. Where
 *		the source is no datasheet, this is a guess from how it is sold.
 * wiring:	one of the following, for which a reader defines its own macros:
 *		WIRES, for jumper wires to pins that bear the chip's names;
 *		PINS(...), for jumper wires to numbered pins. They are listed
 *		from pin 1 on, as "label=signal" where the chip's name differs;
 *		HAT(dc, reset, hz), for a board that plugs onto a Raspberry Pi,
 *		with the GPIO numbers of A0 and /RES, and its SPI clock
 * source:	where the figures come from, and a remark for the manual
 * ...:		the members of struct st7565_module, in <monolcd/st7565.h>
 *
 * The first three are bare words, because a device tree needs them so. A panel
 * that has no row is ST7565_GENERIC, in <monolcd/st7565.h>.
 */

/* clang-format off */

/* No datasheet gives the directions. Nearly all other modules reverse one, so that is the guess. */
ST7565_MODULE(ge-o12864a1, gleichmann, ge-o12864a1, "Gleichmann GE-O12864A1", "spi 8080 6800",
	      PINS("P/S", "C86", "VR", "V0", "V1", "V2", "V3", "V4", "CAP2N", "CAP2P", "CAP1P",
		   "CAP1N", "CAP3P", "VOUT", "VSS", "VDD", "D7", "D6", "D5", "D4", "D3", "D2", "D1",
		   "D0", "/RD", "/WR", "A0", "/RES", "/CS1=/CS"),
	      "its datasheet",
	      .width = 128, .height = 64, .width_mm = 50, .height_mm = 27, .negative = true,
	      .common_reverse = true, .guessed_directions = true,
	      .bias = 9, .regulator_ratio = 5, .contrast = 34, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000, .min_vdd_mv = 2700)

ST7565_MODULE(gfx-hat, pimoroni, gfx-hat, "Pimoroni GFX HAT", "spi", HAT(6, 5, 1000000),
	      "Pimoroni's library; an ST7567, whose backlight and keys are other chips",
	      .width = 128, .height = 64, .common_reverse = true,
	      .bias = 7, .regulator_ratio = 3, .contrast = 58, .booster_ratio = 0,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(mini12864, makerbase, mini12864, "mini12864", "spi", WIRES,
	      "u8g2; a UC1701",
	      .width = 128, .height = 64, .common_reverse = true,
	      .bias = 9, .regulator_ratio = 3, .contrast = 39, .booster_ratio = 4,
	      .reset_us = 6000, .max_hz = 20000000, .max_v0_mv = 11500)

ST7565_MODULE(jlx12864, jlx, jlx12864, "JLX12864", "spi 8080 6800", WIRES,
	      "u8g2; an ST7567",
	      .width = 128, .height = 64, .segment_reverse = true,
	      .bias = 7, .regulator_ratio = 3, .contrast = 10, .booster_ratio = 0,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(gmg12864-06d, gmg, gmg12864-06d, "GMG12864-06D", "spi", WIRES,
	      "an owner's report to u8g2",
	      .width = 128, .height = 64, .common_reverse = true,
	      .bias = 9, .regulator_ratio = 7, .contrast = 14, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(adafruit, adafruit, st7565, "Adafruit's ST7565", "spi", WIRES,
	      "Adafruit's library and u8g2; an LM6059",
	      .width = 128, .height = 64, .common_reverse = true,
	      .column_offset = 1, .start_line = 32,
	      .bias = 7, .regulator_ratio = 6, .contrast = 24, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 8000000, .max_v0_mv = 12000)

ST7565_MODULE(dogm128, displayvisions, dogm128, "EA DOGM128", "spi", WIRES,
	      "u8g2",
	      .width = 128, .height = 64, .segment_reverse = true, .column_offset = 4,
	      .bias = 9, .regulator_ratio = 7, .contrast = 24, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(dogm132, displayvisions, dogm132, "EA DOGM132", "spi", WIRES,
	      "u8g2",
	      .width = 132, .height = 32, .segment_reverse = true,
	      .bias = 9, .regulator_ratio = 3, .contrast = 31, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(dogs102, displayvisions, dogs102, "EA DOGS102", "spi", WIRES,
	      "u8g2; a UC1701",
	      .width = 102, .height = 64, .segment_reverse = true, .column_offset = 30,
	      .bias = 9, .regulator_ratio = 7, .contrast = 14, .booster_ratio = 0,
	      .reset_us = 6000, .max_hz = 20000000, .max_v0_mv = 11500)

ST7565_MODULE(erc12864, eastrising, erc12864, "EastRising ERC12864", "spi 8080 6800", WIRES,
	      "u8g2's alt variant",
	      .width = 128, .height = 64, .common_reverse = true,
	      .bias = 9, .regulator_ratio = 7, .contrast = 5, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(nhd-c12832, newhaven, nhd-c12832, "Newhaven NHD-C12832", "spi", WIRES,
	      "u8g2",
	      .width = 128, .height = 32, .segment_reverse = true,
	      .bias = 9, .regulator_ratio = 3, .contrast = 10, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(nhd-c12864, newhaven, nhd-c12864, "Newhaven NHD-C12864", "spi 8080 6800", WIRES,
	      "u8g2",
	      .width = 128, .height = 64, .segment_reverse = true,
	      .bias = 9, .regulator_ratio = 5, .contrast = 42, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 20000000, .max_v0_mv = 12000)

ST7565_MODULE(lm6059, topway, lm6059, "Topway LM6059", "spi 6800",
	      PINS("/CS1=/CS", "/RES", "A0", "R/W=/WR", "E=/RD", "D0", "D1", "D2", "D3", "D4", "D5",
		   "D6", "D7", "VDD", "VSS", "BLA"),
	      "its datasheet and u8g2",
	      .width = 128, .height = 64, .common_reverse = true,
	      .column_offset = 1, .start_line = 32,
	      .bias = 7, .regulator_ratio = 6, .contrast = 26, .booster_ratio = 4,
	      .reset_us = 3, .max_hz = 8000000, .max_v0_mv = 12000)

/* clang-format on */

#undef ST7565_MODULE
