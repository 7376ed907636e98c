// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay's parameters, as "Device Trees, overlays, and parameters" in Raspberry Pi's manual
 * defines them. A parameter is a list of targets, each a phandle and a string such as "reg:0".
 */

#include <endian.h>

#include "overlay.h"

/* The signs of numbers of 1, 2, 4 and 8 bytes */
#define NUMBER_SIGNS	".;:#"
#define MAX_OFFSET	4096

/* What is left of a parameter's list. A zero byte follows @end. */
struct cursor {
	const char *at, *end;
};

bool parameter_parse(const char *value, u64 *number)
{
	static const char *const words[] = { "n no off false", "y yes on true down", "up" };
	char *end;

	*number = strtoull(value, &end, 0);
	if (!*end)
		return true;
	for (*number = 0; *number < ARRAY_SIZE(words); ++*number)
		if (is_among(value, words[*number]))
			return true;
	return false;
}

static u32 take_cell(struct cursor *cursor)
{
	if (cursor->end - cursor->at < CELL_BYTES) {
		cursor->at = cursor->end;
		return 0;
	}
	cursor->at += CELL_BYTES;
	return cell_at(cursor->at - CELL_BYTES);
}

/* The text up to one of @stops, or to the end of the string. The cursor stays on the stop. */
static const char *take_until(struct cursor *cursor, const char *stops)
{
	const char *text = arena_until(cursor->at, stops);

	cursor->at += strlen(text);
	return text;
}

/* The next character. It is zero at the end of a string. */
static char take_char(struct cursor *cursor)
{
	return cursor->at < cursor->end ? *cursor->at++ : '\0';
}

/* Where a string ends after "=", the value is the cell that follows the string. */
static const char *take_literal_cell(struct cursor *cursor)
{
	take_char(cursor);
	return arena_printf("%u", take_cell(cursor));
}

static const char *take_table_value(struct cursor *cursor)
{
	const char *value;

	if (!*cursor->at)
		return take_literal_cell(cursor);
	if (*cursor->at != '\'')
		return take_until(cursor, ",}");
	take_char(cursor);
	value = take_until(cursor, "'");
	take_char(cursor);
	return value;
}

/* A lookup table, "{a=1,b,=2}": a key alone stays as it is, and an empty key is the default. */
static const char *look_up(struct cursor *cursor, const char *given)
{
	const char *found = NULL, *fallback = NULL;

	while (*cursor->at && *cursor->at != '}') {
		const char *key = take_until(cursor, "=,}"), *value = given;

		if (*cursor->at == '=') {
			take_char(cursor);
			value = take_table_value(cursor);
		}
		if (*cursor->at == ',')
			take_char(cursor);
		if (!*key)
			fallback = value;
		else if (!found && !strcmp(key, given))
			found = value;
	}
	take_char(cursor);
	return found ?: fallback;
}

/* The sign after a property's name, and a number's offset. */
static void take_kind(struct cursor *cursor, struct target *target)
{
	const char *sign = take_until(cursor, "={");

	if (!*sign) {
		target->kind = TARGET_STRING;
	} else if (*sign == '[') {
		target->kind = TARGET_BYTES;
	} else if (*sign == '?' || *sign == '!') {
		target->kind = TARGET_BOOLEAN;
		target->inverted = *sign == '!';
	} else {
		target->kind = TARGET_NUMBER;
		target->size = 1 << strcspn(NUMBER_SIGNS, (char[]){ *sign, '\0' });
		target->offset = min(strtoul(sign + 1, NULL, 10), MAX_OFFSET);
	}
}

static void take_literal(struct cursor *cursor, struct target *target)
{
	bool is_text = target->kind == TARGET_STRING || target->kind == TARGET_BYTES;

	target->is_literal = true;
	if (!*cursor->at && !is_text) {
		target->value = take_literal_cell(cursor);
		return;
	}
	/* "name=" at the end of its string takes the next string, such as a label's path. */
	if (!*cursor->at && target->kind == TARGET_STRING)
		take_char(cursor);
	target->value = take_until(cursor, "");
	take_char(cursor);
}

/* Returns false at the end of the list. */
static bool take_target(const struct overlay *overlay, struct cursor *cursor, const char *given,
			struct target *target)
{
	u32 phandle = take_cell(cursor);
	char sign;

	if (cursor->at == cursor->end)
		return false;
	*target = (struct target){ .kind = TARGET_FRAGMENTS, .value = given };
	if (!phandle) {
		target->property = take_until(cursor, "");
		take_char(cursor);
		return true;
	}
	target->node = tree_find_phandle(overlay->root, phandle);
	target->property = take_until(cursor, NUMBER_SIGNS "?![={");
	take_kind(cursor, target);
	sign = take_char(cursor);
	if (sign == '=') {
		take_literal(cursor, target);
	} else if (sign == '{') {
		target->value = look_up(cursor, given);
		take_char(cursor);
	}
	return true;
}

struct node *overlay_parameters(const struct overlay *overlay)
{
	return node_at(overlay->root, "__overrides__");
}

bool overlay_has(const struct overlay *overlay, const char *parameter)
{
	return node_get(overlay_parameters(overlay), parameter);
}

static struct cursor targets_of(const struct overlay *overlay, const char *parameter)
{
	const struct property *list = node_get(overlay_parameters(overlay), parameter);
	const char *start = list ? (const char *)list->value : "";

	return (struct cursor){ start, start + (list ? list->size : 0) };
}

/* "+1" wakes fragment 1 and "-1" puts it to sleep; "=1" follows the value and "!1" opposes it. */
static void switch_fragments(struct overlay *overlay, const char *switches, bool value)
{
	while (*switches) {
		char sign = *switches, *end;
		unsigned long number = strtoul(switches + 1, &end, 0);
		bool awake = sign == '+' || (sign == '=' && value) || (sign == '!' && !value);
		struct node *fragment =
			node_at(overlay->root, arena_printf("fragment@%lu", number));

		for_each_child(content, fragment)
			content->name = awake ? "__overlay__" : "__dormant__";
		switches = end;
	}
}

static void set_string(const struct target *target)
{
	u64 on;

	if (!strcmp(target->property, "name"))
		target->node->name = target->value;
	else if (!strcmp(target->property, "status") && parameter_parse(target->value, &on))
		node_set_string(target->node, "status", on ? "okay" : "disabled");
	else
		node_set_string(target->node, target->property, target->value);
}

static void set_number(const struct target *target, u64 number)
{
	struct node *node = target->node;
	const char *at_sign = strchr(node->name, '@');
	bool is_reg = !strcmp(target->property, "reg");
	u64 bytes = htobe64(number);

	/* "reg" also sets the unit address, and does only that on a node without the property. */
	if (is_reg && at_sign && !target->offset)
		node->name = arena_printf("%.*s@%x", (int)(at_sign - node->name), node->name,
					  (u32)number);
	if (!is_reg || node_get(node, "reg"))
		node_patch(node, target->property, target->offset,
			   (u8 *)&bytes + sizeof(bytes) - target->size, target->size);
}

static bool apply(struct overlay *overlay, const struct target *target)
{
	u64 number;
	bool is_number = parameter_parse(target->value, &number);

	/* Byte strings hold things such as MAC addresses, and never a pin. */
	if (target->kind == TARGET_BYTES)
		return true;
	if (target->kind == TARGET_FRAGMENTS) {
		switch_fragments(overlay, target->property, number || !is_number);
		return true;
	}
	if (!target->node || (target->kind != TARGET_STRING && !is_number))
		return false;
	if (target->kind == TARGET_STRING)
		set_string(target);
	else if (target->kind == TARGET_NUMBER)
		set_number(target, number);
	else if (!!number != target->inverted)
		node_set(target->node, target->property, "", 0);
	else
		node_delete(target->node, target->property);
	return true;
}

bool overlay_set(struct overlay *overlay, const char *parameter, const char *value)
{
	struct cursor cursor = targets_of(overlay, parameter);
	struct target target;

	if (!overlay_has(overlay, parameter))
		return error_set("the overlay has no parameter \"%s\"", parameter);
	while (take_target(overlay, &cursor, value ?: "true", &target))
		if (!target.value || !apply(overlay, &target))
			return error_set("%s does not take '%s'", parameter, value ?: "");
	return true;
}

bool overlay_main_target(const struct overlay *overlay, const char *parameter, struct target *main)
{
	struct cursor cursor = targets_of(overlay, parameter);

	while (take_target(overlay, &cursor, "", main))
		if (main->kind != TARGET_FRAGMENTS && !main->is_literal)
			return true;
	return false;
}

const char *overlay_parameter_for(const struct overlay *overlay, const char *property, size_t cell)
{
	struct target target;

	for_each_property(parameter, overlay_parameters(overlay))
		if (overlay_main_target(overlay, parameter->name, &target) &&
		    !strcmp(target.property, property) && target.offset == cell * CELL_BYTES)
			return parameter->name;
	return NULL;
}

/* Levenshtein's distance. Only the first characters of a very long @to count. */
static unsigned int edits(const char *from, const char *to)
{
	unsigned int row[64];
	size_t length = strnlen(to, ARRAY_SIZE(row) - 1);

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

const char *overlay_nearest(const struct overlay *overlay, const char *name, unsigned int *distance)
{
	unsigned int best = UINT_MAX;
	const char *nearest = "";

	*distance = UINT_MAX;
	for_each_property(parameter, overlay_parameters(overlay)) {
		const char *other = parameter->name;
		/* "rotation" is as few edits from "ratio" as from "rotate", but begins like one. */
		unsigned int cost = 2 * edits(name, other) + (strncasecmp(name, other, 3) ? 3 : 0);

		if (cost < best) {
			best = cost;
			nearest = other;
			*distance = edits(name, other);
		}
	}
	return nearest;
}
