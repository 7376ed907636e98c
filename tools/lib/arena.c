// SPDX-License-Identifier: GPL-2.0-only
/* Memory that is freed all at once. */

#include "util.h"

static struct block {
	struct block *next;
	void *memory;
} *blocks;

static bool exhausted;

const void *arena_mark(void)
{
	return blocks;
}

void arena_release(const void *mark)
{
	while (blocks != mark) {
		struct block *block = blocks;

		blocks = block->next;
		free(block->memory);
		free(block);
	}
	exhausted = false;
}

void *arena_adopt(void *memory)
{
	struct block *block = memory ? malloc(sizeof(*block)) : NULL;

	if (!block) {
		free(memory);
		exhausted = true;
		errno = ENOMEM;
		error_set("out of memory");
		return NULL;
	}
	*block = (struct block){ blocks, memory };
	blocks = block;
	return memory;
}

void *arena_calloc(size_t count, size_t size)
{
	return arena_adopt(calloc(max(count, 1), size));
}

char *arena_vprintf(const char *format, va_list arguments)
{
	static char empty[1];
	char *result;

	if (vasprintf(&result, format, arguments) >= 0 && arena_adopt(result))
		return result;
	exhausted = true;
	return empty;
}

char *arena_printf(const char *format, ...)
{
	va_list arguments;
	char *result;

	va_start(arguments, format);
	result = arena_vprintf(format, arguments);
	va_end(arguments);
	return result;
}

bool arena_exhausted(void)
{
	return exhausted;
}
