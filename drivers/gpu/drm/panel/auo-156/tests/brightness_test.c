// SPDX-License-Identifier: GPL-2.0

#include <kunit/test.h>

#include "../brightness.h"

static const struct auo_156_dimming dimming = {
	.hz = { 100, 20000 }, .typical_hz = 200, .min_percent = 5, .slow_percent = 1,
};

static const struct period_case {
	const char *name;
	u64 wanted_ns;
	bool valid;
	u32 period_ns;
	u32 least_ns;
} period_cases[] = {
	{ "none given", 0, false, 5000000, 69532 },
	{ "too fast", 49999, false, 51000, 2750 },
	{ "fastest", 50000, true, 51000, 2750 },
	{ "1 kHz", 1000000, true, 1000000, 53907 },
	{ "may round to 1 kHz", 1020000, true, 1020000, 54985 },
	{ "slowest", 10000000, true, 10000000, 139063 },
	{ "too slow", 10000001, false, 9800000, 136282 },
	{ "beyond 32 bits", BIT_ULL(32) + 1000000, false, 9800000, 136282 },
};

KUNIT_ARRAY_PARAM_DESC(period, period_cases, name);

static void period_stays_in_range(struct kunit *test)
{
	const struct period_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, auo_156_period_valid(&dimming, c->wanted_ns), c->valid);
	KUNIT_EXPECT_EQ(test, auo_156_period(&dimming, c->wanted_ns), c->period_ns);
}

static void curve_spans_the_duty(struct kunit *test)
{
	const struct period_case *c = test->param_value;
	unsigned int level;
	u32 last = 0;

	KUNIT_EXPECT_EQ(test, auo_156_duty(&dimming, c->period_ns, 0), 0);
	KUNIT_EXPECT_EQ(test, auo_156_duty(&dimming, c->period_ns, 1), c->least_ns);

	for (level = 1; level <= AUO_156_MAX_LEVEL; level++) {
		u32 duty = auo_156_duty(&dimming, c->period_ns, level);

		KUNIT_ASSERT_GT(test, duty, last);
		if (level % 16 == 1)
			KUNIT_ASSERT_EQ(test, auo_156_level(&dimming, c->period_ns, duty), level);
		last = duty;
	}
	KUNIT_EXPECT_EQ(test, last, c->period_ns);
}

/* 5.39% is a CIE lightness of 27.8. Halfway from there to 100 is 63.9, or 32.7%. */
static void curve_is_even_in_lightness(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(auo_156_duty(&dimming, 1000000, 128), 1000), 327);
}

static struct kunit_case brightness_cases[] = {
	KUNIT_CASE_PARAM(period_stays_in_range, period_gen_params),
	KUNIT_CASE_PARAM(curve_spans_the_duty, period_gen_params),
	KUNIT_CASE(curve_is_even_in_lightness),
	{}
};

static struct kunit_suite brightness_suite = {
	.name = "auo-156-brightness",
	.test_cases = brightness_cases,
};

kunit_test_suite(brightness_suite);
