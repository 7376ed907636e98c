/* SPDX-License-Identifier: GPL-2.0-only */
/* The character driver's stages from bytes to screen, and a display to run them on. */
#ifndef ST7066U_STAGES_H
#define ST7066U_STAGES_H

#include <kunit/test.h>
#include <linux/module.h>

#include <monolcd/visibility.h>

#include "text/parser.h"

struct display {
	struct st7066u_screen screen;
	struct st7066u_parser parser;
};

/* Make the array <kind>_cases of named struct <kind>_case the parameters <kind>_gen_params. */
#define NAMED_CASES(kind)							\
static void kind##_name(const struct kind##_case *row, char *text)		\
{										\
	strscpy(text, row->name, KUNIT_PARAM_DESC_SIZE);			\
}										\
KUNIT_ARRAY_PARAM(kind, kind##_cases, kind##_name)

static inline struct display *new_display(struct kunit *test, struct st7066u_geometry geometry)
{
	struct display *display = kunit_kzalloc(test, sizeof(*display), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, display);
	display->screen.geometry = geometry;
	st7066u_screen_reset(&display->screen);
	return display;
}

static inline void type(struct display *display, const char *text)
{
	st7066u_parse(&display->parser, &display->screen, text, strlen(text));
}

#endif /* ST7066U_STAGES_H */
