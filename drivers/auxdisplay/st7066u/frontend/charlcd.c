// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd through the kernel's charlcd core. Each of the core's calls is turned
 * back into the bytes that mean it, for the display's own parser.
 *
 * The core's open files pin no module, and a write to one after
 * charlcd_unregister() follows a NULL pointer. So once this module has
 * registered it stays for good, and drops writes while there is no display.
 *
 * The core also keeps the modes, such as the backlight, in a private copy, and
 * passes on only changes to that. Nothing can tell it what the display has.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <monolcd/charlcd.h>
#include <monolcd/version.h>

#include "charlcd.h"

/*
 * Guards the variables below and our own use of the core's cursor, and comes
 * before the display's lock. The core uses its cursor with no lock, so each of its
 * calls sets it afresh from the display, whose cursor is the true one.
 */
static DEFINE_SPINLOCK(bridge_lock);
static struct charlcd *bridge_core;
static struct charlcd_ops bridge_ops;
static struct st7066u_charlcd_client *bridge_client;

static void bridge_set_cursor(struct charlcd *core, unsigned long x, unsigned long y)
{
	lockdep_assert_held(&bridge_lock);

	WRITE_ONCE(core->addr.x, x);
	WRITE_ONCE(core->addr.y, y);
}

/* Tell the core where the cursor is, after somebody else has written to the display. */
void st7066u_charlcd_follow(void)
{
	spin_lock(&bridge_lock);
	if (bridge_client && bridge_core) {
		bridge_client->write(bridge_client, NULL, 0);
		bridge_set_cursor(bridge_core, bridge_client->x, bridge_client->y);
	}
	spin_unlock(&bridge_lock);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_follow);

/* Pass bytes to the display, and fetch its cursor. Returns false if there is no display. */
static bool bridge_write(const char *bytes, size_t count)
{
	lockdep_assert_held(&bridge_lock);

	return bridge_client && bridge_client->write(bridge_client, bytes, count) != -ENODEV;
}

static int bridge_send(const char *text)
{
	spin_lock(&bridge_lock);
	bridge_write(text, strlen(text));
	spin_unlock(&bridge_lock);
	return 0;
}

/*
 * Print a byte, and set the core's cursor one short of the display's: the core
 * adds one column for each byte, and passes on nothing at the right edge. It is
 * kept short of the edge while a character is unfinished. It erases by printing
 * spaces until it reaches the edge, so a space never holds it back.
 */
static int bridge_print(struct charlcd *core, int byte)
{
	char text = byte;
	int x;

	spin_lock(&bridge_lock);
	if (bridge_write(&text, 1)) {
		x = min_t(int, bridge_client->x, core->width - bridge_client->unfinished) - 1;
		if (byte == ' ')
			x = max_t(int, x, core->addr.x);
		bridge_set_cursor(core, x, bridge_client->y);
	}
	spin_unlock(&bridge_lock);
	return 0;
}

static int bridge_gotoxy(struct charlcd *core, unsigned int x, unsigned int y)
{
	char text[sizeof("\e[Lx255y255;")];
	bool at_edge;

	spin_lock(&bridge_lock);
	/* After the last column the core moves its chip's cursor back, but not its own. */
	at_edge = core->addr.x == core->width && x == core->width - 1;
	if (!at_edge) {
		y = min_t(unsigned long, core->addr.y, core->height - 1);
		bridge_set_cursor(core, core->addr.x, y);
		snprintf(text, sizeof(text), "\e[Lx%uy%u;", (u8)min(core->addr.x, 255UL), (u8)y);
		bridge_write(text, strlen(text));
	}
	spin_unlock(&bridge_lock);
	return 0;
}

/* A result other than 0 keeps the core from moving its cursor a second time. */
static int bridge_shift_cursor(struct charlcd *core, enum charlcd_shift_dir direction)
{
	const char *text = direction == CHARLCD_SHIFT_LEFT ? "\e[Ll" : "\e[Lr";

	spin_lock(&bridge_lock);
	if (bridge_write(text, strlen(text)))
		bridge_set_cursor(core, bridge_client->x, bridge_client->y);
	spin_unlock(&bridge_lock);
	return 1;
}

/*
 * Reset the display. The first call comes just before the core's greeting, which
 * flashes the backlight and would leave it off, so hide the backlight from that.
 */
static int bridge_init_display(struct charlcd *core)
{
	static const char text[] = "\e[LI";

	spin_lock(&bridge_lock);
	bridge_write(text, strlen(text));
	bridge_set_cursor(core, 0, 0);
	if (!bridge_core)
		bridge_ops.backlight = NULL;
	spin_unlock(&bridge_lock);
	return 0;
}

/* The core calls this for every byte from the 'G' on, until the result is 1. */
static int bridge_redefine_char(struct charlcd *core, char *escape)
{
	size_t length = 1 + strspn(escape + 1, "0123456789abcdefABCDEF");
	char text[32];

	if (!strchr(escape, ';'))
		return 0;
	if (escape[length] == ';') {
		snprintf(text, sizeof(text), "\e[L%.24s", escape);
		bridge_send(text);
	}
	return 1;
}

static int bridge_home(struct charlcd *core)
{
	return bridge_send("\e[H");
}

static int bridge_clear_display(struct charlcd *core)
{
	return bridge_send("\f");
}

static int bridge_shift_display(struct charlcd *core, enum charlcd_shift_dir direction)
{
	return bridge_send(direction == CHARLCD_SHIFT_LEFT ? "\e[LL" : "\e[LR");
}

static int bridge_display(struct charlcd *core, enum charlcd_onoff on)
{
	return bridge_send(on ? "\e[LD" : "\e[Ld");
}

static int bridge_cursor(struct charlcd *core, enum charlcd_onoff on)
{
	return bridge_send(on ? "\e[LC" : "\e[Lc");
}

static int bridge_blink(struct charlcd *core, enum charlcd_onoff on)
{
	return bridge_send(on ? "\e[LB" : "\e[Lb");
}

static int bridge_fontsize(struct charlcd *core, enum charlcd_fontsize size)
{
	return bridge_send(size == CHARLCD_FONTSIZE_LARGE ? "\e[LF" : "\e[Lf");
}

static int bridge_lines(struct charlcd *core, enum charlcd_lines lines)
{
	return bridge_send(lines == CHARLCD_LINES_2 ? "\e[LN" : "\e[Ln");
}

static void bridge_backlight(struct charlcd *core, enum charlcd_onoff on)
{
	bridge_send(on ? "\e[L+" : "\e[L-");
}

static struct charlcd_ops bridge_ops = {
	.print = bridge_print,
	.gotoxy = bridge_gotoxy,
	.home = bridge_home,
	.clear_display = bridge_clear_display,
	.init_display = bridge_init_display,
	.shift_cursor = bridge_shift_cursor,
	.shift_display = bridge_shift_display,
	.display = bridge_display,
	.cursor = bridge_cursor,
	.blink = bridge_blink,
	.fontsize = bridge_fontsize,
	.lines = bridge_lines,
	.redefine_char = bridge_redefine_char,
};

/* The core has one misc device, and damages it if a second driver tries to register. */
static int bridge_check_minor(void)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	struct miscdevice probe = { .minor = LCD_MINOR, .name = "lcd", .fops = &no_fops };
	int err = misc_register(&probe);

	if (!err)
		misc_deregister(&probe);
	return err;
}

static int bridge_register(const struct st7066u_charlcd_client *client)
{
	struct charlcd *core;
	int err;

	err = bridge_check_minor();
	if (err)
		return err;
	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;
	/* The core prepares for a backlight only if it finds this call at the start. */
	bridge_ops.backlight = bridge_backlight;
	core->ops = &bridge_ops;
	core->width = client->columns;
	core->height = client->rows;
	err = charlcd_register(core);
	if (err) {
		charlcd_free(core);
		return err;
	}

	__module_get(THIS_MODULE);
	spin_lock(&bridge_lock);
	bridge_core = core;
	WRITE_ONCE(bridge_ops.backlight, bridge_backlight);
	spin_unlock(&bridge_lock);
	return 0;
}

bool st7066u_charlcd_registered(void)
{
	return READ_ONCE(bridge_core);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_registered);

/* Only the first display calls this, so two calls never overlap. */
int st7066u_charlcd_join(struct st7066u_charlcd_client *client)
{
	int err;

	spin_lock(&bridge_lock);
	bridge_client = client;
	if (bridge_core) {
		bridge_core->width = client->columns;
		bridge_core->height = client->rows;
	}
	spin_unlock(&bridge_lock);

	err = st7066u_charlcd_registered() ? 0 : bridge_register(client);
	if (err)
		st7066u_charlcd_leave();
	else
		st7066u_charlcd_follow();
	return err;
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_join);

void st7066u_charlcd_leave(void)
{
	spin_lock(&bridge_lock);
	bridge_client = NULL;
	spin_unlock(&bridge_lock);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_leave);

MODULE_DESCRIPTION("Holds /dev/lcd in the charlcd core for the st7066u driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(MONOLCD_VERSION);
