// SPDX-License-Identifier: GPL-2.0-only
/* monolcd light. */

#include "command.h"

static const char *const colours[] = {
	[LIGHT_RED] = "red",
	[LIGHT_GREEN] = "green",
	[LIGHT_BLUE] = "blue",
	[LIGHT_RED | LIGHT_GREEN] = "yellow",
	[LIGHT_GREEN | LIGHT_BLUE] = "cyan",
	[LIGHT_RED | LIGHT_BLUE] = "magenta",
	[LIGHT_WHITE] = "white",
};

/* Add one argument to the state that is wanted; exit with a usage error if it means nothing. */
static void parse(const char *word, struct light_state *state)
{
	char *end;
	unsigned long percent = strtoul(word, &end, 10);

	if (isdigit((u8)*word) && (!*end || !strcmp(end, "%")) && percent <= 100) {
		state->percent = percent;
		state->on &= percent > 0;
		return;
	}
	for (unsigned int colour = 1; colour < ARRAY_SIZE(colours); colour++) {
		if (!strcasecmp(word, colours[colour])) {
			state->colour = colour;
			return;
		}
	}
	if (!strcasecmp(word, "off"))
		state->on = false;
	else if (strcasecmp(word, "on"))
		die_usage("light takes on, off, 0 to 100%%, or red, green, blue, yellow, cyan, magenta or white, not '%s'",
			  word);
}

/* What this prints can be given back as arguments. */
static void print_state(const struct light_state *state)
{
	if (!state->on)
		puts("off");
	else if (state->colour && state->percent)
		printf("%s %u%%\n", colours[state->colour], state->percent);
	else if (state->colour)
		puts(colours[state->colour]);
	else if (state->percent)
		printf("%u%%\n", state->percent);
	else
		puts("on");
}

static void run(char **arguments)
{
	struct light_state present, wanted = { .on = true };
	const struct display *display;

	for (char **word = arguments; *word; word++)
		parse(*word, &wanted);
	display = target_find(DISPLAY_ANY);
	if (!*display->device && (!*arguments || display->kind == DISPLAY_GRAPHIC))
		die("the backlight's state is in /sys, which is not mounted");
	must(light_read(display, &present));
	if (!*arguments) {
		print_state(&present);
		return;
	}
	if (wanted.colour && wanted.colour != LIGHT_WHITE && !present.colour)
		die("the backlight of %s has only one colour", display->name);
	if (wanted.percent && wanted.percent < 100 && !present.percent)
		note("the backlight of %s does not dim, so it is fully on", display->name);
	must(light_write(display, &wanted));
}

const struct command command_light = {
	.name = "light",
	.arguments = "[STATE]...",
	.help = "print the backlight's state, or set it: on, off, a percentage or a colour",
	FLAGS(FLAG_DISPLAY),
	.run = run,
};
