// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan on a BeagleBone. U-Boot has no parameters, so the plan's result is saved as an overlay
 * of its own. The block in uEnv.txt loads that, and keeps the plan in a comment.
 */

#include "plan.h"

#define CONFIGFS	"/sys/kernel/config/device-tree/overlays"
#define ENABLE		"enable_uboot_overlays=1"

static const char *overlay_name(const char *usual)
{
	return arena_printf("BB-%s", usual);
}

/* A card may hold older overlays, and the result depends on none of its files. */
static const char *overlay_file(const char *name)
{
	const char *given = config.overlays;
	const char *file = arena_printf("%s/%s.dtbo", given ?: "", name);
	const struct overlay *overlay = given ? overlay_read(file) : NULL;

	if (overlay && overlay_parameters(overlay))
		return file;
	return board_own_overlay(setup.board, name);
}

/* The path of a block's overlay as the board will see it. */
static const char *path_on_board(const char *block_name)
{
	return arena_printf("%s/BB-%s-setup.dtbo", beaglebone.packaged_overlays, block_name);
}

/* The same file as this machine sees it. */
static const char *path_here(const char *block_name)
{
	const char *path = path_on_board(block_name);

	if (config.overlays)
		return path_join(config.overlays, basename(path));
	if (setup.is_this_machine || !setup.boot->path)
		return path;
	return setup.board->overlay_file(setup.boot, path);
}

static bool recall(struct plan *plan, const struct block *block)
{
	if (block_comment(block, MADE_FROM))
		return plan_recall_comment(plan, block);
	return plan_recall_from_overlay(plan, path_here(block->name));
}

static const char *slot_for(const struct boot_config *boot, const struct block *old)
{
	for (const struct boot_line *line = boot->first; old && line; line = line->next)
		if (line->loads && block_holds(old, line))
			return line->key;
	return uenv_free_slot(boot);
}

static const char *lines(const struct plan *plan, const struct block *old)
{
	const char *slot = slot_for(setup.boot, old);
	bool enables = !uenv_loads_overlays(setup.boot) || block_has_line(old, ENABLE);

	if (!slot)
		die_usage("%s has no free slot for an overlay", setup.boot->path);
	return arena_printf("%s%s%s=%s\n", plan_comment(plan), enables ? ENABLE "\n" : "", slot,
			    path_on_board(plan->block_name));
}

static struct node *exported(const struct plan *plan)
{
	struct plan without_alias = *plan;
	struct result result;

	/* Only Raspberry Pi's kernels read that alias, and only its firmware fills in its path. */
	plan_remove(&without_alias, "fb1");
	must(plan_apply(&without_alias, &result));
	return overlay_export(result.overlay);
}

/* An overlay that U-Boot fails to apply leaves it without a tree to boot with. */
static void check(const struct plan *plan)
{
	const char *directory = path_beside(path_here(plan->block_name), "");
	struct node *tree = setup.boot->tree;

	if (!config.dry_run && !exists(directory))
		die("there is no %s; give --overlays the card's /lib/firmware", directory);
	if (!setup.is_this_machine || !node_is_compatible(tree, "ti,am33xx"))
		return;
	for_each_property(label, node_at(exported(plan), "__fixups__"))
		if (!tree_has_label(tree, label->name))
			die("this kernel's tree has no label %s, so the board might not boot; take BeagleBoard's kernel",
			    label->name);
}

static void attach_file(const struct plan *plan, struct edit *edit)
{
	edit->attached.path = path_here(plan->block_name);
	edit->attached.data = tree_flatten(exported(plan), &edit->attached.size);
}

static void remove_files(const struct block *block)
{
	unlink(path_here(block->name));
}

static bool load(const struct plan *plan)
{
	const char *directory = arena_printf(CONFIGFS "/%s", plan->block_name);
	size_t size;
	const void *blob = tree_flatten(exported(plan), &size);
	bool written;
	int fd;

	if (mkdir(directory, 0755))
		return false;
	fd = open(path_join(directory, "dtbo"), O_WRONLY);
	written = write(fd, blob, size) == (ssize_t)size;
	return !close(fd) && written;
}

static void unload(const struct plan *plan, bool is_only_display)
{
	rmdir(arena_printf(CONFIGFS "/%s", plan->block_name));
}

static void advise(const struct plan *plan)
{
	if (plan_get(plan, "fb1"))
		puts("fb1 does nothing on a BeagleBone. The panel is always at /dev/fb-st7565.");
}

const struct loader uboot_loader = {
	.shared_line = ENABLE,
	.overlay_name = overlay_name,
	.overlay_file = overlay_file,
	.recall = recall,
	.lines = lines,
	.load = load,
	.unload = unload,
	.advise = advise,
	.check = check,
	.attach_file = attach_file,
	.remove_files = remove_files,
};
