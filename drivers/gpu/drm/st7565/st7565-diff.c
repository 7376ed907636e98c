// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest runs that turn one image of display RAM into another. */

#include <linux/string.h>

#include "st7565-picture.h"

/**
 * st7565_next_run() - find the next bytes to send
 * @shown: what the chip holds
 * @wanted: what it should hold
 * @transfer_cost: how many bytes the bus could carry while it starts a transfer
 * @run: zeroes at first, then what the last call left
 *
 * Ending a run at a gap costs two bytes of column address, and a transfer each
 * for them and for the data behind. A gap that costs no more than that is sent
 * along. No gap affects the price of another, so the result is the cheapest.
 *
 * Return: whether there was another run.
 */
bool st7565_next_run(const struct st7565_pages *shown, const struct st7565_pages *wanted,
		     unsigned int transfer_cost, struct st7565_run *run)
{
	unsigned int page = run->page, first = run->column + run->length;
	unsigned int longest_gap = 2 + 2 * transfer_cost;

	for (; page < ST7565_PAGES; page++, first = 0) {
		const u8 *old = shown->bytes[page], *new = wanted->bytes[page];
		unsigned int column, end;

		if (!memcmp(old + first, new + first, ST7565_COLUMNS - first))
			continue;

		while (old[first] == new[first])
			first++;

		end = first + 1;
		for (column = end; column < ST7565_COLUMNS && column - end <= longest_gap; column++)
			if (old[column] != new[column])
				end = column + 1;

		*run = (struct st7565_run){ page, first, end - first };
		return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(st7565_next_run);
