// SPDX-License-Identifier: GPL-2.0-only
/* Reads a picture file, and tells its format from its content. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/message.h"
#include "decode.h"

/* At two bytes a pixel, the largest picture fits beside the largest file on a 512 MB board. */
#define MAX_FILE_MIB	128
#define MAX_FILE_BYTES	(MAX_FILE_MIB << 20)
/* What has no known beginning can only be a dump or an XBM. */
#define MAX_BARE_BYTES	(8 << 20)

#define HEAD_BYTES	12
#define BY_MAGICK	"convert FILE png:- | monolcd show -"
#define BY_FFMPEG	"ffmpeg -re -i FILE -s 128x64 -f image2pipe -c:v pgm - | monolcd show -"

static const struct kind {
	const char *name;
	size_t offset;
	const char *magic;
	void (*decode)(struct source *source, struct film *film);
	const char *command;	/* for a format that has no decoder */
} kinds[] = {
	{ "PNG", 0, "\x89PNG", decode_png },
	{ "JPEG", 0, "\xff\xd8\xff", decode_jpeg },
	{ "GIF", 0, "GIF8", decode_gif },
	{ "BMP", 0, "BM", decode_bmp },
	{ "WebP", 8, "WEBP", decode_webp },
	{ "PBM", 0, "P1", decode_pnm },
	{ "PGM", 0, "P2", decode_pnm },
	{ "PPM", 0, "P3", decode_pnm },
	{ "PBM", 0, "P4", decode_pnm },
	{ "PGM", 0, "P5", decode_pnm },
	{ "PPM", 0, "P6", decode_pnm },
	{ "PAM", 0, "P7", decode_pnm },
	{ "HEIC", 4, "ftyphei", NULL, BY_MAGICK },
	{ "HEIC", 4, "ftypmif", NULL, BY_MAGICK },
	{ "AVIF", 4, "ftypavi", NULL, BY_MAGICK },
	{ "JPEG XL", 4, "JXL ", NULL, "djxl FILE out.png" },
	{ "JPEG XL", 0, "\xff\x0a", NULL, "djxl FILE out.png" },
	{ "TIFF", 0, "II*", NULL, BY_MAGICK },
	{ "TIFF", 0, "MM", NULL, BY_MAGICK },
	{ "XPM", 0, "/* XPM", NULL, BY_MAGICK },
	{ "a Photoshop file", 0, "8BPS", NULL, BY_MAGICK },
	{ "a GIMP file", 0, "gimp xcf", NULL, BY_MAGICK },
	{ "a video", 4, "ftyp", NULL, BY_FFMPEG },
	{ "a video", 0, "\x1a\x45\xdf\xa3", NULL, BY_FFMPEG },
	{ "a video", 8, "AVI ", NULL, BY_FFMPEG },
	{ "PDF", 0, "%PDF", NULL, "pdftoppm -singlefile FILE | monolcd show -" },
	{ "SVG or HTML", 0, "<", NULL, "rsvg-convert FILE | monolcd show -" },
	{ }
};

/* A file whose first bytes have been looked at. */
struct input {
	const char *name;
	int fd;
	u8 head[HEAD_BYTES];
	size_t head_size;
	u64 position, limit;
	bool newline_due;
};

static __noreturn void too_large(const struct input *input)
{
	die("%s: too large: the limit for a file is %u MiB", input->name, MAX_FILE_MIB);
}

static size_t read_some(const struct input *input, void *to, size_t count)
{
	ssize_t got = read(input->fd, to, count);

	if (got < 0)
		die("%s: %s", input->name, strerror(errno));
	return got;
}

static ssize_t on_read(void *cookie, char *to, size_t count)
{
	struct input *input = cookie;

	if (input->position < input->head_size) {
		count = min(count, input->head_size - input->position);
		memcpy(to, input->head + input->position, count);
	} else {
		count = read_some(input, to, count);
	}
	/* libnetpbm wants white space after the last number, and editors leave it out. */
	if (!count && input->newline_due) {
		input->newline_due = false;
		to[count++] = '\n';
	}
	input->position += count;
	if (input->position > input->limit)
		too_large(input);
	return count;
}

/* Read up to @most bytes, in memory that grows with them. */
static void read_whole(struct source *source, size_t expected, size_t most)
{
	size_t room = min(max(expected + 1, 1 << 16), most);
	u8 *data = NULL;

	for (;; room = min(2 * room, most)) {
		data = realloc(data, room + 1);
		if (!data)
			die("out of memory");
		source->size += fread(data + source->size, 1, room - source->size, source->file);
		if (source->size < room || room == most)
			break;
	}
	data[source->size] = '\0';
	source->data = data;
}

static const struct kind *recognise(struct input *input)
{
	const struct kind *kind = kinds;
	size_t got;

	do {
		got = read_some(input, input->head + input->head_size,
				HEAD_BYTES - input->head_size);
		input->head_size += got;
	} while (got && input->head_size < HEAD_BYTES);
	if (!input->head_size)
		die("%s: the file is empty", input->name);

	while (kind->name && memcmp(input->head + kind->offset, kind->magic, strlen(kind->magic)))
		kind++;
	return kind;
}

static void decode_bare(struct source *source, struct film *film, const struct kind *kind)
{
	read_whole(source, 0, MAX_BARE_BYTES);
	if (!film->look.raw && memmem(source->data, min(source->size, 4096), "_width", 6) &&
	    memmem(source->data, min(source->size, 4096), "#define", 7))
		decode_xbm(source, film);
	else if (film->look.raw || is_dump(source, &film->look))
		decode_dump(source, film);
	else if (kind->name)
		die("%s: this is %s; try: %s", source->name, kind->name, kind->command);
	else
		die("%s: not a PNG, JPEG, GIF, WebP, BMP, PNM or XBM file, nor a dump of %ux%u; %s",
		    source->name, film->look.width, film->look.height, "try: " BY_MAGICK);
}

void film_load(struct film *film, const char *path)
{
	bool given = strcmp(path, "-");
	struct input input = {
		.name = given ? path : "standard input",
		.fd = given ? open(path, O_RDONLY) : STDIN_FILENO,
		.limit = MAX_FILE_BYTES,
	};
	struct source source = { .name = input.name };
	const struct kind *kind;
	struct stat status;

	if (input.fd < 0 || fstat(input.fd, &status))
		die("%s: %s", input.name, strerror(errno));
	kind = recognise(&input);
	source.kind = kind->name;
	source.piped = !S_ISREG(status.st_mode);
	source.file = fopencookie(&input, "r", (cookie_io_functions_t){ .read = on_read });
	if (!source.file)
		die("out of memory");

	film->plays = 1;
	if (film->look.raw || !kind->decode) {
		decode_bare(&source, film, kind);
	} else if (kind->decode == decode_pnm) {
		input.limit = UINT64_MAX;
		input.newline_due = input.head[1] <= '3';
		decode_pnm(&source, film);
	} else {
		if (status.st_size > MAX_FILE_BYTES)
			too_large(&input);
		if (kind->decode != decode_jpeg)
			read_whole(&source, status.st_size, MAX_FILE_BYTES + 1);
		kind->decode(&source, film);
	}
	free((void *)source.data);
	fclose(source.file);
}
