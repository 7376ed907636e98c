/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The overlays' parameters, other than the modules' names. The checks of "monolcd setup --set",
 * its help and, by "make docs", the manual are all made from these rows.
 *
 * To read the table, define these macros and include the file. It has no include guard.
 *
 *	PARAMETER(kind, name, meaning, fallback, limits)
 *
 * kind:	BOTH, CHARACTER or GRAPHIC, for the displays that have it
 * name:	with an = and a word for its value, unless it is a switch
 * fallback:	the default, in words
 * limits:	optional: RANGE() or CHOICES() of <monolcd/properties.h>, or WORDS("a b")
 */

/* clang-format off */

PARAMETER(BOTH, "pin_bl=PIN", "the pin that switches the backlight", "none, or a backpack's own")
PARAMETER(BOTH, "bl_active_low", "the backlight is on while its pin is low", "off")
PARAMETER(BOTH, "pin_pwm=PIN", "the PWM pin that dims the backlight", "none")
PARAMETER(BOTH, "pwm_channel=N", "the PWM channel, which differs on a Pi 5", "the pin's")
PARAMETER(BOTH, "pin_d0=PIN", "data line 0; likewise pin_d1 to pin_d7", "the wiring's")
PARAMETER(BOTH, "pin_en=PIN", "E, the enable line", "the wiring's")
PARAMETER(BOTH, "pin_rw=PIN", "R/W, unless it is tied to ground", "none, or a backpack's own")
PARAMETER(BOTH, "speed=HZ", "the clock of SPI, or of the whole I2C bus", "10000000 on SPI")
PARAMETER(BOTH, "node=NAME", "the node's name, for a second display on GPIO lines", "the overlay's")
PARAMETER(BOTH, "bl_node=NAME", "the node's name for a second backlight", "the overlay's")

PARAMETER(CHARACTER, "display_width=N", "how many columns it has", "16")
PARAMETER(CHARACTER, "display_height=N", "how many rows it has", "2")
PARAMETER(CHARACTER, "buffer_width=N", "8 for a 16x1 that is wired as 8x2", "the columns")
PARAMETER(CHARACTER, "tall_font", "it has one row of 5x10 or 5x11 cells", "off")
PARAMETER(CHARACTER, "rom=NAME", "the character set", "the controller's",
	  WORDS(ST7066U_ROM_NAMES))
PARAMETER(CHARACTER, "glyphs=N", "how many user glyphs it has", "8",
	  CHOICES(ST7066U_GLYPHS_CHOICES))
PARAMETER(CHARACTER, "oscillator=HZ", "the chip's slowest clock", "190000",
	  RANGE(ST7066U_OSCILLATOR_RANGE))
PARAMETER(CHARACTER, "ws0010", "the controller is that of a Winstar OLED", "off")
PARAMETER(CHARACTER, "greeting=TEXT", "what it shows until a program writes", "none")
PARAMETER(CHARACTER, "wrap", "text goes on in the next row", "off")
PARAMETER(CHARACTER, "scroll", "text moves up after the last row", "off")
PARAMETER(CHARACTER, "frontend=NAME", "who serves /dev/lcd", "builtin", WORDS("builtin charlcd"))
PARAMETER(CHARACTER, "pin_rs=PIN", "RS, the register select line", "the wiring's")
PARAMETER(CHARACTER, "pin_en2=PIN", "the second E of a 40x4", "none")
PARAMETER(CHARACTER, "busy_flag",
	  "read the busy flag through pin_rw; only at 3.3 V, and not on I2C", "off")
PARAMETER(CHARACTER, "addr=HEX", "the I2C address", "the module's")
PARAMETER(CHARACTER, "i2c-path=PATH", "the I2C bus's path in the device tree", "the header's bus")
PARAMETER(CHARACTER, "contrast=N", "an ST7032's contrast", "32", RANGE(ST7032_CONTRAST_RANGE))
PARAMETER(CHARACTER, "ratio=N", "its coarse step", "4, or 1 with no_booster",
	  RANGE(ST7032_RATIO_RANGE))
PARAMETER(CHARACTER, "no_booster", "an ST7032 runs on more than 3.5 V", "off")
PARAMETER(CHARACTER, "pca9633", "an AiP31068 module has a PCA9633 for its coloured backlight",
	  "off")
PARAMETER(CHARACTER, "pca9633_addr=HEX", "the PCA9633's address, which is 0x60 on the DFR0464",
	  "0x62")

PARAMETER(GRAPHIC, "console", "the kernel's console may draw on the panel", "off")
PARAMETER(GRAPHIC, "fb1", "be /dev/fb1 on a Raspberry Pi, even without a monitor", "off")
PARAMETER(GRAPHIC, "rotate=N", "degrees by which the picture turns", "0",
	  CHOICES(ST7565_ROTATION_CHOICES))
PARAMETER(GRAPHIC, "width=N", "the width in dots", "the module's", RANGE(ST7565_WIDTH_RANGE))
PARAMETER(GRAPHIC, "height=N", "the height in dots", "the module's", RANGE(ST7565_HEIGHT_RANGE))
PARAMETER(GRAPHIC, "depth=N", "the framebuffer's bits for a pixel", "32",
	  CHOICES(ST7565_DEPTH_CHOICES))
PARAMETER(GRAPHIC, "contrast=N", "the contrast", "the module's", RANGE(ST7565_CONTRAST_RANGE))
PARAMETER(GRAPHIC, "ratio=N", "the coarse step of the contrast", "the module's",
	  RANGE(ST7565_RATIO_RANGE))
PARAMETER(GRAPHIC, "bias=N", "the bias, as 1/N", "the module's", CHOICES(ST7565_BIAS_CHOICES))
PARAMETER(GRAPHIC, "booster=N", "the booster's factor, or 0 for a chip that cannot set it",
	  "the module's", CHOICES(ST7565_BOOSTER_CHOICES))
PARAMETER(GRAPHIC, "power=N",
	  "the sum of 4 for the booster, 2 for the regulator and 1 for the follower", "7",
	  RANGE(ST7565_POWER_RANGE))
PARAMETER(GRAPHIC, "seg_reverse", "mirror left and right", "off")
PARAMETER(GRAPHIC, "com_reverse", "mirror top and bottom", "off")
PARAMETER(GRAPHIC, "plain", "mirror only as seg_reverse and com_reverse say", "off")
PARAMETER(GRAPHIC, "offset=N", "the panel's first column in display RAM", "the module's")
PARAMETER(GRAPHIC, "start_line=N", "the panel's first line in RAM", "the module's",
	  RANGE(ST7565_START_LINE_RANGE))
PARAMETER(GRAPHIC, "negative", "the panel shows a set bit as bright", "off")
PARAMETER(GRAPHIC, "inverted", "swap bright and dark", "off")
PARAMETER(GRAPHIC, "cs=N", "the SPI controller's chip select, 0 or 1", "0")
PARAMETER(GRAPHIC, "pin_dc=PIN", "A0, which tells data from commands", "the wiring's")
PARAMETER(GRAPHIC, "pin_reset=PIN", "/RES, the reset line", "the wiring's")
PARAMETER(GRAPHIC, "pin_cs=PIN", "/CS on the other buses", "the wiring's")
PARAMETER(GRAPHIC, "pin_scl=PIN", "the clock line of spi-gpio", "the wiring's")
PARAMETER(GRAPHIC, "pin_si=PIN", "the data line of spi-gpio", "the wiring's")
PARAMETER(GRAPHIC, "pin_wr=PIN", "/WR of an 8080 bus", "the wiring's")
PARAMETER(GRAPHIC, "pin_rd=PIN", "/RD of an 8080 bus, unless it is tied high", "none")

/* clang-format on */
