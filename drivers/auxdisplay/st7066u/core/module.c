// SPDX-License-Identifier: GPL-2.0-only
/* Character LCDs with an ST7066U, KS0070B, HD44780, WS0010, AiP31068 or ST7032 controller. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <monolcd/version.h>

#include "../bus/bus.h"

#if !IS_ENABLED(CONFIG_I2C)
#define i2c_add_driver(driver)	0
#define i2c_del_driver(driver)
#endif

static int __init st7066u_init(void)
{
	int err = platform_driver_register(&st7066u_gpio_driver);

	if (err)
		return err;
	err = i2c_add_driver(&st7066u_i2c_driver);
	if (err)
		platform_driver_unregister(&st7066u_gpio_driver);
	return err;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	i2c_del_driver(&st7066u_i2c_driver);
	platform_driver_unregister(&st7066u_gpio_driver);
}
module_exit(st7066u_exit);

#if IS_ENABLED(CONFIG_I2C) && !IS_ENABLED(CONFIG_ST7066U_I2C_GIVE_WAY)
MODULE_INFO(left_out, "giving way on I2C, so other chips on the bus may wait longer");
#endif
MODULE_DESCRIPTION("ST7066U, KS0070B and HD44780 character LCD driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(MONOLCD_VERSION);
