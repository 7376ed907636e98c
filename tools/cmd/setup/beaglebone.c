// SPDX-License-Identifier: GPL-2.0-only
/* U-Boot's overlays take no parameters, so the packaged one is changed to suit the plan. */

#include <libfdt.h>
#include <stdlib.h>

#include "cmd/message.h"
#include "lib/board/devicetree.h"
#include "plan.h"

#define ROOM		4096
#define GPIO_BYTES	12

/* The header's pins that neither eMMC, HDMI, the capes' bus nor the boot switches have */
static const struct pin {
	const char *name;
	u8 bank, line;
	u16 pad;
} pins[] = {
	{ "P8_07", 2, 2, 0x090 }, { "P8_08", 2, 3, 0x094 }, { "P8_09", 2, 5, 0x09c },
	{ "P8_10", 2, 4, 0x098 }, { "P8_11", 1, 13, 0x034 }, { "P8_12", 1, 12, 0x030 },
	{ "P8_13", 0, 23, 0x024 }, { "P8_14", 0, 26, 0x028 }, { "P8_15", 1, 15, 0x03c },
	{ "P8_16", 1, 14, 0x038 }, { "P8_17", 0, 27, 0x02c }, { "P8_18", 2, 1, 0x08c },
	{ "P8_19", 0, 22, 0x020 }, { "P8_26", 1, 29, 0x07c }, { "P9_11", 0, 30, 0x070 },
	{ "P9_12", 1, 28, 0x078 }, { "P9_13", 0, 31, 0x074 }, { "P9_14", 1, 18, 0x048 },
	{ "P9_15", 1, 16, 0x040 }, { "P9_16", 1, 19, 0x04c }, { "P9_17", 0, 5, 0x15c },
	{ "P9_18", 0, 4, 0x158 }, { "P9_21", 0, 3, 0x154 }, { "P9_22", 0, 2, 0x150 },
	{ "P9_23", 1, 17, 0x044 }, { "P9_24", 0, 15, 0x184 }, { "P9_26", 0, 14, 0x180 },
	{ "P9_27", 3, 19, 0x1a4 },
};

enum kind { NUMBER, STRING, SWITCH };

static const struct property {
	const char *parameter, *name;
	enum kind kind;
} properties[] = {
	{ "display_width", "display-width-chars" }, { "display_height", "display-height-chars" },
	{ "buffer_width", "internal-buffer-width" }, { "oscillator", "sitronix,oscillator-hz" },
	{ "rom", "sitronix,character-rom", STRING }, { "greeting", "sitronix,greeting", STRING },
	{ "frontend", "sitronix,frontend", STRING }, { "wrap", "sitronix,wrap", SWITCH },
	{ "scroll", "sitronix,scroll", SWITCH }, { "tall_font", "sitronix,tall-font", SWITCH },
	{ "no_booster", "sitronix,no-booster", SWITCH }, { "addr", "reg" },
	{ "contrast", "sitronix,contrast" }, { "ratio", "sitronix,regulator-ratio" },
	{ "bias", "sitronix,bias" }, { "booster", "sitronix,booster-ratio" },
	{ "power", "sitronix,power-control" }, { "offset", "sitronix,column-offset" },
	{ "start_line", "sitronix,start-line" }, { "rotate", "rotation" },
	{ "width", "sitronix,width" }, { "height", "sitronix,height" },
	{ "depth", "sitronix,fbdev-depth" }, { "speed", "spi-max-frequency" },
	{ "seg_reverse", "sitronix,segment-reverse", SWITCH },
	{ "com_reverse", "sitronix,common-reverse", SWITCH },
	{ "no_console", "sitronix,no-console", SWITCH }, { "glyphs", "sitronix,user-glyphs" },
	{ "plain", "sitronix,plain-directions", SWITCH },
	{ "negative", "sitronix,negative", SWITCH }, { "inverted", "sitronix,inverted", SWITCH },
};

static int must(int result)
{
	if (result < 0)
		die("cannot make the overlay: %s", fdt_strerror(result));
	return result;
}

/* Where the overlay says that a GPIO controller's phandle is to go */
static const char *place_of(const void *blob, const struct signal *signal)
{
	char path[256];

	must(fdt_get_path(blob, overlay_display(blob), path, sizeof(path)));
	return arena_printf("%s:%s:%u", path, signal->property, signal->index * GPIO_BYTES);
}

static int fixups(const void *blob)
{
	return must(fdt_path_offset(blob, "/__fixups__"));
}

static const struct pin *pin_of(const void *blob, const struct signal *signal)
{
	const fdt32_t *cells = fdt_getprop(blob, overlay_display(blob), signal->property, NULL);

	for (const struct pin *pin = pins; pin < pins + ARRAY_SIZE(pins); pin++)
		if (fdt32_ld(cells + 3 * signal->index + 1) == pin->line &&
		    fdt_stringlist_search(blob, fixups(blob), arena_printf("gpio%u", pin->bank),
					  place_of(blob, signal)) >= 0)
			return pin;
	die("the packaged overlay has an unknown pin for %s", signal->name);
}

const char *beaglebone_pin(const void *blob, const struct signal *signal)
{
	return pin_of(blob, signal)->name;
}

static const struct pin *pin_named(const char *name)
{
	const char *all = "";
	unsigned int header = 0, number = 0;

	if (sscanf(name, "%*[Pp]%u%*[_.]%u", &header, &number) == 2)
		name = arena_printf("P%u_%02u", header, number);
	for (const struct pin *pin = pins; pin < pins + ARRAY_SIZE(pins); pin++) {
		if (!strcmp(pin->name, name))
			return pin;
		all = arena_printf("%s %s", all, pin->name);
	}
	die_usage("'%s' is not a free pin of the BeagleBone; those are%s", name, all);
}

static void move_fixup(void *blob, const char *place, const struct pin *from, const struct pin *to)
{
	const char *label = arena_printf("gpio%u", from->bank);
	int size, length = 0;
	const char *old = fdt_getprop(blob, fixups(blob), label, &size);
	char *rest = xcalloc(size, 1);

	for (const char *at = old; at < old + size; at += strlen(at) + 1)
		if (strcmp(at, place))
			length = stpcpy(rest + length, at) + 1 - rest;
	must(length ? fdt_setprop(blob, fixups(blob), label, rest, length) :
		      fdt_delprop(blob, fixups(blob), label));
	must(fdt_appendprop(blob, fixups(blob), arena_printf("gpio%u", to->bank), place,
			    strlen(place) + 1));
}

/* All at once, since two signals may change places. */
static void move_pads(void *blob, const struct pin **from, const struct pin **to, int count)
{
	for (int node = 0; node >= 0; node = fdt_next_node(blob, node, NULL)) {
		int size = 0, i = 0;
		fdt32_t *cells = fdt_getprop_w(blob, node, "pinctrl-single,pins", &size);
		const char *name = fdt_get_name(blob, node, NULL);

		for (int at = 0; at < size / 4; at += 2) {
			for (i = 0; i < count && fdt32_ld(cells + at) != from[i]->pad;)
				i++;
			if (i < count)
				fdt32_st(cells + at, to[i]->pad);
		}
		for (i = 0; i < count && strcmp(name, arena_printf("%s_pinmux", from[i]->name));)
			i++;
		if (i < count)
			must(fdt_set_name(blob, node, arena_printf("%s_pinmux", to[i]->name)));
	}
}

static void move_pins(struct plan *rest, void *blob)
{
	const struct pin *from[MAX_SIGNALS], *to[MAX_SIGNALS];
	struct signal signals[MAX_SIGNALS];
	int count = 0;

	overlay_signals(rest, blob, signals);
	for (const struct signal *signal = signals; signal->name; signal++) {
		fdt32_t *cells;

		if (!plan_get(rest, signal->parameter))
			continue;
		from[count] = pin_of(blob, signal);
		to[count] = pin_named(plan_get(rest, signal->parameter));
		move_fixup(blob, place_of(blob, signal), from[count], to[count]);
		cells = fdt_getprop_w(blob, overlay_display(blob), signal->property, NULL);
		fdt32_st(cells + 3 * signal->index + 1, to[count++]->line);
		plan_unset(rest, signal->parameter);
	}
	move_pads(blob, from, to, count);
}

static void name_panel(const struct plan *plan, void *blob)
{
	const struct panel *panel = plan->panel;
	const char *family = panel->graphic ? "sitronix,st7565" :
			     !strcmp(panel->name, "erm1602sbs") ? "samsung,ks0070b" :
								  "sitronix,st7066u";
	int node = overlay_display(blob);

	if (!panel->graphic)
		must(fdt_setprop_u32(blob, node, "display-width-chars", panel->columns));
	if (plan->bus->address)
		return;
	must(fdt_setprop(blob, node, "compatible", "", 0));
	if (panel->compatible)
		must(fdt_appendprop_string(blob, node, "compatible", panel->compatible));
	must(fdt_appendprop_string(blob, node, "compatible", family));
}

static void set_property(const struct plan *plan, void *blob, const struct setting *setting)
{
	const struct property *property = properties;
	const char *name, *value = setting->value;
	int node = overlay_display(blob);

	while (strcmp(property->parameter, setting->name))
		if (++property == properties + ARRAY_SIZE(properties))
			die_usage("setup cannot set %s on a BeagleBone", setting->name);
	name = property->name;
	if (!plan->panel->graphic && !strcmp(setting->name, "ratio"))
		name = "sitronix,follower-ratio";

	if (property->kind == NUMBER)
		must(fdt_setprop_u32(blob, node, name, plan_number(setting->name, value)));
	else if (property->kind == STRING)
		must(fdt_setprop_string(blob, node, name, value ?: ""));
	else if (!value || (strcmp(value, "0") && strcmp(value, "off")))
		must(fdt_setprop(blob, node, name, "", 0));
}

/* A node's name is in the paths that lead to it, so those change with it. */
static void rename_display(void *blob, u32 address)
{
	int node = overlay_display(blob), size, property;
	const char *old = arena_printf("/%s", fdt_get_name(blob, node, NULL));
	const char *new = arena_printf("/display@%02x", address);

	for (node = 0; node >= 0; node = fdt_next_node(blob, node, NULL)) {
		if (!strcmp(fdt_get_name(blob, node, NULL), old + 1))
			must(fdt_set_name(blob, node, new + 1));
		fdt_for_each_property_offset(property, blob, node) {
			char *value = (char *)fdt_getprop_by_offset(blob, property, NULL, &size);

			for (char *at = value;
			     (at = memmem(at, value + size - at, old, strlen(old))); at++)
				memcpy(at, new, strlen(old));
		}
	}
}

void *beaglebone_overlay(const struct plan *plan, size_t *size)
{
	size_t room = fdt_totalsize(plan->blob) + ROOM;
	void *blob = xcalloc(room, 1);
	struct plan rest = *plan;

	must(fdt_open_into(plan->blob, blob, room));
	name_panel(plan, blob);
	plan_unset(&rest, plan->panel->name);
	plan_unset(&rest, "pin_pwm");
	move_pins(&rest, blob);
	for (unsigned int i = 0; i < rest.count; i++)
		set_property(plan, blob, &rest.settings[i]);
	if (plan_get(plan, "addr"))
		rename_display(blob, plan_number("addr", plan_get(plan, "addr")));
	must(fdt_pack(blob));
	*size = fdt_totalsize(blob);
	return blob;
}

const char *beaglebone_missing_label(const void *blob)
{
	const char *label;
	int property;

	fdt_for_each_property_offset(property, blob, fixups(blob))
		if (fdt_getprop_by_offset(blob, property, &label, NULL) &&
		    !dt_has(DT_ROOT "/__symbols__", label))
			return label;
	return NULL;
}
