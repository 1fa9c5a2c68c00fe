/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LADDER_H
#define LADDER_H

#include "track.h"

#define RUNGS	2048

/*
 * When a voltage passed each of many levels. A ramp's 10% and 90% points can
 * then be looked up once it is known where the ramp led, without its samples.
 */
struct ladder {
	double rung_volts;
	int at;			/* the highest rung at or below the voltage */
	int top, bottom;	/* how far it has been since it was last told to forget */
	struct span last_up[RUNGS], last_down[RUNGS];
	struct span first_up[RUNGS], first_down[RUNGS];
};

void ladder_begin(struct ladder *ladder, double full_scale, double volts, double now);
void ladder_move(struct ladder *ladder, double volts, double before, double now);
int ladder_rung(const struct ladder *ladder, double volts);
void ladder_forget_above(struct ladder *ladder, double volts);
void ladder_forget_below(struct ladder *ladder, double volts);
struct span ladder_left(const struct ladder *ladder, const struct span *last, bool up,
			double volts, double noise);
struct span ladder_reached(const struct ladder *ladder, bool up, double volts, double noise,
			   double now);

#endif
