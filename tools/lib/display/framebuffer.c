// SPDX-License-Identifier: GPL-2.0-only
/* Draws on /dev/fbN. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

static bool read_mode(struct framebuffer *framebuffer, struct fb_var_screeninfo *mode)
{
	const struct display *display = framebuffer->display;
	struct fb_fix_screeninfo fixed;

	if (ioctl(framebuffer->fd, FBIOGET_FSCREENINFO, &fixed) ||
	    ioctl(framebuffer->fd, FBIOGET_VSCREENINFO, mode))
		return error_from_errno(display->node);
	errno = EINVAL;
	if (mode->bits_per_pixel != 8 * XRGB_BYTES && mode->bits_per_pixel != 8 * RGB565_BYTES)
		return error_set("%s has %u bits a pixel, not 32 or 16; remove video= from the kernel's command line",
				 display->node, mode->bits_per_pixel);
	if (fixed.line_length < display->width * mode->bits_per_pixel / 8)
		return error_set("%s is narrower than the panel; remove video= from the kernel's command line",
				 display->node);
	framebuffer->stride = fixed.line_length;
	framebuffer->pixel_bytes = mode->bits_per_pixel / 8;
	framebuffer->pixels = arena_calloc(display->height, framebuffer->stride);
	return framebuffer->pixels;
}

bool framebuffer_open(struct framebuffer *framebuffer, const struct display *display)
{
	struct fb_var_screeninfo mode;

	*framebuffer = (struct framebuffer){ display, display_open(display) };
	if (framebuffer->fd < 0)
		return false;
	if (!read_mode(framebuffer, &mode)) {
		framebuffer_close(framebuffer);
		return false;
	}
	/* Show the first rows, and wake the display. Both fail while a DRM client has it. */
	if (mode.yoffset) {
		mode.yoffset = 0;
		ioctl(framebuffer->fd, FBIOPAN_DISPLAY, &mode);
	}
	ioctl(framebuffer->fd, FBIOBLANK, FB_BLANK_UNBLANK);
	return true;
}

void framebuffer_close(const struct framebuffer *framebuffer)
{
	close(framebuffer->fd);
}

/* Take or drop the lock under which clients read, change and write back whole rows. */
static void lock_rows(const struct framebuffer *framebuffer, short type)
{
	struct flock lock = { .l_type = type };

	fcntl(framebuffer->fd, F_OFD_SETLKW, &lock);
}

bool framebuffer_draw(const struct framebuffer *framebuffer, const struct bitmap *bitmap,
		      unsigned int x, unsigned int y)
{
	const struct display *display = framebuffer->display;
	size_t stride = framebuffer->stride, pixel_bytes = framebuffer->pixel_bytes;
	unsigned int width, height;
	bool drawn = true;
	ssize_t size;

	if (x >= display->width || y >= display->height || !bitmap->height)
		return true;
	width = min(bitmap->width, display->width - x);
	height = min(bitmap->height, display->height - y);
	size = height * stride;

	lock_rows(framebuffer, F_WRLCK);
	/* What a short read or write leaves in errno */
	errno = ENOSPC;
	if (width < display->width)
		drawn = pread(framebuffer->fd, framebuffer->pixels, size, y * stride) == size;
	for (unsigned int row = 0; row < height; row++)
		bitmap_row_to_raw(bitmap, row, width, pixel_bytes,
				  framebuffer->pixels + row * stride + x * pixel_bytes);
	drawn = drawn && pwrite(framebuffer->fd, framebuffer->pixels, size, y * stride) == size;
	lock_rows(framebuffer, F_UNLCK);
	return drawn || error_from_errno(display->node);
}

bool framebuffer_is_black(const struct framebuffer *framebuffer)
{
	ssize_t size = pread(framebuffer->fd, framebuffer->pixels,
			     framebuffer->display->height * framebuffer->stride, 0);

	while (size > 0 && !framebuffer->pixels[size - 1])
		size--;
	return !size;
}
