// SPDX-License-Identifier: GPL-2.0-only
/* Lists the table of parameters for the help, and holds a plan against its limits. */

#include "plan.h"

#include <monolcd/properties.h>

enum kind { BOTH, CHARACTER, GRAPHIC, KINDS };

#define PARAMETER(...)	{ __VA_ARGS__ },
#define RANGE(...)	.numbers = (const u32[]){ __VA_ARGS__ }
#define CHOICES(...)	RANGE(__VA_ARGS__), .count = sizeof((u32[]){ __VA_ARGS__ }) / sizeof(u32)
#define WORDS(list)	.words = list

static const struct meaning {
	enum kind kind;
	const char *name, *text, *fallback;
	const u32 *numbers;	/* @count choices; or without a count, the lowest and the highest */
	unsigned int count;
	const char *words;	/* the choices of a string */
} meanings[] = {
#include <monolcd/parameters.h>
	{ }
};

/* A row's choices, with spaces between them; or NULL. */
static const char *choices_of(const struct meaning *row)
{
	const char *words = "";

	for (unsigned int i = 0; i < row->count; i++)
		append(words, " %u", row->numbers[i]);
	return row->count ? words + 1 : row->words;
}

/* "0 to 63" or "one of 7 9"; NULL if the row has no limit. */
static const char *limits_of(const struct meaning *row)
{
	if (choices_of(row))
		return arena_printf("one of %s", choices_of(row));
	return row->numbers ? arena_printf("%u to %u", row->numbers[0], row->numbers[1]) : NULL;
}

static bool allows(const struct meaning *row, const char *value)
{
	u64 number;

	if (row->words)
		return is_among(value, row->words);
	if (!parameter_parse(value, &number))
		return false;
	if (row->count)
		return is_among(arena_printf("%u", (u32)number), choices_of(row));
	return number >= row->numbers[0] && number <= row->numbers[1];
}

bool plan_is_within_limits(const struct plan *plan)
{
	for (const struct meaning *row = meanings; row->name; row++) {
		const char *name = arena_until(row->name, "=");
		const char *value = plan_get(plan, name);

		if (value && row->kind == (plan->graphic ? GRAPHIC : CHARACTER) && limits_of(row) &&
		    !allows(row, value))
			return error_set("%s must be %s, not '%s'", name, limits_of(row), value);
	}
	return true;
}

void print_parameters(void)
{
	static const char *const titles[KINDS] = { "any", "a character", "a graphic" };

	for (const struct meaning *row = meanings; row->name; row++) {
		if (row == meanings || row->kind != row[-1].kind)
			printf("\nWhat --set takes for %s display:\n", titles[row->kind]);
		printf("  %-18s%s%s; default: %s\n", row->name, row->text,
		       limits_of(row) ? arena_printf(": %s", limits_of(row)) : "", row->fallback);
	}
}
