// SPDX-License-Identifier: GPL-2.0-only
/* One flush: from the screen, through the programs, to the bus. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "st7066u.h"

#include <monolcd/compat.h>

static int st7066u_set_bus_backlight(struct st7066u_bus *bus, bool on)
{
	return bus->ops->set_backlight ? bus->ops->set_backlight(bus, on) : 0;
}

int st7066u_set_backlight(struct st7066u *lcd, bool on)
{
	int err;

	lockdep_assert_held(&lcd->bus_lock);

	/* Only on a change: a refresh must not undo what a user set in the dimmer's own files. */
	if (on != lcd->backlight_on) {
		err = on ? backlight_enable(lcd->dimmer) : backlight_disable(lcd->dimmer);
		if (err)
			return err;
	}
	lcd->backlight_on = on;
	err = compat_gpiod_set_value(lcd->backlight_gpio, on);
	if (err)
		return err;
	return st7066u_set_bus_backlight(lcd->bus, on);
}

/* Fill in a chip's program. Rendering takes milliseconds if the ROM lacks the text's letters. */
static void st7066u_prepare(struct st7066u *lcd, const struct st7066u_screen *screen,
			    unsigned int chip, enum st7066u_send_mode mode)
{
	const struct st7066u_config *config = &lcd->bus->config;
	struct st7066u_program *program = &lcd->programs[chip];
	struct st7066u_image *held = &lcd->held[chip];

	program->count = 0;
	spin_lock(&lcd->lock);
	if (!lcd->started)
		st7066u_program_start(program, config, held, screen->function);
	else if (mode == ST7066U_SEND_ALL)
		st7066u_program_resync(program, config, held, screen->function);
	spin_unlock(&lcd->lock);

	st7066u_render(&lcd->wanted, held, screen, chip);
	if (mode == ST7066U_SEND_BLANK)
		lcd->wanted.control = ST7066U_CONTROL;

	spin_lock(&lcd->lock);
	st7066u_program_diff(program, config, held, &lcd->wanted);
	spin_unlock(&lcd->lock);
}

int st7066u_send(struct st7066u *lcd, enum st7066u_send_mode mode)
{
	bool resync = mode == ST7066U_SEND_ALL, backlight;
	struct st7066u_screen screen;
	int err;

	lockdep_assert_held(&lcd->bus_lock);

	spin_lock(&lcd->lock);
	screen = lcd->screen;
	backlight = mode != ST7066U_SEND_BLANK && (screen.backlight || lcd->flashing);
	spin_unlock(&lcd->lock);

	for (unsigned int chip = 0; chip < lcd->bus->chips; chip++)
		st7066u_prepare(lcd, &screen, chip, mode);
	err = lcd->bus->ops->run(lcd->bus, lcd->programs, resync);
	if (err)
		return err;
	lcd->started = true;

	if (resync || backlight != lcd->backlight_on)
		return st7066u_set_backlight(lcd, backlight);
	/* The plate's colour may have changed. */
	return st7066u_set_bus_backlight(lcd->bus, backlight);
}
