/* SPDX-License-Identifier: GPL-2.0-only */
/* An ST7565 and its glass, written from the datasheet. It shares nothing with the driver. */
#ifndef LCDSIM_ST7565_MODEL_H
#define LCDSIM_ST7565_MODEL_H

#include <linux/prandom.h>

#include "../lcdsim.h"

#define SEGMENTS	132
#define COMMONS		64
#define RAM_PAGES	9
#define LOG_SIZE	512

/* D0 to D7 are pins 0 to 7. In 6800 mode /WR is R/W and /RD is E. */
enum pin { PIN_A0 = 8, PIN_WR, PIN_RD, PIN_CS, PIN_RES, PIN_VDD, PIN_LED, PIN_COUNT };

enum interface { SERIAL, I8080, M6800 };

enum breach {
	BREACH_CYCLE,
	BREACH_PULSE,
	BREACH_PAUSE,
	BREACH_DATA_SETUP,
	BREACH_ADDRESS,
	BREACH_CLOCK,
	BREACH_RESET_PULSE,
	BREACH_RESET_TIME,
	BREACH_READ,
	BREACH_SPI_MODE,
	BREACH_DMA,
	BREACH_TRANSFER_SIZE,
	BREACH_UNPOWERED,
	BREACH_POWER_UP,
	BREACH_POWER_OFF,
	BREACH_OVERVOLTAGE,
	BREACH_COMMAND,
	BREACH_COUNT
};

/* One column of the datasheet's table of minimum times, in ns. */
struct timing {
	u32 millivolt;
	u32 cycle, pulse, pause, data_setup, clock_period, reset;
};

/* Where the datasheet of a relative or of a module asks for more than the ST7565's. */
struct variant {
	const char *name;
	u32 reset_time;		/* ns from the end of a reset to the first byte */
	u32 clock_period;	/* ns */
	u32 max_v0_mv;
	const u16 *gains;	/* of the regulator in thousandths, by ratio, if not the ST7565's */
	u32 reference_mv;
};

/* All that /RES sets. */
struct registers {
	u8 page, column, saved_column, start_line;
	u8 ratio, volume, power, booster;
	u8 awaiting;		/* the command whose argument comes next */
	bool on, all_points, inverted, bias_7, segment_reverse, common_reverse;
	bool modify, test_mode;
	bool ratio_set, volume_set;
};

/* How the glass is bonded. Its top left pixel is on the first SEG and COM unless mirrored. */
struct glass {
	u32 width, height, first_segment, first_common;
	bool mirror_x, mirror_y, negative;
};

struct counters {
	u64 commands, data, transfers, failed_transfers, strobe_reads;
	u64 resets;		/* by pin or by command */
	u64 changes;		/* bytes that changed what the glass shows, or its drive */
	u64 breaches[BREACH_COUNT];
	u8 log[LOG_SIZE];	/* the first command bytes */
};

struct faults {
	struct rnd_state random;
	long bus_errors;	/* transfers that will fail; negative for all */
	long countdown;		/* bytes until the one that is damaged, which is number 1 */
	int damage;		/* the bits that flip in it; 0 loses it, -1 doubles it */
	bool stray_clock;	/* the next transfer is a bit out of step */
	bool unplugged;
};

struct model {
	struct lcdsim sim;
	enum interface interface;
	const struct variant *variant;
	struct timing timing;
	struct glass glass;
	u32 max_transfer;
	u32 polls_below_ns;
	bool reset_wired;

	struct registers reg;
	u8 ram[RAM_PAGES][SEGMENTS];
	bool written[RAM_PAGES][SEGMENTS];	/* since the supply came */
	bool needs_reset;
	bool saved_before_reset;

	/* When each of these last happened, in ns. */
	u64 strobe_began, strobe_ended, data_changed, reset_began, glass_changed;
	u64 ready;		/* when the reset time ends */
	bool in_transfer;

	struct counters count;
	struct faults faults;
};

static inline struct model *to_model(struct lcdsim *sim)
{
	return container_of(sim, struct model, sim);
}

static inline bool level(const struct model *model, enum pin pin)
{
	return model->sim.levels & BIT(pin);
}

static inline void breach_if(struct model *model, bool broken, enum breach kind)
{
	model->count.breaches[kind] += broken;
}

/* chip.c */
void chip_reset(struct model *model);
void chip_lose_power(struct model *model);
void chip_execute(struct model *model, bool is_data, u8 byte);
void chip_receive(struct model *model, u8 byte, u64 now);
bool chip_power_save(const struct model *model);
u32 chip_v0_mv(const struct model *model);
bool chip_bright(const struct model *model, unsigned int x, unsigned int y);

/* pins.c */
void pins_changed(struct lcdsim *sim, u32 old, u64 now);

/* serial.c */
int serial_add_controller(struct device *dev, struct model *model);

/* faults.c */
int faults_control(struct model *model, const char *verb, long a, long b);
unsigned int faults_damage(struct model *model, u8 *byte);

#endif /* LCDSIM_ST7565_MODEL_H */
