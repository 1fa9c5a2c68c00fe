/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PIN_H
#define PIN_H

#include "average.h"

/* A logic signal on an analogue channel. */
struct pin {
	struct average high, low;	/* that are under way */
	double last_high;
	struct extremes highs, lows;
};

void pin_high(struct pin *pin, double volts, double now);
void pin_rest(struct pin *pin, bool high, double volts, double now);
void pin_end(struct pin *pin);

#endif
