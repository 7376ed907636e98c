// SPDX-License-Identifier: GPL-2.0-only
/* Breaks the long lines of a terminal's output between words. */

#include <sys/ioctl.h>

#include "command.h"

/* The stream is buffered by line, so @text starts one. A table's row goes on in its last column. */
static ssize_t write_wrapped(void *terminal, const char *text, size_t size)
{
	const char *end = text + size, *word;
	struct winsize window = {};
	int column = 0, indent = 0;

	ioctl(fileno(terminal), TIOCGWINSZ, &window);
	while (text < end) {
		int spaces = 0, cells = 0;

		for (; text < end && *text == ' '; text++)
			spaces++;
		/* The bytes that continue a UTF-8 character take no cell. */
		for (word = text; text < end && *text != ' ' && *text != '\n'; text++)
			cells += (*text & 0xc0) != 0x80;
		if (spaces > 1 && column + spaces <= window.ws_col / 2)
			indent = column + spaces;
		if (cells && column > indent && column + spaces + cells > window.ws_col) {
			fputc('\n', terminal);
			column = 0;
			spaces = indent;
		}
		fprintf(terminal, "%*s%.*s", spaces, "", (int)(text - word), word);
		column += spaces + cells;
		if (text < end && *text == '\n') {
			fputc(*text++, terminal);
			column = 0;
			indent = 0;
		}
	}
	return fflush(terminal) ? 0 : size;
}

static FILE *wrapped(FILE *terminal)
{
	struct winsize window;
	FILE *stream;

	if (ioctl(fileno(terminal), TIOCGWINSZ, &window) || !window.ws_col)
		return terminal;
	stream = fopencookie(terminal, "w", (cookie_io_functions_t){ .write = write_wrapped });
	return stream && !setvbuf(stream, NULL, _IOLBF, 0) ? stream : terminal;
}

void wrap_lines(void)
{
	stdout = wrapped(stdout);
	stderr = wrapped(stderr);
}
