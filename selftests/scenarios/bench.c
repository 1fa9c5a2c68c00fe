// SPDX-License-Identifier: GPL-2.0
/* make bench: time to light, against a floor worked out from the checker's limits. */

#include <fcntl.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "harness.h"

#define TRACING		"/sys/kernel/tracing"
#define HPD_MS		80
#define LINK_MS		5
#define RISE_MS		2
#define FALL_MS		10

enum { LOAD, WAKE, MODE, RESUME, NUM_TIMES };

static double least(const char *name)
{
	return verdict(name)->limit.min_ms;
}

static double floor_ms(int what)
{
	double chain = RISE_MS + least(rule("T14", "T5")) + least(rule("T15", "T6"));
	double to_light = rig.edp ? MAX(least("T8"), chain) : least("T3") + chain;
	double to_dark = rig.edp ? least("T9") : least("T7") + least("T8") + FALL_MS + least("T10");

	return (what == MODE ? to_dark : rig.edp ? HPD_MS : RISE_MS) + LINK_MS + to_light;
}

static double light_since(double start_ms)
{
	CHECK(lit());

	return edge_ms(SIG_ENABLE, true) - start_ms;
}

/* From the system call that loads the module, through the host's attach and the EDID. */
static double load_to_light(const char *driver, const char *module)
{
	char path[256];
	double start;
	int fd;

	bring_up();
	rig_restart();
	CHECK_EQ(unload(module), 0);

	plug_suppliers(NULL);
	board("plug host");
	board("plug panel");
	sleep_ms(1000);

	run_program(path, sizeof(path), "find /lib/modules -name %s.ko | tr -d '\\n'", driver);
	fd = open(path, O_RDONLY);
	start = now_ns() / 1e6;
	CHECK_EQ(syscall(SYS_finit_module, fd, "", 0), 0);
	attach_host();
	wake();

	return light_since(start);
}

static void time_to_light(void)
{
	static const double allowance_ms[] = { [LOAD] = 20, [MODE] = 10, [RESUME] = 0 };
	bool ours = !has("STOCK");
	const char *driver = ours ? "panel-auo-156" : rig.edp ? "panel-edp" : "panel-lvds";
	double ms[NUM_TIMES], start;
	char broken[256];

	log_allow_splat("panel-edp.c");
	ms[LOAD] = load_to_light(driver, ours ? "panel_auo_156" : rule("panel_edp", "panel_lvds"));

	blank();
	sleep_ms(10000);
	start = now_ns() / 1e6;
	wake();
	ms[WAKE] = light_since(start);

	sleep_ms(1000);
	change_mode();
	ms[MODE] = light_since(edge_ms(SIG_ENABLE, false));

	/* panel-edp cannot be prepared by a host that resumes before it does. */
	knob("host_pm_outside", 1);
	knob("sleep_ms", 10000);
	suspend();
	ms[RESUME] = light_since(edge_ms(SIG_SLEEP, false));
	blank();
	rest();
	collect();

	printf("# | %-12s %-14s", rig.panel->name, driver);
	for (int i = 0; i < NUM_TIMES; i++)
		printf(" %7.1f %5.2f", ms[i], ms[i] / floor_ms(i));
	printf("  %u %s\n", judge_broken(&rig.judge, broken, sizeof(broken)), broken);

	if (!ours) {
		printf("# | %-12s %-14s", rig.panel->name, "floor");
		for (int i = 0; i < NUM_TIMES; i++)
			printf(" %7.1f      ", floor_ms(i));
		printf("\n");
		expect_broken(broken);
	}

	for (int i = 0; ours && i < NUM_TIMES; i++)
		CHECK_RANGE(ms[i], floor_ms(i), 1.02 * floor_ms(i) + allowance_ms[i]);
}

static void brightness_cost(void)
{
	struct rusage before, after;
	long long start;

	bring_up();
	wake();
	getrusage(RUSAGE_THREAD, &before);
	start = now_ns();
	for (int level = 1; level <= 250; level++)
		brightness(level);
	getrusage(RUSAGE_THREAD, &after);

	printf("# | brightness change while lit: %.0f us from open to close, %ld sleeps in 250\n",
	       (now_ns() - start) / 250 / 1e3, after.ru_nvcsw - before.ru_nvcsw);
	CHECK_EQ(after.ru_nvcsw - before.ru_nvcsw, 0);
}

/* Timers and work of the driver's, and any wait that it makes. */
static int wakeups_in(double ms)
{
	char count[32];

	run_program(count, sizeof(count), "cd " TRACING "; >trace; echo '%s' >set_event",
		    "hrtimer_expire_entry timer_expire_entry workqueue_execute_start auo_156:*");
	sleep_ms(ms);
	run_program(count, sizeof(count), "cd " TRACING "; >set_event; grep -c auo_156 trace");

	return atoi(count);
}

static void idle_wakeups(void)
{
	int while_lit, while_off;

	bring_up();
	wake();
	while_lit = wakeups_in(10000);
	blank();
	/* The end of the linger shows that this way of counting sees the driver. */
	CHECK(wakeups_in(1000));
	while_off = wakeups_in(10000);

	printf("# | wake-ups in 10 s of idling: %d lit, %d blanked\n", while_lit, while_off);
	CHECK_EQ(while_lit + while_off, 0);
}

static const struct scenario scenarios[] = {
	SCENARIO(time_to_light, EDP, FULL " AUX"),
	SCENARIO(time_to_light, EDP, "STOCK VLED PWM ENABLE HPD AUX"),
	SCENARIO(time_to_light, BIT(RW), FULL),
	SCENARIO(time_to_light, BIT(RW), "STOCK VLED PWM ENABLE"),
	SCENARIO(brightness_cost, BIT(HAN), FULL),
	SCENARIO(idle_wakeups, BIT(HAN), FULL),
	{}
};

GROUP(bench, scenarios);
