// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a decoded picture into dots. Line art, which has two tones, is traced so that its lines
 * stay whole. A logo of a few flat tones is first made into line art. A photo is dithered.
 */

#include "stages.h"

/* One picture on its way to a bitmap */
struct work {
	const struct render_options *options;
	struct view view;
	struct axis x, y;
	float *grey;		/* a grey for each dot of the bitmap */
	struct plane inside;	/* the part of @grey that is not margin */
};

/* Scale the picture to @times its size, or with 0 as the options say, and centre it. */
static void place(struct work *work, u64 times)
{
	const struct render_options *options = work->options;
	const struct view *view = &work->view;
	struct axis *x = &work->x, *y = &work->y;
	u64 across = (u64)view->width * options->height, down = (u64)view->height * options->width;
	bool keep_width = options->fit == FIT_CONTAIN ? across > down : across < down;

	*x = (struct axis){ .source = view->width, .scaled = options->width };
	*y = (struct axis){ .source = view->height, .scaled = options->height };
	if (options->fit == FIT_NONE || times) {
		x->scaled = view->width * max(times, 1);
		y->scaled = view->height * max(times, 1);
	} else if (options->fit != FIT_STRETCH) {
		if (keep_width)
			y->scaled = max((down + view->width / 2) / view->width, 1);
		else
			x->scaled = max((across + view->height / 2) / view->height, 1);
	}
	x->start = ((int64_t)options->width - (int64_t)x->scaled) / 2;
	y->start = ((int64_t)options->height - (int64_t)y->scaled) / 2;
}

static float pixels_per_dot(const struct work *work)
{
	return max_real((float)work->x.source / work->x.scaled,
			(float)work->y.source / work->y.scaled);
}

/* Fill the margins with the grey @margin, and the picture's place with its @levels. */
static void sample(struct work *work, const u8 levels[WHITE + 1], u8 margin)
{
	const struct render_options *options = work->options;
	int64_t left = work->x.start > 0 ? work->x.start : 0;
	int64_t top = work->y.start > 0 ? work->y.start : 0;

	work->grey = xcalloc(options->width * options->height, sizeof(*work->grey));
	for (unsigned int i = 0; i < options->width * options->height; i++)
		work->grey[i] = margin;
	work->inside = (struct plane){
		.dots = work->grey + top * options->width + left,
		.width = min(work->x.scaled, options->width),
		.height = min(work->y.scaled, options->height),
		.stride = options->width,
	};
	for_each_place(x, y, &work->inside) {
		*plane_dot(&work->inside, x, y) =
			view_sample(&work->view, &work->x, &work->y, left + x - work->x.start,
				    top + y - work->y.start, levels);
	}
}

static void sample_photo(struct work *work, u8 margin)
{
	u8 levels[WHITE + 1];

	for (int grey = 0; grey <= WHITE; grey++)
		levels[grey] = grey;
	sample(work, levels, margin);
}

static void sample_line_art(struct work *work, const struct two_tones *tones, u8 margin,
			    bool animated)
{
	const struct plane *inside = &work->inside;
	const u32 *shapes = NULL;
	u8 levels[WHITE + 1];

	lineart_ink_levels(tones, levels);
	sample(work, levels, margin);
	/* Finding the shapes takes too long for each frame of a video. */
	if (pixels_per_dot(work) > 1 && !animated)
		shapes = shapes_find(&work->view, tones, &work->x, &work->y, inside);
	trace_line_art(inside, pixels_per_dot(work), shapes);
	if (tones->ink < tones->ground)
		for_each_place(x, y, inside)
			inside->dots[y * inside->stride + x] = WHITE - *plane_dot(inside, x, y);
}

/* An animation gets only the user's gamma: levels that followed each frame would flicker. */
static void adjust_tones(const struct work *work, bool animated)
{
	const struct render_options *options = work->options;

	if (options->dither == DITHER_AUTO && options->threshold < 0 && !animated) {
		photo_stretch(&work->inside);
		if (pixels_per_dot(work) > 1)
			photo_sharpen(&work->inside);
		if (!options->gamma)
			photo_add_contrast(&work->inside);
	}
	if (options->gamma)
		photo_gamma(&work->inside, options->gamma);
}

static void greys_to_dots(const struct work *work, bool animated, struct bitmap *bitmap)
{
	const struct render_options *options = work->options;
	u8 *grey = xcalloc(options->width, options->height);
	/* Diffusion looks best, but makes the still parts of an animation crawl. */
	enum dither dither = options->dither ?: animated ? DITHER_ORDERED : DITHER_DIFFUSION;
	int threshold = options->threshold;

	for (unsigned int i = 0; i < options->width * options->height; i++) {
		grey[i] = round_real(work->grey[i]);
		if (options->invert)
			grey[i] = WHITE - grey[i];
	}

	if (threshold >= 0)
		dither_cut(grey, bitmap, options->invert ? WHITE + 1 - threshold : threshold);
	else if (dither == DITHER_DIFFUSION)
		dither_diffuse(grey, bitmap);
	else
		dither_cut(grey, bitmap, dither == DITHER_NONE ? HALF : -1);
}

/* Whether the user has left it to us to tell line art from a photo. */
static bool is_automatic(const struct render_options *options)
{
	return options->dither == DITHER_AUTO && !options->gamma;
}

/* Redraw a picture of a few flat tones in black and white. Any other picture stays as it is. */
static void reduce_flat_art(struct renderer *renderer, struct work *work)
{
	const struct render_options *options = work->options;
	struct flat_tones tones;
	bool is_flat;

	if (!is_automatic(options) || options->threshold >= 0 ||
	    (renderer->classified && !renderer->is_flat_art))
		return;
	is_flat = flat_find_tones(&work->view, pixels_per_dot(work), &tones);
	/* An opaque animation is dithered: a tone that changed sides would flash. */
	if (renderer->animated && !tones.has_transparency)
		is_flat = false;
	if (!renderer->classified)
		renderer->is_flat_art = is_flat;
	if (!is_flat)
		return;

	if (options->background == BACKGROUND_AUTO) {
		renderer->white_transparency = false;
		work->view.background = 0;
	}
	flat_reduce(&work->view, &tones, pixels_per_dot(work));
	place(work, 0);
}

/* An animation is classified by its first frame, so that no frame jumps to another size. */
static void classify(struct renderer *renderer, const struct work *work)
{
	const struct render_options *options = work->options;

	if (!renderer->classified)
		renderer->is_line_art = is_automatic(options) &&
					lineart_find_tones(&work->view, pixels_per_dot(work),
							   &renderer->tones);
	renderer->classified = renderer->animated;

	if (renderer->has_background)
		return;
	renderer->has_background = true;
	renderer->white_margins = renderer->white_transparency;
	if (options->background == BACKGROUND_AUTO && renderer->is_line_art)
		renderer->white_margins |= background_is_bright(&work->view, &renderer->tones);
}

/* Whether line art may come out smaller than it could be, to keep its squares even. */
static bool may_choose_scale(const struct work *work)
{
	const struct render_options *options = work->options;
	bool has_own_size = work->view.width == options->width &&
			    work->view.height == options->height;

	return !options->fit_given && !has_own_size;
}

static void draw(const struct renderer *renderer, struct work *work, struct bitmap *bitmap)
{
	const struct render_options *options = work->options;
	bool trace = renderer->is_line_art && options->threshold < 0;
	u8 margin = renderer->white_margins ? WHITE : 0;
	struct two_tones tones = renderer->tones;
	bool animated = renderer->animated;

	if (renderer->is_line_art && may_choose_scale(work)) {
		if (trace && !animated && grid_draw(&work->view, &tones, margin, bitmap)) {
			if (options->invert)
				bitmap_invert(bitmap);
			return;
		}
		place(work, min(options->width / work->view.width,
				options->height / work->view.height));
	}

	/* A later frame may have other tones, or more than two. */
	if (trace && animated)
		trace = lineart_find_tones(&work->view, pixels_per_dot(work), &tones);
	if (trace) {
		sample_line_art(work, &tones, margin, animated);
	} else {
		sample_photo(work, margin);
		adjust_tones(work, animated);
	}
	greys_to_dots(work, animated, bitmap);
}

/* Give a QR code that reaches the picture's edge the light border without which none scans. */
static void add_quiet_zone(struct renderer *renderer, struct work *work)
{
	const struct two_tones *tones = &renderer->tones;
	bool may_grow = renderer->is_line_art && !renderer->animated && may_choose_scale(work);
	unsigned int width = may_grow ? qrcode_missing_quiet_zone(&work->view, tones) : 0;

	if (!width)
		return;
	view_add_border(&work->view, width, max(tones->ground, tones->ink));
	renderer->white_margins = true;
	place(work, 0);
}

void render(struct renderer *renderer, const struct picture *picture, struct bitmap *bitmap)
{
	const struct render_options *options = &renderer->options;
	struct work work = { options, view_upright(picture, options->quarter_turns) };
	const void *mark = arena_mark();

	if (options->background != BACKGROUND_AUTO)
		renderer->white_transparency = options->background == BACKGROUND_WHITE;
	else if (!renderer->has_background)
		renderer->white_transparency = background_must_be_white(picture);
	work.view.background = renderer->white_transparency ? WHITE : 0;

	place(&work, 0);
	reduce_flat_art(renderer, &work);
	classify(renderer, &work);
	add_quiet_zone(renderer, &work);
	draw(renderer, &work, bitmap);
	arena_release(mark);
}
