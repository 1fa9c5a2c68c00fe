/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of auo-156-check. */
#ifndef CHECK_H
#define CHECK_H

#include <limits.h>

#include "output.h"

#define PANELS_DIR	DEBUGFS "/panel-auo-156"
#define MAX_REPEATS	8

struct options {
	enum format format;
	const char *svg, *vcd;

	/* For a live run. */
	bool no_blank;
	const char *panel, *report;

	/* For a capture. */
	const char *model, *rate, *ramp;
	char *captures[MAX_REPEATS], *maps[MAX_REPEATS];
	unsigned int num_captures, num_maps;
};

/* Each returns the exit status. */
int check_live(const struct options *options);
int judge_capture(const struct options *options);

#endif
