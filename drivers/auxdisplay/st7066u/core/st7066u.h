/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: text -> screen -> difference -> program -> bus. */
#ifndef ST7066U_H
#define ST7066U_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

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

enum st7066u_send_mode {
	ST7066U_SEND_CHANGES,
	ST7066U_SEND_ALL,	/* a refresh, which works whatever the chips hold */
	ST7066U_SEND_BLANK,	/* the changes, with the display and the backlight off */
};

enum st7066u_write_end {
	ST7066U_WRITE_ENDED,
	ST7066U_MORE_MAY_FOLLOW,	/* the bytes are a part of one write */
};

/**
 * struct st7066u - a display; open files keep it alive after its device has gone
 * @ref: the device's reference, and one for each open file
 * @id: the N of /dev/lcdN
 * @bus: valid until @gone
 * @vdd: the supply; optional
 * @backlight_gpio: optional
 * @dimmer: the backlight device; optional
 * @frontend: how /dev/lcd reaches this display; during probe, what the tree asks for
 * @reboot: the notifier for the farewell
 * @flushed: woken after a flush, and when the display is @gone
 * @removal: woken only then, for poll()
 * @reserved_until: until when writers that are not real-time leave the screen to a long write
 * @lock: guards the fields from @screen to @syncs_done, and queueing work. It is
 *	a spinlock so that a writer of low priority cannot lose the CPU while it
 *	holds it. So long writes are parsed, and screens are rendered, on copies.
 * @screen: what the display should show
 * @farewell: the system may say goodbye at shutdown
 * @flashing: the backlight is on for a flash
 * @flash_end: when the flash ends, in jiffies
 * @shutting_down: the backlight keeps its state from now on
 * @gone: the device is unbound or shut down
 * @error: what the bus last returned; changing it takes both locks
 * @maybe_starting: the bus has just come back, and a module that was plugged in
 *	may not have been listening yet; changing it takes both locks
 * @resend: the next flush is a refresh
 * @settled_at: when a writer through the charlcd core has probably finished, or 0
 * @settle_limit: the latest that @settled_at may be
 * @paced_until: when the pacing rule allows the next flush
 * @refresh_ms: the longest that recovery may take, or 0
 * @refresh_due: when @refresh_work runs, or KTIME_MAX
 * @syncs_requested: counts the calls of st7066u_sync()
 * @syncs_done: its value when the last finished flush began
 * @worker: runs the three work items
 * @flush_work: sends the changes
 * @flush_timer: queues @flush_work if that has to wait
 * @flush_due: until when it has to, for the timer's handler
 * @refresh_work: sends everything, now and then and after an error
 * @expire_work: asks for a flush when a flash ends or an erased cell is due
 * @bus_lock: guards the bus and all the fields below; taken before @lock
 * @powered: between power-up and suspend or removal
 * @started: the chips have been initialised since power-up
 * @backlight_on: the state that the backlight was last given
 * @retry_ms: the last pause after an error
 * @logged: the present error is in the log
 * @log_limit: for a bus that comes and goes
 * @held: what each chip holds; changing it takes both locks
 * @wanted: scratch space for a flush
 * @programs: one for each chip, from the last flush
 */
struct st7066u {
	struct kref ref;
	int id;
	struct st7066u_bus *bus;
	struct regulator *vdd;
	struct gpio_desc *backlight_gpio;
	struct backlight_device *dimmer;
	enum st7066u_frontend frontend;
	struct notifier_block reboot;
	wait_queue_head_t flushed;
	wait_queue_head_t removal;
	atomic64_t reserved_until;

	spinlock_t lock; /* the writers' side */
	struct st7066u_screen screen;
	bool farewell;
	bool flashing;
	unsigned long flash_end;
	bool shutting_down;
	bool gone;
	int error;
	bool maybe_starting;
	bool resend;
	ktime_t settled_at;
	ktime_t settle_limit;
	ktime_t paced_until;
	unsigned int refresh_ms;
	ktime_t refresh_due;
	unsigned long syncs_requested;
	unsigned long syncs_done;

	struct kthread_worker *worker;
	struct kthread_work flush_work;
	struct hrtimer flush_timer;
	atomic64_t flush_due;
	struct kthread_delayed_work refresh_work;
	struct kthread_delayed_work expire_work;

	struct mutex bus_lock; /* the chips' side */
	bool powered;
	bool started;
	bool backlight_on;
	unsigned int retry_ms;
	bool logged;
	struct ratelimit_state log_limit;
	struct st7066u_image held[ST7066U_MAX_CHIPS];
	struct st7066u_image wanted;
	struct st7066u_program *programs;
};

/* Each file calls only those that are listed after it. probe.c and sysfs.c come first. */

/* core/properties.c */
int st7066u_read_properties(struct st7066u *lcd);

/* frontend/nodes.c */
extern const char * const st7066u_frontend_names[];
int devm_st7066u_add_frontends(struct st7066u *lcd);

/* frontend/chardev.c */
int devm_st7066u_add_node(struct st7066u *lcd, const char *name, int minor);

/* core/write.c */
int st7066u_write(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
		  size_t count, enum st7066u_write_end end);
int st7066u_write_page(struct st7066u *lcd, struct st7066u_parser *parser, const u8 *bytes,
		       size_t count);
int st7066u_print(struct st7066u *lcd, const char *text);
void st7066u_greet(struct st7066u *lcd);
int devm_st7066u_add_farewell(struct st7066u *lcd);

/* core/power.c */
int st7066u_power_up(struct st7066u *lcd);
void st7066u_remove(void *data);
void st7066u_put(struct st7066u *lcd);

/* core/schedule.c */
int st7066u_schedule_init(struct st7066u *lcd);
void st7066u_schedule(struct st7066u *lcd, enum st7066u_write_end end);
void st7066u_update(struct st7066u *lcd, enum st7066u_send_mode mode);
int st7066u_sync(struct st7066u *lcd);
void st7066u_stop(struct st7066u *lcd);
void st7066u_set_refresh_interval(struct st7066u *lcd, unsigned int ms);

/* core/flush.c */
int st7066u_send(struct st7066u *lcd, enum st7066u_send_mode mode);
int st7066u_set_backlight(struct st7066u *lcd, bool on);

/* Tell the screen the time, by which it ages erased cells. */
static inline void st7066u_set_clock(struct st7066u_screen *screen)
{
	screen->clock_ms = ktime_to_ms(ktime_get());
}

#endif /* ST7066U_H */
