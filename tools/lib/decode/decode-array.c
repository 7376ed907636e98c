// SPDX-License-Identifier: GPL-2.0-only
/* A dump as the first array in C source. An XBM is one. The text ends with a zero byte. */

#include "decode.h"

static char *without_comments(void)
{
	char *text = arena_strdup((const char *)source.data), *end;

	for (char *at = text; (at = strchr(at, '/')); at++) {
		if (at[1] == '/')
			end = strchrnul(at, '\n');
		else if (at[1] == '*' && strstr(at + 2, "*/"))
			end = strstr(at + 2, "*/") + 2;
		else if (at[1] == '*')
			source_broken("a comment has no end");
		else
			continue;
		memset(at, ' ', end - at);
	}
	return text;
}

/* The value of the last name that ends in @suffix, as in "#define LOGO_WIDTH 16", or 0. */
static u64 defined(const char *text, const char *suffix)
{
	u64 value = 0;

	while ((text = strcasestr(text, suffix))) {
		text += strlen(suffix);
		value = strtoull(text + strspn(text, " \t=("), NULL, 0) ?: value;
	}
	return value;
}

/* The size is in two names, or in image2cpp's comment: // 'logo', 128x64px */
static void read_size(const char *head)
{
	const char *comment = strstr((const char *)source.data, "', ");
	uintmax_t width = defined(head, "width"), height = defined(head, "height");

	if ((width && height) || (comment && sscanf(comment, "', %jux%ju", &width, &height) == 2)) {
		check_size(width, height);
		source.animation->raw_size = (struct size){ width, height };
	}
}

bool is_array(void)
{
	const char *text = (const char *)source.data;

	return strstr(text, "#define") ||
	       (strchr(text, '{') && (strstr(text, "char ") || strstr(text, "int8_t ")));
}

void decode_array(void)
{
	u8 *bytes = xcalloc(source.size, 1);
	char *head, *at, *end;
	size_t count = 0;
	bool words;

	source.format = "XBM or C array";
	head = without_comments();
	at = strchr(head, '{');
	if (!at)
		source_broken("it has no array");
	*at++ = '\0';
	read_size(head);
	if (!source.animation->raw && !strstr(head, "_bits"))
		throw("a C array; say how its bits lie, with --raw rows (Adafruit's), --raw xbm (u8g2's) or --raw pages");
	source.animation->raw = source.animation->raw ?: RAW_XBM;
	/* X10 had words where X11 has bytes, and so pads some rows by a byte. */
	words = source.animation->raw_size.width && strstr(head, "short ");

	while (at += strspn(at, ", \t\r\n"), *at != '}') {
		/* Arduino also writes 0b101 as B101. */
		size_t binary = *at == 'B' ? 1 : strncasecmp(at, "0b", 2) ? 0 : 2;
		unsigned long value = strtoul(at + binary, &end, binary ? 2 : 0);

		if (end == at + binary || !strchr(", \t\r\n}", *end))
			source_broken(*end ? "it holds more than numbers" : CUT_SHORT);
		bytes[count++] = value;
		if (words && count % ((source.animation->raw_size.width + 7) / 8))
			bytes[count++] = value >> 8;
		at = end;
	}
	decode_dump(bytes, count);
}
