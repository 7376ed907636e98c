// SPDX-License-Identifier: GPL-2.0-only
/* The user's own pages: finds their files, and keeps their content. */

#include <dirent.h>
#include <fnmatch.h>
#include <libgen.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "status.h"

#define MAX_TEXT_KIB		16
#define MAX_PICTURE_KIB		16384
#define MAX_CONVERT_SECONDS	10
#define OTHERS_READ		0004
#define OTHERS_SEARCH		0001
#define CONVERTER_PREFIX	"monolcd: standard input: "
#define PICTURE_NAMES		"*.@(png|jpg|jpeg|gif|bmp|webp|pbm|pgm|ppm|pnm|xbm)"

/* A child decodes a picture, so that the service stays small and a large file cannot stop it. */
static struct {
	struct page *page;	/* NULL while there is none */
	pid_t child;
	int output;
} converter;

/* Start "monolcd convert" on the open file @fd, with its output and its messages in a pipe. */
static bool start_converter(struct page *page, int fd, const struct display *display)
{
	int pipe_ends[2];

	if (display->kind != DISPLAY_GRAPHIC)
		return error_set("a picture needs a graphic display");
	if (pipe2(pipe_ends, O_CLOEXEC))
		return error_from_errno("pipe");
	converter.child = fork();
	if (!converter.child) {
		dup2(fd, STDIN_FILENO);
		dup2(pipe_ends[1], STDOUT_FILENO);
		dup2(pipe_ends[1], STDERR_FILENO);
		alarm(MAX_CONVERT_SECONDS);
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		execl("/proc/self/exe", "monolcd", "convert", "--display", display->node,
		      "--format", "pbm", "-", "-", NULL);
		_exit(EXIT_FAILURE);
	}
	close(pipe_ends[1]);
	converter.output = pipe_ends[0];
	converter.page = page;
	return true;
}

/* @content is NULL, with the error set, for a page that is skipped. */
static void set_content(struct page *page, const void *content, size_t size)
{
	if (!content && !page->reported)
		note("%s: %s; this page is skipped", page->path, error_message());
	page->reported = !content;
	if (content && page->content && size == page->size && !memcmp(content, page->content, size))
		return;

	free(page->content);
	page->content = content && size ? malloc(size) : NULL;
	page->size = size;
	if (!page->content)
		return;
	memcpy(page->content, content, size);
	page->unchanged_for_ms = page->changed_ms ? now_ms() - page->changed_ms : UINT64_MAX;
	page->changed_ms = now_ms();
}

static void collect_picture(const struct display *display)
{
	struct bitmap dots = {};
	int status = -1;
	char *output;
	size_t size;

	if (!converter.page || (converter.child > 0 && !waitpid(converter.child, &status, WNOHANG)))
		return;
	output = read_all(converter.output, &size);
	close(converter.output);
	if (output && starts_with(output, CONVERTER_PREFIX))
		error_set("%s", trim(output + strlen(CONVERTER_PREFIX)));
	else
		error_set("not converted within %d seconds", MAX_CONVERT_SECONDS);
	if (output && !status)
		dots = bitmap_from_pbm(output, size);
	size = display->width * display->height;
	set_content(converter.page, dots.width * dots.height == size ? dots.bright : NULL, size);
	converter.page = NULL;
}

bool pages_are_loading(void)
{
	return converter.page;
}

/* Whether all who may use the display can read a file, and search the directories above it. */
static bool is_public(char *path, const struct display *display)
{
	struct stat node, file;

	if (*path != '/' || stat(display->node, &node))
		return false;
	for (int bit = OTHERS_READ; strcmp(path, "/"); path = dirname(path), bit = OTHERS_SEARCH)
		if (stat(path, &file) ||
		    !(file.st_mode & (file.st_gid == node.st_gid ? bit | bit << 3 : bit)))
			return false;
	return true;
}

/*
 * Open the file that @handle stands for. Others may write to the directory, and what shows can be
 * read back. So a link must lead to a public file, or to one of the user who made the link.
 */
static int open_page(const struct page *page, int handle, const struct stat *entry,
		     const struct display *display)
{
	const char *path = arena_printf("/proc/self/fd/%d", handle);
	int limit_kib = page->is_picture ? MAX_PICTURE_KIB : MAX_TEXT_KIB, fd = -1;
	bool is_private = S_ISLNK(entry->st_mode) ?
			  (!entry->st_uid || entry->st_uid != page->file.st_uid) &&
			  !is_public(path_resolve(path), display) :
			  entry->st_nlink > 1 && !(entry->st_mode & OTHERS_READ);

	if (is_private) {
		error_set("a link to a file that the display's users may not read");
	} else if (page->file.st_size > limit_kib * 1024) {
		error_set("larger than %d KiB", limit_kib);
	} else {
		fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		error_set("%s", strerror(errno));
	}
	return fd;
}

/* @fd is -1, with the error set, if the file could not be opened. */
static void load(struct page *page, int fd, const struct display *display)
{
	char *text = NULL;
	size_t size = 0;

	if (fd >= 0 && !page->is_picture) {
		text = read_all(fd, &size);
		if (text)
			error_set("not text, and a picture's name needs an ending such as .png");
		else
			error_from_errno("reading");
	}
	/* Only UTF-16 has zero bytes, and never three in a row. */
	if (fd < 0 || !page->is_picture || !start_converter(page, fd, display))
		set_content(page, text && !memmem(text, size, "\0\0\0", 3) ? text : NULL, size);
	if (fd >= 0)
		close(fd);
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
	page = calloc(1, sizeof(*page) + strlen(path) + 1);
	if (!page)
		die("out of memory");
	memcpy(page->path, path, strlen(path));
	page->is_picture = !fnmatch(PICTURE_NAMES, path, FNM_EXTMATCH | FNM_CASEFOLD);
	return page;
}

/* Hidden files, editors' backups and drafts that are about to be renamed are no pages. */
static int may_be_page(const struct dirent *entry)
{
	const char *name = entry->d_name;

	return *name != '.' && !ends_with(name, "~") && !ends_with(name, ".tmp");
}

/*
 * Load a page if its file has changed. Returns whether that is a regular file with something in it.
 * O_PATH pins the file without opening it, which for a FIFO or a device could block or do harm.
 */
static bool refresh(struct page *page, const struct display *display)
{
	int handle = open(page->path, O_PATH | O_NOFOLLOW | O_CLOEXEC);
	struct stat entry, file;
	bool has_content;

	if (!fstat(handle, &entry) && S_ISLNK(entry.st_mode)) {
		close(handle);
		handle = open(page->path, O_PATH | O_CLOEXEC);
	}
	has_content = !fstat(handle, &file) && S_ISREG(file.st_mode) && file.st_size;
	if (!has_content) {
		/* An empty file is no fault: its program may be about to fill it. */
		page->file = (struct stat){};
		free(page->content);
		page->content = NULL;
	} else if (!is_same_version(&page->file, &file) && !(page->is_picture && converter.page)) {
		page->file = file;
		load(page, open_page(page, handle, &entry, display), display);
	}
	close(handle);
	return has_content;
}

void pages_update(struct page **list, const struct display *display)
{
	struct page *old = *list, **end = list;
	unsigned int total = 0;

	collect_picture(display);
	*list = NULL;
	for (const char **directories = status_config.directories; *directories; directories++) {
		struct dirent **entries = NULL;
		int count = scandir(*directories, &entries, may_be_page, versionsort);

		for (int i = 0; i < count; i++) {
			const void *mark = arena_mark();
			char *path = path_join(*directories, entries[i]->d_name);

			if (total < MAX_PAGES) {
				*end = take_page(&old, path);
				total += refresh(*end, display);
				end = &(*end)->next;
			} else {
				NOTE_ONCE("there are %d pages; %s and later files are skipped",
					  MAX_PAGES, path);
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
		if (page == converter.page) {
			if (converter.child > 0 && !kill(converter.child, SIGKILL))
				waitpid(converter.child, NULL, 0);
			close(converter.output);
			converter.page = NULL;
		}
		free(page->content);
		free(page);
	}
}

struct writer {
	struct canvas *canvas;
	int row;
	const char *flaw;	/* why the text does not show in full, or NULL */
};

static void write_row(const struct line *line, void *context)
{
	struct writer *writer = context;

	canvas_write(writer->canvas, writer->row++, 0, line);
}

static void write_line_wrapped(const struct line *line, void *context)
{
	struct writer *writer = context;
	struct canvas *canvas = writer->canvas;

	if (writer->row >= canvas->rows ||
	    !canvas_wrap(canvas, line, canvas->rows - writer->row, write_row, writer))
		writer->flaw = "the text did not fit";
	else if (canvas_first_missing(canvas, line))
		writer->flaw = "the font lacks characters; make a picture with text --font";
}

void page_draw(struct page *page, struct canvas *canvas)
{
	struct bitmap picture = { canvas->display->width, canvas->display->height, page->content };
	struct writer writer = { canvas };
	struct reader reader;

	if (page->is_picture) {
		canvas_paste(canvas, &picture);
	} else if (reader_open(&reader, NULL, write_line_wrapped, &writer)) {
		bool valid = reader_put(&reader, page->content, page->size);

		if (!reader_end(&reader) || !valid)
			writer.flaw = "not UTF-8, and a page has no --encoding; save it as UTF-8";
		reader_close(&reader);
	}
	if (writer.flaw && !page->flaw_reported)
		note("%s: %s", page->path, writer.flaw);
	page->flaw_reported |= !!writer.flaw;
}
