// SPDX-License-Identifier: GPL-2.0-only
/* Numbers as people and programs write them. */

#include <math.h>

#include "drawing.h"

#define DIGITS		"0123456789"
#define MINUS_SIGN	0x2212

/* The length of the digits at @text with their groups, as in "1,234" of "1,234.5"; else 0. */
static size_t grouped_length(const char *text)
{
	size_t first = strspn(text, DIGITS), end = first;
	char separator = text[first];

	if (!first || first > 3 || *text == '0' || (separator != ',' && separator != '.'))
		return 0;
	while (text[end] == separator && strspn(text + end + 1, DIGITS) == 3)
		end += 4;
	/* One group alone is a fraction, unless the other separator follows. */
	if (end == first + 4 && !(text[end] == (separator == ',' ? '.' : ',') &&
				  isdigit(text[end + 1])))
		return 0;
	return end > first ? end : 0;
}

/* Read the number at @text, without its sign. Returns its end. */
static const char *take_number(const char *text, bool negative, struct number *number)
{
	char plain[LINE_MAX_LENGTH + 2] = "-", *to = plain + negative, *end;
	const char *fraction = text + (grouped_length(text) ?: strspn(text, DIGITS));

	for (; text < fraction; text++)
		if (isdigit(*text))
			*to++ = *text;
	/* A separator with no digit after it is punctuation. */
	if ((*text != ',' && *text != '.') || isdigit(text[1]))
		memcpy(to, text, strlen(text));
	if (*to == ',')
		*to = '.';
	number->value = strtod(plain, &end);
	*end = '\0';
	if (snprintf(number->text, sizeof(number->text), "%s", plain) >= (int)sizeof(number->text))
		*number->text = '\0';
	return end > to ? text + (end - to) : text;
}

int number_find(const struct line *line, struct number *first)
{
	char text[LINE_MAX_LENGTH + 1];
	struct number second;
	int count = 0;

	for (unsigned int i = 0; i < line->length; i++)
		text[i] = line->text[i] == MINUS_SIGN ? '-' : min(line->text[i], 0x7f);
	text[line->length] = '\0';

	for (const char *at = text; *at && count < 2;) {
		bool negative = *at == '-';
		const char *start = at + negative;

		if (isalpha(*at))
			/* The digits of a name, such as "temp1" or "PM2.5", are no number. */
			while (isalnum(*at) || *at == '_' ||
			       (*at == '.' && isdigit(at[-1]) && isdigit(at[1])))
				at++;
		else if (isdigit(*start) || (*start == '.' && isdigit(start[1])))
			at = take_number(start, negative, count++ ? &second : first);
		else
			at++;
	}
	return count;
}

double number_parse(const char *text, const char *unit)
{
	char *plain = trim(arena_strdup(text)), *comma = strchr(plain, ','), *end;
	double value;

	if (comma)
		*comma = '.';
	value = strtod(plain, &end);
	return end > plain && isfinite(value) && (!*end || !strcmp(trim(end), unit)) ? value : NAN;
}
