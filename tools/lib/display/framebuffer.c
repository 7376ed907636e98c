// SPDX-License-Identifier: GPL-2.0-only
/* Draws on /dev/fbN. */

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "display.h"

/* Any pattern of bits that a picture is unlikely to have */
#define MARK		0x9d2c5681u
#define MARK_PIXELS	32

bool framebuffer_set_up(struct framebuffer *framebuffer)
{
	const struct display *display = framebuffer->display;
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo mode;

	if (ioctl(framebuffer->fd, FBIOGET_FSCREENINFO, &fixed) ||
	    ioctl(framebuffer->fd, FBIOGET_VSCREENINFO, &mode))
		return error_from_errno(display->node);
	errno = EINVAL;
	if (mode.bits_per_pixel != 8 * XRGB_BYTES && mode.bits_per_pixel != 8 * RGB565_BYTES)
		return error_set("%s has %u bits a pixel, not 32 or 16; remove video= from the kernel's command line",
				 display->node, mode.bits_per_pixel);
	if (fixed.line_length < display->width * mode.bits_per_pixel / 8)
		return error_set("%s is narrower than the panel; remove video= from the kernel's command line",
				 display->node);
	framebuffer->stride = fixed.line_length;
	framebuffer->pixel_bytes = mode.bits_per_pixel / 8;
	framebuffer->negative = atoi(display_get(display, "negative"));
	framebuffer->pixels = arena_calloc(display->height, framebuffer->stride);

	/* Show the first rows, and wake the display. Both fail while a DRM client has it. */
	if (mode.yoffset) {
		mode.yoffset = 0;
		ioctl(framebuffer->fd, FBIOPAN_DISPLAY, &mode);
	}
	ioctl(framebuffer->fd, FBIOBLANK, FB_BLANK_UNBLANK);
	return framebuffer->pixels;
}

/*
 * A placeholder carries its mark in the frame itself, so that whatever replaces the frame removes
 * it. The mark is the lowest bit of blue in the first pixels, which does not show.
 */
void framebuffer_mark(const struct framebuffer *framebuffer)
{
	if (!framebuffer->placeholder)
		return;
	for (unsigned int x = 0; x < min(MARK_PIXELS, framebuffer->display->width); x++)
		framebuffer->pixels[x * framebuffer->pixel_bytes] ^= MARK >> x & 1;
}

static bool shows_placeholder(const struct framebuffer *framebuffer)
{
	unsigned int count = min(MARK_PIXELS, framebuffer->display->width);
	size_t pixel_bytes = framebuffer->pixel_bytes;
	u8 pixels[MARK_PIXELS * XRGB_BYTES];

	if (pread(framebuffer->fd, pixels, count * pixel_bytes, 0) <= 0)
		return false;
	/* Without the mark, the first two bytes of a black or white pixel are the same. */
	for (unsigned int x = 0; x < count; x++)
		if ((pixels[x * pixel_bytes] ^ pixels[x * pixel_bytes + 1]) != (MARK >> x & 1))
			return false;
	return true;
}

/* The first row mostly tells, so the rest is read only if that is black. */
static bool is_black(const struct framebuffer *framebuffer)
{
	size_t stride = framebuffer->stride;
	size_t sizes[] = { stride, framebuffer->display->height * stride };
	u8 *pixels = framebuffer->pixels;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (pread(framebuffer->fd, pixels, sizes[i], 0) != (ssize_t)sizes[i] || pixels[0] ||
		    memcmp(pixels, pixels + 1, sizes[i] - 1))
			return false;
	return true;
}

/* A framebuffer starts black, which on a positive display is all ink. */
bool framebuffer_holds_no_picture(const struct framebuffer *framebuffer)
{
	return shows_placeholder(framebuffer) || (!framebuffer->negative && is_black(framebuffer));
}

bool framebuffer_draw(const struct framebuffer *framebuffer, const struct bitmap *bitmap,
		      unsigned int x, unsigned int y)
{
	const struct display *display = framebuffer->display;
	size_t stride = framebuffer->stride, pixel_bytes = framebuffer->pixel_bytes;
	unsigned int width = bitmap->width, height = bitmap->height;
	bool whole = width == display->width && height == display->height, drawn = true;
	ssize_t start = y * stride, size = height * stride;

	/* What a short read or write leaves in errno */
	errno = ENOSPC;
	if (!whole && framebuffer_holds_no_picture(framebuffer)) {
		start = 0;
		size = display->height * stride;
		memset(framebuffer->pixels, framebuffer->negative ? 0 : 0xff, size);
	} else if (width < display->width) {
		drawn = pread(framebuffer->fd, framebuffer->pixels + start, size, start) == size;
	}
	for (unsigned int row = 0; row < height; row++)
		bitmap_row_to_raw(bitmap, row, width, pixel_bytes,
				  framebuffer->pixels + (y + row) * stride + x * pixel_bytes);
	if (whole)
		framebuffer_mark(framebuffer);
	/* A picture that is all black must differ from none: the same bit tells them apart. */
	if (!x && !y && !framebuffer->placeholder && !framebuffer->negative)
		framebuffer->pixels[0] |= 1;
	drawn = drawn && pwrite(framebuffer->fd, framebuffer->pixels + start, size, start) == size;
	return drawn || error_from_errno(display->node);
}
