/* SPDX-License-Identifier: GPL-2.0-only */
/* What the decoders share. Each adds a file's frames to a film, or dies through refuse(). */
#ifndef MONOLCD_DECODE_H
#define MONOLCD_DECODE_H

#include "lib/image/film.h"

#define OPAQUE		255
#define CUT_SHORT	"the file ends too soon"

/* A decoder that streams reads @file. The others find the whole file in @data. */
struct source {
	FILE *file;
	bool piped;
	const char *name;
	const char *kind;
	const u8 *data;
	size_t size;
	size_t position;
};

/* ITU-R BT.601, as the kernel weighs XRGB8888. */
static inline u8 luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

__printf(2, 3) __noreturn void refuse(const struct source *source, const char *why, ...);
/* The next @count bytes, which the file must have. */
const u8 *source_take(struct source *source, u64 count);
void check_size(const struct source *source, u64 width, u64 height);
/* A transparent picture, if the size is acceptable. */
struct picture picture_new(const struct source *source, u64 width, u64 height);
/* The orientation in an EXIF block, with or without its "Exif" prefix; 0 if it has none. */
unsigned int exif_orientation(const u8 *data, size_t size);
/* Refuse an animation that has too many @pixels in its @count frames of this size. */
void check_film(const struct source *source, const struct look *look, u64 count, u64 pixels,
		u64 width, u64 height);
/* Files that ask for 0 or 10 ms were made for browsers, which give them 100. */
unsigned int frame_delay(unsigned int asked_ms);
void film_of_one(struct film *film, const struct picture *picture);

void decode_bmp(struct source *source, struct film *film);
void decode_gif(struct source *source, struct film *film);
void decode_jpeg(struct source *source, struct film *film);
void decode_png(struct source *source, struct film *film);
void decode_pnm(struct source *source, struct film *film);
void decode_webp(struct source *source, struct film *film);
void decode_xbm(struct source *source, struct film *film);
/* Whether the file has the size of a dump for this display. */
bool is_dump(const struct source *source, const struct look *look);
void decode_dump(struct source *source, struct film *film);

#endif /* MONOLCD_DECODE_H */
