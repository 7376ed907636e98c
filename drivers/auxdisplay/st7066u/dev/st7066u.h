/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: text -> screen -> difference -> program -> bus. */
#ifndef ST7066U_H
#define ST7066U_H

#include <linux/kref.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>

#include "../bus/bus.h"
#include "../text/parser.h"

#define ST7066U_DEFAULT_REFRESH_MS	10000
#define ST7066U_MAX_REFRESH_MS		(24 * 60 * 60 * MSEC_PER_SEC)

/* Who serves /dev/lcd for a display. ST7066U_AUTO is only ever asked for. */
enum st7066u_frontend {
	ST7066U_AUTO,
	ST7066U_BUILTIN,
	ST7066U_CHARLCD,
	ST7066U_NO_FRONTEND,
};

/**
 * struct st7066u - a display; open files keep it alive after its device has gone
 * @ref: the device's reference, and one for each open file
 * @id: the N of /dev/lcdN
 * @bus: valid until @gone
 * @vdd: optional
 * @light_gpio: optional
 * @backlight: optional
 * @frontend: how /dev/lcd reaches this display; during probe, what the tree asks for
 * @reboot: says goodbye, on a /dev/lcd of our own
 * @lock: guards the fields from @screen to @refresh_ms, and queueing work
 * @screen: what the glass should show
 * @greeting: the next write clears the screen first
 * @flashing: the light is on for a flash
 * @flash_end: in jiffies
 * @gone: the device is unbound, or the system is shutting down
 * @error: what the bus last returned
 * @settled: when a writer through the charlcd core has probably finished
 * @refresh_ms: the longest that recovery may take, or 0
 * @worker: runs the four work items
 * @flush_work: sends the difference
 * @refresh_work: sends everything, now and then and after an error
 * @flash_work: ends a flash
 * @linger_work: blanks the erased cells that no text has followed
 * @bus_lock: guards the bus and all the fields below; taken before @lock
 * @powered: between power-up and suspend or removal
 * @started: the chips have been initialised since power-up
 * @lit: the state of the backlight
 * @retry_ms: the next pause after an error
 * @logged: the present error is in the log
 * @log_limit: for a bus that comes and goes
 * @held: what each chip holds; changing it takes both locks
 * @wanted: scratch space for a flush
 * @programs: scratch space for a flush
 */
struct st7066u {
	struct kref ref;
	int id;
	struct st7066u_bus *bus;
	struct regulator *vdd;
	struct gpio_desc *light_gpio;
	struct backlight_device *backlight;
	enum st7066u_frontend frontend;
	struct notifier_block reboot;

	struct mutex lock; /* the writers' side */
	struct st7066u_screen screen;
	bool greeting;
	bool flashing;
	unsigned long flash_end;
	bool gone;
	int error;
	ktime_t settled;
	unsigned int refresh_ms;

	struct kthread_worker *worker;
	struct kthread_work flush_work;
	struct kthread_delayed_work refresh_work;
	struct kthread_delayed_work flash_work;
	struct kthread_delayed_work linger_work;

	struct mutex bus_lock; /* the chips' side */
	bool powered;
	bool started;
	bool lit;
	unsigned int retry_ms;
	bool logged;
	struct ratelimit_state log_limit;
	struct st7066u_image held[ST7066U_MAX_CHIPS];
	struct st7066u_image wanted;
	struct st7066u_program programs[ST7066U_MAX_CHIPS];
};

/* Each file calls only those that are listed after it. core.c and sysfs.c come first. */

/* properties.c */
int st7066u_read_properties(struct st7066u *lcd);

/* frontend.c */
extern const char * const st7066u_frontend_names[];
int devm_st7066u_add_frontends(struct st7066u *lcd);

/* chardev.c */
int devm_st7066u_add_node(struct st7066u *lcd, const char *name, int minor);

/* write.c */
int st7066u_write(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
		  size_t count, bool settle);
void st7066u_greet(struct st7066u *lcd);
int devm_st7066u_add_farewell(struct st7066u *lcd);

/* power.c */
int st7066u_power_up(struct st7066u *lcd);
void st7066u_power_down(struct st7066u *lcd, bool blank);

/* schedule.c */
int st7066u_schedule_init(struct st7066u *lcd);
void st7066u_schedule(struct st7066u *lcd, bool settle);
void st7066u_update(struct st7066u *lcd, bool refresh);
int st7066u_sync(struct st7066u *lcd);
void st7066u_refresh(struct st7066u *lcd);
void st7066u_stop(struct st7066u *lcd);
void st7066u_set_refresh_interval(struct st7066u *lcd, unsigned int ms);

/* flush.c */
int st7066u_send(struct st7066u *lcd, bool refresh, bool blank);
int st7066u_set_light(struct st7066u *lcd, bool on);

/* ref.c */
struct st7066u *st7066u_alloc(void);
void st7066u_put(struct st7066u *lcd);

/* Tell the screen the time. The caller holds the lock. */
static inline void st7066u_set_clock(struct st7066u *lcd)
{
	lcd->screen.clock_ms = ktime_to_ms(ktime_get());
}

#endif /* ST7066U_H */
