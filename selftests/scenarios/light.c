// SPDX-License-Identifier: GPL-2.0
/* The backlight device and the PWM pin. */

#include <errno.h>

#include "harness.h"

static double least_percent(void)
{
	return rig.judge.levels[SIG_PWM].time > 1000000 ? rig.panel->min_duty_below_1khz :
							  rig.panel->min_duty;
}

static void sweep(void)
{
	double duty = 0;
	char scale[32];

	knob("pwm_tick_ns", rig.arg ?: 1);
	bring_up();
	wake();
	read_file(scale, sizeof(scale), "/sys/class/backlight/%s/scale", rig.device);
	CHECK(!strcmp(scale, "non-linear\n"));
	CHECK_EQ(backlight_value("max_brightness"), 255);
	CHECK_EQ(backlight_value("brightness"), 204);

	forget_edges();
	for (int level = 1; level <= 255; level++) {
		brightness(level);
		CHECK(rig.arg ? duty_percent() >= duty : duty_percent() > duty);
		duty = duty_percent();
		if (level == 1)
			CHECK_RANGE(duty, least_percent(), least_percent() + (rig.arg ? 2.1 : 0.5));
		/* Half the lightness is far less than half the light. */
		if (level == 128)
			CHECK_RANGE(duty, 20, 42);
	}
	CHECK_EQ(duty, 100);
	CHECK_EQ(edges_of(SIG_ENABLE, false), 0);
	CHECK_EQ(try_backlight("brightness", 256), -EINVAL);

	brightness(0);
	CHECK(!is_on(SIG_ENABLE) && !is_on(SIG_PWM) && !is_on(SIG_VLED) && is_on(SIG_VIDEO));
	brightness(1);
	CHECK(lit());
}

static void on_or_off(void)
{
	bring_up();
	wake();
	CHECK_EQ(backlight_value("max_brightness"), 1);
	for (int i = 0; i < 2; i++) {
		brightness(0);
		CHECK(!lit());
		brightness(1);
		CHECK(lit());
	}
}

static void no_device_of_its_own(void)
{
	bring_up();
	CHECK(!exists("/sys/class/backlight/%s", rig.device));
	cycle();
}

static void foreign_stays_dark(void)
{
	bring_up();
	cycle();
	brightness(4);
	CHECK_EQ(try_backlight("bl_power", 0), 0);
	CHECK(all_off());
	wake();
	CHECK_EQ(duty_percent(), 100);
}

static void default_level(void)
{
	bring_up();
	wake();
	CHECK_EQ(backlight_value("brightness"), rig.arg > 255 ? 255 : rig.arg);
	CHECK_EQ(messages("default-brightness: 300 is above"), rig.arg > 255);
	CHECK_EQ(lit(), rig.arg != 0);
}

static void written_while_off(void)
{
	bring_up();
	brightness(255);
	CHECK_EQ(try_backlight("bl_power", 4), 0);
	CHECK_EQ(try_backlight("bl_power", 0), 0);
	CHECK(all_off());
	wake();
	CHECK_EQ(duty_percent(), 100);

	blank();
	CHECK_EQ(try_backlight("bl_power", 4), 0);
	wake();
	CHECK(!lit());
	CHECK_EQ(try_backlight("bl_power", 0), 0);
	CHECK(lit());

	/* The host may not end video just because the light is already off. */
	brightness(0);
	blank();
}

static void written_while_switching(void)
{
	double span_ms = rig.edp ? 80 : 450;

	bring_up();
	wake();
	for (int i = 0; i < 40; i++) {
		if (rig.arg)
			backlight_later(span_ms * i / 40, "bl_power", i % 2 ? 0 : 4);
		else
			backlight_later(span_ms * i / 40, "brightness", i % 2 ? 100 : 0);
		change_mode();
		backlight_join();
		CHECK_EQ(lit(), i % 2);
	}
}

static void idles_high(void)
{
	knob("pwm_idles_high", 1);
	/* The pin is high from power-on until a driver runs the controller. */
	board("plug gpio");
	board("plug pwm");
	plug_suppliers(NULL);
	plug_panel();
	wait_bound();
	attach_host();
	cycle();
	wake();
	brightness(0);
	CHECK(!is_on(SIG_FLOAT));
	brightness(9);
	change_mode();
	blank();
	rest();
	CHECK(is_on(SIG_FLOAT));
}

/* With no other signal to keep the light off, the controller must never stop. */
static void idles_high_as_the_gate(void)
{
	bring_up();
	knob("pwm_idles_high", 1);
	cycle();
	cycle();
	CHECK_EQ(edges_of(SIG_FLOAT, true), 0);
}

/* Real controllers finish their period before a new duty counts. */
static void latching_pwm(void)
{
	knob("pwm_latches", 1);
	bring_up();
	for (int i = 0; i < 2; i++) {
		wake();
		sleep_ms(11);
		CHECK(lit());
		brightness(0);
		brightness(50);
		change_mode();
		blank();
		sleep_ms(has("ENABLE") && rig.edp ? 6 : 0);
		CHECK(!is_on(SIG_PWM));
		rest();
	}
}

static void frequency_out_of_range(void)
{
	knob("pwm_tick_ns", 1000);
	bring_up();
	CHECK_EQ(messages("pwms: a period of"), 1);
	wake();
	brightness(1);
	CHECK(lit());
	CHECK_RANGE(1e9 / rig.judge.levels[SIG_PWM].time,
		    0.95 * (rig.arg ? rig.panel->max_hz : rig.panel->min_hz),
		    1.05 * (rig.arg ? rig.panel->max_hz : rig.panel->min_hz));
}

static void no_period(void)
{
	bring_up();
	wake();
	CHECK(lit());
	CHECK_EQ(rig.judge.levels[SIG_PWM].time, rig.edp ? 1000000 : 5000000);
}

static const struct scenario scenarios[] = {
	SCENARIO(sweep, ALL, FULL),
	SCENARIO(sweep, ALL, FULL " PERIOD=5000000"),
	SCENARIO(sweep, BOTH, FULL " INVERTED"),
	SCENARIO(sweep, EDP, FULL " PERIOD=100000", 1000),
	SCENARIO(sweep, BIT(RW), FULL " PERIOD=50000", 900),
	SCENARIO(sweep, BIT(XTN), FULL " PERIOD=1001000", 3906),
	SCENARIO(on_or_off, BOTH, "HPD VLED PWM_GPIO ENABLE ACTIVE_LOW"),
	SCENARIO(on_or_off, BOTH, "HPD VLED"),
	SCENARIO(on_or_off, BOTH, "HPD ENABLE"),
	SCENARIO(no_device_of_its_own, BIT(HAN), "HPD"),
	SCENARIO(no_device_of_its_own, BIT(HAN), "HPD VLED FOREIGN"),
	SCENARIO(foreign_stays_dark, BOTH, "HPD VLED FOREIGN"),
	SCENARIO(default_level, BIT(HAN), FULL " LEVEL=0"),
	SCENARIO(default_level, BIT(HAN), FULL " LEVEL=17", 17),
	SCENARIO(default_level, BIT(HAN), FULL " LEVEL=300", 300),
	SCENARIO(written_while_off, BOTH, FULL),
	SCENARIO(written_while_switching, BOTH, FULL),
	SCENARIO(written_while_switching, BOTH, FULL, 1),
	SCENARIO(idles_high, BOTH, FULL),
	SCENARIO(idles_high_as_the_gate, BOTH, "HPD PWM"),
	SCENARIO(idles_high_as_the_gate, BOTH, "HPD VLED PWM VLED_ALWAYS WIRES"),
	SCENARIO(latching_pwm, ALL, FULL " PERIOD=5000000"),
	SCENARIO(latching_pwm, BOTH, "HPD VLED PWM PERIOD=5000000"),
	SCENARIO(latching_pwm, BOTH, "HPD PWM PERIOD=5000000"),
	SCENARIO(frequency_out_of_range, ALL, FULL " PERIOD=20000000"),
	SCENARIO(frequency_out_of_range, ALL, FULL " PERIOD=10000", 1),
	SCENARIO(no_period, BOTH, FULL " PERIOD=0"),
	{}
};

GROUP(light, scenarios);
