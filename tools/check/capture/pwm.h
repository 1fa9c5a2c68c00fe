/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PWM_H
#define PWM_H

#include "track.h"

/* With samples further apart than this, a legal carrier can pass for a slower one. */
#define ALIASING	(25 * US)

struct pulse {
	double before_rise, rise, before_fall, fall;
	bool ragged;	/* an edge of it is several transitions */
};

/* Periods in a row that agree. */
struct run {
	unsigned long long count;
	double start, length;
	double narrowest;
};

struct pwm {
	struct track track;
	double begin, step;
	struct burst burst;
	bool high;
	struct pulse rising;		/* the pulse under way */
	bool has_held;
	struct pulse held;		/* waits for the next, which tells whether it is noise */

	/* The stretch of pulses that is one "on". */
	unsigned long long pulses;
	struct pulse first, last;
	double period, widest, longest;	/* "longest" is from one rise to the next */
	bool bridged;
	struct run run;

	/* What the verdicts need, of the whole capture. */
	unsigned long long periods, steady_periods;
	unsigned long long all_pulses, thin_pulses;	/* thin ones last for a single sample */
	struct run fastest, slowest;
	struct run dimmest[2];		/* from 1 kHz up, and below */
	double narrowest;
	bool erratic;
};

void pwm_begin(struct pwm *pwm, bool level, double now);
void pwm_toggle(struct pwm *pwm, bool level, double before, double now, double step);
void pwm_end(struct pwm *pwm, double now);

static inline double run_period(const struct run *run)
{
	return run->length / run->count;
}

#endif
