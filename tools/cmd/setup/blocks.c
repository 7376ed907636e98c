// SPDX-License-Identifier: GPL-2.0-only
/* Finds, replaces and removes setup's blocks. All other bytes of a file stay as they are. */

#include <fnmatch.h>
#include <libgen.h>
#include <sys/file.h>

#include "setup.h"

#define BEGIN		"# monolcd setup: %s begins"
#define END		"# monolcd setup: %s ends"
/* This lets removal give the file back as it was. */
#define ADDED_LINE_END	"# The line before this block had no line end."
#define DISABLED	"# monolcd setup has replaced: "
#define MAX_BLOCKS	32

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
	char *result = xcalloc(strlen(lines) + 2, strlen(end)), *at = result;

	for (char *rest = arena_strdup(lines); rest && *rest;)
		at = stpcpy(stpcpy(at, trim(strsep(&rest, "\n"))), end);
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

	parts.before = arena_strndup(text, begin - text);
	parts.block = arena_strndup(begin, end - begin);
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
	unsigned int count = 0;

	while (*link)
		link = &(*link)->next;
	for_each_line(whole, file->old) {
		const char *line = strstr(whole, "# monolcd setup: ");
		struct parts parts;
		char name[32];

		if (!line || sscanf(line, "# monolcd setup: %31[a-z0-9-]", name) != 1 ||
		    !starts_with(line, arena_printf(BEGIN, name)))
			continue;
		if (++count > MAX_BLOCKS)
			die("%s has more than %d blocks from setup", file->path, MAX_BLOCKS);
		parts = cut(file, name);
		*link = xcalloc(1, sizeof(**link));
		**link = (struct block){ NULL, arena_strdup(name), file->path,
					 count_lines(parts.before) + 1,
					 count_lines(parts.before) + count_lines(parts.block),
					 parts.block };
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
	must(text);
	if (strlen(text) != size)
		die("%s is not plain text: line %u has a zero byte", path, count_lines(text) + 1);
	if (strchr(text, '\r') && !strchr(text, '\n'))
		die("the lines of %s end in CR alone; save it with LF or CR LF", path);
	*file = (struct edited_file){ path, text, text, "", "" };
	find_blocks(edit, file);
}

/* Until this program ends. The lock is the directory's, because a save replaces the file. */
static void lock_out_other_setups(const char *path)
{
	static int fd = -1;

	if (fd < 0)
		fd = open(path_beside(path, "."), O_RDONLY | O_CLOEXEC);
	if (fd < 0 || !flock(fd, LOCK_EX | LOCK_NB))
		return;
	note("waiting for another setup to end");
	flock(fd, LOCK_EX);
}

struct edit edit_begin(void)
{
	const struct boot_config *boot = setup.boot;
	struct edit edit = {};

	/* A dry run for another board has no file. */
	if (!boot->path) {
		edit.files[edit.file_count++] =
			(struct edited_file){ "the boot file", "", "", "", "" };
		return edit;
	}
	/* One that asks takes the lock only to save, since its user may never answer. */
	if (config.yes && !config.dry_run && !boot->error) {
		lock_out_other_setups(boot->path);
		boot = boot_config_read(boot->board, boot->path);
		setup.boot = boot;
	}
	if (boot->foreign)
		die("%s is neither a Raspberry Pi's config.txt nor a BeagleBone's uEnv.txt. A module on I2C needs no boot file: run 'sudo monolcd setup --board other'",
		    boot->path);
	if (boot->utf16)
		die("%s is not plain text but UTF-16; 'monolcd doctor' says more", boot->path);
	if (boot->error)
		die("%s", boot->error);
	open_file(&edit, boot->path, setup.loader->owns_file);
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

static void take_out(struct edit *edit, const struct block *block)
{
	struct edited_file *file = &edit->files[block->file != edit->files[0].path];
	const char *end = line_end_of(file->new), *shared = setup.loader->shared_line;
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

static void enable_again(struct edited_file *file)
{
	for (const char *mark; (mark = strstr(file->new, DISABLED));) {
		const char *line = mark + strlen(DISABLED);
		int length = strcspn(line, "\r\n");

		append(file->added, "%.*s\n", length, line);
		file->new = arena_printf("%.*s%s", (int)(mark - file->new), file->new, line);
	}
}

void edit_remove(struct edit *edit, const struct block *block)
{
	take_out(edit, block);
	for (unsigned int i = 0; i < edit->file_count; i++)
		if (strstr(edit->files[i].new, "# monolcd setup: " CHARACTER_DRIVER))
			return;
	for (unsigned int i = 0; i < edit->file_count; i++)
		enable_again(&edit->files[i]);
}

static void disable(struct edit *edit, const struct boot_line *line)
{
	struct edited_file *file = &edit->files[edit->file_count - 1];
	const char *at;

	if (strcmp(line->file, file->path))
		file = edit->files;
	if (strcmp(line->file, file->path))
		die("setup does not change %s; take out its line %u by hand", line->file,
		    line->number);
	at = file->new + (starts_with(file->new, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0);
	for (unsigned int number = 1; number < line->number && strchr(at, '\n'); number++)
		at = strchr(at, '\n') + 1;
	append(file->removed, "%s\n", line->text);
	file->new = arena_printf("%.*s" DISABLED "%s", (int)(at - file->new), file->new, at);
}

/* A dtparam= after an overlay can also be the board's, such as audio=on. */
static bool sets_only_display(const struct boot_line *line)
{
	for (char *rest = arena_strdup(line->parameters); rest; strsep(&rest, ","))
		if (fnmatch("@(pin_|display_|addr=)*", rest, FNM_EXTMATCH))
			return false;
	return true;
}

void edit_disable(struct edit *edit, const struct boot_line *line)
{
	disable(edit, line);
	for (line = line->next; line && !line->loads; line = line->next)
		if (line->overlay && sets_only_display(line))
			disable(edit, line);
}

void edit_put(struct edit *edit, const char *name, const char *lines)
{
	struct edited_file *file = &edit->files[edit->file_count - 1];
	const struct block *old = edit_find(edit, name);
	const char *end = line_end_of(file->new), *remark = "";
	struct parts parts;

	if (old && old->file != file->path)
		take_out(edit, old);
	parts = cut(file, name);
	if (!*parts.block && *parts.before && !ends_with(parts.before, "\n")) {
		append(parts.before, "%s", end);
		parts.added_line_end = true;
	}
	if (parts.added_line_end)
		remark = ADDED_LINE_END "\n";
	append(file->removed, "%s", with_line_ends(parts.block, "\n"));
	file->added = arena_printf(BEGIN "\n%s%s" END "\n", name, remark, lines, name);
	file->new = arena_printf("%s%s%s", parts.before, with_line_ends(file->added, end),
				 parts.after);
}

static void print_lines(char mark, const char *lines)
{
	for (char *rest = arena_strdup(lines); rest && *rest;)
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

static bool is_changed(const struct edited_file *file)
{
	return strcmp(file->old, file->new);
}

static const char *backup_of(const struct edited_file *file)
{
	return arena_printf("%s.monolcd-backup", file->path);
}

static bool add_drafts(const struct edited_file *file, struct draft **drafts)
{
	if (!is_changed(file))
		return true;
	if (!draft_add(drafts, file->path, file->new, strlen(file->new)))
		return false;
	/* The first backup is the user's own file, and later ones would hold our lines. */
	return setup.loader->owns_file || exists(backup_of(file)) ||
	       draft_add(drafts, backup_of(file), file->old, strlen(file->old));
}

static bool is_as_read(const struct edited_file *file)
{
	const char *text = exists(file->path) ? read_plain_file(file->path, NULL) : "";

	if (text && strcmp(text, file->old))
		return error_set("%s has changed since setup read it, so nothing is written; run setup again",
				 file->path);
	return text;
}

void edit_save(const struct edit *edit)
{
	const struct edited_file *end = edit->files + edit->file_count, *file;
	bool owns_file = setup.loader->owns_file;
	struct draft *drafts = NULL;

	if (owns_file) {
		mkdir(dirname(path_beside(edit->files->path, "")), 0755);
		mkdir(path_beside(edit->files->path, ""), 0755);
	}
	lock_out_other_setups(edit->files->path);
	if (edit->attached.path)
		must(draft_add(&drafts, edit->attached.path, edit->attached.data,
			       edit->attached.size));
	/* The user's file is replaced first, so that a block which moves there cannot get lost. */
	for (file = edit->files; file < end; file++)
		must(add_drafts(file, &drafts));
	for (file = edit->files; file < end; file++)
		must(is_as_read(file) || drafts_discard(drafts));
	must(drafts_commit(drafts));
	if (owns_file && !*edit->files->new)
		unlink(edit->files->path);
	sync();
	for (file = edit->files; file < end; file++)
		if (is_changed(file) && !owns_file)
			printf("Saved. The file from before the first setup is %s.\n",
			       backup_of(file));
}
