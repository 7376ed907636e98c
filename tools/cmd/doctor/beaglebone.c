// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's advice on a BeagleBone. */

#include "doctor.h"

/* An overlay that U-Boot fails to apply leaves it without a tree to boot with. */
static bool refuse_bare_tree(struct node *tree)
{
	if (!node_is_compatible(tree, "ti,am33xx") || node_at(tree, "__symbols__"))
		return false;
	report_detail("This kernel's tree has no labels, so an overlay could stop the board from booting. Take BeagleBoard's kernel.");
	return true;
}

static void explain_missing(const struct boot_line *line)
{
	if (refuse_bare_tree(boot->tree))
		return;
	if (!exists(boot->board->overlay_file(boot, line->overlay))) {
		report_detail("There is no such file. Take a name from /lib/firmware.");
		report_fix_by_editor(boot->path);
	} else if (!uenv_loads_overlays(boot)) {
		report_detail("U-Boot loads no overlays without enable_uboot_overlays=1.");
		report_fix("sudo sed -i '$a enable_uboot_overlays=1' %s && sudo reboot",
			   shell_quote(boot->path));
	} else {
		report_detail("It takes a reboot. After one, U-Boot's serial console says more.");
		report_fix("sudo reboot");
	}
}

static void advise_no_overlay(void)
{
	const char *slot = uenv_free_slot(boot);

	if (refuse_bare_tree(boot->tree))
		return;
	report_detail("%s asks for none. Run 'sudo monolcd setup'%s", boot->path,
		      slot ? ", or add one such as:" : ", once one of its overlay slots is free.");
	for (int i = 0; slot && i < DRIVERS; i++)
		report_fix("sudo sed -i '$a %s%s=/lib/firmware/BB-%s.dtbo' %s && sudo reboot",
			   uenv_loads_overlays(boot) ? "" : "enable_uboot_overlays=1\\n", slot,
			   drivers[i].overlay, shell_quote(boot->path));
}

const struct advisor beaglebone_advisor = {
	.explain_missing = explain_missing,
	.advise_no_overlay = advise_no_overlay,
	.kernel_packages = "bbb.io-kernel-6.12-bone bbb.io-headers-6.12-bone",
};
