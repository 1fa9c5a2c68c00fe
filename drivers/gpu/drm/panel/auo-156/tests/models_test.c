// SPDX-License-Identifier: GPL-2.0

#include <kunit/test.h>

#include "../modes.h"

static void modes_keep_their_own_limits(struct kunit *test)
{
	const struct of_device_id *id;
	unsigned int i;

	for (id = auo_156_of_match; id->data; id++) {
		const struct auo_156_model *model = id->data;
		struct drm_display_mode mode = model->modes[0];

		KUNIT_EXPECT_EQ_MSG(test, drm_mode_vrefresh(&mode), 60, "%s", model->name);
		for (i = 0; i < ARRAY_SIZE(model->modes) && model->modes[i].clock; i++)
			KUNIT_EXPECT_TRUE_MSG(test, auo_156_mode_valid(model, &model->modes[i]),
					      "%s mode %u", model->name, i);

		mode.htotal = model->htotal.min - 1;
		KUNIT_EXPECT_FALSE_MSG(test, auo_156_mode_valid(model, &mode), "%s", model->name);
	}
}

/* An unknown panel gets the link's rules, so those must be the strictest. */
static void exceptions_only_shorten(struct kunit *test)
{
	const struct of_device_id *id;
	unsigned int i;

	for (id = auo_156_of_match; id->data; id++) {
		const struct auo_156_model *model = id->data;

		for (i = 0; i < ARRAY_SIZE(model->shorter) && model->shorter[i].t; i++) {
			KUNIT_ASSERT_LE(test, model->shorter[i].t, model->link->num_rules);
			KUNIT_EXPECT_LT_MSG(test, model->shorter[i].min_us,
					    model->link->rules[model->shorter[i].t - 1].min_us,
					    "%s", model->name);
		}
	}
}

static void rules_are_consistent(struct kunit *test)
{
	const struct of_device_id *id;
	unsigned int i;

	for (id = auo_156_of_match; id->data; id++) {
		const struct auo_156_link *link = ((const struct auo_156_model *)id->data)->link;

		for (i = 0; i < link->num_rules; i++) {
			const struct auo_156_rule *rule = &link->rules[i];

			KUNIT_EXPECT_EQ(test, rule->t, i + 1);
			KUNIT_EXPECT_LE(test, rule->min_us, rule->max_us ?: U32_MAX);
			if (rule->to == AUO_156_VDD_OFF)
				KUNIT_EXPECT_LE(test, link->linger_ms * 1000, rule->max_us / 2);
		}
	}
}

static struct kunit_case models_cases[] = {
	KUNIT_CASE(modes_keep_their_own_limits),
	KUNIT_CASE(exceptions_only_shorten),
	KUNIT_CASE(rules_are_consistent),
	{}
};

static struct kunit_suite models_suite = {
	.name = "auo-156-models",
	.test_cases = models_cases,
};

kunit_test_suite(models_suite);
