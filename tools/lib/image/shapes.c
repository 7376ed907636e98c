// SPDX-License-Identifier: GPL-2.0-only
/* Finds the separate shapes of line art, by union-find on a grid that is finer than the dots. */

#include "stages.h"

/* The grid has this many cells across each dot. */
#define FINE	4

/* Cells are numbered from 1. A cell of ground has no parent, and a shape's root is its own. */
static u32 find_root(u32 *parents, u32 cell)
{
	while (parents[cell] != cell) {
		parents[cell] = parents[parents[cell]];
		cell = parents[cell];
	}
	return cell;
}

static void join(u32 *parents, u32 cell, u32 neighbour)
{
	if (parents[neighbour])
		parents[find_root(parents, cell)] = find_root(parents, neighbour);
}

/* The first pixel under a cell. */
static unsigned int first_pixel(const struct axis *axis, unsigned int cell)
{
	u64 cropped_dots = axis->start < 0 ? -axis->start : 0;

	return (cropped_dots * FINE + cell) * axis->source / (FINE * axis->scaled);
}

/* Whether any pixel under a cell is ink. Looking at fewer would cut a thin line into pieces. */
static bool has_ink(const struct view *view, const struct two_tones *tones, const struct axis *x,
		    const struct axis *y, unsigned int column, unsigned int row)
{
	unsigned int left = first_pixel(x, column), top = first_pixel(y, row);
	unsigned int right = max(first_pixel(x, column + 1), left + 1);
	unsigned int bottom = max(first_pixel(y, row + 1), top + 1);

	for (unsigned int v = top; v < bottom; v++)
		for (unsigned int u = left; u < right; u++)
			if (is_ink(tones, view_grey(view, u, v)))
				return true;
	return false;
}

/* The commonest shape among the cells of one dot, of which @first is at the top left. */
static u32 main_shape(u32 *parents, u32 first, unsigned int width)
{
	u32 roots[FINE * FINE], best = 0;
	int best_count = 0;

	for (int i = 0; i < FINE * FINE; i++) {
		int count = 0;

		roots[i] = find_root(parents, parents[first + i / FINE * width + i % FINE]);
		for (int j = 0; roots[i] && j <= i; j++)
			count += roots[j] == roots[i];
		if (count > best_count) {
			best_count = count;
			best = roots[i];
		}
	}
	return best;
}

const u32 *shapes_find(const struct view *view, const struct two_tones *tones, const struct axis *x,
		       const struct axis *y, const struct plane *inside)
{
	unsigned int width = FINE * inside->width, height = FINE * inside->height;
	u32 *shapes = xcalloc(inside->width * inside->height, sizeof(*shapes));
	u32 *parents = xcalloc(1 + width * height, sizeof(*parents));
	u32 cell = 1;

	for (unsigned int row = 0; row < height; row++) {
		for (unsigned int column = 0; column < width; column++, cell++) {
			if (!has_ink(view, tones, x, y, column, row))
				continue;
			parents[cell] = cell;
			if (column)
				join(parents, cell, cell - 1);
			if (!row)
				continue;
			join(parents, cell, cell - width);
			if (column)
				join(parents, cell, cell - width - 1);
			if (column < width - 1)
				join(parents, cell, cell - width + 1);
		}
	}
	for_each_place(column, row, inside)
		shapes[row * inside->width + column] =
			main_shape(parents, 1 + FINE * (row * width + column), width);
	return shapes;
}
