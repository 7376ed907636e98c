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

void *xcalloc(size_t count, size_t size)
{
	void *memory = arena_calloc(count, size);

	if (exhausted)
		error_throw();
	return memory;
}

char *arena_printf(const char *format, ...)
{
	static char empty[1];
	va_list arguments;
	char *result;

	va_start(arguments, format);
	if (vasprintf(&result, format, arguments) < 0)
		result = NULL;
	va_end(arguments);
	return arena_adopt(result) ?: empty;
}

char *arena_strndup(const char *text, size_t length)
{
	return arena_printf("%.*s", (int)length, text);
}

char *arena_until(const char *text, const char *stops)
{
	return text ? arena_strndup(text, strcspn(text, stops)) : NULL;
}

bool arena_exhausted(void)
{
	return exhausted;
}
