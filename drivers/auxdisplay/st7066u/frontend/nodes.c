// SPDX-License-Identifier: GPL-2.0-only
/* Which nodes a display gets, and who serves /dev/lcd. */

#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/moduleparam.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "charlcd.h"
#include "../core/st7066u.h"

const char * const st7066u_frontend_names[] = {
	[ST7066U_AUTO] = "auto",
	[ST7066U_BUILTIN] = "builtin",
	[ST7066U_CHARLCD] = "charlcd",
	[ST7066U_NO_FRONTEND] = "none",
};

static int st7066u_frontend = ST7066U_AUTO;

static int st7066u_frontend_set(const char *name, const struct kernel_param *parameter)
{
	int choice = __sysfs_match_string(st7066u_frontend_names, ST7066U_NO_FRONTEND, name);

	if (choice < 0) {
		pr_err("st7066u: frontend must be auto, builtin or charlcd\n");
		return choice;
	}
	st7066u_frontend = choice;
	return 0;
}

static int st7066u_frontend_get(char *buffer, const struct kernel_param *parameter)
{
	return sysfs_emit(buffer, "%s\n", st7066u_frontend_names[st7066u_frontend]);
}

static const struct kernel_param_ops st7066u_frontend_ops = {
	.set = st7066u_frontend_set,
	.get = st7066u_frontend_get,
};
module_param_cb(frontend, &st7066u_frontend_ops, NULL, 0444);
MODULE_PARM_DESC(frontend, "who serves /dev/lcd: builtin, charlcd, or auto to ask the device tree");

/* To the display, the charlcd core is one more writer. */
struct st7066u_writer {
	struct st7066u_charlcd_client client;
	struct st7066u *lcd;
	struct st7066u_parser parser;
};

static int st7066u_writer_write(struct st7066u_charlcd_client *client, const char *bytes,
				size_t count)
{
	struct st7066u_writer *writer = container_of(client, struct st7066u_writer, client);
	int err = 0;

	if (count)
		err = st7066u_write(writer->lcd, &writer->parser, bytes, count,
				    ST7066U_MORE_MAY_FOLLOW);
	spin_lock(&writer->lcd->lock);
	client->x = writer->lcd->screen.buffer.x;
	client->y = writer->lcd->screen.buffer.y;
	client->unfinished = writer->parser.decoder.count;
	spin_unlock(&writer->lcd->lock);
	return err;
}

static void st7066u_leave_charlcd(void *data)
{
	struct st7066u *lcd = data;

	WRITE_ONCE(lcd->frontend, ST7066U_NO_FRONTEND);
	st7066u_charlcd_leave();
}

static int devm_st7066u_join_charlcd(struct st7066u *lcd)
{
	struct st7066u_writer *writer = devm_kzalloc(lcd->bus->dev, sizeof(*writer), GFP_KERNEL);
	int err;

	if (!writer)
		return -ENOMEM;
	writer->lcd = lcd;
	writer->client.columns = lcd->screen.geometry.columns;
	writer->client.rows = lcd->screen.geometry.rows;
	writer->client.write = st7066u_writer_write;
	err = st7066u_charlcd_join(&writer->client);
	if (err)
		return err;
	return devm_add_action_or_reset(lcd->bus->dev, st7066u_leave_charlcd, lcd);
}

/* The module parameter wins over the device tree. A kernel with no core gets our own node. */
static bool st7066u_wants_charlcd(const struct st7066u *lcd)
{
	int choice = st7066u_frontend == ST7066U_AUTO ? lcd->frontend : st7066u_frontend;

	return IS_ENABLED(CONFIG_CHARLCD) && choice == ST7066U_CHARLCD;
}

static int st7066u_add_dev_lcd(struct st7066u *lcd, bool charlcd)
{
	int err;

	if (!charlcd && st7066u_charlcd_registered()) {
		dev_notice(lcd->bus->dev, "the charlcd core keeps /dev/lcd until the next boot\n");
		charlcd = true;
	}

	if (charlcd)
		err = devm_st7066u_join_charlcd(lcd);
	else
		err = devm_st7066u_add_node(lcd, "lcd", LCD_MINOR);
	if (err)
		return err;
	WRITE_ONCE(lcd->frontend, charlcd ? ST7066U_CHARLCD : ST7066U_BUILTIN);
	return devm_st7066u_add_farewell(lcd);
}

int devm_st7066u_add_frontends(struct st7066u *lcd)
{
	bool charlcd = st7066u_wants_charlcd(lcd);
	struct device *dev = lcd->bus->dev;
	const char *name;
	int err;

	name = devm_kasprintf(dev, GFP_KERNEL, "lcd%d", lcd->id);
	if (!name)
		return -ENOMEM;

	lcd->frontend = ST7066U_NO_FRONTEND;
	if (lcd->id == 0) {
		err = st7066u_add_dev_lcd(lcd, charlcd);
		if (err == -EBUSY)
			dev_notice(dev, "another driver has /dev/lcd; use /dev/%s\n", name);
		else if (err)
			return err;
	}

	st7066u_greet(lcd);
	return devm_st7066u_add_node(lcd, name, MISC_DYNAMIC_MINOR);
}
