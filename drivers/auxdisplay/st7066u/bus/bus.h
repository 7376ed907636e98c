/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the core and the buses that carry its programs. */
#ifndef ST7066U_BUS_H
#define ST7066U_BUS_H

#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/pm.h>

#include "../chip/program.h"

struct attribute_group;
struct device;
struct st7066u_bus;
struct st7066u_waveform;

/**
 * struct st7066u_bus_ops - calls never overlap, and may sleep
 * @run: carry out one program for each chip. The next may follow at once.
 *	@resync says that the programs begin by resynchronising the chips.
 *	-EMSGSIZE says that the bus has shortened its transfers, and wants a refresh.
 * @set_backlight: optional, for a bus with a backlight pin of its own. It is
 *	called after every run, and must send nothing if nothing has changed.
 * @park: optional; drive every line low, so that none feeds a chip without a supply
 * @release: optional; undo settings that other software would not expect. The
 *	next run, if any, resynchronises.
 */
struct st7066u_bus_ops {
	int (*run)(struct st7066u_bus *bus, const struct st7066u_program *programs, bool resync);
	int (*set_backlight)(struct st7066u_bus *bus, bool on);
	void (*park)(struct st7066u_bus *bus);
	void (*release)(struct st7066u_bus *bus);
};

/**
 * struct st7066u_bus - embedded in each bus
 * @dev: the bus device
 * @ops: the bus
 * @chips: the number of enable lines
 * @enable_property: what names them in the device tree, for messages; NULL without such lines
 * @expander: the pins of the module's port expander, or NULL
 * @realtime: a run takes little CPU time, so the worker may go ahead of all programs
 * @columns: the width if no property gives it; 0 if one must
 * @rows: and the height
 * @config: the bus names the controller and describes itself; the core sets the rest
 * @busy_ns: how long a chip is busy after each kind of step; set by the core
 * @clock_ns: the longest period of the chip's oscillator; set by the core
 */
struct st7066u_bus {
	struct device *dev;
	const struct st7066u_bus_ops *ops;
	unsigned int chips;
	const char *enable_property;
	const struct st7066u_waveform *expander;
	bool realtime;
	u8 columns;
	u8 rows;
	struct st7066u_config config;
	u32 busy_ns[ST7066U_STEP_KINDS];
	u32 clock_ns;
};

/*
 * Sleep through the chip's waits. A flush has dozens in a row, so the rounding and
 * the slack of usleep_range() would add up.
 */
static inline void st7066u_sleep_until(ktime_t deadline)
{
	while (ktime_before(ktime_get(), deadline)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
}

extern const struct attribute_group *st7066u_groups[];
extern const struct dev_pm_ops st7066u_pm_ops;
extern struct platform_driver st7066u_gpio_driver;
extern struct i2c_driver st7066u_i2c_driver;

int devm_st7066u_add(struct st7066u_bus *bus);
void st7066u_backlight_changed(struct st7066u_bus *bus);
void st7066u_shutdown(struct device *dev);

#endif /* ST7066U_BUS_H */
