// SPDX-License-Identifier: GPL-2.0-only
/*
 * The strings of LCDd's clients. LCDd clips and scrolls them by bytes, so either end of a UTF-8
 * string may be half a character. Many clients send Latin-1 whatever Charset says, and their
 * accented letters look like such halves.
 */

#include <fnmatch.h>

#include "lcdd.h"
bool charset_open(struct charset *charset, const char *name)
{
	*charset = (struct charset){ CHARSET_OTHER };
	if (!fnmatch("utf?(-)8", name, FNM_EXTMATCH | FNM_CASEFOLD))
		charset->kind = CHARSET_UTF_8;
	else if (!fnmatch("@(latin?(-)1|iso-8859-1)", name, FNM_EXTMATCH | FNM_CASEFOLD))
		charset->kind = CHARSET_LATIN_1;
	/* charset_decode() turns those two into UTF-8. */
	if (charset->kind != CHARSET_OTHER)
		name = NULL;
	if (!reader_open(&charset->reader, name, NULL, NULL))
		return false;
	charset->reader.keeps_trailing_spaces = true;
	return true;
}

static bool is_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

static u64 continuation_bit(u8 byte)
{
	return 1ULL << (byte & 0x3f);
}

/* How many bytes the UTF-8 character has that begins with @byte; 1 if none does. */
static size_t sequence_size(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 1;
	if (byte < 0xe0)
		return 2;
	return byte < 0xf0 ? 3 : 4;
}

/* How many bytes of that character the string has */
static size_t found_size(const u8 *at)
{
	size_t found = 1;

	while (found < sequence_size(*at) && is_continuation(at[found]))
		found++;
	return found;
}

static bool is_whole(const u8 *at)
{
	return found_size(at) > 1 && found_size(at) == sequence_size(*at);
}

/* These begin most UTF-8 characters of Europe, and as Â, Ã, Ð, Ñ and â they end few words. */
static bool is_common_first_byte(u8 byte)
{
	return byte == 0xc2 || byte == 0xc3 || byte == 0xd0 || byte == 0xd1 || byte == 0xe2;
}

/*
 * Leave out the halves of characters at both ends of a string. A byte that may as well be Latin-1
 * stays, unless the string has UTF-8 in it or the byte has scrolled by as a part of UTF-8.
 */
static void drop_cut_characters(struct charset *charset, const u8 **first, const u8 **last)
{
	const u8 *start = *first, *end = *last;
	bool has_utf_8 = false;

	for (const u8 *at = start; at < end; at++) {
		size_t found = found_size(at);

		if (is_whole(at)) {
			has_utf_8 = true;
			while (--found)
				charset->seen_continuations |= continuation_bit(*++at);
		} else if (sequence_size(*at) > 1 && at + found == end &&
			   (has_utf_8 || found > 1 || is_common_first_byte(*at))) {
			end = at;
		}
	}
	while (start < end && is_continuation(*start) &&
	       (has_utf_8 || charset->seen_continuations & continuation_bit(*start)))
		start++;
	*first = start;
	*last = end;
}

void charset_decode(struct charset *charset, const char *text, struct line *line)
{
	const u8 *at = (const u8 *)text, *end = at + strnlen(text, LINE_MAX_LENGTH);
	char copy[sizeof("█") * LINE_MAX_LENGTH], *to = copy;

	if (charset->kind == CHARSET_UTF_8)
		drop_cut_characters(charset, &at, &end);
	for (size_t size; at < end; at += size) {
		bool is_utf_8 = charset->kind == CHARSET_UTF_8 && is_whole(at);

		size = is_utf_8 ? sequence_size(*at) : 1;
		if (*at < ' ' || *at == 0x7f) {
			/* Clients count a column for each byte, so a control code takes one too. */
			*to++ = ' ';
		} else if (*at < 0x80 || is_utf_8 || charset->kind == CHARSET_OTHER) {
			to = mempcpy(to, at, size);
		} else if (*at == 0xff || *at < 0xa0) {
			/* Clients for the HD44780 send 0xff for its full block. */
			to = stpcpy(to, *at == 0xff ? "█" : " ");
		} else {
			/* Latin-1, as UTF-8 */
			*to++ = 0xc0 | *at >> 6;
			*to++ = 0x80 | (*at & 0x3f);
		}
	}
	reader_read_string(&charset->reader, copy, to - copy, line);
}
