// SPDX-License-Identifier: GPL-2.0-only
/* The controller behind its interface: commands, display RAM and the glass. */

#include <linux/string.h>

#include "model.h"

void chip_reset(struct model *model)
{
	model->reg = (struct registers){ .ratio = 4, .volume = 32 };
	model->count.resets++;
}

void chip_lose_power(struct model *model)
{
	chip_reset(model);
	prandom_bytes_state(&model->faults.random, model->ram, sizeof(model->ram));
	memset(model->written, 0, sizeof(model->written));
}

bool chip_power_save(const struct model *model)
{
	return !model->reg.on && model->reg.all_points;
}

u32 chip_v0_mv(const struct model *model)
{
	const struct registers *reg = &model->reg;
	const struct variant *variant = model->variant;
	u32 reference_mv = variant->reference_mv * (162 - (63 - reg->volume));

	if (!(reg->power & 2) || chip_power_save(model))
		return 0;
	if (variant->gains)
		return reference_mv * variant->gains[reg->ratio] / 162000;
	return reference_mv * (30 + 5 * reg->ratio) / 1620;
}

/* The line and the column of display RAM that drive a pixel. */
static void locate(const struct model *model, unsigned int *x, unsigned int *y)
{
	const struct glass *glass = &model->glass;
	unsigned int segment, row;

	segment = glass->first_segment + (glass->mirror_x ? glass->width - 1 - *x : *x);
	*x = model->reg.segment_reverse ? SEGMENTS - 1 - segment : segment;

	/* A lower glass has a lower duty, and the scan turns within it. */
	row = glass->mirror_y != model->reg.common_reverse ? glass->height - 1 - *y : *y;
	*y = (glass->first_common + row + model->reg.start_line) % COMMONS;
}

bool chip_bright(const struct model *model, unsigned int x, unsigned int y)
{
	const struct registers *reg = &model->reg;
	bool driven = false;

	if (reg->on && (reg->power & 1) && !reg->test_mode && !model->faults.unplugged) {
		locate(model, &x, &y);
		driven = reg->all_points || (model->ram[y / 8][x] >> y % 8 & 1) != reg->inverted;
	}
	return driven == model->glass.negative;
}

static bool visible_ram_is_written(const struct model *model)
{
	unsigned int x, y, column, line;

	for (y = 0; y < model->glass.height; y += 8) {
		for (x = 0; x < model->glass.width; x++) {
			column = x;
			line = y;
			locate(model, &column, &line);
			if (!model->written[line / 8][column])
				return false;
		}
	}
	return true;
}

static void take_argument(struct registers *reg, u8 byte)
{
	if (reg->awaiting == 0x81) {
		reg->volume = byte & 63;
		reg->volume_set = true;
	} else {
		reg->booster = byte & 3;
	}
	reg->awaiting = 0;
}

static void take_command(struct model *model, u8 byte)
{
	struct registers *reg = &model->reg;

	switch (byte) {
	case 0x00 ... 0x1f:
		/* Read-modify-write mode does not allow a new column. */
		if (!reg->modify)
			reg->column = byte & 0x10 ? (byte & 15) << 4 | (reg->column & 15) :
						    (reg->column & 0xf0) | byte;
		break;
	case 0x20 ... 0x27:
		reg->ratio = byte & 7;
		reg->ratio_set = true;
		break;
	case 0x28 ... 0x2f:
		breach_if(model, (byte & 7) && !(reg->ratio_set && reg->volume_set),
			  BREACH_POWER_UP);
		reg->power = byte & 7;
		break;
	case 0x40 ... 0x7f:
		reg->start_line = byte & 63;
		break;
	case 0x81:
	case 0xf8:
		reg->awaiting = byte;
		break;
	case 0xa0 ... 0xa1:
		reg->segment_reverse = byte & 1;
		break;
	case 0xa2 ... 0xa3:
		reg->bias_7 = byte & 1;
		break;
	case 0xa4 ... 0xa5:
		reg->all_points = byte & 1;
		break;
	case 0xa6 ... 0xa7:
		reg->inverted = byte & 1;
		break;
	case 0xae ... 0xaf:
		if (byte & 1 && !reg->on)
			breach_if(model, !reg->power || !visible_ram_is_written(model),
				  BREACH_POWER_UP);
		reg->on = byte & 1;
		break;
	case 0xb0 ... 0xbf:
		reg->page = byte & 15;
		breach_if(model, reg->page >= RAM_PAGES, BREACH_COMMAND);
		break;
	case 0xc0 ... 0xcf:
		reg->common_reverse = byte & 8;
		break;
	case 0xe0:
		reg->modify = true;
		reg->saved_column = reg->column;
		break;
	case 0xee:
		if (reg->modify)
			reg->column = reg->saved_column;
		reg->modify = false;
		break;
	case 0xe2:
		reg->start_line = 0;
		reg->page = 0;
		reg->column = 0;
		reg->common_reverse = false;
		reg->modify = false;
		reg->ratio = 4;
		reg->volume = 32;
		reg->ratio_set = false;
		reg->volume_set = false;
		model->count.resets++;
		break;
	case 0xe3:
		reg->test_mode = false;
		break;
	default:
		reg->test_mode |= byte >= 0xf0;
		breach_if(model, true, BREACH_COMMAND);
	}
}

static void take_data(struct model *model, u8 byte)
{
	struct registers *reg = &model->reg;

	if (reg->page >= RAM_PAGES || reg->column >= SEGMENTS)
		return;

	model->ram[reg->page][reg->column] = byte;
	model->written[reg->page][reg->column] = true;
	if (reg->column < SEGMENTS - 1)
		reg->column++;
}

void chip_execute(struct model *model, bool is_data, u8 byte)
{
	if (is_data) {
		take_data(model, byte);
		return;
	}

	if (model->reg.awaiting)
		take_argument(&model->reg, byte);
	else
		take_command(model, byte);
	breach_if(model, chip_v0_mv(model) > model->variant->max_v0_mv, BREACH_OVERVOLTAGE);
}

/* Differs after a byte exactly if that byte has changed the look of the glass. */
static u64 look(const struct model *model, unsigned int page, unsigned int column)
{
	const struct registers *reg = &model->reg;
	u64 cell = page < RAM_PAGES && column < SEGMENTS ? model->ram[page][column] : 0;

	return cell << 40 | (u64)reg->start_line << 32 | reg->volume << 24 | reg->ratio << 20 |
	       reg->power << 16 | reg->booster << 8 | reg->test_mode << 6 | reg->on << 5 |
	       reg->all_points << 4 | reg->inverted << 3 | reg->bias_7 << 2 |
	       reg->segment_reverse << 1 | reg->common_reverse;
}

/* A byte from the host, on any interface. */
void chip_receive(struct model *model, u8 byte, u64 now)
{
	unsigned int times, page = model->reg.page, column = model->reg.column;
	struct counters *count = &model->count;
	bool is_data = level(model, PIN_A0);
	u64 before;

	if (is_data)
		count->data++;
	else if (count->commands++ < LOG_SIZE)
		count->log[count->commands - 1] = byte;

	if (model->faults.unplugged)
		return;
	if (!level(model, PIN_VDD) || !level(model, PIN_RES)) {
		breach_if(model, true, BREACH_UNPOWERED);
		return;
	}
	breach_if(model, model->needs_reset, BREACH_POWER_UP);
	breach_if(model, now < model->ready, BREACH_RESET_TIME);

	before = look(model, page, column);
	for (times = faults_damage(model, &byte); times; times--)
		chip_execute(model, is_data, byte);
	if (look(model, page, column) != before) {
		count->changes++;
		model->glass_changed = now;
	}
}
