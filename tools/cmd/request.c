// SPDX-License-Identifier: GPL-2.0-only
/* Flags by name, for the commands that have no struct config. */

#include "command.h"

const char *flag_text(const struct request *request, const char *name)
{
	return request->values[flag_find(request->command, name) - request->command->flags];
}

static void parse(const struct request *request, const char *name, struct flag into)
{
	into.name = name;
	into.value = flag_find(request->command, name)->value;
	into.min = flag_find(request->command, name)->min;
	into.max = flag_find(request->command, name)->max;
	if (flag_text(request, name))
		flag_store(&into, flag_text(request, name));
}

long flag_number(const struct request *request, const char *name, long otherwise)
{
	parse(request, name, (struct flag){ .number = &otherwise });
	return otherwise;
}

int flag_choice(const struct request *request, const char *name)
{
	unsigned int choice = 0;

	parse(request, name, (struct flag){ .choice = &choice });
	return choice;
}

void flag_size(const struct request *request, const char *name, unsigned int *width,
	       unsigned int *height)
{
	struct size size = { *width, *height };

	parse(request, name, (struct flag){ .size = &size });
	*width = size.width;
	*height = size.height;
}
