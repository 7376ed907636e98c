/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the decoders share. Each adds the frames of a file to an animation.
 *
 * libpng, libjpeg and libnetpbm report an error by longjmp(), so all decoders do: the functions
 * here return only if they succeed. Otherwise animation_load() goes on, and returns false.
 */
#ifndef MONOLCD_DECODE_H
#define MONOLCD_DECODE_H

#include <setjmp.h>

#include "animation.h"
#include "lib/library.h"

#define CUT_SHORT	"the file ends too soon"

/* A decoder that streams reads @file. The others find the whole file in @data. */
struct source {
	const char *name;
	const char *format;		/* "PNG", for messages */
	FILE *file;
	bool piped;
	const u8 *data;
	size_t size;
	size_t position;

	jmp_buf on_error;
	/* Called at the end, also after an error, to free what a library has allocated */
	void (*close)(void *decoder);
	void *decoder;			/* never on the stack, which longjmp() leaves */
};

/* The grey of a colour by ITU-R BT.601, as the kernel reckons it for XRGB8888. */
static inline u8 luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/* Give up, with a message that follows the file's name. */
__printf(2, 3) __noreturn void source_fail(struct source *source, const char *format, ...);
/* Give up because the file is damaged. */
__printf(2, 3) __noreturn void source_broken(struct source *source, const char *format, ...);
/* Give up unless a function that sets the error has @succeeded. */
void source_check(struct source *source, bool succeeded);
void *source_calloc(struct source *source, size_t count, size_t size);
/* Allocate a decoder's zeroed state, which @close gets at the end. */
void *source_new_decoder(struct source *source, size_t size, void (*close)(void *decoder));
/* The next @count bytes, which the file must have. */
const u8 *source_take(struct source *source, u64 count);

void check_size(struct source *source, u64 width, u64 height);
/* Refuse an animation that has too many @pixels in its @count frames of this size. */
void check_animation(struct source *source, const struct animation *animation, u64 count,
		     u64 pixels, u64 width, u64 height);
/* A transparent picture, if the size is acceptable. */
struct picture picture_new(struct source *source, u64 width, u64 height);
/* The orientation in an EXIF block, with or without its "Exif" prefix; 0 if it has none. */
unsigned int exif_orientation(struct source *source, const u8 *data, size_t size);
/* The delay that a browser gives a frame which asks for @asked_ms. */
unsigned int frame_delay(unsigned int asked_ms);

/* Make room for @count frames, which animation_add() then renders one by one. */
void animation_begin(struct source *source, struct animation *animation, unsigned int count);
void animation_add(struct source *source, struct animation *animation,
		   const struct picture *picture, unsigned int delay_ms);
void animation_set_still(struct source *source, struct animation *animation,
			 const struct picture *picture);

void decode_bmp(struct source *source, struct animation *animation);
void decode_gif(struct source *source, struct animation *animation);
void decode_jpeg(struct source *source, struct animation *animation);
void decode_png(struct source *source, struct animation *animation);
void decode_pnm(struct source *source, struct animation *animation);
void decode_webp(struct source *source, struct animation *animation);
bool is_array(const struct source *source);
void decode_array(struct source *source, struct animation *animation);
/* Whether the file has the size of a dump for this display. */
bool is_dump(const struct source *source, const struct render_options *options);
void decode_dump(struct source *source, struct animation *animation, const u8 *data, size_t size);

#endif /* MONOLCD_DECODE_H */
