/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_SEQUENCE_H
#define AUO_156_SEQUENCE_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;

#define AUO_156_MAX_RULES	20

/*
 * A rail is ON or OFF when switched, and UP or DOWN once it has settled. LIGHT
 * is the last backlight signal that the driver controls, normally ENABLE.
 */
enum auo_156_edge {
	AUO_156_VDD_ON,
	AUO_156_VDD_UP,
	AUO_156_BLACK,
	AUO_156_HPD,
	AUO_156_LINK,
	AUO_156_IDLE,
	AUO_156_VIDEO_ON,
	AUO_156_PICTURE,
	AUO_156_VLED_ON,
	AUO_156_VLED_UP,
	AUO_156_PWM_ON,
	AUO_156_ENABLE_ON,
	AUO_156_LIGHT_ON,
	AUO_156_STEP,
	AUO_156_STEP_UP,
	AUO_156_STEP_DOWN,
	AUO_156_LIGHT_OFF,
	AUO_156_ENABLE_OFF,
	AUO_156_PWM_OFF,
	AUO_156_VLED_OFF,
	AUO_156_VLED_DOWN,
	AUO_156_VIDEO_OFF,
	AUO_156_VDD_OFF,
	AUO_156_VDD_DOWN,
	AUO_156_NUM_EDGES
};

enum auo_156_holder {
	AUO_156_BOARD,		/* out of the driver's sight */
	AUO_156_MEASURED,	/* seen, but up to the host or the panel */
	AUO_156_ENFORCED,
};

/**
 * struct auo_156_rule - one row of a datasheet's sequence table
 * @t: its T number, or 0 for a wait that only the devicetree asks for
 * @from: the edge that starts the interval
 * @to: the edge that ends it
 * @min_us: the shortest it may be
 * @max_us: the longest it may be, or 0 if there is no limit
 * @holder: who keeps it on a board that gives the driver every signal
 */
struct auo_156_rule {
	unsigned int t;
	enum auo_156_edge from;
	enum auo_156_edge to;
	u32 min_us;
	u32 max_us;
	enum auo_156_holder holder;
};

/**
 * struct auo_156_interval - a rule, and how this panel has fared under it
 * @rule: a copy, because an unknown panel tightens it
 * @started: when its first edge happened, or 0 once its second has
 * @count: how often it was measured
 * @violations: how often it was outside its limits
 * @last_us: the latest measurement
 * @worst_us: the longest if there is a maximum, else the shortest
 */
struct auo_156_interval {
	struct auo_156_rule rule;
	ktime_t started;
	unsigned int count;
	unsigned int violations;
	s64 last_us;
	s64 worst_us;
};

/**
 * struct auo_156_seq - when each edge happened, in boot time
 * @dev: for messages and tracepoints
 * @intervals: one per rule
 * @num_intervals: how many of them there are
 * @visible: the edges that this board lets the driver cause or see
 * @last: the time from which the minima after each edge count, or 0
 *
 * The user serialises all calls.
 */
struct auo_156_seq {
	struct device *dev;
	struct auo_156_interval intervals[AUO_156_MAX_RULES];
	unsigned int num_intervals;
	unsigned long visible;
	ktime_t last[AUO_156_NUM_EDGES];
};

extern const char * const auo_156_edge_names[AUO_156_NUM_EDGES];

ktime_t auo_156_now(void);
void auo_156_seq_require(struct auo_156_seq *seq, const struct auo_156_rule *rules,
			 unsigned int count);
const struct auo_156_rule *auo_156_seq_rule(const struct auo_156_seq *seq,
					    enum auo_156_edge to);
enum auo_156_holder auo_156_seq_holder(const struct auo_156_seq *seq,
				       const struct auo_156_rule *rule);

ktime_t auo_156_seq_earliest(const struct auo_156_seq *seq, enum auo_156_edge edge);
ktime_t auo_156_seq_latest(const struct auo_156_seq *seq, enum auo_156_edge edge);
void auo_156_seq_sleep(const struct auo_156_seq *seq, enum auo_156_edge edge, ktime_t until);
void auo_156_seq_wait(const struct auo_156_seq *seq, enum auo_156_edge edge);

void auo_156_seq_record(struct auo_156_seq *seq, enum auo_156_edge edge, ktime_t when);
void auo_156_seq_abandon(struct auo_156_seq *seq, enum auo_156_edge edge);

/*
 * For an edge whose time is not known, except that it is no later than @when.
 * The minima that follow it count from there, and nothing is scored.
 */
static inline void auo_156_seq_count_from(struct auo_156_seq *seq, enum auo_156_edge edge,
					  ktime_t when)
{
	seq->last[edge] = when;
}

#endif
