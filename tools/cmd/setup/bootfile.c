// SPDX-License-Identifier: GPL-2.0-only
/* Setup's own lines in the boot configuration: one marked block for each driver. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cmd/message.h"
#include "lib/board/devicetree.h"
#include "steps.h"

#define BEGIN	"# monolcd setup: %s begins"
#define END	"# monolcd setup: %s ends"

/* A file, cut at a block. Without one, @block and @after are empty. */
struct parts {
	const char *before, *block, *after;
};

static const char *line_end(const char *text)
{
	return strstr(text, "\r\n") ? "\r\n" : "\n";
}

static const char *with_ends(const char *lines, const char *end)
{
	const char *result = "";

	for (char *rest = arena_printf("%s", lines); rest && *rest;)
		result = arena_printf("%s%s%s", result, trim(strsep(&rest, "\n")), end);
	return result;
}

static struct parts cut(const struct edit *edit, const char *driver)
{
	const char *text = edit->new, *begin = strstr(text, arena_printf(BEGIN, driver)), *end;

	if (!begin)
		return (struct parts){ text, "", "" };
	end = strstr(begin, arena_printf(END, driver));
	if (!end)
		die("%s: the line \"" END "\" is gone; take the rest of that block out by hand",
		    edit->path, driver);
	end = strchrnul(end, '\n');
	end += !!*end;
	return (struct parts){ arena_printf("%.*s", (int)(begin - text), text),
			       arena_printf("%.*s", (int)(end - begin), begin), end };
}

const char *own_overlay_path(const char *directory, const char *driver)
{
	return arena_printf("%s/BB-%s-setup.dtbo", directory ?: "/lib/firmware", driver);
}

struct edit edit_begin(const struct boot_config *config)
{
	size_t size;
	const char *text = read_file(config->path, &size);

	if (!text)
		die_errno(config->path);
	if (config->utf16 || strlen(text) != size)
		die("%s is not plain text; 'monolcd doctor' says more", config->path);
	return (struct edit){ config->path, text, text, "", "" };
}

static const char *raspberry_pi_lines(const struct plan *plan, bool filtered)
{
	const char *lines = filtered ? "[all]\n" : "";
	const char *line = arena_printf("dtoverlay=%s", plan->overlay);

	if (dt_is_compatible(DT_ROOT, "raspberrypi,*") && !dt_has(DT_ROOT, "__symbols__"))
		lines = arena_printf("%sdtoverlay=monolcd-labels\n", lines);
	for (unsigned int i = 0; i < plan->count; i++) {
		const char *word = plan_word(&plan->settings[i]);

		if (strlen("dtparam=") + strlen(word) > BOOT_MAX_LINE)
			die_usage("%s is longer than the firmware reads", plan->settings[i].name);
		if (strlen(line) + 1 + strlen(word) <= BOOT_MAX_LINE) {
			line = arena_printf("%s,%s", line, word);
		} else {
			lines = arena_printf("%s%s\n", lines, line);
			line = arena_printf("dtparam=%s", word);
		}
	}
	return arena_printf("%s%s\n", lines, line);
}

static const char *beaglebone_lines(const struct plan *plan, const char *block, const char *path)
{
	const char *slot = boot_free_slot(plan->config);
	const char *enabled = boot_setting(plan->config, "enable_uboot_overlays") ?: "0";
	bool enables = !atoi(enabled) || strstr(block, "enable_uboot_overlays");

	for (const struct boot_line *line = plan->config->first; line; line = line->next)
		if (line->loads && strstr(block, line->text))
			slot = line->key;
	if (!slot)
		die("%s has no free slot for an overlay", plan->config->path);
	return arena_printf("%s%s=%s\n", enables ? "enable_uboot_overlays=1\n" : "", slot, path);
}

static void note_other_lines(const struct plan *plan, const char *block)
{
	for (const struct boot_line *line = plan->config->first; line; line = line->next)
		if (line->loads && line->applies != BOOT_NO && !strstr(block, line->text) &&
		    strstr(line->overlay, plan->panel->graphic ? "st7565" : "-lcd"))
			printf("\nLine %u of %s has a display too: %s\n%s\n", line->number,
			       line->file, line->text, "If that is the same one, take it out.");
}

void edit_add(struct edit *edit, const struct plan *plan, const char *overlay_path)
{
	const char *driver = driver_name(plan), *end = line_end(edit->new), *lines, *block;
	struct parts parts = cut(edit, driver);
	bool open_line = *edit->new && !*parts.after && !ends_with(edit->new, "\n");

	if (on_beaglebone(plan))
		lines = beaglebone_lines(plan, parts.block, overlay_path);
	else
		lines = raspberry_pi_lines(plan, *parts.block ? !!strstr(parts.block, "[all]") :
							      plan->config->ends_filtered);
	note_other_lines(plan, parts.block);
	edit->removed = with_ends(parts.block, "\n");
	edit->added = arena_printf(BEGIN "\n%s" END "\n", driver, lines, driver);

	/* A file without a last line end keeps that habit, so that removal gives it back whole. */
	block = with_ends(edit->added, end);
	if (open_line)
		block = arena_printf("%s%.*s", *parts.block ? "" : end,
			       (int)(strlen(block) - strlen(end)), block);
	edit->new = arena_printf("%s%s%s", parts.before, block, parts.after);
}

void edit_remove(struct edit *edit, const char *driver)
{
	static const char *const shared[] = { "[all]", "enable_uboot_overlays=1" };
	const char *end = line_end(edit->new), *kept = "";
	struct parts parts = cut(edit, driver);
	int length = strlen(parts.before);

	/* Lines that were added after the block may rely on these. */
	for (size_t i = 0; *parts.after && i < ARRAY_SIZE(shared); i++)
		if (strstr(parts.block, shared[i]))
			kept = arena_printf("%s%s", shared[i], end);
	if (*parts.block && !ends_with(parts.block, "\n") && ends_with(parts.before, end))
		length -= strlen(end);
	edit->removed = arena_printf("%s%s", with_ends(parts.block, "\n"), edit->removed);
	edit->added = arena_printf("%s%s", with_ends(kept, "\n"), edit->added);
	edit->new = arena_printf("%.*s%s%s", length, parts.before, kept, parts.after);
}

static void print_lines(const char *mark, const char *lines)
{
	for (char *rest = arena_printf("%s", lines); *rest;)
		printf("  %s %s\n", mark, strsep(&rest, "\n"));
}

void edit_print(const struct edit *edit)
{
	printf("\nThe change to %s:\n\n", edit->path);
	print_lines("-", edit->removed);
	print_lines("+", edit->added);
	putchar('\n');
}

void edit_save(const struct edit *edit)
{
	const char *backup = arena_printf("%s.monolcd-backup", edit->path);

	if (!strcmp(edit->old, edit->new))
		return;
	if (!save_file(backup, edit->old, strlen(edit->old)))
		die_error();
	if (!save_file(edit->path, edit->new, strlen(edit->new)))
		die_error();
	sync();
	printf("Saved. The file as it was is %s.\n", backup);
}
