/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the driver and st7066u_charlcd, the module that holds /dev/lcd in the charlcd core. */
#ifndef ST7066U_CHARLCD_H
#define ST7066U_CHARLCD_H

#include <linux/errno.h>
#include <linux/types.h>

/**
 * struct st7066u_charlcd_client - the display behind /dev/lcd; its calls must not sleep
 * @columns: its width
 * @rows: its height
 * @write: takes text and escape sequences, or none, and then sets the fields
 *	below; -ENODEV once the display has stopped
 * @x: the cursor's column
 * @y: the cursor's row
 * @unfinished: the core's last byte may be followed by the rest of a character
 */
struct st7066u_charlcd_client {
	unsigned int columns;
	unsigned int rows;
	int (*write)(struct st7066u_charlcd_client *client, const char *bytes, size_t count);
	u8 x;
	u8 y;
	bool unfinished;
};

#if IS_ENABLED(CONFIG_CHARLCD)

bool st7066u_charlcd_registered(void);
/* Rename this when the client changes, since an older module may still be loaded. */
int st7066u_charlcd_join(struct st7066u_charlcd_client *client);
void st7066u_charlcd_leave(void);
void st7066u_charlcd_follow(void);

#else

static inline bool st7066u_charlcd_registered(void)
{
	return false;
}

static inline int st7066u_charlcd_join(struct st7066u_charlcd_client *client)
{
	return -ENODEV;
}

static inline void st7066u_charlcd_leave(void) { }
static inline void st7066u_charlcd_follow(void) { }

#endif

#endif /* ST7066U_CHARLCD_H */
