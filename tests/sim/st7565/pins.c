// SPDX-License-Identifier: GPL-2.0-only
/* The supply, /RES and both parallel interfaces, with their timing. */

#include "model.h"

/* The time depends on a module's capacitors; this one is slow. */
#define DISCHARGE_NS (100 * NSEC_PER_MSEC)

static void start_reset_time(struct model *model, u64 now)
{
	model->ready = now + max(model->timing.reset, model->variant->reset_time);
}

static void supply_changed(struct model *model, u64 now)
{
	if (level(model, PIN_VDD)) {
		model->needs_reset = model->reset_wired;
		model->reset_began = now;
		start_reset_time(model, now);
		return;
	}

	if (model->reset_wired)
		breach_if(model, level(model, PIN_RES) || !model->saved_before_reset,
			  BREACH_POWER_OFF);
	else
		breach_if(model, model->reg.power && !chip_power_save(model), BREACH_POWER_OFF);
	breach_if(model, model->glass_changed && now - model->glass_changed < DISCHARGE_NS,
		  BREACH_POWER_OFF);
	chip_lose_power(model);
}

static void reset_changed(struct model *model, u64 now)
{
	if (!level(model, PIN_RES)) {
		model->saved_before_reset = chip_power_save(model) || !model->reg.power;
		model->reset_began = now;
		chip_reset(model);
	} else if (level(model, PIN_VDD)) {
		breach_if(model, now - model->reset_began < model->timing.reset,
			  BREACH_RESET_PULSE);
		model->needs_reset = false;
		start_reset_time(model, now);
	}
}

static bool is_writing(const struct model *model, u32 levels)
{
	if (levels & (BIT(PIN_CS) | BIT(PIN_WR)))
		return false;
	return model->interface == I8080 || levels & BIT(PIN_RD);
}

static bool is_reading(const struct model *model, u32 levels)
{
	if (levels & BIT(PIN_CS))
		return false;
	if (model->interface == I8080)
		return !(levels & BIT(PIN_RD));
	return levels & BIT(PIN_RD) && levels & BIT(PIN_WR);
}

static void parallel_changed(struct model *model, u32 old, u64 now)
{
	u32 levels = model->sim.levels, changed = old ^ levels;
	bool was = is_writing(model, old), is = is_writing(model, levels);
	const struct timing *timing = &model->timing;

	if (changed & 0xff)
		model->data_changed = now;
	breach_if(model, is_reading(model, levels) && model->sim.outputs & 0xff, BREACH_READ);
	breach_if(model, (was || is) && changed & BIT(PIN_A0), BREACH_ADDRESS);

	if (changed & BIT(PIN_CS) && !level(model, PIN_CS))
		model->count.transfers++;

	if (is && !was) {
		breach_if(model, now - model->strobe_began < timing->cycle, BREACH_CYCLE);
		breach_if(model, now - model->strobe_ended < timing->pause, BREACH_PAUSE);
		model->strobe_began = now;
	} else if (was && !is) {
		breach_if(model, now - model->strobe_began < timing->pulse, BREACH_PULSE);
		breach_if(model, now - model->data_changed < timing->data_setup, BREACH_DATA_SETUP);
		model->strobe_ended = now;
		chip_receive(model, old & 0xff, now);
	}
}

void pins_changed(struct lcdsim *sim, u32 old, u64 now)
{
	struct model *model = to_model(sim);
	u32 changed = old ^ sim->levels;

	if (changed & BIT(PIN_VDD))
		supply_changed(model, now);
	if (changed & BIT(PIN_RES))
		reset_changed(model, now);

	if (model->interface == SERIAL)
		breach_if(model, model->in_transfer && changed & BIT(PIN_A0), BREACH_ADDRESS);
	else
		parallel_changed(model, old, now);
}
