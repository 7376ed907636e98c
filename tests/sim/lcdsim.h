/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated chip. Its pins are the lines of a GPIO controller, and
 * <debugfs>/lcdsim/<node name>/ has two files: "state" reads as one JSON
 * object, and "control" takes a verb with up to two numbers.
 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <linux/gpio/driver.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>

struct lcdsim;

/**
 * struct lcdsim_ops - a chip model; all calls hold &lcdsim.lock
 * @pins: the number of pins, at most 32
 * @pins_changed: the host has changed &lcdsim.levels from @old
 * @read_pins: the levels that the host reads; optional
 * @show: print members of the JSON object, each followed by a comma
 * @control: carry out a verb, or return -EINVAL. After "reset-counters" the
 *	core resets its own too.
 */
struct lcdsim_ops {
	unsigned int pins;
	void (*pins_changed)(struct lcdsim *sim, u32 old, u64 now);
	u32 (*read_pins)(struct lcdsim *sim, u64 now);
	void (*show)(struct lcdsim *sim, struct seq_file *out);
	int (*control)(struct lcdsim *sim, const char *verb, long a, long b);
};

/**
 * struct lcdsim - embedded in each model
 * @ops: the model
 * @lock: guards the model and the fields below
 * @levels: what the host last set on each pin; the model gives the first value
 * @outputs: the pins that the host drives
 * @failing: the pins that cannot be set, as on an expander that does not answer
 * @line_writes: calls that set one line
 * @array_writes: calls that set several lines
 * @gpio: the controller
 */
struct lcdsim {
	const struct lcdsim_ops *ops;
	spinlock_t lock; /* all of the model's state */
	u32 levels;
	u32 outputs;
	u32 failing;
	u64 line_writes;
	u64 array_writes;
	struct gpio_chip gpio;
};

int devm_lcdsim_add(struct device *dev, struct lcdsim *sim, const struct lcdsim_ops *ops);
void lcdsim_drive(struct lcdsim *sim, u32 mask, u32 levels, u64 now);
void lcdsim_sleep_until(u64 deadline_ns);
void lcdsim_show_number(struct seq_file *out, const char *name, s64 value);
void lcdsim_show_bytes(struct seq_file *out, const char *name, const void *bytes, size_t count);

extern struct dentry *lcdsim_debugfs;

#endif /* LCDSIM_H */
