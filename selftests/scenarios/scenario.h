/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCENARIO_H
#define SCENARIO_H

#include <stdlib.h>
#include <string.h>

#include "judge.h"
#include "kms.h"
#include "util.h"

#define BOARD_DIR	DEBUGFS "/auo-156-board"

#define ALL		(BIT(NUM_PANELS) - 1)
#define EDP		(ALL & ~BIT(RW))
#define BOTH		(BIT(HAN) | BIT(RW))	/* one panel of each link type */

/*
 * Three words of a wiring depend on the link: HPD is HPD_GPIO on eDP, EDID is
 * AUX or DDC, and HOSTED makes the host the panel's parent.
 */
#define FULL		"VLED PWM ENABLE HPD"

enum {
	SOLO = 1,	/* needs a boot of its own */
	NO_BOARD = 2,
	ENDLESS = 4,	/* may take any amount of virtual time */
	LAST = 8,	/* resets the machine, so nothing may follow it */
};

/* Runs once for each of @models, in a process of its own, on a board wired as board.dtso says. */
struct scenario {
	const char *name;
	void (*run)(void);
	unsigned int models;
	const char *wiring;
	int arg;
	unsigned int flags;
};

#define SCENARIO(function, ...) { #function, function, __VA_ARGS__ }

/* Each ends with an empty entry. */
extern const struct scenario bench_scenarios[], bridges_scenarios[], checker_scenarios[],
	debug_scenarios[], demo_scenarios[], edid_scenarios[], faults_scenarios[],
	handover_scenarios[], hosts_scenarios[], light_scenarios[], probe_scenarios[],
	reporting_scenarios[], sequence_scenarios[], supplies_scenarios[], system_scenarios[],
	tool_scenarios[];
const struct scenario *random_scenarios(void);

struct rig {
	const struct panel *panel;
	const char *wiring;
	int arg;
	const char *device;	/* the panel's, and its backlight's */
	bool edp, reset;
	struct judge judge;
	struct kms kms;
	struct edge edges[8192];
	size_t count;		/* of the edges since forget_edges() */
};

extern struct rig rig;

__noreturn void fail(const char *format, ...) __printf(1, 2);
__noreturn void skip(const char *reason);

void check_at(bool holds, const char *what, const char *file, int line);
void check_range_at(double value, double least, double most, const char *what, const char *file,
		    int line);

#define CHECK(condition)		check_at(condition, #condition, __FILE__, __LINE__)
#define CHECK_RANGE(value, least, most) \
	check_range_at(value, least, most, #value, __FILE__, __LINE__)
#define CHECK_EQ(value, wanted)		check_equal_at(value, wanted, #value, __FILE__, __LINE__)

static inline void check_equal_at(double value, double wanted, const char *what, const char *file,
				  int line)
{
	check_range_at(value, wanted, wanted, what, file, line);
}

/* rig.c: the board */
void rig_begin(void);
void rig_end(void);
void rig_restart(void);
bool has(const char *word);
bool kernel_is_at_least(int major, int minor);
void knob(const char *name, unsigned int value);
unsigned int knob_value(const char *name);
int try_board(const char *format, ...) __printf(1, 2);
void board(const char *format, ...) __printf(1, 2);
void left_on(const char *signals);
void plug_suppliers(const char *except);
void plug_panel(void);
void load_driver(void);
int unload(const char *module);
bool bound(void);
void wait_bound(void);
void reprobe(void);
void attach_host(void);
void bring_up(void);
int run_program(char *output, size_t size, const char *format, ...) __printf(3, 4);

/* user.c: what users and hosts do */
void wake(void);
void blank(void);
void change_mode(void);
void rest(void);
void cycle(void);
void host_on(void);
void host_off(void);
int try_backlight(const char *file, unsigned int value);
void brightness(unsigned int level);
int backlight_value(const char *file);
void backlight_later(double ms, const char *file, unsigned int value);
void backlight_join(void);
void modetest_set_mode(void);
void modetest_blank(void);
void suspend(void);
const char *driver_status(void);

struct timing_row {
	double min_us, max_us, last_us, worst_us;	/* -1 for none */
	unsigned int violations;
	char holder[16];
	bool estimate;
};

struct timing_row timing_row(const char *name);

/* recording.c: the connector */
void recording_begin(void);
void recording_end(void);
void collect(void);
void forget_edges(void);
bool lit(void);
bool is_on(unsigned int signal);
bool all_off(void);
double duty_percent(void);
unsigned int edges_of(unsigned int signal, bool level);
double edge_ms(unsigned int signal, bool level);
const struct verdict *verdict(const char *name);
void expect_broken(const char *rules);
void expect_video_left_running(void);
void judge_as(const struct panel *panel);
void ignore_signal(unsigned int signal);
const char *rule(const char *edp, const char *lvds);

/* kmsg.c: the kernel's log */
void log_open(void);
bool log_has_splat(void);
void log_allow_splat(const char *function);
unsigned int messages(const char *text);
unsigned int take_complaints(void);
void log_end(void);

/* eeprom.c: EDIDs made from figures */
struct edid_spec {
	const char *id, *name;
	struct timing timing;
	unsigned int bpc, second_htotal;
};

struct edid_spec own_edid(void);
void build_edid(unsigned char *edid, const struct edid_spec *spec);
void seal_edid(unsigned char *block);
void load_edid(const unsigned char *edid, size_t size);
void give_edid(const struct edid_spec *spec);
void check_mode(const struct drm_mode_modeinfo *mode, const struct timing *timing);
void check_preferred(const struct timing *timing);

#endif
