/* SPDX-License-Identifier: GPL-2.0-only */
/* Which DDRAM address of which controller each position of a module shows. */
#ifndef ST7066U_GEOMETRY_H
#define ST7066U_GEOMETRY_H

#include <linux/types.h>

#include <monolcd/st7066u.h>

#define ST7066U_MAX_CHIPS	2
#define ST7066U_MAX_ROWS	4
#define ST7066U_MAX_CELLS	(ST7066U_MAX_CHIPS * ST7066U_DDRAM_SIZE)

/**
 * struct st7066u_geometry - the shape of a module
 * @columns: visible width
 * @rows: visible height
 * @chips: controllers; the second drives the third and fourth rows
 * @fold: the column at which a line of DDRAM goes on elsewhere. On one row, the
 *	rest of the row is the second line. On three or four rows of one chip,
 *	the rest of the line is two rows further down.
 */
struct st7066u_geometry {
	u8 columns;
	u8 rows;
	u8 chips;
	u8 fold;
};

/* Whether one row is wired as two lines side by side. */
static inline bool st7066u_is_split(const struct st7066u_geometry *geometry)
{
	return geometry->rows == 1 && geometry->fold < geometry->columns;
}

/* Whether each line of DDRAM serves two rows. */
static inline bool st7066u_is_folded(const struct st7066u_geometry *geometry)
{
	return geometry->rows > 2 * geometry->chips;
}

static inline unsigned int st7066u_chip_of(const struct st7066u_geometry *geometry,
					   unsigned int row)
{
	return geometry->chips > 1 ? row / 2 : 0;
}

/* The DDRAM address behind a visible position. */
static inline u8 st7066u_address_of(const struct st7066u_geometry *geometry, unsigned int column,
				    unsigned int row)
{
	if (st7066u_is_split(geometry) && column >= geometry->fold)
		return ST7066U_SECOND_LINE + column - geometry->fold;
	if (st7066u_is_folded(geometry) && row >= 2)
		column += geometry->fold;
	return (row % 2) * ST7066U_SECOND_LINE + column;
}

#endif /* ST7066U_GEOMETRY_H */
