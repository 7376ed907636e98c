// SPDX-License-Identifier: GPL-2.0-only
/* A decoded picture, and a view that turns or mirrors it without copying it. */

#include "render.h"

void view_mirror(struct view *view)
{
	view->origin += (ptrdiff_t)(view->width - 1) * view->right;
	view->right = -view->right;
}

static void turn_clockwise(struct view *view)
{
	*view = (struct view){
		.origin = view->origin + (ptrdiff_t)(view->height - 1) * view->down,
		.right = -view->down,
		.down = view->right,
		.width = view->height,
		.height = view->width,
	};
}

struct view view_upright(const struct picture *picture, unsigned int quarter_turns)
{
	static const struct {
		bool mirrored;
		u8 quarter_turns;
	} exif[] = {
		[2] = { true, 0 }, [3] = { false, 2 }, [4] = { true, 2 }, [5] = { true, 3 },
		[6] = { false, 1 }, [7] = { true, 1 }, [8] = { false, 3 },
	};
	struct view view = { picture->pixels, 1, picture->width, picture->width, picture->height };

	if (picture->orientation < ARRAY_SIZE(exif)) {
		if (exif[picture->orientation].mirrored)
			view_mirror(&view);
		quarter_turns += exif[picture->orientation].quarter_turns;
	}
	while (quarter_turns--)
		turn_clockwise(&view);
	return view;
}

void view_add_border(struct view *view, unsigned int border, u8 grey)
{
	unsigned int width = view->width + 2 * border, height = view->height + 2 * border;
	struct pixel *pixels = xcalloc((size_t)width * height, sizeof(*pixels));

	for (size_t i = 0; i < (size_t)width * height; i++)
		pixels[i] = (struct pixel){ grey, OPAQUE };
	for_each_place(x, y, view)
		pixels[(size_t)(border + y) * width + border + x] = view_pixel(view, x, y);
	*view = (struct view){ pixels, 1, width, width, height, view->background };
}

bool view_is_even_around(const struct view *view, int x, int y, int step, float tolerance)
{
	int grey = view_grey(view, x, y);

	for (int side = -step; side <= step; side += 2 * step) {
		if (view_contains(view, x + side, y) &&
		    abs(view_grey(view, x + side, y) - grey) > tolerance)
			return false;
		if (view_contains(view, x, y + side) &&
		    abs(view_grey(view, x, y + side) - grey) > tolerance)
			return false;
	}
	return true;
}

/* How much of @dot a source @pixel covers, out of axis->source. */
static u64 overlap(const struct axis *axis, u64 dot, u64 pixel)
{
	return min((dot + 1) * axis->source, (pixel + 1) * axis->scaled) -
	       max(dot * axis->source, pixel * axis->scaled);
}

float view_sample(const struct view *view, const struct axis *x, const struct axis *y,
		  u64 dot_x, u64 dot_y, const u8 levels[WHITE + 1])
{
	u64 left = dot_x * x->source / x->scaled, top = dot_y * y->source / y->scaled, sum = 0;

	for (u64 row = top; row * y->scaled < (dot_y + 1) * y->source; row++) {
		u64 line_sum = 0;

		for (u64 column = left; column * x->scaled < (dot_x + 1) * x->source; column++)
			line_sum += overlap(x, dot_x, column) *
				    levels[view_grey(view, column, row)];
		sum += line_sum * overlap(y, dot_y, row);
	}
	return (double)sum / (x->source * y->source);
}
