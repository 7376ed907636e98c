// SPDX-License-Identifier: GPL-2.0-only
/*
 * The strings of LCDd's clients. LCDd clips and scrolls them by bytes, so either end of a UTF-8
 * string may be half a character. Many clients send Latin-1 whatever Charset says, and their
 * accented letters look like such halves.
 */

#include "charset.h"

#define FULL_BLOCK	0x2588

static bool is_one_of(const char *name, const char *const *names)
{
	for (; *names; names++)
		if (!strcasecmp(name, *names))
			return true;
	return false;
}

bool charset_open(struct charset *charset, const char *name)
{
	static const char *const utf_8[] = { "utf-8", "utf8", NULL };
	static const char *const latin_1[] = { "latin-1", "latin1", "iso-8859-1", NULL };
	bool is_utf_8 = is_one_of(name, utf_8);

	*charset = (struct charset){ CHARSET_OTHER };
	if (is_utf_8)
		charset->kind = CHARSET_UTF_8;
	else if (is_one_of(name, latin_1))
		charset->kind = CHARSET_LATIN_1;
	/* The reader's default is UTF-8 that takes Latin-1 too. */
	if (!reader_open(&charset->reader, is_utf_8 ? NULL : name, NULL, NULL))
		return false;
	charset->reader.keeps_trailing_spaces = true;
	return true;
}

void charset_close(struct charset *charset)
{
	reader_close(&charset->reader);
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

/* These begin most UTF-8 characters of Europe, and as Â, Ã, Ð, Ñ and â they end few words. */
static bool is_common_first_byte(u8 byte)
{
	return byte == 0xc2 || byte == 0xc3 || byte == 0xd0 || byte == 0xd1 || byte == 0xe2;
}

/*
 * Leave out the halves of characters at both ends of a string. A byte that may as well be Latin-1
 * stays, unless the string has UTF-8 in it or the byte has scrolled by as a part of UTF-8.
 */
static void drop_cut_characters(struct charset *charset, const u8 **text, size_t *size)
{
	const u8 *start = *text, *end = start + *size;
	bool has_utf_8 = false;

	for (const u8 *at = start; at < end; at++) {
		size_t wanted = sequence_size(*at), found = 1;

		while (found < wanted && is_continuation(at[found]))
			found++;
		if (wanted > 1 && found == wanted) {
			has_utf_8 = true;
			while (--found)
				charset->seen_continuations |= continuation_bit(*++at);
		} else if (wanted > 1 && at + found == end &&
			   (has_utf_8 || found > 1 || is_common_first_byte(*at))) {
			end = at;
		}
	}
	while (start < end && is_continuation(*start) &&
	       (has_utf_8 || charset->seen_continuations & continuation_bit(*start)))
		start++;
	*text = start;
	*size = end - start;
}

void charset_decode(struct charset *charset, const char *text, struct line *line)
{
	bool is_latin_1 = charset->kind == CHARSET_LATIN_1;
	u8 copy[LINE_MAX_LENGTH + 1];
	const u8 *bytes = copy;
	size_t size = strnlen(text, LINE_MAX_LENGTH);

	memcpy(copy, text, size);
	copy[size] = '\0';
	if (charset->kind == CHARSET_UTF_8)
		drop_cut_characters(charset, &bytes, &size);
	/* Clients count a column for each byte, so a control code takes one too. */
	for (size_t i = 0; charset->kind != CHARSET_UTF_8 && i < size; i++)
		if (copy[i] < ' ' || copy[i] == 0x7f || (is_latin_1 && (copy[i] & 0xe0) == 0x80))
			copy[i] = ' ';
	reader_read_string(&charset->reader, (const char *)bytes, size, line);
	/* Clients that were written for the HD44780 send 0xff for its full block. */
	for (unsigned int i = 0; is_latin_1 && i < line->length; i++)
		if (line->text[i] == 0xff)
			line->text[i] = FULL_BLOCK;
}
