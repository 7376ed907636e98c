// SPDX-License-Identifier: GPL-2.0-only
/* Programs as the bytes that an expander gets, on an adapter that writes them down. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "st7066u_stages.h"

#include "bus/waveform.h"

#define NUMBER(name, n)	PROPERTY_ENTRY_U32("sitronix," name, n)

struct fixture {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct software_node node;
	struct st7066u_waveform wave;
	struct st7066u_program programs[ST7066U_MAX_CHIPS];
	int error;
	char text[256];
};

static const struct st7066u_i2c_variant backpack = {
	.controller = &st7066u_controller_st7066u,
	.ports = 1,
	.wiring = { .data = { 4, 5, 6, 7 }, .enable = 2, .rs = 0, .rw = 1, .backlight = 3 },
};

static const struct st7066u_i2c_variant plate = {
	.controller = &st7066u_controller_st7066u,
	.ports = 2,
	.wiring = { .data = { 12, 11, 10, 9 }, .enable = 13, .rs = 15, .rw = 14, .backlight = -1 },
};

/* Append a transfer to the text, in hexadecimal, with a slash after it. */
static int record(struct i2c_adapter *adapter, struct i2c_msg *message, int count)
{
	struct fixture *fixture = container_of(adapter, struct fixture, adapter);
	size_t length = strlen(fixture->text);

	snprintf(fixture->text + length, sizeof(fixture->text) - length, "%*ph/", message->len,
		 message->buf);
	return fixture->error ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = record,
	.functionality = functionality,
};

static int fixture_init(struct kunit *test)
{
	struct fixture *fixture = kunit_kzalloc(test, sizeof(*fixture), GFP_KERNEL);
	int err;

	if (!fixture)
		return -ENOMEM;
	strscpy(fixture->adapter.name, "st7066u-test", sizeof(fixture->adapter.name));
	fixture->adapter.algo = &algorithm;
	fixture->adapter.quirks = &fixture->quirks;
	err = i2c_add_adapter(&fixture->adapter);
	if (!err)
		test->priv = fixture;
	return err;
}

static void fixture_exit(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	if (fixture)
		i2c_del_adapter(&fixture->adapter);
}

/* Put an expander on the adapter, and return the result of reading its wiring. */
static int add_expander(struct kunit *test, unsigned int ports, u32 khz,
			const struct property_entry *pins)
{
	struct property_entry clock[] = { PROPERTY_ENTRY_U32("clock-frequency", khz * 1000), { } };
	struct fixture *fixture = test->priv;
	struct st7066u_bus *bus = &fixture->wave.i2c.bus;
	struct i2c_board_info info = { "st7066u-test", .addr = 0x27, .swnode = &fixture->node };
	struct i2c_client *client;

	fixture->node.properties = pins;
	fixture->wave.i2c.variant = ports == 1 ? &backpack : &plate;
	client = i2c_new_client_device(&fixture->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);
	KUNIT_ASSERT_EQ(test, 0,
			device_create_managed_software_node(&fixture->adapter.dev, clock, NULL));
	KUNIT_ASSERT_EQ(test, devm_st7066u_i2c_init(&fixture->wave.i2c, client), 0);

	bus->busy_ns[ST7066U_DATA] = 61000;
	bus->busy_ns[ST7066U_INSTRUCTION] = 57000;
	bus->busy_ns[ST7066U_SLOW_INSTRUCTION] = 2331000;
	return st7066u_waveform_init(&fixture->wave);
}

static int play(struct fixture *fixture)
{
	st7066u_waveform_play(&fixture->wave, fixture->programs, 0);
	return st7066u_i2c_finish(&fixture->wave.i2c);
}

#define DATA(value)		{ ST7066U_DATA, value }
#define INSTRUCTION(value)	{ ST7066U_INSTRUCTION, value }

static const struct wave_case {
	const char *name;
	const char *bytes;
	unsigned int count;
	struct st7066u_step steps[2];
	unsigned int ports;
	u32 khz;
	struct property_entry pins[2];
} wave_cases[] = {
	{ "an instruction is two strobes", "84 80 54 50/", 1, { INSTRUCTION(0x85) }, 1, 100 },
	{ "RS rises before E", "41 45 41 15 11/", 1, { DATA(0x41) }, 1, 100 },
	{ "a lone strobe", "34 30/", 1, { { ST7066U_STROBE, 0x38 } }, 1, 100 },
	{ "a slow clock is wait enough", "41 45 41 15 11 45 41 25 21/",
	  2, { DATA(0x41), DATA(0x42) }, 1, 100 },
	{ "a fast clock is filled", "41 45 41 15 11 41 41 45 41 25 21/",
	  2, { DATA(0x41), DATA(0x42) }, 1, 400 },
	{ "Home ends the transfer", "04 00 24 20/04 00 c4 c0/",
	  2, { { ST7066U_SLOW_INSTRUCTION, 0x02 }, INSTRUCTION(0x0c) }, 1, 100 },
	{ "a backlight that is off while high", "8c 88 5c 58/", 1, { INSTRUCTION(0x85) }, 1,
	  100, { PROPERTY_ENTRY_BOOL("sitronix,backlight-active-low") } },
	{ "E on the pin of R/W", "82 80 52 50/", 1, { INSTRUCTION(0x85) }, 1,
	  100, { NUMBER("enable-pins", 1) } },
	{ "only the plate's second port", "84 a4 84 b0 90/", 1, { DATA(0x41) }, 2, 100 },
	{ "both ports", "01 04 01 24 01 04 01 30 01 10/", 1, { DATA(0x41) }, 2,
	  100, { NUMBER("rs-pin", 0) } },
};

NAMED_CASES(wave);

static void waveform(struct kunit *test)
{
	const struct wave_case *row = test->param_value;
	struct fixture *fixture = test->priv;

	KUNIT_ASSERT_EQ(test, add_expander(test, row->ports, row->khz, row->pins), 0);
	memcpy(fixture->programs[0].steps, row->steps, sizeof(row->steps));
	fixture->programs[0].count = row->count;
	KUNIT_EXPECT_EQ(test, play(fixture), 0);
	KUNIT_EXPECT_STREQ(test, fixture->text, row->bytes);
}

static void each_chip_has_its_enable(struct kunit *test)
{
	static const u32 enable[] = { 2, 1 };
	static const struct property_entry pins[] = {
		PROPERTY_ENTRY_U32_ARRAY("sitronix,enable-pins", enable), { }
	};
	struct fixture *fixture = test->priv;

	KUNIT_ASSERT_EQ(test, add_expander(test, 1, 100, pins), 0);
	st7066u_program_add(&fixture->programs[0], ST7066U_INSTRUCTION, 0x85);
	st7066u_program_add(&fixture->programs[1], ST7066U_INSTRUCTION, 0x85);
	KUNIT_EXPECT_EQ(test, play(fixture), 0);
	KUNIT_EXPECT_STREQ(test, fixture->text, "84 80 54 50 82 80 52 50/");
}

static void nothing_follows_a_failed_transfer(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	fixture->quirks.max_write_len = 3;
	KUNIT_ASSERT_EQ(test, add_expander(test, 1, 100, NULL), 0);
	st7066u_program_add(&fixture->programs[0], ST7066U_INSTRUCTION, 0x85);
	fixture->error = -ENXIO;
	KUNIT_EXPECT_EQ(test, play(fixture), -ENXIO);
	fixture->error = 0;
	KUNIT_EXPECT_EQ(test, play(fixture), 0);
	KUNIT_EXPECT_STREQ(test, fixture->text, "84 80 54/84 80 54/50/");
}

static void a_pin_cannot_have_two_uses(struct kunit *test)
{
	static const struct property_entry pins[] = { NUMBER("rs-pin", 4), { } };

	KUNIT_EXPECT_EQ(test, add_expander(test, 1, 100, pins), -EINVAL);
}

static struct kunit_case waveform_cases[] = {
	KUNIT_CASE_PARAM(waveform, wave_gen_params),
	KUNIT_CASE(each_chip_has_its_enable),
	KUNIT_CASE(nothing_follows_a_failed_transfer),
	KUNIT_CASE(a_pin_cannot_have_two_uses),
	{ }
};

static struct kunit_suite waveform_suite = {
	.name = "st7066u-waveform",
	.init = fixture_init,
	.exit = fixture_exit,
	.test_cases = waveform_cases,
};

kunit_test_suite(waveform_suite);

MODULE_IMPORT_FOR_KUNIT();
MODULE_DESCRIPTION("KUnit tests of the st7066u expander waveform");
MODULE_LICENSE("GPL");
