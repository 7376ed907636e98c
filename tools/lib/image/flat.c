// SPDX-License-Identifier: GPL-2.0-only
/*
 * Logos and icons of a few flat tones, redrawn in black and white so that every shape shows.
 *
 * No one threshold does that: an orange and a black shape must both differ from their ground. So
 * each tone becomes black or white, whichever keeps the most of the borders between the tones,
 * and a line is drawn along the borders that are left.
 */

#include "stages.h"

/* A grey this close to a tone is that tone, with the noise of a JPEG. */
#define TOLERANCE		5
/* Two tones are at least this far apart. */
#define MIN_DISTANCE		20
/* A larger picture is thinned out to about this many pixels for each dot, to save memory. */
#define MAX_PIXELS_PER_DOT	8
/* The pointed tip of a shape reaches this many pixels beyond its inside. */
#define TIP_LENGTH		3

/* Shares of the pixels that are not ground, in per cent */
#define MIN_TONE_PERCENT	2	/* in flat areas of each tone */
#define MIN_TONED_PERCENT	50	/* of any tone; the rest are smoothed edges */
#define MAX_SHADED_PERCENT	8	/* in flat areas of no tone, as a photo has */
/* The share of the picture's edge that is ground. A scale of greys has no ground. */
#define MIN_GROUND_PERCENT	45

/* Leave out rows and columns of a large picture. Returns the new number of pixels for each dot. */
static float thin_out(struct view *view, float pixels_per_dot)
{
	unsigned int step = pixels_per_dot / MAX_PIXELS_PER_DOT;

	if (step < 2 || step > view->width || step > view->height)
		return pixels_per_dot;
	view->right *= (ptrdiff_t)step;
	view->down *= (ptrdiff_t)step;
	view->width /= step;
	view->height /= step;
	return pixels_per_dot / step;
}

static bool is_transparent(const struct view *view, int x, int y)
{
	return view_pixel(view, x, y).alpha < HALF;
}

/* The opaque tone that is nearest to @grey. */
static unsigned int nearest_tone(const struct flat_tones *tones, int grey)
{
	unsigned int best = tones->has_transparency;

	for (unsigned int tone = best + 1; tone < tones->count; tone++)
		if (abs(tones->greys[tone] - grey) < abs(tones->greys[best] - grey))
			best = tone;
	return best;
}

/* The tone of a pixel, or -1 if its grey is none of them. */
static int exact_tone(const struct view *view, const struct flat_tones *tones, int x, int y)
{
	int grey = view_pixel(view, x, y).grey;
	unsigned int tone = nearest_tone(tones, grey);

	if (tones->has_transparency && is_transparent(view, x, y))
		return 0;
	return abs(tones->greys[tone] - grey) <= TOLERANCE ? (int)tone : -1;
}

/* The tone of any pixel. One on a smoothed edge joins one of the two sides, and no third tone. */
static unsigned int tone_at(const struct view *view, const struct flat_tones *tones, int x, int y)
{
	int grey = view_pixel(view, x, y).grey, darkest = grey, brightest = grey;
	int tone = exact_tone(view, tones, x, y);

	if (tones->has_transparency && tone == 0)
		return tone;
	for_each_around(u, v, x, y, 1) {
		if (!view_contains(view, u, v) || is_transparent(view, u, v))
			continue;
		darkest = min(darkest, view_pixel(view, u, v).grey);
		brightest = max(brightest, view_pixel(view, u, v).grey);
	}
	if (tone >= 0 && min(grey - darkest, brightest - grey) < MIN_DISTANCE)
		return tone;
	return nearest_tone(tones, grey - darkest < brightest - grey ? darkest : brightest);
}

/* Take the highest peak out of @histogram. Returns its grey, and its height in @pixels. */
static int take_peak(u64 histogram[WHITE + 1], u64 *pixels)
{
	int peak = 0;

	for (int grey = 1; grey <= WHITE; grey++)
		if (histogram[grey] > histogram[peak])
			peak = grey;
	*pixels = 0;
	for (int grey = 0; grey <= WHITE; grey++) {
		if (abs(grey - peak) <= TOLERANCE)
			*pixels += histogram[grey];
		if (abs(grey - peak) < MIN_DISTANCE)
			histogram[grey] = 0;
	}
	return peak;
}

/* The tones are the peaks among the greys of flat areas. */
static void find_peaks(const struct view *view, struct flat_tones *tones)
{
	u64 histogram[WHITE + 1] = {}, transparent = 0, marked, pixels;

	for_each_place(x, y, view) {
		if (is_transparent(view, x, y))
			transparent++;
		else if (view_is_even_around(view, x, y, 1, TOLERANCE))
			histogram[view_pixel(view, x, y).grey]++;
	}
	*tones = (struct flat_tones){ .count = 1, .has_transparency = transparent > 0 };
	pixels = transparent;
	if (!transparent)
		tones->greys[0] = take_peak(histogram, &pixels);
	marked = (u64)view->width * view->height - pixels;

	while (tones->count < FLAT_MAX_TONES) {
		int grey = take_peak(histogram, &pixels);

		if (100 * pixels <= MIN_TONE_PERCENT * marked)
			break;
		tones->greys[tones->count++] = grey;
	}
}

/* Find the tone that has most of the picture's edge, and return whether it has enough of it. */
static bool find_ground(const struct view *view, struct flat_tones *tones)
{
	u64 counts[FLAT_MAX_TONES] = {};

	for (unsigned int x = 0; x < view->width; x++) {
		counts[tone_at(view, tones, x, 0)]++;
		counts[tone_at(view, tones, x, view->height - 1)]++;
	}
	for (unsigned int y = 0; y < view->height; y++) {
		counts[tone_at(view, tones, 0, y)]++;
		counts[tone_at(view, tones, view->width - 1, y)]++;
	}
	for (unsigned int tone = 0; tone < tones->count; tone++)
		if (counts[tone] > counts[tones->ground])
			tones->ground = tone;
	return 100 * counts[tones->ground] >= MIN_GROUND_PERCENT * 2 * (view->width + view->height);
}

bool flat_find_tones(const struct view *whole, float pixels_per_dot, struct flat_tones *tones)
{
	u64 marked = 0, toned = 0, shaded = 0;
	struct view view = *whole;

	thin_out(&view, pixels_per_dot);
	find_peaks(&view, tones);
	if (tones->count < 3 || !find_ground(&view, tones))
		return false;

	for_each_place(x, y, &view) {
		int tone = exact_tone(&view, tones, x, y);

		if (tone == (int)tones->ground)
			continue;
		marked++;
		if (tone >= 0)
			toned++;
		else if (view_is_even_around(&view, x, y, 1, 2 * TOLERANCE))
			shaded++;
	}
	return 100 * toned >= MIN_TONED_PERCENT * marked &&
	       100 * shaded <= MAX_SHADED_PERCENT * marked;
}

/* The tone of each pixel, how many pixels each tone has, and how long its borders are */
struct map {
	u8 *tones;
	int width, height;
	unsigned int ground;
	u64 areas[FLAT_MAX_TONES];
	u64 borders[FLAT_MAX_TONES][FLAT_MAX_TONES];
};

static void fill_map(struct map *map, const struct view *view, const struct flat_tones *tones)
{
	for_each_place(x, y, map) {
		u8 *tone = &map->tones[y * map->width + x];

		*tone = tone_at(view, tones, x, y);
		map->areas[*tone]++;
		if (x)
			map->borders[*tone][tone[-1]]++;
		if (y)
			map->borders[*tone][tone[-map->width]]++;
	}
}

/* What a pixel of border between the tones @a and @b costs, if the tones in @white are white. */
static unsigned int border_cost(const struct flat_tones *tones, unsigned int white, unsigned int a,
				unsigned int b)
{
	bool a_is_white = white >> a & 1, b_is_white = white >> b & 1;
	bool has_transparent_side = tones->has_transparency && (!a || !b);

	if (a == b)
		return 0;
	/* A shape that has the colour of its ground is only an outline, which is worst. */
	if (a_is_white == b_is_white)
		return a == tones->ground || b == tones->ground ? 12 : 4;
	if (has_transparent_side)
		return 0;
	/* The darker of the two comes out white. */
	return a_is_white != (tones->greys[a] > tones->greys[b]);
}

/* Try every way of making the tones black and white. Returns a bit for each white one. */
static unsigned int choose_white_tones(const struct map *map, const struct flat_tones *tones,
				       bool white_transparency)
{
	unsigned int best = 0;
	u64 lowest = UINT64_MAX;

	for (unsigned int white = 0; white < 1u << tones->count; white++) {
		u64 cost = 0;

		if (tones->has_transparency && (white & 1) != white_transparency)
			continue;
		for (unsigned int a = 0; a < tones->count; a++)
			for (unsigned int b = 0; b < tones->count; b++)
				cost += map->borders[a][b] * border_cost(tones, white, a, b);
		if (cost < lowest) {
			lowest = cost;
			best = white;
		}
	}
	return best;
}

/* Whether a pixel and all round it have @tone. */
static bool is_inside(const struct map *map, unsigned int tone, int x, int y)
{
	if (x < 1 || y < 1 || x + 1 >= map->width || y + 1 >= map->height)
		return false;
	for_each_around(u, v, x, y, 1)
		if (map->tones[v * map->width + u] != tone)
			return false;
	return true;
}

/* Whether a pixel belongs to a shape. Scaling and JPEG leave slivers of other tones at an edge. */
static bool is_solid(const struct map *map, int x, int y)
{
	for_each_around(u, v, x, y, TIP_LENGTH)
		if (is_inside(map, map->tones[y * map->width + x], u, v))
			return true;
	return false;
}

/*
 * Whether a pixel lies on the line between two tones of one colour. The line is cut from the
 * larger tone, so that small shapes keep their form.
 */
static bool is_on_line(const struct map *map, unsigned int white, int x, int y, int thickness)
{
	unsigned int tone = map->tones[y * map->width + x];

	for (size_t i = 0; i < ARRAY_SIZE(ring); i++) {
		for (int distance = 1; distance <= thickness; distance++) {
			int u = x + distance * ring[i][0], v = y + distance * ring[i][1];
			unsigned int other;

			if (!view_contains(map, u, v))
				break;
			other = map->tones[v * map->width + u];
			if (other == tone || other == map->ground)
				continue;
			if ((white >> other & 1) != (white >> tone & 1))
				break;
			if (map->areas[other] <= map->areas[tone] && is_solid(map, u, v))
				return true;
		}
	}
	return false;
}

void flat_reduce(struct view *view, const struct flat_tones *tones, float pixels_per_dot)
{
	float scale = thin_out(view, pixels_per_dot);
	/* A line of one dot and a half covers most of one dot, wherever it falls. */
	int thickness = clamp_real(1.5f * scale, 1, 3 * MAX_PIXELS_PER_DOT);
	struct map map = { .width = view->width, .height = view->height, .ground = tones->ground };
	struct pixel *pixels = xcalloc(map.width * map.height, sizeof(*pixels));
	unsigned int white;

	map.tones = xcalloc(map.width, map.height);
	fill_map(&map, view, tones);
	white = choose_white_tones(&map, tones, view->background == WHITE);

	for_each_place(x, y, &map) {
		bool is_white = white >> map.tones[y * map.width + x] & 1;

		if (is_on_line(&map, white, x, y, thickness))
			is_white = !is_white;
		pixels[y * map.width + x] = (struct pixel){ is_white ? WHITE : 0, OPAQUE };
	}
	*view = (struct view){ pixels, 1, map.width, map.width, map.height, view->background };
}
