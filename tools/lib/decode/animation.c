// SPDX-License-Identifier: GPL-2.0-only
/* Reads a picture file, and tells its format from its content. */

#include "decode.h"

/* At two bytes a pixel, the largest picture fits beside the largest file on a 512 MB board. */
#define MAX_FILE_MIB	128
#define MAX_FILE_BYTES	(MAX_FILE_MIB << 20)
/* A file with no known beginning can only be a dump or C source, which are small. */
#define MAX_BARE_BYTES	(8 << 20)

#define HEAD_BYTES	12
#define BY_MAGICK	"convert FILE png:- | monolcd show -"
#define BY_FFMPEG	"ffmpeg -re -i FILE -s 128x64 -f image2pipe -c:v pgm - | monolcd show -"

static const struct format {
	const char *name;
	size_t offset;
	const char *magic;
	void (*decode)(struct source *source, struct animation *animation);
	const char *command;	/* for a format that has no decoder */
} formats[] = {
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

/* A file whose first bytes have been read, to tell its format */
struct input {
	struct source source;
	int fd;
	int read_error;		/* an errno; EFBIG past @limit */
	u8 head[HEAD_BYTES];
	size_t head_size;
	u64 position, limit;
	bool newline_due;
};

/* An error looks like the end of the file, until animation_load() reports it. */
static size_t read_some(struct input *input, void *to, size_t count)
{
	ssize_t got = input->read_error ? 0 : read(input->fd, to, count);

	if (got >= 0)
		return got;
	input->read_error = errno;
	return 0;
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
		input->read_error = EFBIG;
	return count;
}

/* Read up to @limit bytes, in memory that grows with them, and add a zero byte. */
static void read_whole(struct source *source, size_t expected, size_t limit)
{
	size_t room = min(max(expected + 1, 1 << 16), limit);
	u8 *data = NULL;

	for (;; room = min(2 * room, limit)) {
		data = realloc(data, room + 1);
		if (!data)
			source_fail(source, "out of memory");
		source->data = data;
		source->size += fread(data + source->size, 1, room - source->size, source->file);
		if (source->size < room || room == limit)
			break;
	}
	data[source->size] = '\0';
}

static const struct format *recognise(struct input *input)
{
	const struct format *format = formats;
	size_t got;

	do {
		got = read_some(input, input->head + input->head_size,
				HEAD_BYTES - input->head_size);
		input->head_size += got;
	} while (got && input->head_size < HEAD_BYTES);
	if (!input->head_size)
		source_fail(&input->source, "the file is empty");

	while (format->name &&
	       memcmp(input->head + format->offset, format->magic, strlen(format->magic)))
		format++;
	return format;
}

/* Decode a file that no decoder knows by its first bytes. */
static void decode_bare(struct source *source, struct animation *animation,
			const struct format *format)
{
	const struct render_options *options = &animation->renderer.options;

	read_whole(source, 0, MAX_BARE_BYTES);
	if (!format->name && is_array(source))
		decode_array(source, animation);
	else if (animation->raw || is_dump(source, options))
		decode_dump(source, animation, source->data, source->size);
	else if (format->name)
		source_fail(source, "this is %s; try: %s", format->name, format->command);
	else
		source_fail(source,
			    "not a PNG, JPEG, GIF, WebP, BMP, PNM or XBM file, nor a dump of %ux%u; try: %s",
			    options->width, options->height, BY_MAGICK);
}

static void decode(struct input *input, struct animation *animation)
{
	struct source *source = &input->source;
	const struct format *format;
	struct stat status;

	if (fstat(input->fd, &status))
		source_fail(source, "%s", strerror(errno));
	format = recognise(input);
	source->format = format->name;
	source->piped = !S_ISREG(status.st_mode);
	source->file = fopencookie(input, "r", (cookie_io_functions_t){ .read = on_read });
	if (!source->file)
		source_fail(source, "out of memory");

	/* source_broken() looks for ENOMEM. */
	errno = 0;
	if (animation->raw || !format->decode) {
		decode_bare(source, animation, format);
	} else if (format->decode == decode_pnm) {
		input->limit = UINT64_MAX;
		input->newline_due = input->head[1] <= '3';
		decode_pnm(source, animation);
	} else {
		if (status.st_size > MAX_FILE_BYTES)
			input->read_error = EFBIG;
		else if (format->decode != decode_jpeg)
			read_whole(source, status.st_size, MAX_FILE_BYTES + 1);
		if (!input->read_error)
			format->decode(source, animation);
	}
}

static bool try_to_decode(struct input *input, struct animation *animation)
{
	if (setjmp(input->source.on_error))
		return false;
	decode(input, animation);
	return true;
}

static bool keep_only_frame(struct animation *animation, const char *name)
{
	if (animation->only_frame > animation->count)
		return error_set("%s: there is no frame %u; the last is %u", name,
				 animation->only_frame, animation->count);
	if (animation->only_frame) {
		animation->frames += animation->only_frame - 1;
		animation->count = 1;
	}
	return true;
}

bool animation_load(struct animation *animation, const char *path)
{
	bool is_stdin = !strcmp(path, "-");
	struct input input = {
		.source.name = is_stdin ? "standard input" : path,
		.fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC),
		.limit = MAX_FILE_BYTES,
	};
	struct source *source = &input.source;
	bool decoded;

	if (input.fd < 0)
		return error_from_errno(path);
	animation->plays = 1;
	decoded = try_to_decode(&input, animation);

	if (source->close)
		source->close(source->decoder);
	if (source->file)
		fclose(source->file);
	free((void *)source->data);
	if (!is_stdin)
		close(input.fd);

	if (input.read_error == EFBIG)
		return error_set("%s: too large: the limit for a file is %u MiB", source->name,
				 MAX_FILE_MIB);
	if (input.read_error)
		return error_set("%s: %s", source->name, strerror(input.read_error));
	return decoded && keep_only_frame(animation, source->name);
}
