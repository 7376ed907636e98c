// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for Sitronix ST7565 panels. */

#include <linux/module.h>

#include <monolcd/version.h>

#include "st7565-drv.h"

static int __init st7565_init(void)
{
	int err;

	err = platform_driver_register(&st7565_parallel_driver);
	if (err || !IS_ENABLED(CONFIG_SPI_MASTER))
		return err;

	err = spi_register_driver(&st7565_spi_driver);
	if (err)
		platform_driver_unregister(&st7565_parallel_driver);

	return err;
}
module_init(st7565_init);

static void __exit st7565_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&st7565_spi_driver);
	platform_driver_unregister(&st7565_parallel_driver);
	st7565_fbdev_hooks_exit();
}
module_exit(st7565_exit);

MODULE_DESCRIPTION("DRM driver for Sitronix ST7565 LCD panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(MONOLCD_VERSION);

/* The build and "monolcd doctor" print these. */
#ifdef CONFIG_DRM_FBDEV_EMULATION
#ifndef CONFIG_DRM_ST7565_FBDEV_HOOKS
MODULE_INFO(left_out, "the fbdev hooks, so /dev/fbN has any faults of this kernel's emulation");
#endif
#ifndef CONFIG_DRM_ST7565_FBDEV_SPEED
MODULE_INFO(left_out, "fast updates, so a picture may appear up to 70 ms later");
#endif
#if defined(CONFIG_FRAMEBUFFER_CONSOLE) && !defined(CONFIG_DRM_ST7565_FBCON)
MODULE_INFO(left_out, "the console filter, so a cursor and the login prompt may draw on the panel");
#endif
#endif
