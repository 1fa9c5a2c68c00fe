// SPDX-License-Identifier: GPL-2.0
/* Works out a capture's sample rate, which most files do not state. */

#include <sys/param.h>

#include "clock.h"

#define MAX_NS		4e18
/* It takes this many rows to see that they are evenly spaced. */
#define EVEN_ROWS	32

static long long common_divisor(long long a, long long b)
{
	while (a && a != b) {
		long long rest = b % a;

		b = a;
		a = rest;
	}

	return b;
}

static bool repeats_itself(const struct clock *clock)
{
	return clock->analogue || (clock->repeats > 2 && clock->repeats >= clock->rows / 2);
}

/* Whether rows are missing from evenly spaced samples. A carrier would seem to stop there. */
static bool is_hole(const struct clock *clock, double gap, double quantum)
{
	return is_long_gap(gap, clock->most_gap) && clock->rows > EVEN_ROWS &&
	       !clock->changes_only && repeats_itself(clock) &&
	       (clock->ties ? gap > 2 * quantum : clock->most_gap <= 2 * clock->least_gap);
}

/* @quantum is what the last digit of the time is worth. */
void clock_tick(struct clock *clock, struct input *in, double ns, double quantum)
{
	double gap;

	if (!(ns > -MAX_NS && ns < MAX_NS))
		bad_line(in, "the time is out of range");
	ns = (long long)(ns + (ns < 0 ? -0.5 : 0.5));

	if (!clock->rows++) {
		clock->first = ns;
		clock->before = ns;
		clock->now = ns;
		return;
	}

	clock->repeats += !clock->changed;
	clock->changed = false;

	gap = ns - clock->now;
	if (gap < 0)
		bad_line(in, "time runs backwards, from %.9g s to %.9g s", clock->now / 1e9,
			 ns / 1e9);
	if (is_hole(clock, gap, quantum))
		bad_line(in, "%.6g ms of samples are missing: judge each segment by itself",
			 gap / MS);
	if (!gap) {
		clock->ties++;
		clock->tie_quantum = quantum;
		return;
	}

	clock->rounding = MAX(clock->rounding, MIN(clock->tie_quantum, gap));
	clock->tie_quantum = 0;
	clock->least_gap = MIN(clock->least_gap ?: gap, gap);
	clock->most_gap = MAX(clock->most_gap, gap);
	if (!clock->declared || clock->assumed)
		clock->common_gap = common_divisor(clock->common_gap, gap);
	clock->before = clock->now;
	clock->now = ns;
}

/* Whether there is a row for each sample, so that nothing is known between two rows. */
bool clock_is_dense(const struct clock *clock)
{
	if (clock->changes_only)
		return false;

	return repeats_itself(clock) ||
	       (!clock->slowest && clock->most_gap <= 2 * clock->least_gap + clock->rounding);
}

/* The time between samples, or 0 while that is not clear. */
double clock_step_so_far(const struct clock *clock)
{
	return clock->declared ?: repeats_itself(clock) ? clock->least_gap : 0;
}

/* The same once the file is read. Where only changes are listed, they lie on the samples' grid. */
double clock_step(const struct clock *clock)
{
	if (clock_is_dense(clock) && clock->rows > 1)
		return MAX(clock->declared, (clock->now - clock->first) / (clock->rows - 1));

	return clock->declared ?: MIN(clock->common_gap, clock->slowest ?: MAX_NS);
}
