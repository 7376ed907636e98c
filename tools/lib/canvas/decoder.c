// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to Unicode, by iconv. */

#include <errno.h>
#include <string.h>

#include "decoder.h"

#define NO_CONVERTER		((iconv_t)-1)
#define REPLACEMENT_CHARACTER	0xfffd
#define LAST_UNICODE		0x10ffff
/* Enough bytes to tell UTF-16 by */
#define HEAD_SIZE		4

static bool open_converter(iconv_t *converter, const char *encoding)
{
	if (*converter != NO_CONVERTER)
		iconv_close(*converter);
	/* The driver's `encoding` and LCDd's Charset spell Latin-1 in a way that iconv does not. */
	*converter = iconv_open("WCHAR_T", strcasecmp(encoding, "latin-1") ? encoding : "latin1");
	if (*converter != NO_CONVERTER)
		return true;
	if (errno != EINVAL)
		return error_from_errno(encoding);
	return error_set("unknown encoding '%s'; 'iconv --list' prints the names", encoding);
}

static bool choose_encoding(struct decoder *decoder, const char *encoding)
{
	decoder->unit_size = strcasestr(encoding, "UTF-16") ? 2 : 1;
	return open_converter(&decoder->converter, encoding);
}

bool decoder_open(struct decoder *decoder, const char *encoding,
		  void (*on_character)(u32 unicode, void *context), void *context)
{
	*decoder = (struct decoder){
		.on_character = on_character,
		.context = context,
		.converter = NO_CONVERTER,
		.windows_1252 = NO_CONVERTER,
		.is_default = !encoding,
		.may_be_utf16 = !encoding,
	};
	return choose_encoding(decoder, encoding ?: "UTF-8");
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->converter != NO_CONVERTER)
		iconv_close(decoder->converter);
	if (decoder->windows_1252 != NO_CONVERTER)
		iconv_close(decoder->windows_1252);
}

/* Convert as far as the bytes are valid, and pass the characters on. Returns 0 or the errno. */
static int convert(struct decoder *decoder, iconv_t converter, char **bytes, size_t *count)
{
	u32 characters[sizeof(decoder->bytes)];
	size_t room = sizeof(characters);
	char *end = (char *)characters;
	int error = iconv(converter, bytes, count, &end, &room) == (size_t)-1 ? errno : 0;

	for (u32 *at = characters; at < (u32 *)end; at++)
		decoder->on_character(*at <= LAST_UNICODE ? *at : REPLACEMENT_CHARACTER,
				      decoder->context);
	return error;
}

static bool convert_invalid_byte(struct decoder *decoder, char *byte)
{
	size_t count = 1;

	if (!decoder->is_default) {
		decoder->on_character(REPLACEMENT_CHARACTER, decoder->context);
		return true;
	}
	if (decoder->windows_1252 == NO_CONVERTER &&
	    !open_converter(&decoder->windows_1252, "WINDOWS-1252"))
		return false;
	convert(decoder, decoder->windows_1252, &byte, &count);
	return true;
}

/* UTF-16 begins with its mark, or with two characters that have a zero in the same place. */
static bool detect_utf16(struct decoder *decoder)
{
	u8 head[HEAD_SIZE] = { 1, 1, 1, 1 };
	bool little_endian, big_endian;

	memcpy(head, decoder->bytes, min(decoder->count, sizeof(head)));
	little_endian = (head[0] == 0xff && head[1] == 0xfe) || (head[0] && !head[1] && !head[3]);
	big_endian = (head[0] == 0xfe && head[1] == 0xff) || (!head[0] && head[1] && !head[2]);
	decoder->may_be_utf16 = false;
	if (!little_endian && !big_endian)
		return true;
	decoder->is_default = false;
	return choose_encoding(decoder, little_endian ? "UTF-16LE" : "UTF-16BE");
}

/* Convert the waiting bytes. An unfinished character stays, unless the input is @at_end. */
static bool convert_waiting(struct decoder *decoder, bool at_end)
{
	char *bytes = decoder->bytes;

	if (decoder->may_be_utf16 && !detect_utf16(decoder))
		return false;
	while (decoder->count) {
		int error = convert(decoder, decoder->converter, &bytes, &decoder->count);
		size_t invalid = min(decoder->unit_size, decoder->count);

		if (!error || error == E2BIG)
			continue;
		if (error == EINVAL && !at_end)
			break;
		if (!convert_invalid_byte(decoder, bytes))
			return false;
		bytes += invalid;
		decoder->count -= invalid;
	}
	memmove(decoder->bytes, bytes, decoder->count);
	return true;
}

bool decoder_put(struct decoder *decoder, const void *bytes, size_t count)
{
	while (count) {
		size_t part = min(count, sizeof(decoder->bytes) - decoder->count);
		bool head_is_short;

		memcpy(decoder->bytes + decoder->count, bytes, part);
		decoder->count += part;
		bytes += part;
		count -= part;
		/* A short first line of a pipe must not wait for more. */
		head_is_short = decoder->count < HEAD_SIZE &&
				decoder->bytes[decoder->count - 1] != '\n';
		if (decoder->may_be_utf16 && head_is_short)
			break;
		if (!convert_waiting(decoder, false))
			return false;
	}
	return true;
}

bool decoder_end(struct decoder *decoder)
{
	bool converted = convert_waiting(decoder, true);

	decoder->count = 0;
	/* Some encodings hold a letter back, in case an accent follows. */
	if (converted)
		convert(decoder, decoder->converter, NULL, NULL);
	return converted;
}
