// SPDX-License-Identifier: GPL-2.0-only
/* The controller behind its pins: instructions, RAM and execution times. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "model.h"

static const struct {
	u32 nominal_khz, instruction_us, data_us, clear_us, power_on_ms;
} sheets[] = {
	[ST7066U] = { 270, 40, 40, 1640, 40 },
	[KS0070B] = { 250, 42, 46, 1640, 10 },
	/* WS-RD-0001 gives 0 for all but Clear. This is stricter, and takes Home for as slow. */
	[WS0010] = { 250, 40, 40, 6200, 500 },
	/* Its sheet gives 15 ms after power-on, but DFRobot's module takes 50 to reset. */
	[AIP31068] = { 270, 39, 43, 1530, 50 },
	[ST7032] = { 380, 26, 26, 1080, 40 },
};

void chip_power_on(struct chip *chip, u64 now)
{
	unsigned int i;

	memset_startat(chip, 0, ddram);
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	/* CGRAM comes up with arbitrary contents. */
	for (i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = (i * 37 + 11) % 31 + 1;
	chip->eight_bit = true;
	chip->increment = true;
	chip->graphic = chip->type == WS0010;
	chip->flag_until = now + sheets[chip->type].power_on_ms * NSEC_PER_MSEC;
	chip->busy_until = chip->flag_until;
}

static void step_address(struct chip *chip, bool up)
{
	u8 at = chip->address;

	if (chip->in_cgram)
		chip->address = (at + (up ? 1 : -1)) & 63;
	else if (chip->type == WS0010)	/* its lines have 64 cells */
		chip->address = (at + (up ? 1 : -1)) & 127;
	else if (!chip->two_lines)
		chip->address = (at + (up ? 1 : 79)) % 80;
	else if (up)
		chip->address = at == 0x27 ? 0x40 : at >= 0x67 ? 0 : at + 1;
	else
		chip->address = at == 0x40 ? 0x27 : at == 0 ? 0x67 : at - 1;
}

static void step_shift(struct chip *chip, bool left, u64 now)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
	chip->tally->changed_at = now;
}

static bool slot_in_ddram(const struct chip *chip, unsigned int slot)
{
	return memchr(chip->ddram, slot, sizeof(chip->ddram)) ||
	       memchr(chip->ddram, slot + 8, sizeof(chip->ddram));
}

static void store(struct chip *chip, u8 byte, u64 now)
{
	u8 at = chip->address, *cell = chip->in_cgram ? &chip->cgram[at] : &chip->ddram[at];

	if (chip->in_icons)
		return;
	if (chip->type != WS0010 && !chip->in_cgram &&
	    (chip->two_lines ? (at & 63) >= 40 : at >= 80))
		chip->tally->breaches[BREACH_BAD_ADDRESS]++;
	if (*cell != byte) {
		chip->tally->changed_at = now;
		chip->tally->live_redefinitions += chip->in_cgram && slot_in_ddram(chip, at / 8);
	}
	*cell = byte;
	step_address(chip, chip->increment);
	if (chip->entry_shift && !chip->in_cgram)
		step_shift(chip, chip->increment, now);
}

static void function_set(struct chip *chip, u8 byte)
{
	/* Once the WS0010 is on four lines, no instruction takes it back. */
	bool stuck = chip->type == WS0010 && chip->four_wires;
	bool eight_bit = byte & 0x10 && (!stuck || chip->eight_bit);
	bool two_lines = byte & 0x08, tall_font = byte & 0x04;

	chip->tally->mode_changes += eight_bit != chip->eight_bit ||
				     two_lines != chip->two_lines || tall_font != chip->tall_font;
	chip->eight_bit = eight_bit;
	chip->two_lines = two_lines;
	chip->tall_font = tall_font;
	chip->function_sets = min(chip->function_sets + 1, 2);
	chip->font = chip->type == WS0010 ? byte & 3 : 0;
	chip->extended = chip->type == ST7032 && (byte & 1);
}

/* Returns whether the byte is in the ST7032's second table. */
static bool extended_instruction(struct chip *chip, u8 byte)
{
	/* The start-up sends Function Set twice (page 33 of the sheet, V1.4). */
	if (byte >> 4 == 1 && chip->function_sets < 2)
		chip->tally->breaches[BREACH_START_UP]++;

	switch (byte >> 4) {
	case 1:
		chip->bias = byte & 15;
		return true;
	case 4:
		chip->in_icons = true;
		return true;
	case 5:
		chip->power = byte & 12;
		/* The booster is for 2.7 to 3.5 V (page 41). */
		if (byte & 4 && chip->supply_mv > 3500)
			chip->tally->breaches[BREACH_BOOSTER]++;
		chip->contrast = (byte & 3) << 4 | (chip->contrast & 15);
		return true;
	case 6:
		chip->follower = byte & 15;
		return true;
	case 7:
		chip->contrast = (chip->contrast & 48) | (byte & 15);
		return true;
	default:
		return false;
	}
}

static void instruction(struct chip *chip, u8 byte, u64 now)
{
	if (chip->extended && extended_instruction(chip, byte))
		return;

	switch (fls(byte)) {
	case 8:
	case 7:
		chip->in_icons = false;
		chip->in_cgram = byte < 0x80;
		chip->address = byte & (chip->in_cgram ? 63 : 127);
		break;
	case 6:
		function_set(chip, byte);
		break;
	case 5:
		if (chip->type == WS0010 && (byte & 3) == 3)
			chip->graphic = byte != 0x17;
		else if (byte & 0x08)
			step_shift(chip, !(byte & 0x04), now);
		else
			step_address(chip, byte & 0x04);
		break;
	case 4:
		chip->tally->blankings += chip->display && !(byte & 0x04);
		chip->display = byte & 0x04;
		chip->cursor = byte & 0x02;
		chip->blink = byte & 0x01;
		break;
	case 3:
		chip->increment = byte & 0x02;
		chip->entry_shift = byte & 0x01;
		break;
	case 1:
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->increment = true;
		chip->tally->clears++;
		chip->tally->changed_at = now;
		if (chip->clear_keeps_address)
			break;
		fallthrough;
	case 2:
		chip->in_cgram = false;
		chip->address = 0;
		chip->shift = 0;
		break;
	}
}

void chip_execute(struct chip *chip, bool rs, u8 byte, u64 now)
{
	bool slow = !rs && byte >= 1 && byte <= 3;
	struct tally *tally = chip->tally;
	u64 ns;

	if (rs)
		store(chip, byte, now);
	else
		instruction(chip, byte, now);

	ns = rs ? sheets[chip->type].data_us :
	     slow ? sheets[chip->type].clear_us : sheets[chip->type].instruction_us;
	ns = div_u64(ns * sheets[chip->type].nominal_khz * 1000000, chip->oscillator_hz);
	chip->executed_at = now;
	chip->busy_until = now + ns;
	/* After data, the address counter moves 1.5 clocks later than the flag clears. */
	chip->flag_until = chip->busy_until - (rs ? 1500000000 / chip->oscillator_hz : 0);

	tally->execution_ns += ns;
	if (tally->bytes < LOG_SIZE) {
		tally->log[tally->bytes][0] = rs;
		tally->log[tally->bytes][1] = byte;
	}
	tally->bytes++;
}

/* E has fallen with R/W low. A busy chip misses it. */
void chip_write(struct chip *chip, bool rs, u8 lines, u64 now)
{
	if (now < chip->busy_until)
		return;
	if (chip->eight_bit) {
		chip_execute(chip, rs, lines, now);
		return;
	}

	if (chip->second_nibble)
		chip_execute(chip, rs, chip->first_nibble | lines >> 4, now);
	chip->first_nibble = lines & 0xf0;
	chip->second_nibble = !chip->second_nibble;

	/* Five nibbles of zero tell a WS0010 that the next is a low one. */
	chip->zero_nibbles = rs || lines >> 4 ? 0 : min(chip->zero_nibbles + 1, 5);
	if (chip->type == WS0010 && chip->zero_nibbles == 5)
		chip->second_nibble = true;
}

/* What the chip drives while E and R/W are high and RS is low. */
u8 chip_read(const struct chip *chip, u64 now)
{
	u8 status = (now < chip->flag_until) << 7 | chip->address;

	return chip->second_nibble ? status << 4 : status;
}

void chip_end_read(struct chip *chip)
{
	chip->second_nibble = !chip->eight_bit && !chip->second_nibble;
}

void chip_show(const struct chip *chip, struct seq_file *out)
{
	seq_putc(out, '{');
	lcdsim_show_bytes(out, "ddram", chip->ddram, sizeof(chip->ddram));
	lcdsim_show_bytes(out, "cgram", chip->cgram, sizeof(chip->cgram));
	lcdsim_show_number(out, "address", chip->address);
	lcdsim_show_number(out, "shift", chip->shift);
	lcdsim_show_number(out, "in_cgram", chip->in_cgram);
	lcdsim_show_number(out, "eight_bit", chip->eight_bit);
	lcdsim_show_number(out, "two_lines", chip->two_lines);
	lcdsim_show_number(out, "tall_font", chip->tall_font);
	lcdsim_show_number(out, "display", chip->display);
	lcdsim_show_number(out, "cursor", chip->cursor);
	lcdsim_show_number(out, "blink", chip->blink);
	lcdsim_show_number(out, "increment", chip->increment);
	lcdsim_show_number(out, "entry_shift", chip->entry_shift);
	lcdsim_show_number(out, "graphic", chip->graphic);
	lcdsim_show_number(out, "font", chip->font);
	lcdsim_show_number(out, "extended", chip->extended);
	lcdsim_show_number(out, "bias", chip->bias);
	lcdsim_show_number(out, "power", chip->power);
	lcdsim_show_number(out, "follower", chip->follower);
	lcdsim_show_number(out, "contrast", chip->contrast);
	seq_printf(out, "\"second_nibble\":%d}", chip->second_nibble);
}
