/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LANE_H
#define LANE_H

#include "track.h"

#define NUM_SWINGS	15

/* Finds where a signal toggles. */
struct activity {
	struct track track;
	struct burst burst;
	double widest_gap;
	unsigned long long toggles, kept;
	bool ragged;		/* it has come close to a pause, as noise does */
	bool rising;		/* analogue: the way that it last swung, and how far */
	double extreme;
};

/* The swing of an analogue lane is known only at the end, so several are tried at once. */
struct lane {
	double begin, step;
	struct activity by_swing[NUM_SWINGS];
};

void lane_begin(struct lane *lane, double volts, double now);
void lane_toggle(struct lane *lane, double before, double now);
void lane_sample(struct lane *lane, double volts, double before, double now);
struct track *lane_end(struct lane *lane, bool analogue, double now);

#endif
