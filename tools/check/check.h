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
	const char *panel;

	/* For a capture. */
	const char *model, *rate, *ramp;
	char *captures[MAX_REPEATS], *maps[MAX_REPEATS];
	unsigned int num_captures, num_maps;
};

struct target {
	char device[NAME_MAX + 1];	/* empty for the first panel there is */
	char status[4096];		/* the driver's file of that name */
	const struct panel *panel;
};

struct recording {
	char dir[64];
	struct edge edges[1024];
	size_t count;
	unsigned int wired;
};

/* Each returns the exit status. */
int check_live(const struct options *options);
int judge_capture(const struct options *options);

/* diagnose.c */
bool read_status(struct target *target);
int find_target(struct target *target);
int diagnose(const struct target *target);
void print_notes(const struct target *target);

/* ftrace.c */
int ftrace_start(struct recording *recording);
int ftrace_collect(struct recording *recording, const struct target *target);
void ftrace_stop(struct recording *recording);

#endif
