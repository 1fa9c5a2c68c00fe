// SPDX-License-Identifier: GPL-2.0
/* PWM and GPIO controllers that take or tell less than others. */

#include "harness.h"

static void dims_and_cycles(void)
{
	cycle();
	wake();
	brightness(1);
	sleep_ms(5);
	CHECK(lit());
	CHECK_RANGE(duty_percent(), rig.panel->min_duty, rig.panel->min_duty + 3.2);
	brightness(255);
	sleep_ms(5);
	CHECK_EQ(duty_percent(), 100);
	change_mode();
	suspend();
	sleep_ms(5);
	CHECK(lit());
}

static void pwm_has_its_own_period(void)
{
	knob("pwm_latches", 1);
	if (rig.arg)
		left_on("vdd video vled pwm enable");
	bring_up();
	wake();
	sleep_ms(5);
	if (rig.arg)
		CHECK_RANGE(duty_percent(), 39.9, 40.5);
	dims_and_cycles();
	CHECK_EQ(messages("takes only its own period"), 1);
}

static void pwm_refuses_duty_zero(void)
{
	knob("pwm_refuses_zero", 1);
	knob("pwm_write_only", 1);
	bring_up();
	dims_and_cycles();
}

/*
 * Samsung's makes a pulse in every period for as long as it runs. To be sure of a stop,
 * the driver has to start it once, and that is the only such pulse.
 */
static void pwm_pulses_at_duty_zero(void)
{
	knob("pwm_write_only", 1);
	knob("pwm_tick_ns", 25);
	if (rig.arg)
		left_on("vdd video vled pwm enable");
	bring_up();
	wake();
	blank();
	CHECK_EQ(verdict("duty")->broken, 1);

	dims_and_cycles();
	for (unsigned int i = 0; i < rig.judge.num_verdicts; i++)
		CHECK_RANGE(rig.judge.verdicts[i].broken, 0, 1);
	expect_broken(rig.arg ? "duty" : "T14 inputs duty");
}

/* A start that fails has stopped nothing, whatever the stop after it returns. */
static void pwm_fails_to_start_for_a_stop(void)
{
	knob("pwm_write_only", 1);
	knob("pwm_tick_ns", 25);
	left_on("vdd video vled pwm enable");
	bring_up();
	knob("pwm_failures", 1);
	board("host prepare");
	sleep_ms(50);
	CHECK(!is_on(SIG_PWM));
	CHECK_EQ(messages("pwms: cannot apply"), 1);
	board("host stop");
	board("host unprepare");
	expect_broken("duty");
}

/* The argument is the number of steps, negative if the controller cannot be read back. */
static void pwm_has_few_steps(void)
{
	double step = 100.0 / abs(rig.arg), duty = 0;

	knob("pwm_tick_ns", 1000000 / abs(rig.arg));
	knob("pwm_write_only", rig.arg < 0);
	bring_up();
	wake();

	/* Straight down from the default, as a boot script would. */
	for (int level = 1; level <= 255; level++) {
		brightness(level);
		CHECK(duty_percent() >= duty);
		duty = duty_percent();
		if (level == 1)
			CHECK_RANGE(duty, rig.panel->min_duty,
				    rig.panel->min_duty + (rig.arg < 0 ? 3.2 : step));
	}
	CHECK_EQ(duty, 100);
}

static void pwm_shortens_its_period(void)
{
	bring_up();
	dims_and_cycles();
	CHECK_EQ(messages("pwms: a period of"), 1);
}

static void outputs_cannot_be_read(void)
{
	knob("gpio_write_only", 1);
	knob("rise_us", has("SWITCH") ? 10000 : 2000);
	if (rig.arg)
		left_on("vdd pin enable");
	bring_up();
	CHECK(!is_on(SIG_ENABLE) && !is_on(SIG_PWM));
	cycle();
	cycle();
}

static const struct scenario scenarios[] = {
	SCENARIO(pwm_has_its_own_period, ALL, FULL " EC_PWM"),
	SCENARIO(pwm_has_its_own_period, BOTH, "HPD PWM EC_PWM"),
	SCENARIO(pwm_has_its_own_period, BIT(HAN), FULL " EC_PWM VDD_BOOT VLED_BOOT", 1),
	SCENARIO(pwm_refuses_duty_zero, BOTH, FULL),
	SCENARIO(pwm_refuses_duty_zero, BOTH, "HPD PWM"),
	SCENARIO(pwm_pulses_at_duty_zero, BIT(HAN), FULL " EXYNOS_PWM"),
	SCENARIO(pwm_pulses_at_duty_zero, BIT(HAN), FULL " EXYNOS_PWM VDD_BOOT VLED_BOOT", 1),
	SCENARIO(pwm_fails_to_start_for_a_stop, BIT(HAN), "HPD PWM ENABLE EXYNOS_PWM VDD_BOOT"),
	SCENARIO(pwm_has_few_steps, ALL & ~BIT(XTN), FULL, 32),
	SCENARIO(pwm_has_few_steps, BOTH, FULL, 50),
	SCENARIO(pwm_has_few_steps, BOTH, FULL, 125),
	SCENARIO(pwm_has_few_steps, BOTH, FULL, -32),
	SCENARIO(pwm_has_few_steps, BIT(HAN), FULL, -40),
	SCENARIO(pwm_shortens_its_period, BOTH, FULL " FEW_PERIODS PERIOD=25000"),
	SCENARIO(outputs_cannot_be_read, BOTH, "HPD PWM_GPIO ENABLE SWITCH"),
	SCENARIO(outputs_cannot_be_read, BOTH, "HPD PWM_GPIO ENABLE SWITCH VDD_BOOT", 1),
	SCENARIO(outputs_cannot_be_read, BOTH, "HPD PWM_GPIO ENABLE VDD_BOOT", 1),
	{}
};

GROUP(controllers, scenarios);
