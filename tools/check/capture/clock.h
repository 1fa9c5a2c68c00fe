/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CLOCK_H
#define CLOCK_H

#include "input.h"

/* Times are whole ns in a double, which has infinity for what lies outside the capture. */
#define US	1e3
#define MS	1e6

/* One column of times. From it comes how well any edge is known. */
struct clock {
	double declared;		/* the time between samples, if the file or the user says */
	bool assumed;			/* that is only the unit of its times */
	double slowest;			/* the most that it can be on this instrument, or 0 */
	bool changes_only;		/* a value is known to hold until the next row */
	bool analogue;
	bool changed;			/* some value, in the latest row */
	double first, before, now;	/* "before" is the latest earlier time */
	unsigned long long rows, repeats, ties;
	double least_gap, most_gap;
	long long common_gap;		/* the greatest divisor of all gaps */
	double tie_quantum, rounding;	/* of times that are written with too few digits */
};

void clock_tick(struct clock *clock, struct input *in, double ns, double quantum);
bool clock_is_dense(const struct clock *clock);
double clock_step_so_far(const struct clock *clock);
double clock_step(const struct clock *clock);

/* Times that gain a digit grow ten times as coarse, which is no hole yet. */
static inline bool is_long_gap(double gap, double step)
{
	return gap > MS && gap > 12 * step;
}

#endif
