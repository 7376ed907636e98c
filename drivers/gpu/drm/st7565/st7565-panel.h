/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_PANEL_H
#define ST7565_PANEL_H

#include <linux/mod_devicetable.h>

#include "st7565-commands.h"
#include "st7565-picture.h"

struct device;

/* A module's figures, as the device tree has changed them */
struct st7565_panel {
	const struct st7565_module *module;	/* its row in the table of modules */
	struct st7565_layout layout;		/* the size and the polarity of the glass */
	struct st7565_settings settings;	/* the registers after probe */
	u32 column_offset;	/* the lowest SEG output that is bonded to the glass */
	u32 fbdev_depth;			/* bits for each pixel of /dev/fbN */
	bool console;				/* the kernel's console may draw on this panel */
};

extern const struct of_device_id st7565_of_match[];

const struct st7565_module *st7565_module_of(struct device *dev);
int st7565_panel_read(struct device *dev, const struct st7565_module *module,
		      struct st7565_panel *panel);
void st7565_panel_set_first_column(struct st7565_panel *panel, bool segment_reverse);

#endif /* ST7565_PANEL_H */
