// SPDX-License-Identifier: GPL-2.0-only
/* monolcd doctor. */

#include <stdlib.h>

#include "cmd/command.h"
#include "doctor.h"
#include "lib/board/devicetree.h"

static const char *const character_compatibles[] = {
	"sitronix,st7066u*", "samsung,ks0070b", "winstar,ws0010*", "sitronix,st7032",
	"aip,aip31068", NULL
};

static const char *const graphic_compatibles[] = {
	"*,st7565", "gleichmann,ge-o12864a1", "displayvisions,dog*", "eastrising,erc12864",
	"newhaven,nhd-c128*", "topway,lm6059", "gmg,gmg12864-06d", "jlx,jlx12864",
	"makerbase,mini12864", "pimoroni,gfx-hat", NULL
};

static bool drives(const struct driver *driver, const char *node)
{
	for (const char *const *pattern = driver->compatibles; *pattern; pattern++)
		if (dt_is_compatible(node, *pattern))
			return dt_is_enabled(node);
	return false;
}

static int doctor(char **arguments)
{
	struct driver drivers[DRIVERS] = {
		{ .module = "st7066u", .compatibles = character_compatibles,
		  .overlay = "st7066u-lcd" },
		{ .module = "st7565", .compatibles = graphic_compatibles, .overlay = "st7565-spi" },
	};

	for (int i = 0; i < DRIVERS; i++)
		for (char **node = dt_nodes(); *node; node++)
			drivers[i].in_tree |= drives(&drivers[i], *node);
	/* One that was made through new_device has no node. */
	drivers[0].in_tree |= !!display_find(NULL, DISPLAY_CHARACTER);
	check_boot(drivers);
	check_modules(drivers);
	for (int i = 0; i < DRIVERS; i++)
		for (char **node = dt_nodes(); *node; node++)
			if (drives(&drivers[i], *node))
				check_node(&drivers[i], *node);
	for (const struct display *display = display_list(); display; display = display->next)
		check_display(&drivers[display->kind == DISPLAY_GRAPHIC], display);

	if (report_count_problems())
		return EXIT_FAILURE;
	puts("No problem found. If the glass looks wrong, run 'monolcd test'.");
	return EXIT_SUCCESS;
}

const struct command command_doctor = {
	.name = "doctor",
	.arguments = "",
	.help = "say why there is no display, and what fixes it",
	.run = doctor,
};
