// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of a plan, and the lines of its overlay. */

#include <libfdt.h>
#include <stdlib.h>

#include "cmd/message.h"
#include "plan.h"

static int index_of(const struct plan *plan, const char *name)
{
	int index = plan->count - 1;

	while (index >= 0 && strcmp(plan->settings[index].name, name))
		index--;
	return index;
}

void plan_set(struct plan *plan, const char *name, const char *value)
{
	int index = index_of(plan, name);

	if (index < 0 && plan->count == MAX_SETTINGS)
		die_usage("more than %d parameters", MAX_SETTINGS);
	plan->settings[index < 0 ? (int)plan->count++ : index] = (struct setting){ name, value };
}

void plan_unset(struct plan *plan, const char *name)
{
	int index = index_of(plan, name);

	if (index >= 0)
		memmove(&plan->settings[index], &plan->settings[index + 1],
			(--plan->count - index) * sizeof(*plan->settings));
}

void plan_set_list(struct plan *plan, const char *prefix, const char *list)
{
	for (char *rest = arena_printf("%s", list ?: ""); rest;) {
		char *value = trim(strsep(&rest, ",")), *name = trim(strsep(&value, "="));

		if (value && strpbrk(value, "\r\n#"))
			die_usage("the value of %s cannot stand in a boot configuration", name);
		if (*name)
			plan_set(plan, starts_with(name, prefix) ? name :
				 arena_printf("%s%s", prefix, name), value ? trim(value) : NULL);
	}
}

const char *plan_get(const struct plan *plan, const char *name)
{
	int index = index_of(plan, name);

	return index < 0 ? NULL : plan->settings[index].value ?: "";
}

const char *plan_word(const struct setting *setting)
{
	return setting->value ? arena_printf("%s=%s", setting->name, setting->value) : setting->name;
}

u32 plan_number(const char *name, const char *value)
{
	char *end;
	unsigned long long number = strtoull(value ?: "", &end, 0);

	if (!value || end == value || *end || number > UINT32_MAX)
		die_usage("%s takes a number, not '%s'", name, value ?: "");
	return number;
}

int overlay_display(const void *blob)
{
	for (int node = 0; node >= 0; node = fdt_next_node(blob, node, NULL))
		if (fdt_getprop(blob, node, "compatible", NULL) &&
		    (fdt_getprop(blob, node, "display-width-chars", NULL) ||
		     fdt_getprop(blob, node, "dc-gpios", NULL)))
			return node;
	die("the packaged overlay has no display");
}

void overlay_signals(const struct plan *plan, const void *blob, struct signal *signals)
{
	bool graphic = plan->panel->graphic;
	const struct signal singles[] = {
		{ "RS", "pin_rs", "rs-gpios" },
		{ "/RES", "pin_reset", "reset-gpios" },
		{ "A0", "pin_dc", "dc-gpios" },
		{ "/WR (R/W)", "pin_wr", "wr-gpios" },
		{ graphic ? "/RD (E)" : "E", "pin_en", "enable-gpios" },
		{ "Light switch", "pin_bl", "backlight-gpios" },
	};
	int node = overlay_display(blob), size = 0;

	for (size_t i = 0; i < ARRAY_SIZE(singles); i++)
		if (fdt_getprop(blob, node, singles[i].property, NULL))
			*signals++ = singles[i];
	/* A 4-bit bus starts at DB4. */
	fdt_getprop(blob, node, "data-gpios", &size);
	for (int count = size / 12, i = 0; i < count && count <= 8; i++)
		*signals++ = (struct signal){ arena_printf("D%s%d", graphic ? "" : "B", 8 - count + i),
					      arena_printf("pin_d%d", 8 - count + i), "data-gpios", i };
	*signals = (struct signal){};
}
