// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of the Raspberry Pi's overlays. */

#include <ctype.h>
#include <libfdt.h>
#include <limits.h>

#include "parameters.h"

/* For when the overlay's file cannot be read. A test holds them against the overlays. */
static const char character_parameters[] =
	" addr bl_active_low bl_node buffer_width busy_flag contrast cs1202a cs1602g display_height"
	" display_width erm1602sbs frontend glyphs greeting i2c-path no_booster node oscillator"
	" pc1202lrs"
	" pin_bl pin_d0 pin_d1 pin_d2 pin_d3 pin_d4 pin_d5 pin_d6 pin_d7 pin_en pin_en2 pin_pwm"
	" pin_rs pin_rw pwm_channel ratio rom scroll speed tall_font wrap ws0010 ";
static const char graphic_parameters[] =
	" adafruit bias bl_active_low bl_node booster com_reverse contrast cs depth dogm128 dogm132"
	" dogs102 erc12864 fb1 ge-o12864a1 generic gfx-hat gmg12864-06d height inverted jlx12864"
	" lm6059 mini12864 negative nhd-c12832 nhd-c12864 node offset pin_bl pin_cs pin_d0 pin_d1"
	" pin_d2 pin_d3 pin_d4 pin_d5 pin_d6 pin_d7 pin_dc pin_en pin_pwm pin_rd pin_reset pin_rw"
	" pin_scl pin_si pin_wr plain power pwm_channel ratio rotate seg_reverse speed start_line"
	" no_console width ";

void *overlay_read(const char *path)
{
	size_t size;
	void *blob = read_file(path, &size);

	return blob && size >= sizeof(struct fdt_header) && !fdt_check_full(blob, size) ? blob :
											  NULL;
}

const char *parameters_of(const void *blob, const char *overlay)
{
	const char *names = " ", *name;
	int property;

	if (!blob)
		return strstr(overlay, "st7565") ? graphic_parameters : character_parameters;
	fdt_for_each_property_offset(property, blob, fdt_path_offset(blob, "/__overrides__"))
		if (fdt_getprop_by_offset(blob, property, &name, NULL))
			names = arena_printf("%s%s ", names, name);
	return names;
}

bool parameter_is_among(const char *name, const char *names)
{
	return !strchr(name, ' ') && strstr(names, arena_printf(" %s ", name));
}

/* Levenshtein's distance */
static unsigned int edits(const char *from, const char *to)
{
	size_t length = strlen(to);
	unsigned int *row = arena_calloc(length + 1, sizeof(*row));

	for (size_t i = 0; i <= length; i++)
		row[i] = i;
	for (; *from; from++) {
		unsigned int diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			unsigned int swapped = diagonal + (tolower((u8)*from) != to[i - 1]);

			diagonal = row[i];
			row[i] = min(swapped, min(row[i], row[i - 1]) + 1);
		}
	}
	return row[length];
}

const char *parameter_nearest(const char *name, const char *names, unsigned int *distance)
{
	unsigned int best = UINT_MAX;
	const char *nearest = "";

	*distance = UINT_MAX;
	for (char *rest = arena_printf("%s", names); rest;) {
		const char *other = strsep(&rest, " ");
		/* "rotation" is as few edits from "ratio" as from "rotate", but begins like one. */
		unsigned int cost = 2 * edits(name, other) + (strncasecmp(name, other, 3) ? 3 : 0);

		if (*other && cost < best) {
			best = cost;
			nearest = other;
			*distance = edits(name, other);
		}
	}
	return nearest;
}
