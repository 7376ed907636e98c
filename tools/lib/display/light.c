// SPDX-License-Identifier: GPL-2.0-only
/* The backlight of either kind of display: its switch, its dimmer and its colour LEDs. */

#include "display.h"

#define COLOURS	3

/* The backlight's directories in sysfs. Those that it lacks are NULL. */
struct light {
	bool has_switch;
	const char *dimmer;		/* a backlight device */
	const char *leds[COLOURS];	/* red, green and blue */
};

static struct light find_light(const struct display *display)
{
	static const char *const colours[COLOURS] = { "red", "green", "blue" };
	const char *device = display->device, *node = path_join(device, "of_node");
	bool is_graphic = display->kind == DISPLAY_GRAPHIC;
	const char *dimmer = path_join(device, is_graphic ? "backlight" : "dimmer");
	/* Another chip on its bus drives the LEDs of such a module. */
	bool separate_leds = display_is_i2c_controller(display);
	struct light light = { exists(dimmer), exists(dimmer) ? dimmer : NULL };

	if (is_graphic)
		return light;
	/* A container cannot see the device tree, so there we try the switch. */
	light.has_switch |= exists(path_join(node, "backlight-gpios")) ||
			    (!separate_leds &&
			     (!exists(node) || !strcmp(display_bus(display), "i2c")));
	for (int i = 0; i < COLOURS; i++)
		light.leds[i] = *glob_paths(arena_printf("%s%s/leds/*:%s:backlight", device,
							 separate_leds ? "/../*" : "", colours[i]));
	return light;
}

static bool has_leds(const struct light *light)
{
	return light->leds[0] || light->leds[1] || light->leds[2];
}

/* The brightness of a backlight or LED device, from 0 to 100. Any light at all is at least 1. */
static unsigned int read_percent(const char *device)
{
	u64 level = atol(read_line(device, "brightness"));
	u64 levels = max(atol(read_line(device, "max_brightness")), 1);

	return level ? max((100 * level + levels / 2) / levels, 1) : 0;
}

static bool write_percent(const char *device, unsigned int percent)
{
	u64 levels = atol(read_line(device, "max_brightness"));
	unsigned long level = percent ? max((percent * levels + 50) / 100, 1) : 0;

	/* Only a change needs the right to write. */
	return percent == read_percent(device) ||
	       write_line(device, "brightness", arena_printf("%lu", level));
}

static bool dims(const char *device)
{
	return device && atol(read_line(device, "max_brightness")) > 1;
}

static bool switch_is_on(const struct display *display, const struct light *light)
{
	if (display->kind == DISPLAY_GRAPHIC)
		return !read_number(light->dimmer, "bl_power");
	return !light->has_switch || read_number(display->device, "backlight");
}

/* With every LED dark, the colour and brightness are those that switching on will give. */
static void read_leds(const struct light *light, struct light_state *state)
{
	for (int i = 0; i < COLOURS; i++) {
		unsigned int percent = light->leds[i] ? read_percent(light->leds[i]) : 0;

		if (percent)
			state->colour |= 1 << i;
		if (dims(light->leds[i]))
			state->percent = max(state->percent, percent);
	}
	if (state->colour)
		return;
	state->on = false;
	state->colour = LIGHT_WHITE;
	if (dims(light->leds[0]))
		state->percent = 100;
}

bool light_read(const struct display *display, struct light_state *state)
{
	struct light light = find_light(display);

	if (!light.has_switch && !has_leds(&light))
		return error_set("the backlight of %s is not wired to a pin of the board, or its overlay does not name that pin",
				 display->name);
	*state = (struct light_state){ .on = switch_is_on(display, &light) };
	if (light.dimmer && !read_percent(light.dimmer))
		state->on = false;
	if (dims(light.dimmer))
		state->percent = read_percent(light.dimmer) ?: 100;
	if (has_leds(&light))
		read_leds(&light, state);
	return true;
}

static bool write_leds(const struct light *light, unsigned int colour, unsigned int percent)
{
	for (int i = 0; i < COLOURS; i++)
		if (light->leds[i] && !write_percent(light->leds[i], colour & 1 << i ? percent : 0))
			return false;
	return true;
}

static bool write_switch(const struct display *display, bool on)
{
	int fd = light_open_switch(display);
	bool written = fd >= 0 && light_switch(display, fd, on);

	/* Wait until a character display's driver has set the pin. */
	fsync(fd);
	close(fd);
	return written;
}

bool light_write(const struct display *display, const struct light_state *state)
{
	struct light light = find_light(display);
	struct light_state old;
	unsigned int percent;

	if (!light_read(display, &old))
		return false;
	if (!state->on)
		return light.has_switch ? write_switch(display, false) : write_leds(&light, 0, 0);

	percent = state->percent ?: old.percent ?: 100;
	if (light.dimmer && !write_percent(light.dimmer, percent))
		return false;
	if (!write_leds(&light, state->colour ?: old.colour, percent))
		return false;
	return !light.has_switch || write_switch(display, true);
}

int light_open_switch(const struct display *display)
{
	const char *path = display->kind == DISPLAY_GRAPHIC ?
			   path_join(display->device, "backlight/bl_power") : display->node;
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		error_from_errno(path);
	return fd;
}

bool light_switch(const struct display *display, int fd, bool on)
{
	const char *command = on ? "\033[L+" : "\033[L-";

	/* The values of bl_power */
	if (display->kind == DISPLAY_GRAPHIC)
		command = on ? "0" : "4";
	return write(fd, command, strlen(command)) >= 0 || error_from_errno(display->node);
}
