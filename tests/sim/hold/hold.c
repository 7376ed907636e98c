// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stops a power-off after the drivers have shut down, so that a process that has survived can
 * read the models. The parameter "holding" says when that is.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/reboot.h>

static bool holding;
module_param(holding, bool, 0444);

static int hold(struct sys_off_data *data)
{
	holding = true;
	while (holding)
		msleep(1000);
	return NOTIFY_DONE;
}

static int __init hold_init(void)
{
	return PTR_ERR_OR_ZERO(register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE,
							SYS_OFF_PRIO_DEFAULT, hold, NULL));
}
module_init(hold_init);

MODULE_DESCRIPTION("Holds a power-off, for a last look at the models");
MODULE_LICENSE("GPL");
