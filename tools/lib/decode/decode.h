/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the decoders share. Each adds the frames of the source to its animation.
 *
 * libpng, libjpeg and libnetpbm report an error by longjmp(), so all decoders throw: the functions
 * here return only if they succeed. Otherwise animation_load() goes on, and returns false.
 */
#ifndef MONOLCD_DECODE_H
#define MONOLCD_DECODE_H

#include "animation.h"

#define CUT_SHORT	"the file ends too soon"

/*
 * The one file that is being read. It is static, as each decoder's state is, because libnetpbm
 * passes its handler no context, and longjmp() leaves the stack.
 */
extern struct source {
	struct animation *animation;
	const struct render_options *options;
	const char *format;	/* "PNG", for messages */
	/* A decoder that streams reads @file. The others find the whole file in @data. */
	FILE *file;
	bool piped;
	u8 *data;
	size_t size, position;
	/* Called at the end, also after an error, to free what a library has allocated */
	void (*close)(void);
} source;

/* The grey of a colour by ITU-R BT.601, as the kernel reckons it for XRGB8888. */
static inline u8 luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/* Give up because the file is damaged. */
__noreturn void source_broken(const char *why);
/* The next @count bytes, which the file must have. */
const u8 *source_take(u64 count);

void check_size(u64 width, u64 height);
/* Refuse an animation that has too many @pixels in its @count frames of this size. */
void check_animation(u64 count, u64 pixels, u64 width, u64 height);
/* A transparent picture, if the size is acceptable. */
struct picture picture_new(u64 width, u64 height);
/* The orientation in an EXIF block, with or without its "Exif" prefix; 0 if it has none. */
unsigned int exif_orientation(const u8 *data, size_t size);
/* The delay that a browser gives a frame which asks for @asked_ms. */
unsigned int frame_delay(unsigned int asked_ms);

/* Make room for @count frames, which animation_add() then renders one by one. */
void animation_begin(unsigned int count);
void animation_add(const struct picture *picture, unsigned int delay_ms);
void animation_set_still(const struct picture *picture);

void decode_bmp(void);
void decode_gif(void);
void decode_jpeg(void);
void decode_png(void);
void decode_pnm(void);
void decode_webp(void);
bool is_array(void);
void decode_array(void);
/* The layout that a dump of this size has on this display, or RAW_AUTO. */
enum raw dump_layout(size_t size);
void decode_dump(const u8 *data, size_t size);

#endif /* MONOLCD_DECODE_H */
