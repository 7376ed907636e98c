/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture that goes to a file in place of a display: its size, and what it may replace. */
#ifndef MONOLCD_OUTPUT_H
#define MONOLCD_OUTPUT_H

#include "command.h"
#include "lib/image/bitmap.h"

/* A member for a command's struct config, and the two flags that fill it in */
struct output_flags {
	struct size size;
	enum file_format format;
};

#define OUTPUT_FLAG_SIZE(member) \
	{ "size", "WxH", "default: the display's, or 128x64", .size = &(member)->size }
#define OUTPUT_FLAG_FORMAT(member) \
	{ "format", "auto|raw|png|pbm|text", "default: by the file name's ending", \
	  .choice = &(member)->format }

struct output {
	const char *path;		/* "-" is standard output */
	unsigned int width, height;
	bool positive;			/* the display's driven dots are dark */
	enum file_format format;
	const char *text;		/* a character display's rows, saved in place of a bitmap */
};

/* What the flags leave open comes from the graphic display, if there is one. -d is @name. */
struct output output_prepare(const struct output_flags *flags, const char *name, const char *path);
/* Write the file, or die. Of existing files, it replaces only an earlier result. */
void output_save(const struct output *output, const struct bitmap *bitmap);

#endif /* MONOLCD_OUTPUT_H */
