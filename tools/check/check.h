/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of auo-156-check. */
#ifndef CHECK_H
#define CHECK_H

#include <limits.h>

#include "judge.h"

#define PANELS_DIR	DEBUGFS "/panel-auo-156"

enum { EXIT_HOLDS, EXIT_BROKEN, EXIT_USAGE, EXIT_DARK, EXIT_CANNOT };

struct target {
	char device[NAME_MAX + 1];	/* empty for the first panel there is */
	char status[4096];		/* the driver's file of that name */
	const struct panel *panel;
	const char *prefix;		/* of every line of prose: KTAP needs one */
};

struct recording {
	char dir[64];
	struct edge edges[1024];
	size_t count;
	unsigned int wired;
};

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
