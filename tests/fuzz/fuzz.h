/* SPDX-License-Identifier: GPL-2.0-only */
/* What every fuzz target has: an entry point, an input to draw from, and a way to fail. */
#ifndef FUZZ_H
#define FUZZ_H

#include "shim.h"

int fuzz(const u8 *bytes, size_t size) __asm__("LLVMFuzzerTestOneInput");

#define require(condition) fuzz_require(condition, #condition, __FILE__, __LINE__)

static inline void fuzz_require(bool holds, const char *text, const char *file, int line)
{
	if (holds)
		return;
	fprintf(stderr, "%s:%d: property broken: %s\n", file, line, text);
	abort();
}

struct input {
	const u8 *bytes;
	size_t left;
};

/* The next byte. An input that has run out gives zeros, so every input is a valid one. */
static inline u8 take(struct input *input)
{
	if (!input->left)
		return 0;
	input->left--;
	return *input->bytes++;
}

static inline unsigned int take_between(struct input *input, unsigned int low, unsigned int high)
{
	return low + take(input) % (high - low + 1);
}

#endif /* FUZZ_H */
