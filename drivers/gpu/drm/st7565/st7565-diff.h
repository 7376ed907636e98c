/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7565_DIFF_H
#define ST7565_DIFF_H

#include "st7565-picture.h"

/* Bytes of one page that are sent behind one address. */
struct st7565_run {
	unsigned int page;
	unsigned int column;
	unsigned int length;
};

bool st7565_next_run(const struct st7565_pages *shown, const struct st7565_pages *wanted,
		     unsigned int transfer_cost, struct st7565_run *run);

#endif /* ST7565_DIFF_H */
