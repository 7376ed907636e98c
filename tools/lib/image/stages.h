/* SPDX-License-Identifier: GPL-2.0-only */
/* The stages that render.c chooses among. */
#ifndef MONOLCD_STAGES_H
#define MONOLCD_STAGES_H

#include "render.h"

/* Small arithmetic. The same functions of libm would make every command load that library. */
#define abs_real	__builtin_fabs

static inline double min_real(double a, double b)
{
	return a < b ? a : b;
}

static inline double max_real(double a, double b)
{
	return a > b ? a : b;
}

static inline double clamp_real(double value, double low, double high)
{
	return min_real(max_real(value, low), high);
}

static inline long round_real(double value)
{
	return value < 0 ? value - 0.5 : value + 0.5;
}

/* The eight neighbours of a dot, clockwise from the one above */
extern const int ring[8][2];

/* background.c */
/* Whether the picture has dark shapes on transparency, which would vanish on black. */
bool background_must_be_white(const struct picture *picture);
/* Whether line art is drawn on its brighter tone. */
bool background_is_bright(const struct view *view, const struct two_tones *tones);

/* dither.c */
#define DITHER_MAX_WIDTH	1024

/* @grey has the size of @bitmap. */
void dither_diffuse(const u8 *grey, struct bitmap *bitmap);
/* A negative @threshold stands for those of the ordered dither. */
void dither_cut(const u8 *grey, struct bitmap *bitmap, int threshold);

/* flat.c */
#define FLAT_MAX_TONES	6

struct flat_tones {
	unsigned int count;
	int greys[FLAT_MAX_TONES];
	bool has_transparency;		/* tone 0 is transparency, and has no grey */
	unsigned int ground;		/* the tone along the picture's edge */
};

/* Whether the picture is three or more flat tones, one of which is its ground. */
bool flat_find_tones(const struct view *view, float pixels_per_dot, struct flat_tones *tones);
/* Make @view show a black and white copy, which may be smaller. */
void flat_reduce(struct view *view, const struct flat_tones *tones, float pixels_per_dot);

/* grid.c */
/* Draw each square as whole dots, if a grid fits. The margins of a code continue its quiet zone. */
bool grid_draw(const struct view *view, const struct two_tones *tones, bool white_margins,
	       struct bitmap *bitmap);

/* photo.c */
/* Spread the greys over the whole range from black to white. */
void photo_stretch(const struct plane *photo);
void photo_sharpen(const struct plane *photo);
void photo_add_contrast(const struct plane *photo);
/* A @gamma above 1 makes the photo brighter. */
void photo_gamma(const struct plane *photo, float gamma);

/* qrcode.c */
/* For such a code, the side of one of its squares in pixels. For any other picture, 0. */
unsigned int qrcode_missing_quiet_zone(const struct view *view, const struct two_tones *tones);

/* shapes.c */
/*
 * For each dot of @inside, where the picture is placed by @x and @y: a number for the shape that
 * covers most of it, or 0 for none.
 */
const u32 *shapes_find(const struct view *view, const struct two_tones *tones, const struct axis *x,
		       const struct axis *y, const struct plane *inside);

/* trace.c */
/* Turn each dot's share of ink into all or nothing. @shapes is NULL, or from shapes_find(). */
void trace_line_art(const struct plane *ink, float pixels_per_dot, const u32 *shapes);

#endif /* MONOLCD_STAGES_H */
