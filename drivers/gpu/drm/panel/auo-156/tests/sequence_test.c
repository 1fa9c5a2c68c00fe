// SPDX-License-Identifier: GPL-2.0

#include <kunit/device.h>
#include <kunit/test.h>

#include "../sequence.h"

static const struct auo_156_rule rules[] = {
	{ 1, AUO_156_VIDEO_ON, AUO_156_LIGHT_ON, 50000, 0, AUO_156_ENFORCED },
	{ 2, AUO_156_PWM_ON, AUO_156_LIGHT_ON, 10000, 0, AUO_156_ENFORCED },
	{ 3, AUO_156_VIDEO_OFF, AUO_156_VDD_OFF, 500, 50000, AUO_156_ENFORCED },
	{ 4, AUO_156_VDD_OFF, AUO_156_VDD_DOWN, 0, 10000, AUO_156_BOARD },
};

static ktime_t at_us(s64 us)
{
	return ktime_add_us(ktime_set(10, 0), us);
}

static int sequence_test_init(struct kunit *test)
{
	struct auo_156_seq *seq = kunit_kzalloc(test, sizeof(*seq), GFP_KERNEL);
	struct device *dev = kunit_device_register(test, "auo-156-test");

	KUNIT_ASSERT_NOT_NULL(test, seq);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	seq->dev = dev;
	auo_156_seq_require(seq, rules, ARRAY_SIZE(rules));
	seq->visible = ~0UL;
	test->priv = seq;

	return 0;
}

static void unseen_edges_hold_nothing_up(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(test->priv, AUO_156_LIGHT_ON), 0);
	KUNIT_EXPECT_EQ(test, auo_156_seq_latest(test->priv, AUO_156_VDD_OFF), KTIME_MAX);
}

static void waits_overlap(struct kunit *test)
{
	struct auo_156_seq *seq = test->priv;

	auo_156_seq_record(seq, AUO_156_VIDEO_ON, at_us(0));
	auo_156_seq_record(seq, AUO_156_PWM_ON, at_us(12000));
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_LIGHT_ON), at_us(50000));

	auo_156_seq_record(seq, AUO_156_PWM_ON, at_us(45000));
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_LIGHT_ON), at_us(55000));

	seq->intervals[1].rule.min_us = 0;
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_LIGHT_ON), at_us(50000));
}

static void require_after_video(struct auo_156_seq *seq, enum auo_156_edge to, u32 min_us)
{
	const struct auo_156_rule rule = { .from = AUO_156_VIDEO_ON, .to = to, .min_us = min_us };

	auo_156_seq_require(seq, &rule, 1);
}

static void a_requirement_only_lengthens(struct kunit *test)
{
	struct auo_156_seq *seq = test->priv;

	auo_156_seq_record(seq, AUO_156_VIDEO_ON, at_us(0));
	require_after_video(seq, AUO_156_LIGHT_ON, 1000);
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_LIGHT_ON), at_us(50000));
	require_after_video(seq, AUO_156_LIGHT_ON, 70000);
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_LIGHT_ON), at_us(70000));
	require_after_video(seq, AUO_156_PWM_ON, 3000);
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_PWM_ON), at_us(3000));
}

static void a_window_narrows_both_limits(struct kunit *test)
{
	struct auo_156_seq *seq = test->priv;

	auo_156_seq_record(seq, AUO_156_VIDEO_OFF, at_us(0));
	auo_156_seq_count_from(seq, AUO_156_VIDEO_OFF, at_us(30000));
	KUNIT_EXPECT_EQ(test, auo_156_seq_earliest(seq, AUO_156_VDD_OFF), at_us(30500));
	KUNIT_EXPECT_EQ(test, auo_156_seq_latest(seq, AUO_156_VDD_OFF), at_us(50000));

	auo_156_seq_abandon(seq, AUO_156_VIDEO_OFF);
	KUNIT_EXPECT_EQ(test, auo_156_seq_latest(seq, AUO_156_VDD_OFF), KTIME_MAX);
}

static void wait_outlasts_the_minimum(struct kunit *test)
{
	ktime_t start = auo_156_now();

	auo_156_seq_record(test->priv, AUO_156_PWM_ON, start);
	auo_156_seq_wait(test->priv, AUO_156_LIGHT_ON);
	KUNIT_EXPECT_GE(test, ktime_us_delta(auo_156_now(), start), 10000);
}

static const struct score_case {
	const char *name;
	s64 us;
	unsigned int violations;
} score_cases[] = {
	{ "under", 499, 1 },
	{ "minimum", 500, 0 },
	{ "maximum", 50000, 0 },
	{ "over", 50001, 1 },
	{ "out of order", -1, 1 },
};

KUNIT_ARRAY_PARAM_DESC(score, score_cases, name);

static void keeps_score(struct kunit *test)
{
	const struct score_case *c = test->param_value;
	struct auo_156_seq *seq = test->priv;

	auo_156_seq_record(seq, AUO_156_VIDEO_OFF, at_us(0));
	auo_156_seq_record(seq, AUO_156_VDD_OFF, at_us(c->us));
	/* An interval ends once. */
	auo_156_seq_record(seq, AUO_156_VDD_OFF, at_us(900000));

	KUNIT_EXPECT_EQ(test, seq->intervals[2].count, 1);
	KUNIT_EXPECT_EQ(test, seq->intervals[2].last_us, c->us);
	KUNIT_EXPECT_EQ(test, seq->intervals[2].violations, c->violations);
}

static void worst_is_nearest_the_limit(struct kunit *test)
{
	static const s64 times[] = { 60000, 51000, 70000 };
	struct auo_156_seq *seq = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(times); i++) {
		auo_156_seq_record(seq, AUO_156_VIDEO_ON, at_us(0));
		auo_156_seq_record(seq, AUO_156_LIGHT_ON, at_us(times[i]));
		auo_156_seq_record(seq, AUO_156_VIDEO_OFF, at_us(0));
		auo_156_seq_record(seq, AUO_156_VDD_OFF, at_us(100000 - times[i]));
	}

	KUNIT_EXPECT_EQ(test, seq->intervals[0].worst_us, 51000);
	KUNIT_EXPECT_EQ(test, seq->intervals[2].worst_us, 49000);
}

static void measures_only_what_it_sees(struct kunit *test)
{
	struct auo_156_seq *seq = test->priv;
	unsigned int i;

	seq->visible &= ~BIT(AUO_156_PWM_ON);
	auo_156_seq_count_from(seq, AUO_156_VIDEO_ON, at_us(0));
	auo_156_seq_record(seq, AUO_156_PWM_ON, at_us(0));
	auo_156_seq_record(seq, AUO_156_LIGHT_ON, at_us(1));
	auo_156_seq_record(seq, AUO_156_VDD_OFF, at_us(2));
	auo_156_seq_record(seq, AUO_156_VDD_DOWN, at_us(3));

	for (i = 0; i < ARRAY_SIZE(rules); i++)
		KUNIT_EXPECT_EQ(test, seq->intervals[i].count, 0);
	KUNIT_EXPECT_EQ(test, auo_156_seq_holder(seq, &rules[0]), AUO_156_ENFORCED);
	KUNIT_EXPECT_EQ(test, auo_156_seq_holder(seq, &rules[1]), AUO_156_BOARD);
}

static struct kunit_case sequence_cases[] = {
	KUNIT_CASE(unseen_edges_hold_nothing_up),
	KUNIT_CASE(waits_overlap),
	KUNIT_CASE(a_requirement_only_lengthens),
	KUNIT_CASE(a_window_narrows_both_limits),
	KUNIT_CASE(wait_outlasts_the_minimum),
	KUNIT_CASE_PARAM(keeps_score, score_gen_params),
	KUNIT_CASE(worst_is_nearest_the_limit),
	KUNIT_CASE(measures_only_what_it_sees),
	{}
};

static struct kunit_suite sequence_suite = {
	.name = "auo-156-sequence",
	.init = sequence_test_init,
	.test_cases = sequence_cases,
};

kunit_test_suite(sequence_suite);
