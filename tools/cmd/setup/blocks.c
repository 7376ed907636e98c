// SPDX-License-Identifier: GPL-2.0-only
/* Finds, replaces and removes setup's blocks. All other bytes of a file stay as they are. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "blocks.h"

#define BEGIN		"# monolcd setup: %s begins"
#define END		"# monolcd setup: %s ends"
/* This lets removal give the file back as it was. */
#define ADDED_LINE_END	"# The line before this block had no line end."

/* A file, cut at a block. Without one, @block and @after are empty. */
struct parts {
	const char *before, *block, *after;
	bool added_line_end;	/* the last one of @before is not the user's */
};

static const char *line_end_of(const char *text)
{
	return strstr(text, "\r\n") ? "\r\n" : "\n";
}

static const char *with_line_ends(const char *lines, const char *end)
{
	const char *result = "";

	for (char *rest = arena_printf("%s", lines); rest && *rest;)
		result = arena_printf("%s%s%s", result, trim(strsep(&rest, "\n")), end);
	return result;
}

static bool has_line(const char *text, const char *line)
{
	const char *lines = arena_printf("\n%s", with_line_ends(text, "\n"));

	return strstr(lines, arena_printf("\n%s\n", line));
}

static unsigned int count_lines(const char *text)
{
	unsigned int count = 0;

	for (; *text; text++)
		count += *text == '\n';
	return count;
}

static struct parts cut(const struct edited_file *file, const char *name)
{
	const char *text = file->new, *last_line = arena_printf(END, name);
	const char *begin = strstr(text, arena_printf(BEGIN, name)), *end;
	struct parts parts = { text, "", "" };
	size_t blanks;

	if (!begin)
		return parts;
	end = strstr(begin, last_line);
	if (!end)
		die("%s: the line \"%s\" is gone; take the rest of that block out by hand",
		    file->path, last_line);
	end += strlen(last_line);
	/*
	 * Version 1.1 left its last line open if the file's was. What was appended since then
	 * stands on that line, and is the user's.
	 */
	blanks = strspn(end, " \t\r");
	parts.added_line_end = end[blanks] != '\n';
	end += blanks + (end[blanks] == '\n');

	parts.before = arena_printf("%.*s", (int)(begin - text), text);
	parts.block = arena_printf("%.*s", (int)(end - begin), begin);
	parts.after = end;
	parts.added_line_end |= has_line(parts.block, ADDED_LINE_END);
	return parts;
}

bool block_holds(const struct block *block, const struct boot_line *line)
{
	return !strcmp(line->file, block->file) && line->number >= block->first_line &&
	       line->number <= block->last_line;
}

bool block_has_line(const struct block *block, const char *line)
{
	return block && has_line(block->text, line);
}

static void find_blocks(struct edit *edit, const struct edited_file *file)
{
	struct block **link = &edit->blocks;

	while (*link)
		link = &(*link)->next;
	for (char *rest = arena_printf("%s", file->old); rest;) {
		const char *line = strstr(strsep(&rest, "\n"), "# monolcd setup: ");
		struct parts parts;
		char name[32];

		if (!line || sscanf(line, "# monolcd setup: %31[a-z0-9-]", name) != 1 ||
		    !starts_with(line, arena_printf(BEGIN, name)))
			continue;
		parts = cut(file, name);
		*link = xcalloc(1, sizeof(**link));
		**link = (struct block){
			.name = arena_printf("%s", name),
			.file = file->path,
			.first_line = count_lines(parts.before) + 1,
			.last_line = count_lines(parts.before) + count_lines(parts.block),
			.text = parts.block,
		};
		link = &(*link)->next;
	}
}

static void open_file(struct edit *edit, const char *path, bool may_be_missing)
{
	struct edited_file *file = &edit->files[edit->file_count++];
	const char *text = "";
	size_t size = 0;

	if (!may_be_missing || exists(path))
		text = read_plain_file(path, &size);
	if (!text)
		die_error();
	if (strlen(text) != size)
		die("%s is not plain text: line %u has a zero byte", path, count_lines(text) + 1);
	if (strchr(text, '\r') && !strchr(text, '\n'))
		die("the lines of %s end in CR alone; save it with LF or CR LF", path);
	*file = (struct edited_file){ path, text, text, "", "" };
	find_blocks(edit, file);
}

struct edit edit_begin(const struct setup *setup)
{
	const struct boot_config *boot = setup->boot;
	struct edit edit = { setup };

	if (boot->utf16)
		die("%s is not plain text but UTF-16; 'monolcd doctor' says more", boot->path);
	/* A dry run for another board has no file. */
	if (!boot->path) {
		edit.files[edit.file_count++] =
			(struct edited_file){ "the boot file", "", "", "", "" };
		return edit;
	}
	open_file(&edit, boot->path, false);
	if (boot->user_path != boot->path)
		open_file(&edit, boot->user_path, true);
	return edit;
}

const struct block *edit_find(const struct edit *edit, const char *name)
{
	const struct block *block = edit->blocks;

	while (block && strcmp(block->name, name))
		block = block->next;
	return block;
}

void edit_remove(struct edit *edit, const struct block *block)
{
	struct edited_file *file = &edit->files[block->file != edit->files[0].path];
	const char *end = line_end_of(file->new), *shared = edit->setup->loader->shared_line;
	struct parts parts = cut(file, block->name);
	int length = strlen(parts.before);
	const char *kept = "";

	if (*parts.after && has_line(parts.block, shared))
		kept = with_line_ends(shared, end);
	if (!*parts.after && parts.added_line_end && ends_with(parts.before, end))
		length -= strlen(end);
	file->removed = arena_printf("%s%s", with_line_ends(parts.block, "\n"), file->removed);
	file->added = arena_printf("%s%s", with_line_ends(kept, "\n"), file->added);
	file->new = arena_printf("%.*s%s%s", length, parts.before, kept, parts.after);
}

void edit_put(struct edit *edit, const char *name, const char *lines)
{
	struct edited_file *file = &edit->files[edit->file_count - 1];
	const struct block *old = edit_find(edit, name);
	const char *end = line_end_of(file->new), *remark = "";
	struct parts parts;

	if (old && old->file != file->path)
		edit_remove(edit, old);
	parts = cut(file, name);
	if (!*parts.block && *parts.before && !ends_with(parts.before, "\n")) {
		parts.before = arena_printf("%s%s", parts.before, end);
		parts.added_line_end = true;
	}
	if (parts.added_line_end)
		remark = ADDED_LINE_END "\n";
	file->removed = with_line_ends(parts.block, "\n");
	file->added = arena_printf(BEGIN "\n%s%s" END "\n", name, remark, lines, name);
	file->new = arena_printf("%s%s%s", parts.before, with_line_ends(file->added, end),
				 parts.after);
}

static void print_lines(char mark, const char *lines)
{
	for (char *rest = arena_printf("%s", lines); rest && *rest;)
		printf("  %c %s\n", mark, strsep(&rest, "\n"));
}

void edit_print(const struct edit *edit)
{
	for (const struct edited_file *file = edit->files; file < edit->files + edit->file_count;
	     file++) {
		if (!*file->removed && !*file->added)
			continue;
		printf("\nThe change to %s:\n\n", file->path);
		print_lines('-', file->removed);
		print_lines('+', file->added);
	}
	putchar('\n');
}

static void save(const struct edited_file *file)
{
	const char *backup = arena_printf("%s.monolcd-backup", file->path);

	if (!strcmp(file->old, file->new))
		return;
	/* The first backup is the user's own file, and later ones would hold our lines. */
	if (!exists(backup) && !save_file(backup, file->old, strlen(file->old)))
		die_error();
	if (!save_file(file->path, file->new, strlen(file->new)))
		die_error();
	sync();
	printf("Saved. The file from before the first setup is %s.\n", backup);
}

void edit_save(const struct edit *edit)
{
	/* The user's file comes first, so that a block which moves there cannot get lost. */
	for (int i = edit->file_count - 1; i >= 0; i--)
		save(&edit->files[i]);
}
