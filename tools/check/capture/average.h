/* SPDX-License-Identifier: GPL-2.0 */
/* Voltages, summed up without keeping their samples. */
#ifndef AVERAGE_H
#define AVERAGE_H

#include <stdbool.h>

struct average {
	double start, sum;
	unsigned long long count;
};

/* The least and the most of a voltage, and when they were seen. */
struct extremes {
	bool seen;
	double least, most, least_at, most_at;
};

static inline void extremes_add(struct extremes *extremes, double volts, double ns)
{
	if (!extremes->seen || volts < extremes->least) {
		extremes->least = volts;
		extremes->least_at = ns;
	}
	if (!extremes->seen || volts > extremes->most) {
		extremes->most = volts;
		extremes->most_at = ns;
	}
	extremes->seen = true;
}

static inline void average_add(struct average *average, double volts, double now)
{
	if (!average->count++)
		average->start = now;
	average->sum += volts;
}

static inline double mean(const struct average *average)
{
	return average->sum / average->count;
}

#endif
