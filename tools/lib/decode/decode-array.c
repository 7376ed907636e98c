// SPDX-License-Identifier: GPL-2.0-only
/* A dump as the first array in C source. An XBM is one. The text ends with a zero byte. */

#include "decode.h"

static char *without_comments(struct source *source)
{
	char *text = arena_printf("%s", (const char *)source->data), *end;

	for (char *at = text; (at = strchr(at, '/')); at++) {
		if (at[1] == '/')
			end = strchrnul(at, '\n');
		else if (at[1] == '*' && strstr(at + 2, "*/"))
			end = strstr(at + 2, "*/") + 2;
		else if (at[1] == '*')
			source_broken(source, "a comment has no end");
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
static void read_size(struct source *source, struct animation *animation, const char *head)
{
	const char *comment = strstr((const char *)source->data, "', ");
	uintmax_t width = defined(head, "width"), height = defined(head, "height");

	if ((width && height) || (comment && sscanf(comment, "', %jux%ju", &width, &height) == 2)) {
		check_size(source, width, height);
		animation->raw_width = width;
		animation->raw_height = height;
	}
}

bool is_array(const struct source *source)
{
	const char *text = (const char *)source->data;

	return strstr(text, "#define") ||
	       (strchr(text, '{') && (strstr(text, "char ") || strstr(text, "int8_t ")));
}

void decode_array(struct source *source, struct animation *animation)
{
	u8 *bytes = source_calloc(source, source->size, 1);
	char *head, *at, *end;
	size_t count = 0;
	bool words;

	source->format = "XBM or C array";
	head = without_comments(source);
	at = strchr(head, '{');
	if (!at)
		source_broken(source, "it has no array");
	*at++ = '\0';
	read_size(source, animation, head);
	if (!animation->raw && !strstr(head, "_bits"))
		source_fail(source,
			    "a C array; say how its bits lie, with --raw rows (Adafruit's), --raw xbm (u8g2's) or --raw pages");
	animation->raw = animation->raw ?: RAW_XBM;
	/* X10 had words where X11 has bytes, and so pads some rows by a byte. */
	words = animation->raw_width && strstr(head, "short ");

	while (at += strspn(at, ", \t\r\n"), *at != '}') {
		/* Arduino also writes 0b101 as B101. */
		size_t binary = *at == 'B' ? 1 : strncasecmp(at, "0b", 2) ? 0 : 2;
		unsigned long value = strtoul(at + binary, &end, binary ? 2 : 0);

		if (end == at + binary || !strchr(", \t\r\n}", *end))
			source_broken(source, *end ? "it holds more than numbers" : CUT_SHORT);
		bytes[count++] = value;
		if (words && count % ((animation->raw_width + 7) / 8))
			bytes[count++] = value >> 8;
		at = end;
	}
	decode_dump(source, animation, bytes, count);
}
