/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to Unicode, by iconv. The functions that return false set the error. */
#ifndef MONOLCD_DECODER_H
#define MONOLCD_DECODER_H

#include <iconv.h>

#include "lib/util.h"

struct decoder {
	void (*on_character)(u32 unicode, void *context);
	void *context;
	iconv_t converter;
	iconv_t windows_1252;	/* opened at the first byte that needs it */
	bool is_default;	/* no encoding was named */
	bool may_be_utf16;	/* the first bytes have not been seen yet */
	size_t unit_size;	/* how many bytes to skip when they are invalid */
	size_t count;
	char bytes[256];	/* not converted yet */
};

/*
 * @encoding is a name that iconv knows. NULL stands for UTF-8, in which an invalid byte is read as
 * Windows-1252, or for UTF-16 if the input begins like it.
 */
bool decoder_open(struct decoder *decoder, const char *encoding,
		  void (*on_character)(u32 unicode, void *context), void *context);
void decoder_close(struct decoder *decoder);

/* A character may be split between two calls. */
bool decoder_put(struct decoder *decoder, const void *bytes, size_t count);
/* The input has ended. The decoder can then take another of the same encoding. */
bool decoder_end(struct decoder *decoder);

#endif /* MONOLCD_DECODER_H */
