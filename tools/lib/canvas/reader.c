// SPDX-License-Identifier: GPL-2.0-only
/* Bytes, as people save them, to lines of printable characters. */

#include "reader.h"

#include <monolcd/charset.h>

#define ESC			0x1b
#define NEXT_LINE		0x85
#define FIRST_MARK		0x0300
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define FIRST_HIRAGANA		0x3040
#define TO_KATAKANA		0x60
#define BYTE_ORDER_MARK		0xfeff
#define LAST_UNICODE		0x10ffff
/* More of them than any display has rows */
#define MAX_EMPTY_LINES		256

void reader_flush_empty_lines(struct reader *reader)
{
	static const struct line empty;

	for (u64 count = min(reader->empty_lines, MAX_EMPTY_LINES); count; count--)
		reader->on_line(&empty, reader->context);
	reader->empty_lines = 0;
}

static void end_line(struct reader *reader)
{
	struct line *line = &reader->line;

	while (!reader->keeps_trailing_spaces && line->length &&
	       line->text[line->length - 1] == ' ')
		line->length--;
	if (!line->length) {
		reader->empty_lines++;
		return;
	}
	reader_flush_empty_lines(reader);
	reader->on_line(line, reader->context);
	line->length = 0;
}

/* Colours, titles and links are dropped whole. Returns whether the character is part of one. */
static bool is_in_escape(struct reader *reader, u32 unicode)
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

/* A Korean syllable is a consonant and a vowel, and perhaps a final consonant. */
static u32 compose_hangul(u32 base, u32 jamo)
{
	enum { FIRST_LEAD = 0x1100, LEADS = 19, FIRST_VOWEL = 0x1161, VOWELS = 21,
	       NO_FINAL = 0x11a7, FINALS = 28, FIRST_SYLLABLE = 0xac00 };
	u32 lead = base - FIRST_LEAD, syllable = base - FIRST_SYLLABLE;
	u32 vowel = jamo - FIRST_VOWEL, final = jamo - NO_FINAL;
	bool is_open_syllable = syllable < LEADS * VOWELS * FINALS && syllable % FINALS == 0;

	if (lead < LEADS && vowel < VOWELS)
		return FIRST_SYLLABLE + (lead * VOWELS + vowel) * FINALS;
	return is_open_syllable && final > 0 && final < FINALS ? base + final : 0;
}

/* The one character that @base and @mark make, or 0. Hiragana compose as their katakana do. */
static u32 compose(u32 base, u32 mark)
{
	bool is_hiragana = base >= FIRST_HIRAGANA && base < FIRST_HIRAGANA + TO_KATAKANA;
	u32 shift = is_hiragana ? TO_KATAKANA : 0;
	u32 composed = st7066u_compose(base + shift, mark);

	return composed ? composed - shift : compose_hangul(base, mark);
}

static void add_character(struct reader *reader, u32 unicode)
{
	struct line *line = &reader->line;
	bool is_control = unicode < ' ' || (unicode >= 0x7f && unicode < 0xa0);
	u32 composed = 0;

	if (unicode == '\t' || st7066u_plain_form(unicode) == ' ')
		unicode = ' ';
	else if (is_control || unicode == BYTE_ORDER_MARK)
		return;
	if (line->length && unicode >= FIRST_MARK)
		composed = compose(line->text[line->length - 1], unicode);
	if (composed) {
		line->text[line->length - 1] = composed;
	} else if (line->length < LINE_MAX_LENGTH) {
		line->text[line->length++] = unicode;
	} else if (unicode != ' ') {
		line->text[line->length - 1] = ELLIPSIS;
		reader->has_long_line = true;
	}
}

static void end_page(struct reader *reader)
{
	end_line(reader);
	reader->empty_lines = 0;
	reader->on_form_feed(reader->context);
}

/* Any number of CRs and an LF end one line. */
static void take_character(struct reader *reader, u32 unicode)
{
	u64 returns = reader->returns;

	/* Most text is plain ASCII, and LCDd passes all of its strings eight times a second. */
	if (unicode >= ' ' && unicode <= '~' && reader->escape == IN_TEXT &&
	    reader->line.length < LINE_MAX_LENGTH) {
		reader->line.text[reader->line.length++] = unicode;
		reader->returns = 0;
		return;
	}
	if (is_in_escape(reader, unicode))
		return;
	reader->returns = unicode == '\r' ? returns + 1 : 0;
	if (unicode == '\n' && returns)
		reader->empty_lines -= min(returns - 1, reader->empty_lines);
	else if (unicode == '\n' || unicode == '\r' || unicode == NEXT_LINE ||
		 unicode == LINE_SEPARATOR || unicode == PARAGRAPH_SEPARATOR)
		end_line(reader);
	else if (unicode == '\f' && reader->on_form_feed)
		end_page(reader);
	else
		add_character(reader, unicode);
}

bool reader_open(struct reader *reader, const char *encoding, line_handler *on_line, void *context)
{
	/* The driver's `encoding` and LCDd's Charset spell Latin-1 in a way that iconv does not. */
	bool is_latin_1 = encoding && !strcasecmp(encoding, "latin-1");

	*reader = (struct reader){ on_line, context, .encoding = encoding ?: "UTF-8" };
	reader->converter = iconv_open("WCHAR_T", is_latin_1 ? "latin1" : reader->encoding);
	if (reader->converter != (iconv_t)-1)
		return true;
	if (errno != EINVAL)
		return error_from_errno(reader->encoding);
	return error_set("unknown encoding '%s'; 'iconv --list' prints the names", encoding);
}

void reader_close(struct reader *reader)
{
	iconv_close(reader->converter);
}

/* Convert as far as the bytes are valid, and take the characters. Returns 0 or the errno. */
static int convert(struct reader *reader, char **bytes, size_t *count)
{
	u32 characters[sizeof(reader->bytes)];
	size_t room = sizeof(characters);
	char *end = (char *)characters;
	int error = iconv(reader->converter, bytes, count, &end, &room) == (size_t)-1 ? errno : 0;

	for (u32 *at = characters; at < (u32 *)end; at++)
		take_character(reader, *at <= LAST_UNICODE ? *at : REPLACEMENT_CHARACTER);
	return error;
}

static bool take_invalid_byte(struct reader *reader)
{
	take_character(reader, REPLACEMENT_CHARACTER);
	return error_set("the text is not %s", reader->encoding);
}

bool reader_put(struct reader *reader, const void *bytes, size_t count)
{
	bool valid = true;
	int error = 0;

	/* EINVAL means that the last character is unfinished, and waits for more bytes. */
	while (count || (reader->count && error != EINVAL)) {
		size_t part = min(count, sizeof(reader->bytes) - reader->count);
		char *rest = reader->bytes;

		memcpy(reader->bytes + reader->count, bytes, part);
		reader->count += part;
		bytes += part;
		count -= part;
		error = convert(reader, &rest, &reader->count);
		if (error == EILSEQ) {
			valid = take_invalid_byte(reader);
			rest += !!reader->count;
			reader->count -= !!reader->count;
		}
		memmove(reader->bytes, rest, reader->count);
	}
	return valid;
}

bool reader_end(struct reader *reader)
{
	bool valid = !reader->count || take_invalid_byte(reader);

	/* Some encodings hold a letter back, in case an accent follows. */
	convert(reader, NULL, NULL);
	end_line(reader);
	reader->count = 0;
	reader->escape = IN_TEXT;
	reader->empty_lines = 0;
	reader->returns = 0;
	return valid;
}

static void keep_first_line(const struct line *line, void *context)
{
	struct line *first = context;

	if (first->length)
		return;
	first->length = line->length;
	memcpy(first->text, line->text, line->length * sizeof(*line->text));
}

bool reader_read_string(struct reader *reader, const char *text, size_t size, struct line *line)
{
	bool valid;

	reader->on_line = keep_first_line;
	reader->context = line;
	line->length = 0;
	valid = reader_put(reader, text, size);
	return reader_end(reader) && valid;
}

const struct line *line_from_string(const char *text)
{
	struct line *line = xcalloc(1, sizeof(*line));
	struct reader reader;

	if (!reader_open(&reader, NULL, NULL, NULL))
		error_throw();
	reader_read_string(&reader, text, strlen(text), line);
	reader_close(&reader);
	return line;
}
