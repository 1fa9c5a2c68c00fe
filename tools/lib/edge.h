/* SPDX-License-Identifier: GPL-2.0 */
/* One event at the panel's connector, as the virtual board hands it to the checker. */
#ifndef EDGE_H
#define EDGE_H

#include <linux/types.h>

enum signal {
	SIG_VDD,	/* time: the ramp in us */
	SIG_HPD,
	SIG_LINK,	/* eDP link training begins */
	SIG_VIDEO,
	SIG_VLED,	/* time: the ramp in us; value: uV */
	SIG_PWM,	/* time: the period in ns, 0 if steady; value: the duty in ns */
	SIG_ENABLE,
	SIG_AUX,	/* a transfer */
	SIG_STEP,	/* of VLED; level: upwards; time: in us; value: the new uV */
	SIG_FLOAT,	/* the PWM pin is high because its controller is disabled */
	SIG_SLEEP,
	SIG_RESET,
	SIG_START,	/* what came before is the bootloader's, and long ago */
	NUM_SIGNALS
};

struct edge {
	__s64 ns;
	__u32 signal;
	__u32 level;
	__u32 time;
	__u32 value;
};

#endif
