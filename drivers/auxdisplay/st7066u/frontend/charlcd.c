// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd through the kernel's charlcd core. Each of the core's calls is turned
 * back into the bytes that mean it, for the display's own parser.
 *
 * The core's open files pin no module, and a write to one after
 * charlcd_unregister() follows a NULL pointer. So once this module has
 * registered it stays for good, and drops writes while there is no display.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <monolcd/charlcd.h>
#include <monolcd/st7066u.h>
#include <monolcd/version.h>

#include "charlcd.h"

/*
 * Guards the variables below and our own use of the core's cursor and modes, and
 * comes before the display's lock. The core uses them with no lock, so each of its
 * calls sets them afresh from the display, whose state is the true one.
 */
static DEFINE_SPINLOCK(bridge_lock);
static struct charlcd *bridge_core;
static struct st7066u_charlcd_client *bridge_client;
static struct st7066u_charlcd_state bridge_state;
/* The core may have overwritten the modes that we last gave it. */
static bool bridge_modes_differ;
/* The backlight is on only for the core's flash, which ends if LCD_FLAG_L stays clear. */
static bool bridge_flashing;

/* Set before the core first calls us. NULL if its layout is not the known one. */
static struct charlcd_priv *bridge_priv;
/* Without it, the flash that the core starts with cannot be stopped, so its end is ignored. */
static bool bridge_first_flash;

/*
 * Return the core's private structure, if it has the layout that we know.
 * Fresh from charlcd_alloc(), that structure has -1 near its end and zeros
 * before. Since 6.1.141 and 6.12.31, &charlcd.drvdata points just past it too.
 */
static struct charlcd_priv *bridge_recognise(struct charlcd *core)
{
	struct charlcd_priv *priv = container_of(core, struct charlcd_priv, lcd);
	const void *first = &priv->bl_work, *last = &priv->esc_seq.len;

	if (core->drvdata ? core->drvdata != priv->drvdata : ksize(priv) < sizeof(*priv))
		return NULL;
	return priv->esc_seq.len == -1 && !memchr_inv(first, 0, last - first) ? priv : NULL;
}

/*
 * Write the display's modes into the core's private copy. The core passes on only
 * changes to that copy, and has no call to set it. It starts with the backlight
 * off, for one, and would swallow the first ESC [ L -.
 */
static void bridge_copy_modes(void)
{
	const struct st7066u_charlcd_state *state = &bridge_state;
	bool backlight;

	lockdep_assert_held(&bridge_lock);

	if (!bridge_priv)
		return;
	if (!state->backlight || READ_ONCE(bridge_priv->flags) & LCD_FLAG_L)
		bridge_flashing = false;
	backlight = state->backlight && !bridge_flashing;
	WRITE_ONCE(bridge_priv->flags,
		   (state->control & ST7066U_CONTROL_DISPLAY ? LCD_FLAG_D : 0) |
		   (state->control & ST7066U_CONTROL_CURSOR ? LCD_FLAG_C : 0) |
		   (state->control & ST7066U_CONTROL_BLINK ? LCD_FLAG_B : 0) |
		   (state->function & ST7066U_FUNCTION_TALL_FONT ? LCD_FLAG_F : 0) |
		   (state->function & ST7066U_FUNCTION_TWO_LINES ? LCD_FLAG_N : 0) |
		   (backlight ? LCD_FLAG_L : 0));
}

static void bridge_set_cursor(struct charlcd *core, unsigned long x, unsigned long y)
{
	lockdep_assert_held(&bridge_lock);

	WRITE_ONCE(core->addr.x, x);
	WRITE_ONCE(core->addr.y, y);
}

/* Tell the core of cursor and modes, after somebody else has written to the display. */
void st7066u_charlcd_follow(void)
{
	spin_lock(&bridge_lock);
	if (bridge_client && bridge_core) {
		bridge_client->get_state(bridge_client, &bridge_state);
		bridge_set_cursor(bridge_core, bridge_state.x, bridge_state.y);
		bridge_copy_modes();
		bridge_modes_differ = true;
	}
	spin_unlock(&bridge_lock);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_follow);

static void bridge_catch_up(struct work_struct *work)
{
	spin_lock(&bridge_lock);
	if (bridge_modes_differ && bridge_core)
		bridge_copy_modes();
	spin_unlock(&bridge_lock);
}

static DECLARE_DELAYED_WORK(bridge_catch_up_work, bridge_catch_up);

/* Pass bytes to the display, and update bridge_state. Returns false if there is no display. */
static bool bridge_write(const char *bytes, size_t count)
{
	lockdep_assert_held(&bridge_lock);

	if (!bridge_client || bridge_client->write(bridge_client, bytes, count) == -ENODEV)
		return false;
	bridge_client->get_state(bridge_client, &bridge_state);
	if (bridge_modes_differ)
		bridge_copy_modes();
	bridge_modes_differ = false;
	return true;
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
		x = min_t(int, bridge_state.x, core->width - bridge_state.unfinished) - 1;
		if (byte == ' ')
			x = max_t(int, x, core->addr.x);
		bridge_set_cursor(core, x, bridge_state.y);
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
		bridge_set_cursor(core, bridge_state.x, bridge_state.y);
	spin_unlock(&bridge_lock);
	return 1;
}

/*
 * When this returns, the core sets its modes to a blinking cursor and no backlight.
 * They are put right by its next call, or failing that a moment later.
 */
static int bridge_init_display(struct charlcd *core)
{
	static const char text[] = "\e[LI";

	spin_lock(&bridge_lock);
	bridge_write(text, strlen(text));
	bridge_set_cursor(core, 0, 0);
	bridge_flashing = false;
	bridge_modes_differ = true;
	spin_unlock(&bridge_lock);
	schedule_delayed_work(&bridge_catch_up_work, 1);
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
	const char *text = on ? "\e[L+" : "\e[L-";

	if (!on && current_work() && bridge_first_flash) {
		bridge_first_flash = false;
		return;
	}

	spin_lock(&bridge_lock);
	bridge_flashing = on && bridge_priv && !(READ_ONCE(bridge_priv->flags) & LCD_FLAG_L);
	bridge_write(text, strlen(text));
	spin_unlock(&bridge_lock);
}

static const struct charlcd_ops bridge_ops = {
	.backlight = bridge_backlight,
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

/* Older cores leave a timer running when they find the minor taken, so look first. */
static int bridge_check_minor(void)
{
	static const struct file_operations no_fops = { .owner = THIS_MODULE };
	struct miscdevice probe = { .minor = LCD_MINOR, .name = "lcd", .fops = &no_fops };
	int err = misc_register(&probe);

	if (!err)
		misc_deregister(&probe);
	return err;
}

/*
 * The flash that the core starts with would hold back ESC [ L - for 4 s. And the
 * core would clear its greeting at the first open(), even if nothing is drawn.
 */
static void bridge_undo_start(struct charlcd_priv *priv)
{
	cancel_delayed_work_sync(&priv->bl_work);
	mutex_lock(&priv->bl_tempo_lock);
	priv->bl_tempo = false;
	mutex_unlock(&priv->bl_tempo_lock);
	WRITE_ONCE(priv->must_clear, false);

	spin_lock(&bridge_lock);
	bridge_flashing = false;
	spin_unlock(&bridge_lock);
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
	bridge_priv = bridge_recognise(core);
	bridge_first_flash = !bridge_priv && IS_ENABLED(CONFIG_CHARLCD_BL_FLASH);
	core->ops = &bridge_ops;
	core->width = client->columns;
	core->height = client->rows;
	err = charlcd_register(core);

	if (bridge_priv)
		bridge_undo_start(bridge_priv);
	if (err) {
		cancel_delayed_work_sync(&bridge_catch_up_work);
		charlcd_free(core);
		return err;
	}

	__module_get(THIS_MODULE);
	spin_lock(&bridge_lock);
	bridge_core = core;
	spin_unlock(&bridge_lock);
	return 0;
}

bool st7066u_charlcd_registered(void)
{
	return READ_ONCE(bridge_core);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_registered);

/* Only the first display calls this, so two calls never overlap. */
int st7066u_charlcd_attach(struct st7066u_charlcd_client *client)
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
		st7066u_charlcd_detach();
	else
		st7066u_charlcd_follow();
	return err;
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_attach);

void st7066u_charlcd_detach(void)
{
	spin_lock(&bridge_lock);
	bridge_client = NULL;
	spin_unlock(&bridge_lock);
}
EXPORT_SYMBOL_GPL(st7066u_charlcd_detach);

MODULE_DESCRIPTION("Holds /dev/lcd in the charlcd core for the st7066u driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(MONOLCD_VERSION);
