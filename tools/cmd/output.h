/* SPDX-License-Identifier: GPL-2.0-only */
/* The size and format of a picture that goes to a file in place of a display. */
#ifndef MONOLCD_OUTPUT_H
#define MONOLCD_OUTPUT_H

#include "command.h"
#include "lib/image/bitmap.h"

struct output {
	unsigned int width, height;
	bool positive;			/* the display's driven dots are dark */
	enum file_format format;	/* for bitmap_save() */
};

/* The command must have FLAG_DISPLAY, FLAG_SIZE and FLAG_FORMAT. No display is needed. */
struct output output_choose(const struct request *request, const char *path);

#endif /* MONOLCD_OUTPUT_H */
