// SPDX-License-Identifier: GPL-2.0
/* A clock or data lane is video while it toggles. It may be sampled far below its own rate. */

#include <sys/param.h>

#include "lane.h"

#define PAUSE		(5 * MS)
/* Sampled data can look steady for a while by chance. */
#define PAUSE_SAMPLES	32
#define MIN_TOGGLES	16
#define MIN_LENGTH	MS

static const double swings[NUM_SWINGS] = {
	0.05, 0.063, 0.08, 0.1, 0.125, 0.16, 0.2, 0.25, 0.32, 0.4, 0.5, 0.63, 0.8, 1, 1.3,
};

static double longest_pause(const struct lane *lane)
{
	return MAX(PAUSE, PAUSE_SAMPLES * lane->step);
}

/* Toggles may have been missed at either end for as long as they were in between. */
static void end_activity(const struct lane *lane, struct activity *activity, bool stops)
{
	const struct burst *burst = &activity->burst;
	struct track *track = &activity->track;
	double gap = activity->widest_gap;

	if (burst->count >= MIN_TOGGLES && burst->last - burst->first >= MIN_LENGTH) {
		activity->kept += burst->count;
		activity->ragged |= gap > MAX(PAUSE / 4, 0.75 * PAUSE_SAMPLES * lane->step);
		if (!track->count && burst->first - lane->begin <= 2 * gap)
			track->initial = true;
		else
			track_edge(track, true, burst->before - gap, burst->first - gap,
				   burst->first + gap);
		if (stops)
			track_edge(track, false, burst->before_last - gap, burst->last - gap,
				   burst->last + gap);
	}
	activity->burst.count = 0;
	activity->widest_gap = 0;
}

static void toggle(const struct lane *lane, struct activity *activity, double before, double now)
{
	double gap = now - activity->burst.last;

	if (activity->burst.count && gap > longest_pause(lane))
		end_activity(lane, activity, true);
	else if (activity->burst.count)
		activity->widest_gap = MAX(activity->widest_gap, gap);
	activity->toggles++;
	burst_add(&activity->burst, true, before, now);
}

void lane_begin(struct lane *lane, double volts, double now)
{
	lane->begin = now;
	for (unsigned int i = 0; i < NUM_SWINGS; i++) {
		track_clear(&lane->by_swing[i].track);
		lane->by_swing[i] = (struct activity){ .extreme = volts };
	}
}

void lane_toggle(struct lane *lane, double before, double now)
{
	toggle(lane, &lane->by_swing[0], before, now);
}

void lane_sample(struct lane *lane, double volts, double before, double now)
{
	for (unsigned int i = 0; i < NUM_SWINGS; i++) {
		struct activity *activity = &lane->by_swing[i];
		double back = (activity->extreme - volts) * (activity->rising ? 1 : -1);

		if (back >= swings[i]) {
			activity->rising = !activity->rising;
			toggle(lane, activity, before, now);
		}
		if (back >= swings[i] || back < 0)
			activity->extreme = volts;
	}
}

static bool is_noise(const struct activity *activity)
{
	return activity->ragged || activity->kept < 0.9 * activity->toggles;
}

static bool agree(const struct activity *one, const struct activity *other)
{
	const struct track *a = &one->track, *b = &other->track;

	if (is_noise(one) || is_noise(other) || !a->count ||
	    a->count != b->count || a->initial != b->initial)
		return false;

	for (size_t i = 0; i < a->count; i++)
		if (__builtin_fabs(middle(a->changes[i].start) -
				   middle(b->changes[i].start)) > PAUSE)
			return false;

	return true;
}

/* Returns NULL if no toggling stands out. Noise looks different at each swing; video does not. */
struct track *lane_end(struct lane *lane, bool analogue, double now)
{
	struct track *logic = &lane->by_swing[0].track;

	for (unsigned int i = 0; i < NUM_SWINGS; i++) {
		struct activity *activity = &lane->by_swing[i];

		end_activity(lane, activity, now - activity->burst.last >
			     MIN(longest_pause(lane), PAUSE_SAMPLES * activity->widest_gap));
	}

	if (!analogue)
		return logic->count || logic->initial ? logic : NULL;

	for (unsigned int i = NUM_SWINGS - 1; i; i--)
		if (agree(&lane->by_swing[i], &lane->by_swing[i - 1]))
			return &lane->by_swing[i - 1].track;

	return NULL;
}
