// SPDX-License-Identifier: GPL-2.0-only
/* The difference between two images of display RAM. */

#include <kunit/test.h>
#include <linux/prandom.h>

#include <monolcd/visibility.h>

#include "st7565-picture.h"

#define AT(page, column) ((page) * ST7565_COLUMNS + (column))

static const struct runs_case {
	const char *name;
	unsigned int transfer_cost;
	int changed[5];		/* ends with -1 */
	const char *runs;	/* page:column+length */
} runs_cases[] = {
	{ "nothing", 0, { -1 }, "" },
	{ "first byte", 0, { 0, -1 }, "0:0+1 " },
	{ "last byte", 0, { AT(8, 131), -1 }, "8:131+1 " },
	{ "a gap as dear as an address", 0, { 10, 13, -1 }, "0:10+4 " },
	{ "a dearer gap", 0, { 10, 14, -1 }, "0:10+1 0:14+1 " },
	{ "transfers cost too", 6, { 10, 25, 41, -1 }, "0:10+16 0:41+1 " },
	{ "never across pages", 99, { AT(2, 131), AT(3, 0), -1 }, "2:131+1 3:0+1 " },
	{ "no gap at the end", 99, { AT(1, 5), AT(1, 100), -1 }, "1:5+96 " },
};

static void runs_name(const struct runs_case *row, char *name)
{
	strscpy(name, row->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(runs, runs_cases, runs_name);

static struct st7565_pages shown, wanted;

static void runs(struct kunit *test)
{
	const struct runs_case *row = test->param_value;
	struct st7565_run run = {};
	char text[64] = "";
	const int *at;
	size_t n = 0;

	wanted = shown;
	for (at = row->changed; *at >= 0; at++)
		wanted.bytes[*at / ST7565_COLUMNS][*at % ST7565_COLUMNS] ^= 0x10;

	while (st7565_next_run(&shown, &wanted, row->transfer_cost, &run))
		n += scnprintf(text + n, sizeof(text) - n, "%u:%u+%u ",
			       run.page, run.column, run.length);
	KUNIT_EXPECT_STREQ(test, text, row->runs);
}

/* The least that page 0 can cost, from every way of ending a run at every column. */
static unsigned int least_cost(unsigned int run_cost)
{
	unsigned int first, end, best[ST7565_COLUMNS + 1] = {};

	for (end = 1; end <= ST7565_COLUMNS; end++) {
		best[end] = shown.bytes[0][end - 1] == wanted.bytes[0][end - 1] ?
			    best[end - 1] : UINT_MAX;
		for (first = 0; first < end; first++)
			best[end] = min(best[end], best[first] + run_cost + end - first);
	}
	return best[ST7565_COLUMNS];
}

static void runs_are_complete_and_the_cheapest(struct kunit *test)
{
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 200; round++) {
		unsigned int transfer_cost = round % 7, cost = 0, least;
		struct st7565_run run = {};

		wanted = shown;
		for (i = 0; i < round % 40; i++)
			wanted.bytes[0][prandom_u32_state(&random) % ST7565_COLUMNS]++;
		least = least_cost(2 + 2 * transfer_cost);

		while (st7565_next_run(&shown, &wanted, transfer_cost, &run)) {
			memcpy(&shown.bytes[run.page][run.column],
			       &wanted.bytes[run.page][run.column], run.length);
			cost += 2 + 2 * transfer_cost + run.length;
		}
		KUNIT_ASSERT_EQ(test, memcmp(&shown, &wanted, sizeof(shown)), 0);
		KUNIT_ASSERT_EQ(test, cost, least);
	}
}

static struct kunit_case st7565_diff_cases[] = {
	KUNIT_CASE_PARAM(runs, runs_gen_params),
	KUNIT_CASE(runs_are_complete_and_the_cheapest),
	{}
};

static struct kunit_suite st7565_diff_suite = {
	.name = "st7565_diff",
	.test_cases = st7565_diff_cases,
};

kunit_test_suite(st7565_diff_suite);

MODULE_DESCRIPTION("KUnit tests of the ST7565's difference");
MODULE_LICENSE("GPL");
MODULE_IMPORT_FOR_KUNIT();
