// SPDX-License-Identifier: GPL-2.0-only
/* What Adafruit's RGB plate has beside its display: three backlight colours and five buttons. */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/leds.h>

#include "mcp230xx.h"

#define ST7066U_PLATE_POLL_MS	20	/* longer than a button bounces */

/* In the order of their pins */
static const char * const st7066u_plate_colours[] = { "red", "green", "blue" };
/* With a keyboard's codes, the console would hold the device open and take the presses. */
static const u16 st7066u_plate_keys[] = {
	BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT
};

struct st7066u_colour {
	struct led_classdev led;
	struct st7066u_mcp *mcp;
	unsigned int pin;
};

struct st7066u_buttons {
	struct st7066u_mcp *mcp;
	u8 pressed;
	u16 keys[ARRAY_SIZE(st7066u_plate_keys)];
};

/* The display's next flush sends the colour, so a bus error is logged and retried as for text. */
static int st7066u_colour_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct st7066u_colour *colour = container_of(led, struct st7066u_colour, led);

	assign_bit(colour->pin, &colour->mcp->muted, brightness == LED_OFF);
	st7066u_backlight_changed(&colour->mcp->wave.i2c.bus);
	return 0;
}

static int devm_st7066u_add_colour(struct st7066u_mcp *mcp, unsigned int index)
{
	struct device *dev = mcp->wave.i2c.bus.dev;
	unsigned int pin = __ffs(ST7066U_PLATE_COLOURS) + index;
	struct st7066u_colour *colour;

	if (!(mcp->colours & BIT(pin)))
		return 0;

	colour = devm_kzalloc(dev, sizeof(*colour), GFP_KERNEL);
	if (!colour)
		return -ENOMEM;

	colour->led.name = devm_kasprintf(dev, GFP_KERNEL, "st7066u-%s:%s:backlight",
					  dev_name(dev), st7066u_plate_colours[index]);
	if (!colour->led.name)
		return -ENOMEM;

	colour->mcp = mcp;
	colour->pin = pin;
	colour->led.brightness = 1;
	colour->led.max_brightness = 1;
	colour->led.brightness_set_blocking = st7066u_colour_set;
	/* Unbinding the display switches all colours off, so the LED core need not. */
	colour->led.flags = LED_RETAIN_AT_SHUTDOWN;
	return devm_led_classdev_register(dev, &colour->led);
}

static void st7066u_buttons_poll(struct input_dev *input)
{
	struct st7066u_buttons *buttons = input_get_drvdata(input);
	struct i2c_client *client = buttons->mcp->wave.i2c.client;
	int pressed = i2c_smbus_read_byte_data(client, MCP_GPIO);

	pressed = pressed < 0 ? 0 : pressed & buttons->mcp->buttons;
	if (pressed == buttons->pressed)
		return;
	/* After a power dip, and until the refresh, what was read is not the buttons. */
	if (pressed && (i2c_smbus_read_byte_data(client, MCP_IOCON) != buttons->mcp->iocon ||
			i2c_smbus_read_byte_data(client, MCP_IPOL) != buttons->mcp->buttons))
		pressed = 0;

	buttons->pressed = pressed;
	for (unsigned int i = 0; i < ARRAY_SIZE(buttons->keys); i++)
		input_report_key(input, buttons->keys[i], pressed & BIT(i));
	input_sync(input);
}

/* The input core polls only while the device is open. */
static int devm_st7066u_add_buttons(struct st7066u_mcp *mcp)
{
	struct device *dev = mcp->wave.i2c.bus.dev;
	struct st7066u_buttons *buttons;
	struct input_dev *input;
	int err;

	buttons = devm_kzalloc(dev, sizeof(*buttons), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!buttons || !input)
		return -ENOMEM;

	buttons->mcp = mcp;
	memcpy(buttons->keys, st7066u_plate_keys, sizeof(buttons->keys));
	for (unsigned int i = 0; i < ARRAY_SIZE(buttons->keys); i++)
		input_set_capability(input, EV_KEY, buttons->keys[i]);
	__set_bit(EV_REP, input->evbit);
	input->name = "st7066u buttons";
	input->id.bustype = BUS_I2C;
	input->keycode = buttons->keys;
	input->keycodesize = sizeof(*buttons->keys);
	input->keycodemax = ARRAY_SIZE(buttons->keys);
	input_set_drvdata(input, buttons);

	err = input_setup_polling(input, st7066u_buttons_poll);
	if (err)
		return err;
	input_set_poll_interval(input, ST7066U_PLATE_POLL_MS);
	return input_register_device(input);
}

int devm_st7066u_add_plate(struct st7066u_mcp *mcp)
{
	unsigned int i;
	int err;

	for (i = 0; IS_REACHABLE(CONFIG_LEDS_CLASS) && i < ARRAY_SIZE(st7066u_plate_colours); i++) {
		err = devm_st7066u_add_colour(mcp, i);
		if (err)
			return err;
	}
	return IS_REACHABLE(CONFIG_INPUT) ? devm_st7066u_add_buttons(mcp) : 0;
}
