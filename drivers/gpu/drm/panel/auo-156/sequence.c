// SPDX-License-Identifier: GPL-2.0
/*
 * The rule engine: remembers when each edge happened, works out when the next
 * may, and keeps score. It knows no hardware.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sequence.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

const char * const auo_156_edge_names[AUO_156_NUM_EDGES] = {
	[AUO_156_VDD_ON] = "vdd-on",
	[AUO_156_VDD_UP] = "vdd-up",
	[AUO_156_BLACK] = "black",
	[AUO_156_HPD] = "hpd",
	[AUO_156_LINK] = "link",
	[AUO_156_IDLE] = "idle",
	[AUO_156_VIDEO_ON] = "video-on",
	[AUO_156_PICTURE] = "picture",
	[AUO_156_VLED_ON] = "vled-on",
	[AUO_156_VLED_UP] = "vled-up",
	[AUO_156_PWM_ON] = "pwm-on",
	[AUO_156_ENABLE_ON] = "enable-on",
	[AUO_156_LIGHT_ON] = "light-on",
	[AUO_156_STEP] = "step",
	[AUO_156_STEP_UP] = "step-up",
	[AUO_156_STEP_DOWN] = "step-down",
	[AUO_156_LIGHT_OFF] = "light-off",
	[AUO_156_ENABLE_OFF] = "enable-off",
	[AUO_156_PWM_OFF] = "pwm-off",
	[AUO_156_VLED_OFF] = "vled-off",
	[AUO_156_VLED_DOWN] = "vled-down",
	[AUO_156_VIDEO_OFF] = "video-off",
	[AUO_156_VDD_OFF] = "vdd-off",
	[AUO_156_VDD_DOWN] = "vdd-down",
};

/* The clock for every edge and wait. It is boot time, so that a suspend counts. */
ktime_t auo_156_now(void)
{
	return ktime_get_boottime();
}

/* Adds rules. One between the same edges as an earlier rule can only lengthen its minimum. */
void auo_156_seq_require(struct auo_156_seq *seq, const struct auo_156_rule *rules,
			 unsigned int count)
{
	for (; count--; rules++) {
		struct auo_156_interval *in = seq->intervals, *end = in + seq->num_intervals;

		while (in < end && (in->rule.from != rules->from || in->rule.to != rules->to))
			in++;

		if (in < end)
			in->rule.min_us = max(in->rule.min_us, rules->min_us);
		else if (!WARN_ON(seq->num_intervals == AUO_156_MAX_RULES))
			seq->intervals[seq->num_intervals++].rule = *rules;
	}
}

/* The first rule that ends at @to, or one without limits if there is none. */
const struct auo_156_rule *auo_156_seq_rule(const struct auo_156_seq *seq,
					    enum auo_156_edge to)
{
	static const struct auo_156_rule none;
	unsigned int i;

	for (i = 0; i < seq->num_intervals; i++)
		if (seq->intervals[i].rule.to == to)
			return &seq->intervals[i].rule;

	return &none;
}

enum auo_156_holder auo_156_seq_holder(const struct auo_156_seq *seq,
				       const struct auo_156_rule *rule)
{
	unsigned long edges = BIT(rule->from) | BIT(rule->to);

	return (seq->visible & edges) == edges ? rule->holder : AUO_156_BOARD;
}

/* The first moment at which @edge breaks no minimum. */
ktime_t auo_156_seq_earliest(const struct auo_156_seq *seq, enum auo_156_edge edge)
{
	ktime_t when = 0;
	unsigned int i;

	for (i = 0; i < seq->num_intervals; i++) {
		const struct auo_156_rule *rule = &seq->intervals[i].rule;

		if (rule->to == edge && seq->last[rule->from])
			when = max(when, ktime_add_us(seq->last[rule->from], rule->min_us));
	}

	return when;
}

/* The last moment at which @edge breaks no maximum, or KTIME_MAX. */
ktime_t auo_156_seq_latest(const struct auo_156_seq *seq, enum auo_156_edge edge)
{
	ktime_t when = KTIME_MAX;
	unsigned int i;

	for (i = 0; i < seq->num_intervals; i++) {
		const struct auo_156_interval *in = &seq->intervals[i];

		if (in->rule.to == edge && in->rule.max_us && in->started)
			when = min(when, ktime_add_us(in->started, in->rule.max_us));
	}

	return when;
}

/* @edge is only for the trace. This does not use fsleep(), which adds slack to each wait. */
void auo_156_seq_sleep(const struct auo_156_seq *seq, enum auo_156_edge edge, ktime_t until)
{
	ktime_t left;

	while ((left = ktime_sub(until, auo_156_now())) > 0) {
		trace_auo_156_wait(seq->dev, auo_156_edge_names[edge], until);
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}
}

void auo_156_seq_wait(const struct auo_156_seq *seq, enum auo_156_edge edge)
{
	auo_156_seq_sleep(seq, edge, auo_156_seq_earliest(seq, edge));
}

static void auo_156_seq_score(const struct auo_156_seq *seq, struct auo_156_interval *in,
			      ktime_t end)
{
	const struct auo_156_rule *rule = &in->rule;
	s64 us = ktime_us_delta(end, in->started);
	bool over = rule->max_us && us > rule->max_us;

	if (!in->count++ || (rule->max_us ? us > in->worst_us : us < in->worst_us))
		in->worst_us = us;
	in->last_us = us;

	if (!over && us >= rule->min_us)
		return;

	trace_auo_156_violation(seq->dev, rule, us);
	if (!in->violations++)
		dev_warn(seq->dev, "T%u (%s to %s) took %lld us, its %s is %u us\n",
			 rule->t, auo_156_edge_names[rule->from], auo_156_edge_names[rule->to],
			 us, over ? "maximum" : "minimum", over ? rule->max_us : rule->min_us);
}

/*
 * Records an edge that the driver made or saw, and scores the intervals that it
 * ends. The end of a ramp is recorded ahead, with @when in the future.
 */
void auo_156_seq_record(struct auo_156_seq *seq, enum auo_156_edge edge, ktime_t when)
{
	unsigned int i;

	seq->last[edge] = when;
	if (!(seq->visible & BIT(edge)))
		return;

	trace_auo_156_edge(seq->dev, auo_156_edge_names[edge], when);

	for (i = 0; i < seq->num_intervals; i++) {
		struct auo_156_interval *in = &seq->intervals[i];

		if (in->rule.from == edge && in->rule.holder != AUO_156_BOARD) {
			in->started = when;
		} else if (in->rule.to == edge && in->started) {
			auo_156_seq_score(seq, in, when);
			in->started = 0;
		}
	}
}

/* The intervals that @edge started will not be ended, so their maxima no longer apply. */
void auo_156_seq_abandon(struct auo_156_seq *seq, enum auo_156_edge edge)
{
	unsigned int i;

	for (i = 0; i < seq->num_intervals; i++)
		if (seq->intervals[i].rule.from == edge)
			seq->intervals[i].started = 0;
}
