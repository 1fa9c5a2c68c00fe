// SPDX-License-Identifier: GPL-2.0
/* Random use of random boards. SEED and STEPS in the environment decide all of it. */

#include "harness.h"

#define MIN_BOARDS		20
#define MAX_BOARDS		100
#define STEPS_PER_BOARD		10000

static unsigned long long state;

static unsigned int below(unsigned int limit)
{
	state = state * 6364136223846793005ULL + 1442695040888963407ULL;

	return (state >> 33) % limit;
}

static unsigned int setting(const char *name, unsigned int otherwise)
{
	return getenv(name) ? strtoul(getenv(name), NULL, 10) : otherwise;
}

static unsigned int num_boards(void)
{
	unsigned int boards = setting("STEPS", 10000) / STEPS_PER_BOARD;

	return boards < MIN_BOARDS ? MIN_BOARDS : boards > MAX_BOARDS ? MAX_BOARDS : boards;
}

/* What the user has asked for. */
static struct {
	bool awake, powered_down;
	unsigned int level, max_level;
	bool early;	/* an enable came before its prepare, so the light follows later */
	bool armed;	/* a fault is still to strike */
	bool excused;	/* a fault struck since the last wake */
} want;

static unsigned int random_level(void)
{
	want.level = below(4) ? 1 + below(want.max_level) : 0;

	return want.level;
}

/* Mostly around the moments at which something expires. */
static double random_wait_ms(void)
{
	static const double around[] = { 1, 1, 10, 20, 20, 100, 100, 160, 410, 510, 1500 };

	return around[below(ARRAY_SIZE(around))] * (0.9 + below(2001) / 10000.0);
}

static void misbehave(void)
{
	static const char * const calls[] = { "enable", "disable", "unprepare", "prepare" };
	unsigned int call = below(ARRAY_SIZE(calls));

	/* A running host can only repeat itself. */
	if (want.awake) {
		if (!want.excused)
			board("host %s", call % 2 ? "prepare" : "enable");
		return;
	}

	board("host %s", calls[call]);
	want.early |= !strcmp(calls[call], "enable");
	if (!strcmp(calls[call], "prepare"))
		board("host unprepare");
}

static void step(void)
{
	unsigned int roll = below(1000);

	if (roll < 200) {
		want.excused &= want.awake;
		want.awake = true;
		wake();
	} else if (roll < 350) {
		want.awake = false;
		blank();
	} else if (roll < 420) {
		want.awake = true;
		change_mode();
	} else if (roll < 650) {
		sleep_ms(random_wait_ms());
	} else if (roll < 720) {
		misbehave();
	} else if (roll < 740) {
		CHECK_EQ(kms_probe(&rig.kms), 0);
	} else if (roll < 745) {
		suspend();
	} else if (roll < 780) {
		knob("fail_at", 1 + below(12));
		want.armed = true;
	} else if (want.max_level && roll < 800) {
		want.powered_down = !below(3);
		/* The backlight core takes back a write that fails. */
		if (try_backlight("bl_power", want.powered_down ? 4 : 0))
			CHECK_EQ(try_backlight("bl_power", want.powered_down ? 4 : 0), 0);
	} else if (want.max_level && roll < 840) {
		double ms = random_wait_ms() / 4;

		backlight_later(ms, "brightness", random_level());
		want.awake = true;
		change_mode();
		backlight_join();
	} else if (want.max_level) {
		try_backlight("brightness", random_level());
	} else {
		sleep_ms(random_wait_ms());
	}
}

static void say_how_to_repeat(int status, void *unused)
{
	if (status)
		printf("# to repeat: make test SEED=%u STEPS=%u ONLY='random.*:%d'\n",
		       setting("SEED", 1), setting("STEPS", 10000), rig.arg);
}

static void steps(void)
{
	unsigned int count = (setting("STEPS", 10000) + num_boards() - 1) / num_boards();
	unsigned int gate = judge_gate(&rig.judge);
	char broken[256];

	on_exit(say_how_to_repeat, NULL);
	state = setting("SEED", 1) * 1000003ULL + rig.arg;
	knob("hpd_us", below(8) ? below(20000) : below(200000));
	knob("link_us", 100 + below(8000));
	knob("pwm_tick_ns", has("EC_PWM") ? 1 : 1 + below(1000));
	knob("pwm_refuses_zero", !below(4) && !has("INVERTED"));
	knob("ddc_needs_vdd", below(2));
	if (has("UNDECLARED"))
		knob("rise_us", 500 + below(9501));
	bring_up();

	if (has("PWM") || has("PWM_GPIO") || has("ENABLE") || has("VLED")) {
		want.max_level = backlight_value("max_brightness");
		want.level = backlight_value("brightness");
	}

	while (count--) {
		step();
		if (want.awake && want.early) {
			sleep_ms(400);
			want.early = false;
		}
		forget_edges();
		if (want.armed && knob_value("failed")) {
			knob("failed", 0);
			want.armed = knob_value("fail_at");
			want.excused = true;
		}
		take_complaints();

		if (judge_broken(&rig.judge, broken, sizeof(broken)))
			return;
		if (want.awake && (!want.max_level || (want.level && !want.powered_down)))
			CHECK(lit() || want.excused);
		else if (gate != SIG_HIDDEN)
			CHECK(!is_on(gate));
	}

	knob("fail_at", 0);
	blank();
	rest();
	take_complaints();
}

static const char *choose(unsigned int count, const char * const *words)
{
	return words[below(count)];
}

#define ONE_OF(...) choose(ARRAY_SIZE(((const char *[]){ __VA_ARGS__ })), \
			   (const char *[]){ __VA_ARGS__ })

static const struct scenario *draw_boards(void)
{
	static struct scenario scenarios[MAX_BOARDS + 1];
	static char wirings[MAX_BOARDS][160];

	state = setting("SEED", 1);
	for (unsigned int i = 0; i < num_boards(); i++) {
		unsigned int model = below(3) ? below(NUM_PANELS) : RW;
		char *at = wirings[i];

		/* A statement each, so that every compiler draws in the same order. */
		at = stpcpy(at, ONE_OF("VLED ", "VLED ", ""));
		at = stpcpy(at, ONE_OF("PWM ", "PWM ", "PWM INVERTED ", "PWM EC_PWM ",
				       "PWM_GPIO ", ""));
		at = stpcpy(at, ONE_OF("ENABLE ", "ENABLE ACTIVE_LOW ", ""));
		at = stpcpy(at, ONE_OF("", "UNDECLARED ", "TEST_RAILS ", "TEST_RAILS "));
		at = stpcpy(at, ONE_OF("", "", "", "SWITCH ", "VDD_ALWAYS ", "SWITCH NO_SUPPLY "));
		stpcpy(at, !panels[model].lanes ? ONE_OF("", "DDC", "CHILD") :
		       ONE_OF("HPD", "HPD DDC", "HPD EDID", "AUX HOST_HPD", "AUX", "NO_HPD"));

		scenarios[i] = (struct scenario)SCENARIO(steps, BIT(model), wirings[i], i + 1,
							 ENDLESS);
	}

	return scenarios;
}

GROUP(random, draw_boards());
