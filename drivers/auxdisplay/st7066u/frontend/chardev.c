// SPDX-License-Identifier: GPL-2.0-only
/* The device nodes that the driver serves itself. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "charlcd.h"
#include "../core/st7066u.h"

struct st7066u_node {
	struct miscdevice misc;
	struct st7066u *lcd;
};

/**
 * struct st7066u_file - an open file
 * @lcd: holds a reference
 * @parser: so that one writer's half escape never meets another's text; the
 *	display's lock guards it
 * @read_lock: guards the fields below, and comes before the display's lock
 * @snapshot: a read's copy of the screen
 * @held: and of what the chips hold
 * @length: of @text
 * @text: the screen at the last read from offset 0, so that small reads agree
 */
struct st7066u_file {
	struct st7066u *lcd;
	struct st7066u_parser parser;
	struct mutex read_lock; /* between threads that share the file */
	struct st7066u_screen snapshot;
	struct st7066u_image held[ST7066U_MAX_CHIPS];
	size_t length;
	u8 text[ST7066U_READ_SIZE];
};

static int st7066u_open(struct inode *inode, struct file *file)
{
	struct st7066u_node *node = container_of(file->private_data, struct st7066u_node, misc);
	struct st7066u_file *priv = kzalloc(sizeof(*priv), GFP_KERNEL);

	if (!priv)
		return -ENOMEM;
	/* misc_deregister() waits for this function, so the display is still there. */
	priv->lcd = node->lcd;
	kref_get(&priv->lcd->ref);
	mutex_init(&priv->read_lock);
	file->private_data = priv;
	return 0;
}

static int st7066u_close(struct inode *inode, struct file *file)
{
	struct st7066u_file *priv = file->private_data;

	st7066u_put(priv->lcd);
	mutex_destroy(&priv->read_lock);
	kfree(priv);
	return 0;
}

/*
 * Each page is copied in before it is applied, so a bad pointer changes nothing in
 * it. A signal ends the write after the present page.
 */
static ssize_t st7066u_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct st7066u_file *priv = iocb->ki_filp->private_data;
	size_t size = min_t(size_t, iov_iter_count(from), PAGE_SIZE), done = 0;
	struct st7066u *lcd = priv->lcd;
	int err = 0, bus_err = 0;
	u8 *page;

	page = kmalloc(size, GFP_KERNEL);
	if (!page)
		return -ENOMEM;

	while (size && bus_err != -ENODEV) {
		if (!copy_from_iter_full(page, size, from)) {
			err = -EFAULT;
			break;
		}
		bus_err = st7066u_write_page(lcd, &priv->parser, page, size);
		done += size;
		if (signal_pending(current))
			break;
		size = min(size, iov_iter_count(from));
		cond_resched();
	}
	kfree(page);

	if (READ_ONCE(lcd->frontend) == ST7066U_CHARLCD)
		st7066u_charlcd_follow();
	if (!bus_err && (iocb->ki_flags & IOCB_DSYNC))
		bus_err = st7066u_sync(lcd);
	if (bus_err)
		return bus_err;
	return done ? done : err;
}

/* Set @priv->text to what the display shows once it has caught up. */
static void st7066u_snapshot(struct st7066u_file *priv)
{
	struct st7066u *lcd = priv->lcd;

	lockdep_assert_held(&priv->read_lock);

	spin_lock(&lcd->lock);
	priv->snapshot = lcd->screen;
	memcpy(priv->held, lcd->held, sizeof(priv->held));
	spin_unlock(&lcd->lock);

	st7066u_screen_expire_all(&priv->snapshot);
	for (unsigned int chip = 0; chip < priv->snapshot.geometry.chips; chip++)
		st7066u_render_fallbacks(&priv->snapshot, &priv->held[chip], chip);
	priv->length = st7066u_screen_read(&priv->snapshot, priv->text);
}

static ssize_t st7066u_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct st7066u_file *priv = file->private_data;
	ssize_t ret;

	if (READ_ONCE(priv->lcd->gone))
		return -ENODEV;
	if (mutex_lock_interruptible(&priv->read_lock))
		return -ERESTARTSYS;
	if (!*pos || !priv->length)
		st7066u_snapshot(priv);
	ret = simple_read_from_buffer(to, count, pos, priv->text, priv->length);
	mutex_unlock(&priv->read_lock);
	return ret;
}

static int st7066u_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct st7066u_file *priv = file->private_data;

	return st7066u_sync(priv->lcd);
}

/* Reads and writes never block. The only event to wait for is the display's removal. */
static __poll_t st7066u_poll(struct file *file, poll_table *wait)
{
	struct st7066u_file *priv = file->private_data;

	poll_wait(file, &priv->lcd->removal, wait);
	return READ_ONCE(priv->lcd->gone) ? EPOLLHUP | EPOLLERR : DEFAULT_POLLMASK;
}

static long st7066u_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct st7066u_file *priv = file->private_data;
	const struct st7066u_geometry *geometry = &priv->lcd->screen.geometry;
	struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

static const struct file_operations st7066u_fops = {
	.owner = THIS_MODULE,
	.open = st7066u_open,
	.release = st7066u_close,
	.read = st7066u_read,
	.write_iter = st7066u_write_iter,
	.splice_write = iter_file_splice_write,
	.llseek = default_llseek,
	.poll = st7066u_poll,
	.fsync = st7066u_fsync,
	.unlocked_ioctl = st7066u_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static void st7066u_remove_node(void *misc)
{
	misc_deregister(misc);
}

int devm_st7066u_add_node(struct st7066u *lcd, const char *name, int minor)
{
	struct device *dev = lcd->bus->dev;
	struct st7066u_node *node;
	int err;

	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;
	node->lcd = lcd;
	node->misc.name = name;
	node->misc.minor = minor;
	node->misc.fops = &st7066u_fops;
	node->misc.parent = dev;

	err = misc_register(&node->misc);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, st7066u_remove_node, &node->misc);
}
