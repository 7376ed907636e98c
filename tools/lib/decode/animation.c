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
	void (*decode)(void);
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
static struct input {
	int fd;
	int read_error;		/* an errno; EFBIG past @limit */
	u8 head[HEAD_BYTES];
	size_t head_size;
	u64 position, limit;
	bool newline_due;
} input;

/* An error looks like the end of the file, until animation_load() reports it. */
static size_t read_some(void *to, size_t count)
{
	ssize_t got = input.read_error ? 0 : read(input.fd, to, count);

	if (got >= 0)
		return got;
	input.read_error = errno;
	return 0;
}

static ssize_t on_read(void *cookie, char *to, size_t count)
{
	if (input.position < input.head_size) {
		count = min(count, input.head_size - input.position);
		memcpy(to, input.head + input.position, count);
	} else {
		count = read_some(to, count);
	}
	/* libnetpbm wants white space after the last number, and editors leave it out. */
	if (!count && input.newline_due) {
		input.newline_due = false;
		to[count++] = '\n';
	}
	input.position += count;
	if (input.position > input.limit)
		input.read_error = EFBIG;
	return count;
}

/* Read up to @limit bytes, in memory that grows with them, and add a zero byte. */
static void read_whole(size_t expected, size_t limit)
{
	for (size_t room = min(max(expected + 1, 1 << 16), limit);; room = min(2 * room, limit)) {
		source.data = realloc(source.data, room + 1) ?: (throw("out of memory"), NULL);
		source.size += fread(source.data + source.size, 1, room - source.size, source.file);
		source.data[source.size] = '\0';
		if (source.size < room || room == limit)
			return;
	}
}

static const struct format *recognise(void)
{
	const struct format *format = formats;
	size_t got;

	do {
		got = read_some(input.head + input.head_size, HEAD_BYTES - input.head_size);
		input.head_size += got;
	} while (got && input.head_size < HEAD_BYTES);
	if (!input.head_size)
		throw("the file is empty");

	while (format->name &&
	       memcmp(input.head + format->offset, format->magic, strlen(format->magic)))
		format++;
	return format;
}

/* Decode a file that no decoder knows by its first bytes. */
static void decode_bare(const struct format *format)
{
	read_whole(0, MAX_BARE_BYTES);
	if (!format->name && is_array())
		decode_array();
	else if (source.animation->raw || dump_layout(source.size))
		decode_dump(source.data, source.size);
	else if (format->name)
		throw("this is %s; try: %s", format->name, format->command);
	else
		throw("not a PNG, JPEG, GIF, WebP, BMP, PNM or XBM file, nor a dump of %ux%u; try: %s",
		      source.options->width, source.options->height, BY_MAGICK);
}

static void decode(void)
{
	const struct format *format = recognise();
	struct stat status = {};

	fstat(input.fd, &status);
	source.format = format->name;
	source.piped = !S_ISREG(status.st_mode);
	source.file = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = on_read });
	if (!source.file)
		throw("out of memory");

	/* source_broken() looks for ENOMEM. */
	errno = 0;
	if (source.animation->raw || !format->decode) {
		decode_bare(format);
	} else if (format->decode == decode_pnm) {
		input.limit = UINT64_MAX;
		input.newline_due = input.head[1] <= '3';
		decode_pnm();
	} else {
		if (status.st_size > MAX_FILE_BYTES)
			input.read_error = EFBIG;
		else if (format->decode != decode_jpeg)
			read_whole(status.st_size, MAX_FILE_BYTES + 1);
		if (!input.read_error)
			format->decode();
	}
}

static bool try_to_decode(struct animation *animation)
{
	static jmp_buf on_error;

	error_catcher = &on_error;
	if (setjmp(on_error))
		return false;
	decode();
	if (animation->only_frame > animation->count)
		throw("there is no frame %u; the last is %u", animation->only_frame,
		      animation->count);
	if (animation->only_frame) {
		animation->frames += animation->only_frame - 1;
		animation->count = 1;
	}
	return true;
}

bool animation_load(struct animation *animation, const char *path)
{
	bool is_stdin = !strcmp(path, "-"), decoded;
	jmp_buf *outer = error_catcher;

	source = (struct source){ animation, &animation->renderer.options };
	input = (struct input){ is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC),
				.limit = MAX_FILE_BYTES };
	if (input.fd < 0)
		return error_from_errno(path);
	animation->plays = 1;
	decoded = try_to_decode(animation);
	error_catcher = outer;

	if (source.close)
		source.close();
	if (source.file)
		fclose(source.file);
	free(source.data);
	if (!is_stdin)
		close(input.fd);

	if (input.read_error == EFBIG)
		decoded = error_set("too large: the limit for a file is %u MiB", MAX_FILE_MIB);
	else if (input.read_error)
		decoded = error_set("%s", strerror(input.read_error));
	return decoded || error_set("%s: %s", is_stdin ? "standard input" : path, error_message());
}
