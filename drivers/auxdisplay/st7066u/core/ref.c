// SPDX-License-Identifier: GPL-2.0-only
/* A display's memory, which its device and its open files share. */

#include <linux/slab.h>

#include "st7066u.h"

struct st7066u *st7066u_alloc(unsigned int chips)
{
	struct st7066u *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;
	/* Apart, because the allocator would round the two together up to 8 KiB. */
	lcd->programs = kcalloc(chips, sizeof(*lcd->programs), GFP_KERNEL);
	if (!lcd->programs) {
		kfree(lcd);
		return NULL;
	}
	kref_init(&lcd->ref);
	init_waitqueue_head(&lcd->flushed);
	init_waitqueue_head(&lcd->removal);
	spin_lock_init(&lcd->lock);
	mutex_init(&lcd->bus_lock);
	return lcd;
}

static void st7066u_free(struct kref *ref)
{
	struct st7066u *lcd = container_of(ref, struct st7066u, ref);

	if (lcd->worker)
		kthread_destroy_worker(lcd->worker);
	mutex_destroy(&lcd->bus_lock);
	kfree(lcd->programs);
	kfree(lcd);
}

void st7066u_put(struct st7066u *lcd)
{
	kref_put(&lcd->ref, st7066u_free);
}
