// SPDX-License-Identifier: GPL-2.0-only
/* Strings and the clock. */

#include <time.h>

#include "util.h"

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool ends_with(const char *text, const char *end)
{
	size_t length = strlen(text);

	return length >= strlen(end) && !strcasecmp(text + length - strlen(end), end);
}

bool is_among(const char *word, const char *words)
{
	size_t length = strlen(word);

	for (const char *at = words; length && (at = strstr(at, word)); at++)
		if ((at == words || at[-1] == ' ') && strcspn(at, " ") == length)
			return true;
	return false;
}

char *trim(char *text)
{
	size_t length = text ? strlen(text) : 0;

	while (length && isspace((u8)text[length - 1]))
		text[--length] = '\0';
	return length ? text + strspn(text, " \t") : text;
}

char *unquote(char *text)
{
	size_t length = text ? strlen(text) : 0;

	if (length < 2 || !strchr("\"'", *text) || text[length - 1] != *text)
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

/* Not putwc(): the drivers speak UTF-8 whatever the locale is. */
void put_utf8(FILE *file, u32 unicode)
{
	static const u8 lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (unicode >= 0x80) + (unicode >= 0x800) + (unicode >= 0x10000);

	fputc(lead[more] | unicode >> 6 * more, file);
	while (more--)
		fputc(0x80 | (unicode >> 6 * more & 0x3f), file);
}

u64 now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (u64)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
