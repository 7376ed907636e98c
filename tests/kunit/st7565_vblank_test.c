// SPDX-License-Identifier: GPL-2.0-only
/* The timer that counts frames. */

#include <kunit/test.h>
#include <linux/device.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include <monolcd/visibility.h>

#include "st7565-drv.h"

static const struct drm_driver driver = {
	.driver_features = DRIVER_MODESET,
	.name = "st7565-test",
};

/* Release actions run in reverse, so this one sees what the driver's have left. */
static void check_timer(struct drm_device *drm, void *was_stopped)
{
	*(bool *)was_stopped = !hrtimer_cancel(&to_st7565(drm)->vblank_timer);
}

/* As when the last commit, which would stop it, has failed. */
static void timer_is_stopped_at_release(struct kunit *test)
{
	bool was_stopped = false;
	struct st7565 *lcd;
	struct device *dev;

	/* With no owner: 6.1 runs the suite before its module is in sysfs. */
	dev = __root_device_register("st7565-test", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	KUNIT_ASSERT_NOT_NULL(test, devres_open_group(dev, test, GFP_KERNEL));
	lcd = devm_drm_dev_alloc(dev, &driver, struct st7565, drm);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, lcd);
	lcd->crtc.dev = &lcd->drm;

	KUNIT_ASSERT_EQ(test, drmm_add_action(&lcd->drm, check_timer, &was_stopped), 0);
	KUNIT_ASSERT_EQ(test, st7565_vblank_init(lcd), 0);
	st7565_vblank_start(lcd);
	KUNIT_EXPECT_TRUE(test, hrtimer_active(&lcd->vblank_timer));

	devres_release_group(dev, test);
	KUNIT_EXPECT_TRUE(test, was_stopped);
	root_device_unregister(dev);
}

static struct kunit_case st7565_vblank_cases[] = {
	KUNIT_CASE(timer_is_stopped_at_release),
	{}
};

static struct kunit_suite st7565_vblank_suite = {
	.name = "st7565_vblank",
	.test_cases = st7565_vblank_cases,
};

kunit_test_suite(st7565_vblank_suite);

MODULE_DESCRIPTION("KUnit test of the ST7565's frame timer");
MODULE_LICENSE("GPL");
MODULE_IMPORT_FOR_KUNIT();
