/* SPDX-License-Identifier: GPL-2.0-only */
/* A character module, from the datasheets. It shares nothing with the driver. */
#ifndef LCDSIM_ST7066U_MODEL_H
#define LCDSIM_ST7066U_MODEL_H

#include <linux/i2c.h>

#include "../lcdsim.h"

enum pin {
	PIN_DB0, PIN_RS = 8, PIN_RW, PIN_E, PIN_E2, PIN_LIGHT, PIN_VDD,
	PIN_RED, PIN_GREEN, PIN_BLUE, PINS, NOT_WIRED = 31
};

enum chip_type { ST7066U, KS0070B, WS0010, AIP31068, ST7032 };

enum breach {
	BREACH_BUSY,
	BREACH_CYCLE,
	BREACH_PULSE,
	BREACH_SETUP,
	BREACH_HOLD,
	BREACH_DATA_SETUP,
	BREACH_DATA_HOLD,
	BREACH_READ_DELAY,
	BREACH_EARLY_POLL,
	BREACH_CONTENTION,
	BREACH_BAD_ADDRESS,
	BREACH_BACK_FEED,
	BREACH_START_UP,
	BREACH_BOOSTER,
	BREACH_I2C_READ,
	BREACHES
};

#define LOG_SIZE 512

/* What has happened since the counters were reset */
struct tally {
	u32 breaches[BREACHES];
	u32 strobes;
	u32 reads;
	u32 clears;
	u32 blankings;
	u32 mode_changes;
	u32 live_redefinitions;
	u32 transfers;
	u32 bus_bytes;
	u32 bytes;
	u64 longest_transfer_ns;
	u64 execution_ns;
	u64 changed_at;
	u8 log[LOG_SIZE][2];
};

struct chip {
	enum chip_type type;
	u32 oscillator_hz;
	u32 supply_mv;
	bool clear_keeps_address;
	bool four_wires;
	struct tally *tally;

	/* Power-on sets all from here. */
	u8 ddram[128];
	u8 cgram[64];
	u8 address;
	u8 shift;
	bool in_cgram;
	bool eight_bit;
	bool two_lines;
	bool tall_font;
	bool display;
	bool cursor;
	bool blink;
	bool increment;
	bool entry_shift;
	bool graphic;
	u8 font;		/* the WS0010's choice of ROM */
	bool extended;		/* the ST7032's second table of instructions */
	u8 function_sets;	/* since power-on, up to 2 */
	bool in_icons;
	u8 bias;
	u8 power;
	u8 follower;
	u8 contrast;
	bool second_nibble;
	u8 first_nibble;
	u8 zero_nibbles;
	u64 executed_at;
	u64 flag_until;
	u64 busy_until;
};

struct panel;

/**
 * struct i2c_part - the chip that is on the I2C bus; all calls hold the lock
 * @power_on: reset it
 * @write: it has acknowledged the byte at @index of a message
 * @read: it sends a byte
 */
struct i2c_part {
	void (*power_on)(struct panel *panel, u64 now);
	void (*write)(struct panel *panel, unsigned int index, u8 byte, u64 now);
	u8 (*read)(struct panel *panel);
};

#define MCP_REGISTERS 11
#define SENSOR_BYTE 0x19

struct panel {
	struct lcdsim sim;
	struct tally tally;
	struct chip chips[2];
	unsigned int chip_count;
	bool unplugged;
	int stuck_flag;		/* the level that DB7 reads as, or -1 */
	int lose_in;		/* the strobe that will be lost, counting down */
	u64 rose_at[2];
	u64 fell_at;
	u64 control_at;
	u64 data_at;

	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 clock_hz;
	u32 hidden_limit;	/* of a message, which no quirk declares; or 0 */
	u32 refusal;		/* the error number for a longer one */
	bool smbus_only;
	int bus_error;
	u32 error_ms;		/* how long a failing transfer takes */
	const struct i2c_part *part;
	u32 address;
	u32 sensor_address;	/* of a device that answers reads with SENSOR_BYTE; or 0 */
	struct panel *neighbour;	/* a second module; the adapter's lock guards it */
	u32 wiring[16];		/* the pin behind each port of an expander */
	unsigned int ports;
	u8 registers[2][MCP_REGISTERS];
	u8 pointer;
	u8 pressed;		/* the pins of port A that a button pulls low */
	u8 control_byte;
	bool control_due;
	bool testament;		/* print DDRAM when the system goes down */
};

void chip_power_on(struct chip *chip, u64 now);
void chip_execute(struct chip *chip, bool rs, u8 byte, u64 now);
void chip_write(struct chip *chip, bool rs, u8 lines, u64 now);
u8 chip_read(const struct chip *chip, u64 now);
void chip_end_read(struct chip *chip);
void chip_show(const struct chip *chip, struct seq_file *out);

extern struct platform_driver i2c_bus_driver;
extern const struct i2c_part pcf8574_part, mcp230xx_part, controller_part;
void expander_drive(struct panel *panel, unsigned int port, u8 levels, u64 now);

#endif /* LCDSIM_ST7066U_MODEL_H */
