// SPDX-License-Identifier: GPL-2.0-only
/* Holds a plan against what else is on the header, and looks for a way round. */

#include "plan.h"

#define MAX_PINS	64

struct search {
	const struct plan *plan;
	const struct result *result;
	const struct claims *others;
	struct claims own;	/* the result's, and the pins that were proposed since */
};

struct claims claims_of_others(const struct block *replaced)
{
	struct claims others = { setup.board };

	for (struct boot_line *line = setup.boot->first; line; line = line->next)
		line->is_replaced =
			line == setup.replaced || (replaced && block_holds(replaced, line));
	must(claims_of_config(&others, setup.boot, config.overlays));
	/* This adds a HAT's overlay, which no line names. */
	if (setup.is_this_machine)
		claims_of_live_tree(&others);
	for_each_claim(claim, &others)
		if (claim->kind == CLAIM_UNKNOWN)
			printf("\nLine %u of %s stays unchecked, since its overlay cannot be read: %s\n",
			       claim->line->number, claim->line->file, claim->line->text);
	return others;
}

static struct search search_for(const struct plan *plan, const struct result *result,
				const struct claims *others)
{
	struct search search = { plan, result, others, { setup.board } };

	claims_of_preview(&search.own, result->root);
	return search;
}

static bool is_free(const struct search *search, enum claim_kind kind, u32 number, const char *bus)
{
	const struct claim wanted = { .kind = kind, .number = number, .bus = bus };

	return !claims_find_clash(search->others, &wanted) &&
	       !claims_find_clash(&search->own, &wanted);
}

/* Store the free pins, the most useful first, and return how many there are. */
static int free_pins(const struct search *search, int *pins)
{
	int all = board_parse_pins(setup.board, setup.board->pins, pins, MAX_PINS), count = 0;

	for (int i = 0; i < all; i++)
		if (is_free(search, CLAIM_PIN, pins[i], NULL))
			pins[count++] = pins[i];
	return count;
}

int first_free_pin(const struct plan *plan, const struct result *result,
		   const struct claims *others)
{
	struct search search = search_for(plan, result, others);
	int pins[MAX_PINS];

	return free_pins(&search, pins) ? pins[0] : NO_PIN;
}

static const char *list_free_pins(const struct search *search)
{
	int pins[MAX_PINS], count = free_pins(search, pins);
	const char *list = "";

	for (int i = 0; i < count; i++)
		append(list, " %s", setup.board->pin_value(pins[i]));
	return count ? list : " none";
}

static const struct wire *wire_of(const struct search *search, const struct claim *claim)
{
	const struct result *result = search->result;

	if (claim->kind == CLAIM_PWM_CHANNEL)
		return result_wire(result, SIGNAL_BACKLIGHT);
	for (unsigned int i = 0; claim->kind == CLAIM_PIN && i < result->wire_count; i++)
		if ((u32)result->wires[i].pin == claim->number)
			return &result->wires[i];
	return NULL;
}

/* Another PWM pin; or else the backlight gives up dimming, and is only switched. */
static const char *move_dimmer(struct search *search, const struct wire *wire)
{
	const struct claim pin_in_use = { .kind = CLAIM_PIN, .number = wire->pin };

	for (const struct pwm_pin *pin = setup.board->pwm_pins; pin->name; pin++) {
		const struct claim channel = { .kind = CLAIM_PWM_CHANNEL, .number = pin->channel };
		int number = setup.board->parse_pin(pin->name);

		if (is_among(driver_of(search->plan->graphic), pin->drivers) &&
		    is_free(search, CLAIM_PIN, number, NULL) &&
		    !claims_find_clash(search->others, &channel)) {
			claims_add(&search->own, CLAIM_PIN, number, NULL, wire->signal);
			return arena_printf("pwm=%s", pin->name);
		}
	}
	if (search->plan->bus->kind == BUS_I2C || claims_find_clash(search->others, &pin_in_use))
		return "pwm=none";
	return arena_printf("bl=%s", setup.board->pin_value(wire->pin));
}

/* A setting that ends the claim's clash, or NULL. */
static const char *propose(struct search *search, const struct claim *claim)
{
	const struct board *board = setup.board;
	const struct wire *wire = wire_of(search, claim);
	int pins[MAX_PINS];

	if (plan_plugs_on(search->plan))
		return NULL;
	if (claim->kind == CLAIM_ADDRESS && search->plan->bus->kind == BUS_SPI) {
		const char *selects = board_bus_labelled(board, board->spi)->selects;
		int count = board_parse_pins(board, selects, pins, MAX_PINS);

		for (int select = 0; select < count; select++)
			if (is_free(search, CLAIM_ADDRESS, select, claim->bus))
				return arena_printf("cs=%d", select);
	}
	if (!wire || !wire->parameter)
		return NULL;
	if (!strcmp(wire->parameter, "pin_pwm"))
		return move_dimmer(search, wire);
	if (!free_pins(search, pins))
		return NULL;
	claims_add(&search->own, CLAIM_PIN, pins[0], NULL, wire->signal);
	return arena_printf("%s=%s", wire->parameter + strlen("pin_"), board->pin_value(pins[0]));
}

/* Who else has what the claim asks for, or NULL. The display's own bus may have unused pins. */
static const char *find_rival(const struct search *search, const struct claim *claim)
{
	const struct claim *other = claims_find_clash(search->others, claim);

	if (other)
		return claim_origin(other);
	other = claim->bus ? NULL : claims_find_clash(&search->own, claim);
	if (other && other->bus)
		return arena_printf("%s, which is this display's own bus", other->bus);
	return NULL;
}

static const char *advice_for(const struct plan *plan, const struct claim *claim)
{
	if (claim->kind == CLAIM_PWM_CHANNEL)
		return "  To dim the backlight, switch that off.\n";
	if (plan_plugs_on(plan))
		return "  This board's pins are fixed, so move the other one.\n";
	if (claim->kind == CLAIM_ADDRESS && plan->bus->kind == BUS_I2C)
		return "  If that is this display, take the line out. If not, change an address.\n";
	if (claim->bus && plan->bus->kind == BUS_SPI)
		return "  The bus spi-gpio works on any pins.\n";
	return "";
}

struct clashes clashes_find(const struct plan *plan, const struct result *result,
			    const struct claims *others)
{
	struct search search = search_for(plan, result, others);
	const struct search before = search_for(plan, result, others);
	struct clashes found = { "", "" };
	const char *advice = "";
	bool dimmer_moved = false, all_movable = true, needs_pins = false;

	for_each_claim(claim, &before.own) {
		const char *rival = find_rival(&before, claim), *setting;
		const struct wire *wire = wire_of(&before, claim);
		bool is_dimmer = wire && !strcmp(wire->parameter ?: "", "pin_pwm");

		if (!rival)
			continue;
		append(found.report, "  %s needs %s, which is taken by %s\n",
		       wire ? wire->signal : "The display", claim_title(setup.board, claim), rival);
		needs_pins |= claim->kind != CLAIM_ADDRESS;
		advice = *advice ? advice : advice_for(plan, claim);
		/* A dimmer has two claims, its pin and its channel, and one move ends both. */
		if (is_dimmer && dimmer_moved)
			continue;
		dimmer_moved |= is_dimmer;
		setting = propose(&search, claim);
		all_movable &= !!setting;
		if (setting)
			append(found.way_out, "%s%s", *found.way_out ? "," : "", setting);
	}
	append(found.report, "%s", advice);
	if (needs_pins)
		append(found.report, "  Free pins:%s\n", list_free_pins(&before));
	if (!all_movable)
		found.way_out = "";
	return found;
}
