// SPDX-License-Identifier: GPL-2.0-only
/*
 * What noise, a weak supply and a loose cable do. The verbs:
 *
 *	command B, data B	the chip takes a byte that the host never sent
 *	flip-ram N BIT		a bit of display RAM flips
 *	flip N MASK		the host's Nth next byte arrives with these bits flipped
 *	lose N, double N	its strobe is lost, or rings
 *	stray-clock		the next SPI transfer is one bit out of step
 *	dip			the supply drops for a moment
 *	unplug, plug
 *	bus-errors N		the next N SPI transfers fail; -1 means all
 */

#include <linux/string.h>

#include "model.h"

/* What the chip breaks on its own is not the host's breach. */
static void stray_byte(struct model *model, bool is_data, u8 byte)
{
	u64 breaches[BREACH_COUNT];

	memcpy(breaches, model->count.breaches, sizeof(breaches));
	chip_execute(model, is_data, byte);
	memcpy(model->count.breaches, breaches, sizeof(breaches));
}

static void damage_later(struct faults *faults, long countdown, int damage)
{
	faults->countdown = countdown;
	faults->damage = damage;
}

/* How often the chip takes the host's byte, which may have changed. */
unsigned int faults_damage(struct model *model, u8 *byte)
{
	struct faults *faults = &model->faults;

	if (faults->countdown <= 0 || --faults->countdown)
		return 1;
	if (faults->damage <= 0)
		return faults->damage ? 2 : 0;

	*byte ^= faults->damage;
	return 1;
}

int faults_control(struct model *model, const char *verb, long a, long b)
{
	struct faults *faults = &model->faults;

	if (!strcmp(verb, "command") || !strcmp(verb, "data")) {
		stray_byte(model, verb[0] == 'd', a);
	} else if (!strcmp(verb, "flip-ram") && a >= 0 && a < sizeof(model->ram)) {
		model->ram[a / SEGMENTS][a % SEGMENTS] ^= BIT(b & 7);
	} else if (!strcmp(verb, "flip")) {
		damage_later(faults, a, b & 0xff);
	} else if (!strcmp(verb, "lose")) {
		damage_later(faults, a, 0);
	} else if (!strcmp(verb, "double")) {
		damage_later(faults, a, -1);
	} else if (!strcmp(verb, "stray-clock")) {
		faults->stray_clock = true;
	} else if (!strcmp(verb, "dip") || !strcmp(verb, "plug") || !strcmp(verb, "unplug")) {
		faults->unplugged = verb[0] == 'u';
		chip_lose_power(model);
	} else if (!strcmp(verb, "bus-errors")) {
		faults->bus_errors = a;
	} else {
		return -EINVAL;
	}
	return 0;
}
