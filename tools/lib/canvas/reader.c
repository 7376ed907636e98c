// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes, as people save them, to lines of printable characters. The input is UTF-8
 * or UTF-16, and a byte that is neither is taken as Windows-1252.
 */

#include <string.h>

#include "reader.h"

#include <monolcd/charset.h>

#define ESC		0x1b
#define NEXT_LINE	0x85
#define LINE_SEPARATOR	0x2028
/* More of them than any display has rows */
#define MAX_EMPTY_LINES	256

/* Where Windows-1252 differs from Latin-1: 0x80 to 0x9f. */
static const u16 windows_1252[] = {
	0x20ac, 0, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0, 0x017d, 0,
	0, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0, 0x017e, 0x0178,
};

static void end_line(struct reader *reader)
{
	static const struct line empty;
	struct line *line = &reader->line;

	while (line->length && line->text[line->length - 1] == ' ')
		line->length--;
	if (!line->length) {
		reader->empty_lines++;
		return;
	}
	for (u64 count = min(reader->empty_lines, MAX_EMPTY_LINES); count; count--)
		reader->on_line(&empty, reader->context);
	reader->empty_lines = 0;
	reader->on_line(line, reader->context);
	line->length = 0;
}

/* Colours, titles and links are dropped whole. Returns whether the character is part of one. */
static bool skips(struct reader *reader, u32 unicode)
{
	if (unicode == ESC) {
		reader->escape = IN_ESCAPE;
	} else if (reader->escape == IN_TEXT || unicode < ' ' ||
		   (unicode > '~' && reader->escape != IN_STRING)) {
		reader->escape = IN_TEXT;
		return false;
	} else if (reader->escape == IN_ESCAPE && unicode >= '0') {
		reader->escape = unicode == '[' ? IN_CSI :
				 strchr("]PX^_", unicode) ? IN_STRING : IN_TEXT;
	} else if (reader->escape == IN_CSI && unicode >= '@') {
		reader->escape = IN_TEXT;
	}
	return true;
}

static void append(struct line *line, u32 unicode)
{
	u32 *last = line->length ? &line->text[line->length - 1] : NULL;

	if (unicode == '\t' || st7066u_plain_form(unicode) == ' ')
		unicode = ' ';
	if (unicode < ' ' || (unicode >= 0x7f && unicode < 0xa0))
		return;
	if (last && st7066u_compose(*last, unicode))
		*last = st7066u_compose(*last, unicode);
	/* Hiragana do not compose here, and are another word without their voicing marks. */
	else if (last && (unicode == 0x3099 || unicode == 0x309a) && *last < 0x30a0 &&
		 st7066u_compose(*last + 0x60, unicode))
		*last = st7066u_compose(*last + 0x60, unicode) - 0x60;
	else if (!st7066u_is_zero_width(unicode) && line->length < LINE_MAX_LENGTH)
		line->text[line->length++] = unicode;
}

/* Any number of CRs and an LF end one line. */
static void take(struct reader *reader, u32 unicode)
{
	u64 returns = reader->returns;

	if (skips(reader, unicode))
		return;
	reader->returns = unicode == '\r' ? returns + 1 : 0;
	if (unicode == '\n' && returns)
		reader->empty_lines -= min(returns - 1, reader->empty_lines);
	else if (unicode == '\n' || unicode == '\r' || unicode == NEXT_LINE ||
		 unicode == LINE_SEPARATOR || unicode == LINE_SEPARATOR + 1)
		end_line(reader);
	else
		append(&reader->line, unicode);
}

static void take_as_1252(struct reader *reader)
{
	for (unsigned int i = 0; i < reader->count; i++) {
		u8 byte = reader->bytes[i];

		take(reader, byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte);
	}
	reader->count = 0;
}

static void put_utf8_byte(struct reader *reader, u8 byte)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int length;
	u32 unicode;

	if ((byte & 0xc0) != 0x80)
		take_as_1252(reader);
	reader->bytes[reader->count++] = byte;
	unicode = reader->bytes[0];
	length = unicode < 0xc2 || unicode > 0xf4 ? 1 : 2 + (unicode >= 0xe0) + (unicode >= 0xf0);
	if (reader->count < length)
		return;

	unicode &= 0x7f >> length;
	for (unsigned int i = 1; i < length; i++)
		unicode = unicode << 6 | (reader->bytes[i] & 0x3f);
	if (length == 1 || unicode < least[length] || unicode > 0x10ffff ||
	    unicode >> 11 == 0xd800 >> 11) {
		take_as_1252(reader);
		return;
	}
	reader->count = 0;
	take(reader, unicode);
}

static void put_utf16_byte(struct reader *reader, u8 byte)
{
	bool big = reader->encoding == READER_UTF16BE;
	u32 unit, high = reader->surrogate;

	reader->bytes[reader->count++] = byte;
	if (reader->count < 2)
		return;
	reader->count = 0;
	unit = reader->bytes[big] | reader->bytes[!big] << 8;
	reader->surrogate = unit >> 10 == 0xd800 >> 10 ? unit : 0;
	if (unit >> 11 != 0xd800 >> 11)
		take(reader, unit);
	else if (high && !reader->surrogate)
		take(reader, 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)));
}

static void put_byte(struct reader *reader, u8 byte)
{
	if (reader->encoding == READER_UTF8)
		put_utf8_byte(reader, byte);
	else
		put_utf16_byte(reader, byte);
}

/* UTF-16 begins with its mark, or with two characters that have a zero in the same place. */
static void choose_encoding(struct reader *reader)
{
	u8 head[sizeof(reader->bytes)] = { 1, 1, 1, 1 };
	unsigned int count = reader->count;

	memcpy(head, reader->bytes, count);
	reader->count = 0;
	reader->encoding = READER_UTF8;
	if ((head[0] == 0xff && head[1] == 0xfe) || (head[0] && !head[1] && !head[3]))
		reader->encoding = READER_UTF16LE;
	else if ((head[0] == 0xfe && head[1] == 0xff) || (!head[0] && head[1] && !head[2]))
		reader->encoding = READER_UTF16BE;
	for (unsigned int i = 0; i < count; i++)
		put_byte(reader, head[i]);
}

void reader_put(struct reader *reader, const u8 *bytes, size_t count)
{
	for (; count; bytes++, count--) {
		if (reader->encoding) {
			put_byte(reader, *bytes);
			continue;
		}
		reader->bytes[reader->count++] = *bytes;
		/* A short first line of a pipe must not wait for more. */
		if (reader->count == sizeof(reader->bytes) || (*bytes == '\n' && count == 1))
			choose_encoding(reader);
	}
}

void reader_end(struct reader *reader)
{
	if (!reader->encoding)
		choose_encoding(reader);
	if (reader->encoding == READER_UTF8)
		take_as_1252(reader);
	end_line(reader);
}

static void keep_first(const struct line *line, void *context)
{
	struct line *first = context;

	if (!first->length)
		*first = *line;
}

struct line *line_of(const char *text)
{
	struct line *line = arena_calloc(1, sizeof(*line));
	struct reader reader = { keep_first, line, READER_UTF8 };

	reader_put(&reader, (const u8 *)text, strlen(text));
	reader_end(&reader);
	return line;
}
