// SPDX-License-Identifier: GPL-2.0-only
/* Fits a picture to the display, and chooses how its greys become dots. */

#include <math.h>

#include "dither.h"
#include "film.h"
#include "grid.h"

/* A picture on its way to a frame. @grey has the display's size, and @inside is the picture. */
struct work {
	const struct look *look;
	struct view view;
	struct axis x, y;
	float *grey;
	struct plane inside;
};

/* With @whole, a picture that fits grows by a whole number. */
static void fit(struct work *work, bool whole)
{
	const struct view *view = &work->view;
	const struct look *look = work->look;
	struct axis *x = &work->x, *y = &work->y;
	u64 times = whole ? min(look->width / view->width, look->height / view->height) : 0;
	u64 across = (u64)view->width * look->height, along = (u64)view->height * look->width;

	*x = (struct axis){ .source = view->width, .scaled = look->width };
	*y = (struct axis){ .source = view->height, .scaled = look->height };
	if (look->fit == FIT_NONE || times) {
		x->scaled = view->width * max(times, 1);
		y->scaled = view->height * max(times, 1);
	} else if (look->fit != FIT_STRETCH) {
		if (look->fit == FIT_CONTAIN ? across > along : across < along)
			y->scaled = max((along + view->width / 2) / view->width, 1);
		else
			x->scaled = max((across + view->height / 2) / view->height, 1);
	}
	x->start = ((int64_t)look->width - (int64_t)x->scaled) / 2;
	y->start = ((int64_t)look->height - (int64_t)y->scaled) / 2;
}

/* How many pixels a dot covers */
static float reach_of(const struct work *work)
{
	return fmaxf((float)work->x.source / work->x.scaled,
		     (float)work->y.source / work->y.scaled);
}

/* Fill the display with the background, and the picture's place with its @levels. */
static void sample(struct work *work, const u8 levels[WHITE + 1])
{
	const struct look *look = work->look;
	int64_t left = work->x.start > 0 ? work->x.start : 0;
	int64_t top = work->y.start > 0 ? work->y.start : 0;

	work->grey = arena_calloc(look->width * look->height, sizeof(*work->grey));
	for (unsigned int i = 0; i < look->width * look->height; i++)
		work->grey[i] = work->view.background;
	work->inside = (struct plane){
		.dots = work->grey + top * look->width + left,
		.width = min(work->x.scaled, look->width),
		.height = min(work->y.scaled, look->height),
		.stride = look->width,
	};
	for (int y = 0; y < work->inside.height; y++)
		for (int x = 0; x < work->inside.width; x++)
			work->inside.dots[y * look->width + x] =
				view_sample(&work->view, &work->x, &work->y,
					    left + x - work->x.start, top + y - work->y.start,
					    levels);
}

static void sample_greys(struct work *work)
{
	u8 levels[WHITE + 1];

	for (int grey = 0; grey <= WHITE; grey++)
		levels[grey] = grey;
	sample(work, levels);
}

static void sample_ink(struct work *work, const struct two_tones *tones)
{
	const struct plane *inside = &work->inside;
	u8 levels[WHITE + 1];

	tone_ink_levels(tones, levels);
	sample(work, levels);
	tone_trace(inside, reach_of(work));
	for (int y = 0; tones->ink < tones->ground && y < inside->height; y++)
		for (float *dot = inside->dots + y * inside->stride;
		     dot < inside->dots + y * inside->stride + inside->width; dot++)
			*dot = WHITE - *dot;
}

/* Black, but for a dark shape on a transparent ground, which would vanish on it. */
static enum background choose_background(const struct picture *picture)
{
	size_t count = (size_t)picture->width * picture->height;
	u64 light = 0, cover = 0;

	for (size_t i = 0; i < count; i++) {
		light += picture->pixels[i].grey * picture->pixels[i].alpha;
		cover += picture->pixels[i].alpha;
	}
	if (cover < (u64)count * WHITE && light < cover * WHITE / 3)
		return BACKGROUND_WHITE;
	return BACKGROUND_BLACK;
}

/* Levels that followed each frame of an animation would make it flicker. */
static void develop(struct work *work, bool moving)
{
	const struct look *look = work->look;

	if (look->dither == DITHER_AUTO && look->threshold < 0 && !moving) {
		tone_stretch(&work->inside);
		if (reach_of(work) > 1)
			tone_sharpen(&work->inside);
		if (!look->gamma)
			tone_suit_glass(&work->inside);
	}
	if (look->gamma)
		tone_gamma(&work->inside, look->gamma);
}

static void finish(const struct work *work, bool moving, struct bitmap *bitmap)
{
	const struct look *look = work->look;
	u8 *grey = arena_calloc(look->width, look->height);

	for (unsigned int i = 0; i < look->width * look->height; i++)
		grey[i] = look->invert ? WHITE - lroundf(work->grey[i]) : lroundf(work->grey[i]);

	if (look->threshold >= 0)
		dither_cut(grey, bitmap, look->invert ? WHITE + 1 - look->threshold :
							look->threshold);
	else if (look->dither == DITHER_NONE)
		dither_cut(grey, bitmap, HALF);
	/* Diffusion looks best, but makes the still parts of an animation crawl. */
	else if (look->dither == DITHER_ORDERED || (look->dither == DITHER_AUTO && moving))
		dither_ordered(grey, bitmap);
	else
		dither_diffuse(grey, bitmap);
}

/* The first frame of an animation speaks for all, so that none jumps to another size. */
static void judge(struct film *film, struct work *work)
{
	const struct look *look = work->look;

	fit(work, false);
	if (!film->judged)
		film->art = look->dither == DITHER_AUTO && !look->gamma &&
			    tone_find_two(&work->view, reach_of(work), &film->tones);
	film->judged = film->moving;
}

static void render(struct work *work, const struct film *film, struct bitmap *bitmap)
{
	const struct look *look = work->look;
	bool own_size = work->view.width == look->width && work->view.height == look->height;
	bool art = film->art, moving = film->moving;
	struct two_tones tones = film->tones;

	if (art && !look->fit_given && !own_size) {
		if (!moving && look->threshold < 0 &&
		    grid_draw(&work->view, &tones, work->view.background, bitmap)) {
			if (look->invert)
				bitmap_invert(bitmap);
			return;
		}
		fit(work, true);
	}

	/* Later frames may bring other tones. */
	if (art && look->threshold < 0 &&
	    (!moving || tone_find_two(&work->view, reach_of(work), &tones))) {
		sample_ink(work, &tones);
	} else {
		sample_greys(work);
		develop(work, moving);
	}
	finish(work, moving, bitmap);
}

void film_begin(struct film *film, unsigned int count)
{
	film->frames = arena_calloc(count, sizeof(*film->frames));
	film->count = 0;
	film->moving |= count > 1;
}

void film_add(struct film *film, const struct picture *picture, unsigned int delay_ms)
{
	struct frame *frame = &film->frames[film->count++];
	struct look *look = &film->look;
	struct work work = { look, view_upright(picture, look->quarter_turns) };
	const void *mark;

	if (look->background == BACKGROUND_AUTO)
		look->background = choose_background(picture);
	work.view.background = look->background == BACKGROUND_WHITE ? WHITE : 0;
	judge(film, &work);

	*frame = (struct frame){ bitmap_new(look->width, look->height), delay_ms };
	mark = arena_mark();
	render(&work, film, &frame->bitmap);
	arena_release(mark);
}
