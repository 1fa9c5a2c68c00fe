/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a run on the board. Those that explain return 0 or an exit status. */
#ifndef LIVE_H
#define LIVE_H

#include <limits.h>

#include "check.h"
#include "kms.h"
#include "tree.h"

#define DRIVER		"panel-auo-156"
#define CONVERT		"auo-156-overlay --model %s --install"

struct target {
	char device[NAME_MAX + 1];	/* empty for the first panel there is */
	char status[4096];		/* the driver's file of that name */
	const struct panel *panel;
	const struct node *node;	/* NULL if there is none */
};

struct recording {
	char dir[64];
	struct edge edges[1024];
	size_t count;
	unsigned int wired;
};

/* A GPIO or a PWM that a node names. */
struct pin {
	const struct node *chip;
	int count, wanted;		/* of the cells: as written, and as the chip declares */
	uint32_t cells[8];
};

/* What the trace needs to know of someone else's backlight. */
struct foreign {
	bool has_enable, active_low;
	char regulator[128];		/* empty if no supply of its own can switch */
	unsigned int rise_us;
};

/* The text of a "next:" that has values in it. It lasts until the next call. */
__printf(1, 2) const char *advice(const char *format, ...);

/* diagnose.c */
bool read_status(struct target *target);
int find_target(struct target *target);
bool host_sends_video(const struct target *target);
int diagnose(const struct target *target);
void note_status(const struct target *target);

/* unbound.c */
int explain_unbound(struct target *target);
void note_fallback(const struct target *target);

/* module.c */
bool module_is_loaded(void);
int explain_module(void);

/* suppliers.c */
const struct node *supplier_of(const struct node *node, const char *property);
bool is_deferred(const struct node *node, char *reason, size_t size);
int explain_suppliers(const struct target *target, const char *reason);

/* pins.c */
bool names_pins(const char *property);
bool read_pin(const struct node *node, const char *property, int index, struct pin *pin);
uint32_t pwm_period(const struct node *node);
const struct node *find_rival(const struct node *node, const char *property, const char **its);
int explain_pins(const struct target *target, const struct node *node, const char *prefix);
int explain_pad(const struct node *node, const char *prefix);
void note_rivals(const struct target *target);

/* properties.c */
void note_properties(const struct target *target);

/* link.c */
int explain_link(const struct target *target);

/* mode.c */
int explain_mode(const struct target *target, struct kms *kms);

/* backlight.c */
int explain_backlight(const struct target *target);
struct foreign find_foreign(const struct target *target);
bool period_is_a_scale(const struct target *target, unsigned int period);
void note_backlight(const struct target *target);
void blame_backlight(const struct target *target, const struct judge *judge);

/* log.c */
const char * const *log_lines(void);
const char *log_latest(const char *text);
bool log_is_about(const char *line, const char *device);
bool log_probe_failure(const struct node *node, char *why, size_t size);
bool log_pad_conflict(const struct node *node, char pad[64], char owner[128]);

/* ftrace.c */
int ftrace_start(struct recording *recording);
int ftrace_collect(struct recording *recording, const struct target *target);
void ftrace_stop(struct recording *recording);

/* bugreport.c */
int write_report(const struct target *target, const char *path);

#endif
