// SPDX-License-Identifier: GPL-2.0
/* Measures a pin's high and low levels, so that good power cycles do not hide a bad one. */

#include "pin.h"
#include "track.h"

/* Pulses belong together unless they are this far apart. */
#define APART	(100 * MS)
/* A low is measured over this time, which outlasts any slope. */
#define REST	(10 * MS)

void pin_end(struct pin *pin)
{
	if (pin->high.count)
		extremes_add(&pin->highs, mean(&pin->high), pin->high.start);
	pin->high = (struct average){};
}

/* Takes a sample from the top of a pulse. */
void pin_high(struct pin *pin, double volts, double now)
{
	if (now - pin->last_high > APART)
		pin_end(pin);
	average_add(&pin->high, volts, now);
	pin->last_high = now;
}

/* Takes every sample. */
void pin_rest(struct pin *pin, bool high, double volts, double now)
{
	bool long_enough = pin->low.count && now - pin->low.start >= REST;

	if (long_enough)
		extremes_add(&pin->lows, mean(&pin->low), pin->low.start);
	if (long_enough || high)
		pin->low = (struct average){};
	if (!high)
		average_add(&pin->low, volts, now);
}
