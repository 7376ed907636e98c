// SPDX-License-Identifier: GPL-2.0-only
/* XBM: C source, whose set bits are black. The text ends with a zero byte. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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

static u64 defined(struct source *source, const char *text, const char *suffix)
{
	for (const char *at = text; (at = strstr(at, suffix)); at++)
		if (isblank((u8)at[strlen(suffix)]))
			return strtoull(at + strlen(suffix), NULL, 0);
	source_broken(source, "it defines no %s", suffix + 1);
}

void decode_xbm(struct source *source, struct animation *animation)
{
	struct picture picture;
	char *text, *at, *end;
	unsigned int bits;

	source->format = "XBM";
	text = without_comments(source);
	picture = picture_new(source, defined(source, text, "_width"),
			      defined(source, text, "_height"));
	at = strchr(text, '{');
	if (!at)
		source_broken(source, CUT_SHORT);
	*at++ = '\0';
	/* X10 had words where X11 has bytes. */
	bits = strstr(text, " short ") ? 16 : 8;

	for (unsigned int y = 0; y < picture.height; y++) {
		unsigned long value = 0;

		for (unsigned int x = 0; x < picture.width; x++, value >>= 1) {
			if (x % bits == 0) {
				at += strspn(at, ", \t\r\n");
				value = strtoul(at, &end, 0);
				if (end == at || !*end)
					source_broken(source, CUT_SHORT);
				at = end;
			}
			picture.pixels[y * picture.width + x] =
				(struct pixel){ value & 1 ? 0 : WHITE, OPAQUE };
		}
	}
	animation_set_still(source, animation, &picture);
}
