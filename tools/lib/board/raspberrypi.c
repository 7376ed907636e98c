// SPDX-License-Identifier: GPL-2.0-only
/* A Raspberry Pi's header. */

#include <fnmatch.h>

#include "bootconfig.h"

#define PI5	"brcm,bcm2712"
/* The Zeros, the keyboards, the Compute Modules and the Pi 5 have no headphone socket. */
#define SILENT	"raspberrypi,@(model-zero*|[45]00*|*compute-module*|5-*)"

/* The place on the header of each GPIO */
static const u8 places[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/* The labels and the default pins are those of Raspberry Pi's own trees. */
static const struct header_bus buses[] = {
	{ "I2C1", "i2c1 i2c_arm /soc/i2c@7e804000", "2 3" },
	{ "I2C0", "i2c0 i2c_vc", "0 1" },
	{ "SPI0", "spi0 spi /soc/spi@7e204000", "11 10 9", "8 7" },
	{ "SPI1", "spi1", "21 20 19" },
	{ "I2S", "i2s i2s_clk_producer i2s_clk_consumer /soc/i2s@7e203000", "18 19 20 21" },
	{ "UART1", "uart1", "0 1", .chip = PI5 },
	{ "UART2", "uart2", "4 5", .chip = PI5 },
	{ "UART3", "uart3", "8 9", .chip = PI5 },
	{ "UART4", "uart4", "12 13", .chip = PI5 },
	{ "SPI2", "spi2", "3 2 1", .chip = PI5 },
	{ "SPI3", "spi3", "7 6 5", .chip = PI5 },
	{ "SPI4", "spi4", "11 10 9", .chip = PI5 },
	{ "the serial port", "uart0 uart1", "14 15" },
	{ "UART2", "uart2", "0 1" },
	{ "UART3", "uart3", "4 5" },
	{ "UART4", "uart4", "8 9" },
	{ "UART5", "uart5", "12 13" },
	{ "SPI3", "spi3", "3 2 1" },
	{ "SPI4", "spi4", "7 6 5" },
	{ "SPI5", "spi5", "15 14 13" },
	{ "SPI6", "spi6", "21 20 19" },
	{ }
};

/* Groups of those trees that overlays name by their labels. The first row that matches counts. */
static const char *const groups[][2] = {
	{ "*dpi_16bit_cpadhi_gpio?", "0-8,12-17,20-24" },
	{ "*dpi_16bit_pad666_gpio?", "0-3,5-9,12-17,21-25" },
	{ "*dpi_18bit_cpadhi_gpio?", "0-9,12-17,20-25" },
	{ "*dpi_16bit_gpio?", "0-19" },
	{ "*dpi_18bit_gpio?", "0-21" },
	{ "*dpi_*gpio?", "0-27" },
};

static const struct pwm_pin pwm_pins[] = {
	{ "12", "st7066u st7565", 0, 0 },
	{ "13", "st7066u st7565", 1, 1 },
	{ "18", "st7066u st7565", 0, 2 },
	{ "19", "st7066u st7565", 1, 3 },
	{ }
};

static int gpio_at_place(unsigned long place)
{
	for (size_t gpio = 0; gpio < ARRAY_SIZE(places); gpio++)
		if (places[gpio] == place)
			return gpio;
	error_set("pin %lu of the header is no GPIO", place);
	return NO_PIN;
}

/* "25", "GPIO25" and "BCM25" are GPIO numbers, and "pin22" is a place on the header. */
static int parse_pin(const char *name)
{
	bool is_place = !strncasecmp(name, "pin", 3);
	const char *digits = name;
	unsigned long number;
	char *end;

	if (is_place || !strncasecmp(name, "bcm", 3))
		digits += 3;
	else if (!strncasecmp(name, "gpio", 4))
		digits += 4;
	number = strtoul(digits, &end, strncasecmp(digits, "0x", 2) ? 10 : 16);
	if (isdigit((u8)*digits) && !*end && is_place)
		return gpio_at_place(number);
	if (isdigit((u8)*digits) && !*end && number < ARRAY_SIZE(places))
		return number;
	error_set("the header has GPIO 0 to 27, not '%s'", name);
	return NO_PIN;
}

static const char *pin_value(int pin)
{
	return arena_printf("%d", pin);
}

static const char *pin_title(int pin)
{
	if ((size_t)pin >= ARRAY_SIZE(places))
		return arena_printf("GPIO%d", pin);
	return arena_printf("GPIO%d (pin %u)", pin, places[pin]);
}

/* A group has numbers, or on a Pi 5 and in newer mainline trees names such as "gpio18". */
static int group_pins(struct node *root, const struct node *group, int *pins, int room)
{
	const struct property *names = node_get(group, "pins");
	const struct node *controller = group;
	int count = 0;

	if (!names && !node_get(group, "brcm,pins"))
		return -1;
	while (controller && board_pin_of_line(&raspberry_pi, root, controller, 0) == NO_PIN)
		controller = controller->parent;
	for (size_t i = 0; i < node_count_cells(group, "brcm,pins") && count < room; i++)
		pins[count++] = node_cell(group, "brcm,pins", i, 0);
	/* A Pi 5 has more pin controllers, whose pins have the same names. */
	for_each_string(name, names)
		if (controller && count < room)
			pins[count++] = parse_pin(name);
	return count;
}

/* The pins of a list such as "3-4,25", one bit each. */
static u32 parse_ranges(const char *list)
{
	u32 pins = 0;

	for_each_piece(range, list, ",") {
		int first = parse_pin(trim(strsep(&range, "-")));
		int last = range ? atoi(range) : first;

		for (int pin = first; pin <= last && (size_t)pin < ARRAY_SIZE(places); pin++)
			pins |= 1U << pin;
	}
	return pins;
}

u32 raspberry_pi_group(const char *label, const struct header_bus *bus)
{
	const char *tail = strrchr(label, '_'), *before;
	/* A label that ends in "_gpio2" has no lower pin than that. */
	u32 from = tail && starts_with(tail, "_gpio") ? parse_ranges(tail + 1) : 1;

	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		if (!fnmatch(groups[i][0], label, FNM_EXTMATCH))
			return parse_ranges(groups[i][1]) & ~(from - 1);
	/* Every UART has CTS and RTS on the two pins after TX and RX. */
	if (bus && !fnmatch("uart?_ctsrts_@(pins|gpio16)", label, FNM_EXTMATCH))
		return 0xfU << atoi(bus->pins);
	/* A Pi 5's give their first and their last pin, as "rp1_i2c2_12_13" does. */
	if (fnmatch("rp1_*_+([0-9])_+([0-9])", label, FNM_EXTMATCH))
		return 0;
	before = memrchr(label, '_', tail - label);
	return parse_ranges(arena_printf("%d-%s", atoi(before + 1), tail + 1));
}

/*
 * The value of a gpio= line, such as "3-4,25=op,dh". Only an output is a sure sign of a user:
 * some sound cards switch their amplifier on that way.
 */
static void claim_outputs(struct claims *claims, const char *value)
{
	char *modes = arena_strdup(value);
	u32 pins = parse_ranges(strsep(&modes, "="));
	bool is_output = false;

	while (modes)
		is_output |= !strcmp(trim(strsep(&modes, ",")), "op");
	for (size_t pin = 0; is_output && pin < ARRAY_SIZE(places); pin++)
		if (pins >> pin & 1)
			claims_add(claims, CLAIM_PIN, pin, NULL, "an output");
}

/* A line's dtparam=, or a setting such as enable_uart=1. */
static void claim_setting(struct claims *claims, const char *name, const char *value)
{
	const struct header_bus *bus;
	u64 number;

	if (!strcmp(name, "gpio")) {
		claim_outputs(claims, value);
		return;
	}
	if (!parameter_parse(value, &number))
		return;
	if (is_among(name, "act_led_gpio pwr_led_gpio")) {
		claims_add(claims, CLAIM_PIN, number, NULL, "a status LED");
		return;
	}
	/* The headphone socket is driven by both PWM channels. */
	if (!strcmp(name, "audio")) {
		static const char audio[] = "the analogue audio";

		claims_drop(claims, audio);
		for (int channel = 0; number && channel < 2; channel++)
			if (!node_is_compatible(claims->tree, SILENT))
				claims_add(claims, CLAIM_PWM_CHANNEL, channel, audio, audio);
		return;
	}
	if (!strcmp(name, "i2c"))
		name = "i2c_arm";
	if (!strcmp(name, "enable_uart"))
		name = "uart0";
	bus = board_bus_labelled(&raspberry_pi, name);
	if (bus && number) {
		claims_add_named(claims, bus, bus->pins);
		claims_add_named(claims, bus, bus->selects);
	} else if (bus) {
		claims_drop(claims, bus->name);
	}
}

const struct board raspberry_pi = {
	.name = "raspberrypi",
	.packaged_overlays = "/usr/lib/monolcd/raspberrypi",
	.ground = "GND (pin 6)",
	.supply_3v3 = "3.3 V (pin 17)",
	.supply_5v = "5 V (pin 2)",
	.gpio_banks = "gpio|rp1_gpio|/soc/gpio@7e200000",
	/* Last come the pins of 1-Wire, I2S, SPI and the serial port. Those of I2C are left out. */
	.pins = "22 23 24 25 27 17 16 5 6 26 12 13 4 18 19 20 21 7 8 9 10 11 14 15",
	.i2c = "i2c1",
	.spi = "spi0",
	.buses = buses,
	.pwm_pins = pwm_pins,
	.parse_pin = parse_pin,
	.pin_value = pin_value,
	.pin_title = pin_title,
	.group_pins = group_pins,
	.read_config = config_txt_read,
	.overlay_file = config_txt_overlay_file,
	.claim_setting = claim_setting,
};
