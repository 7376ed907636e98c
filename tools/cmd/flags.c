// SPDX-License-Identifier: GPL-2.0-only
/* Finds a command's flags, and parses their values. */

#include "command.h"

#define LONGEST_SIDE	1024

const struct flag *flag_find(const struct command *command, const char *name)
{
	for (const struct flag *flag = command->flags; flag->name; flag++)
		if (!strcmp(flag->name, name))
			return flag;
	return NULL;
}

static unsigned int parse_choice(const struct flag *flag, const char *value)
{
	unsigned int index = 0;

	for_each_piece(choice, flag->value, "|") {
		if (!strcasecmp(choice, value))
			return index;
		index++;
	}
	die_usage("--%s takes %s, not '%s'", flag->name, flag->value, value);
}

static long parse_number(const struct flag *flag, const char *value, long lowest, long highest)
{
	char *end;
	long number = strtol(value, &end, 10);

	if (end == value || *end || number < lowest || number > highest)
		die_usage("--%s takes numbers from %ld to %ld, not '%s'", flag->name, lowest,
			  highest, value);
	return number;
}

static struct size parse_size(const struct flag *flag, const char *value)
{
	char *height = arena_strdup(value), *width = strsep(&height, "xX");

	if (!height)
		die_usage("--%s takes a width and a height, such as 128x64, not '%s'", flag->name,
			  value);
	return (struct size){ parse_number(flag, width, 1, LONGEST_SIDE),
			      parse_number(flag, height, 1, LONGEST_SIDE) };
}

static struct area parse_area(const struct flag *flag, const char *value)
{
	char *rest = arena_strdup(value);
	const char *x = strsep(&rest, ","), *y = strsep(&rest, ",");
	struct size size;

	if (!rest || !strpbrk(rest, "xX"))
		die_usage("--%s takes a place and a size, such as 0,8,64x16, not '%s'", flag->name,
			  value);
	size = parse_size(flag, rest);
	return (struct area){ parse_number(flag, x, 0, LONGEST_SIDE - 1),
			      parse_number(flag, y, 0, LONGEST_SIDE - 1), size.width, size.height };
}

void flag_store(const struct flag *flag, const char *value)
{
	if (flag->text)
		*flag->text = value;
	if (flag->number)
		*flag->number = parse_number(flag, value, flag->min, flag->max);
	if (flag->choice)
		*flag->choice = parse_choice(flag, value);
	if (flag->size)
		*flag->size = parse_size(flag, value);
	if (flag->area)
		*flag->area = parse_area(flag, value);
	if (flag->parse)
		flag->parse(value);
	if (flag->given)
		*flag->given = true;
}
