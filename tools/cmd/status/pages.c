// SPDX-License-Identifier: GPL-2.0-only
/* The user's own pages: finds their files, and keeps their content. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cmd/message.h"
#include "cmd/wait.h"
#include "pages.h"

#define MAX_TEXT_KIB		16
#define MAX_PICTURE_KIB		16384
#define MAX_CONVERT_SECONDS	10

static const char *const picture_endings[] = {
	".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".pbm", ".pgm", ".ppm", ".pnm", ".xbm",
};

static bool is_picture(const char *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(picture_endings); i++)
		if (ends_with(path, picture_endings[i]))
			return true;
	return false;
}

/* Start "monolcd convert" with its output and its messages in the pipe. */
static pid_t start_convert(const char *path, const struct display *display, const int *pipe_ends)
{
	pid_t child = fork();

	if (child)
		return child;
	dup2(pipe_ends[1], STDOUT_FILENO);
	dup2(pipe_ends[1], STDERR_FILENO);
	alarm(MAX_CONVERT_SECONDS);
	execl("/proc/self/exe", "monolcd", "convert", "--display", display->name, "--format", "pbm",
	      "--", path, "-", NULL);
	_exit(EXIT_FAILURE);
}

/* The dots of the PBM file that is the end of @output, in the arena. */
static bool *unpack_pbm(const u8 *output, size_t size, const struct display *display)
{
	struct bitmap bitmap = bitmap_new(display->width, display->height);
	size_t stride = (bitmap.width + 7) / 8;
	const u8 *rows;

	if (!bitmap.bright || size < stride * bitmap.height)
		return NULL;
	rows = output + size - stride * bitmap.height;
	for (unsigned int y = 0; y < bitmap.height; y++)
		for (unsigned int x = 0; x < bitmap.width; x++)
			*bitmap_dot(&bitmap, x, y) = !(rows[y * stride + x / 8] & 0x80 >> x % 8);
	return bitmap.bright;
}

/* A child decodes it, so that the service stays small and a bad file cannot stop it for long. */
static void *read_picture(const char *path, const struct display *display, size_t *size)
{
	int pipe_ends[2], status = -1;
	char *output;
	pid_t child;

	if (display->kind != DISPLAY_GRAPHIC) {
		error_set("%s: a picture needs a graphic display", path);
		return NULL;
	}
	if (pipe2(pipe_ends, O_CLOEXEC)) {
		error_from_errno(path);
		return NULL;
	}
	child = start_convert(path, display, pipe_ends);
	close(pipe_ends[1]);
	output = read_all(pipe_ends[0], size);
	close(pipe_ends[0]);
	if (child > 0)
		waitpid(child, &status, 0);

	if (output && !status) {
		output = (char *)unpack_pbm((u8 *)output, *size, display);
		*size = display->width * display->height * sizeof(bool);
		return output;
	}
	if (output && starts_with(output, "monolcd: "))
		error_set("%s", trim(output + strlen("monolcd: ")));
	else
		error_set("%s: not converted within %d seconds", path, MAX_CONVERT_SECONDS);
	return NULL;
}

static void *read_text(const char *path, size_t *size)
{
	char *text = read_file(path, size);

	if (!text) {
		error_from_errno(path);
		return NULL;
	}
	/* Only UTF-16 has zero bytes, and never three in a row. */
	if (memmem(text, *size, "\0\0\0", 3)) {
		error_set("%s: not text, and a picture's name needs an ending such as .png", path);
		return NULL;
	}
	return text;
}

/* The content, in the arena; or NULL with the error set. */
static void *read_content(const struct page *page, const struct display *display, size_t *size)
{
	int limit_kib = page->is_picture ? MAX_PICTURE_KIB : MAX_TEXT_KIB;

	if (page->file.st_size > limit_kib * 1024) {
		error_set("%s: larger than %d KiB", page->path, limit_kib);
		return NULL;
	}
	return page->is_picture ? read_picture(page->path, display, size) :
				  read_text(page->path, size);
}

static void load(struct page *page, const struct display *display)
{
	void *content = NULL;
	size_t size = 0;

	/* An empty file is no fault: its program may be about to fill it. */
	if (page->file.st_size) {
		content = read_content(page, display, &size);
		if (!content && !page->reported)
			note("%s; this page is skipped", error_message());
		page->reported = !content;
	}
	if (content && page->content && size == page->size && !memcmp(content, page->content, size))
		return;

	free(page->content);
	page->content = content ? malloc(size) : NULL;
	page->size = size;
	if (!page->content)
		return;
	memcpy(page->content, content, size);
	page->unchanged_for_ms = page->changed_ms ? now_ms() - page->changed_ms : UINT64_MAX;
	page->changed_ms = now_ms();
}

static bool is_same_version(const struct stat *a, const struct stat *b)
{
	return a->st_ino == b->st_ino && a->st_size == b->st_size &&
	       a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

/* Take the page of this path out of the list, or make one. */
static struct page *take_page(struct page **list, const char *path)
{
	struct page *page;

	while (*list && strcmp((*list)->path, path))
		list = &(*list)->next;
	page = *list;
	if (page) {
		*list = page->next;
		page->next = NULL;
		return page;
	}
	page = calloc(1, sizeof(*page));
	if (!page)
		die("out of memory");
	page->path = strdup(path);
	if (!page->path)
		die("out of memory");
	page->is_picture = is_picture(path);
	return page;
}

/* Hidden files, editors' backups and drafts that are about to be renamed are no pages. */
static int may_be_page(const struct dirent *entry)
{
	const char *name = entry->d_name;

	return *name != '.' && !ends_with(name, "~") && !ends_with(name, ".tmp");
}

void pages_update(struct page **list, const char *const *directories,
		  const struct display *display)
{
	struct page *old = *list, **end = list;
	unsigned int total = 0;

	*list = NULL;
	for (; *directories; directories++) {
		struct dirent **entries = NULL;
		int count = scandir(*directories, &entries, may_be_page, versionsort);

		for (int i = 0; i < count; i++) {
			const void *mark = arena_mark();
			char *path = arena_printf("%s/%s", *directories, entries[i]->d_name);
			struct stat file;

			if (total < MAX_PAGES && !stat(path, &file) && S_ISREG(file.st_mode)) {
				struct page *page = take_page(&old, path);

				if (!is_same_version(&page->file, &file)) {
					page->file = file;
					load(page, display);
				}
				*end = page;
				end = &page->next;
				total++;
			}
			arena_release(mark);
			free(entries[i]);
		}
		free(entries);
	}
	pages_free(&old);
}

void pages_free(struct page **list)
{
	while (*list) {
		struct page *page = *list;

		*list = page->next;
		free(page->path);
		free(page->content);
		free(page);
	}
}

struct writer {
	struct canvas *canvas;
	int row;
};

static void write_row(const struct line *line, void *context)
{
	struct writer *writer = context;

	if (writer->row < writer->canvas->rows)
		canvas_write_aligned(writer->canvas, writer->row++, line, ALIGN_LEFT);
}

static void write_line_wrapped(const struct line *line, void *context)
{
	struct writer *writer = context;

	if (writer->row < writer->canvas->rows)
		canvas_wrap(writer->canvas, line, write_row, writer);
}

void page_draw(const struct page *page, struct canvas *canvas)
{
	struct bitmap picture = { canvas->display->width, canvas->display->height, page->content };
	struct writer writer = { canvas };
	struct reader reader;

	if (page->is_picture) {
		canvas_paste(canvas, &picture, 0, 0);
	} else if (reader_open(&reader, NULL, write_line_wrapped, &writer)) {
		if (reader_put(&reader, page->content, page->size))
			reader_end(&reader);
		reader_close(&reader);
	}
}
