// SPDX-License-Identifier: GPL-2.0
/* Rails that are shared, always on, slow, wrong or programmable. */

#include <errno.h>

#include "harness.h"

static void always_on(void)
{
	double start;

	if (has("SWITCH"))
		knob("rise_us", has("VLED") && !has("VLED_ALWAYS") ? 2000 : 10000);
	bring_up();
	cycle();
	wake();
	blank();
	sleep_ms(rig.edp ? 120 : 30);

	start = now_ns() / 1e6;
	wake();
	CHECK(lit());

	if (has("VDD_ALWAYS") && !has("SWITCH"))
		CHECK(!strcmp(timing_row(rule("T12", "T13")).holder, "board"));

	/* A rail that never fell owes no off time and no wait for HPD. */
	if (has("VDD_ALWAYS") && !has("SWITCH"))
		CHECK_RANGE(edge_ms(SIG_VIDEO, true) - start, 5, 10);
}

static void shared_vdd(void)
{
	bring_up();
	wake();
	board("share vdd");
	blank();
	sleep_ms(rig.edp ? 300 : 35);
	CHECK(is_on(SIG_VDD));

	/* The rail falls now, so the off time starts now. */
	board("unshare vdd");
	CHECK(!is_on(SIG_VDD));
	wake();
	CHECK(lit());
	CHECK_EQ(verdict(rule("T12", "T13"))->count, 1);
}

static void shared_vdd_stays_up(void)
{
	bring_up();
	wake();
	board("share vdd");
	forget_edges();
	blank();
	sleep_ms(rig.edp ? 300 : 30);
	wake();
	CHECK(lit());
	board("unshare vdd");
	CHECK(lit());
	CHECK_EQ(edges_of(SIG_VDD, false), 0);
}

/* The switch ends VDD at the panel, however long others hold the rail. */
static void shared_behind_a_switch(void)
{
	knob("rise_us", 10000);
	bring_up();
	wake();
	board("share vdd");
	for (int i = 0; i < 2; i++) {
		forget_edges();
		blank();
		sleep_ms(rig.edp ? 120 : 30);
		CHECK(!is_on(SIG_VDD));
		if (i)
			board("unshare vdd");
		wake();
		CHECK(lit());
		/* Once the rail has fallen too, its regulator adds an off time of its own. */
		if (!i)
			CHECK_RANGE(verdict(rule("T12", "T13"))->last_ms, 400, 505);
	}
}

static void shared_vled(void)
{
	ignore_signal(SIG_VLED);
	plug_suppliers(NULL);
	board("share vled");
	plug_panel();
	wait_bound();
	attach_host();
	cycle();
	cycle();
	CHECK_EQ(edges_of(SIG_VLED, false), 0);
	board("unshare vled");
	CHECK(!is_on(SIG_VLED));
}

/* The regulator's own probe has just cut a rail that the bootloader left on. */
static void off_time_at_probe(void)
{
	left_on("vdd");
	bring_up();
	wake();
	CHECK_EQ(verdict(rule("T12", "T13"))->count, 1);
}

/* Such a regulator always says that it is on, whatever its parent does. */
static void pinless_regulators(void)
{
	plug_suppliers(NULL);
	plug_panel();
	wait_bound();
	rest();
	CHECK_EQ(edges_of(SIG_VDD, true) + edges_of(SIG_VLED, true), 0);

	attach_host();
	wake();
	blank();
	sleep_ms(110);
	cycle();
	CHECK(verdict(rule("T12", "T13"))->count);
}

/* As Qualcomm's RPMh regulators are. */
static void state_unknown(void)
{
	knob("rail_unknown", 1);
	bring_up();
	cycle();
}

static void no_off_time_twice(void)
{
	double start;

	if (!kernel_is_at_least(5, 15))
		skip("this kernel's regulator core keeps no off time after a regulator's probe");

	plug_suppliers(NULL);
	sleep_ms(1000);
	plug_panel();
	wait_bound();
	attach_host();
	start = now_ns() / 1e6;
	wake();
	CHECK(lit());
	CHECK_RANGE(edge_ms(SIG_VDD, true) - start, 0, 20);
}

static void slow_rise(void)
{
	knob("rise_us", 25000);
	bring_up();
	CHECK_EQ(messages("power-supply: rises in 25000 us"), 1);
	CHECK_EQ(messages("vled-supply: rises in 25000 us"), 1);
	cycle();
	expect_broken(rule("T1 T13", "T1 T4"));
}

static void low_voltage(void)
{
	bring_up();
	CHECK_EQ(messages("power-supply: 2800000 uV is below"), 1);
	CHECK_EQ(messages("vled-supply: 4000000 uV is below"), 1);
	cycle();
	expect_broken("vled");
}

/* At 2 mV/us, a step needs 2 V to last a millisecond. */
static void vled_steps(void)
{
	bring_up();
	wake();
	board("vled 15000000");
	board("vled 12000000");
	CHECK(verdict("T19")->count && verdict("T20")->count);

	CHECK_EQ(try_board("vled 13900000"), -EINVAL);
	CHECK_EQ(try_board("vled 10100000"), -EINVAL);
	CHECK_EQ(messages("vetoed a step that takes 950 us"), 2);
	CHECK_EQ(try_board("vled 22000000"), -EINVAL);
	CHECK_EQ(try_board("vled 4000000"), -EINVAL);
	CHECK_EQ(messages("the panel takes 5000000 to 21000000 uV"), 2);
	CHECK(lit());

	blank();
	rest();
	board("vled 12100000");
}

static void vled_raised_while_off(void)
{
	bring_up();
	board("vled 23000000");
	wake();
	CHECK(!is_on(SIG_VLED));
	CHECK_EQ(messages("vled-supply: 23000000 uV is above"), 1);
	blank();
	messages("Skipping disable");

	board("vled 12000000");
	cycle();
}

static const struct scenario scenarios[] = {
	SCENARIO(always_on, BOTH, FULL " VDD_ALWAYS"),
	SCENARIO(always_on, BIT(HAN), "VLED PWM ENABLE NO_HPD VDD_ALWAYS"),
	SCENARIO(always_on, BOTH, FULL " VDD_ALWAYS SWITCH VLED_ALWAYS"),
	SCENARIO(always_on, BOTH, FULL " VLED_ALWAYS"),
	SCENARIO(always_on, BOTH, FULL " VDD_ALWAYS VLED_ALWAYS"),
	SCENARIO(always_on, BOTH, FULL " VDD_ALWAYS VLED_ALWAYS WIRES"),
	SCENARIO(always_on, BOTH, FULL " VDD_ALWAYS VLED_ALWAYS WIRES ORPHANS"),
	SCENARIO(shared_vdd, BOTH, FULL " UNDECLARED"),
	SCENARIO(shared_vdd_stays_up, BOTH, FULL),
	SCENARIO(shared_behind_a_switch, BOTH, "PWM ENABLE HPD SWITCH"),
	SCENARIO(shared_vled, BOTH, FULL),
	SCENARIO(off_time_at_probe, ALL, FULL),
	SCENARIO(off_time_at_probe, ALL, FULL " UNDECLARED"),
	SCENARIO(pinless_regulators, BOTH, FULL " WIRES"),
	SCENARIO(pinless_regulators, BOTH, "HPD VLED WIRES UNDECLARED"),
	SCENARIO(state_unknown, BOTH, FULL " TEST_RAILS"),
	SCENARIO(no_off_time_twice, ALL, FULL),
	SCENARIO(slow_rise, BOTH, FULL " RISE=25000"),
	SCENARIO(low_voltage, BOTH, FULL " VDD_UV=2800000 VLED_UV=4000000"),
	SCENARIO(vled_steps, BIT(HAN), FULL " TEST_RAILS SLEW=2000"),
	SCENARIO(vled_raised_while_off, BOTH, FULL " TEST_RAILS SLEW=2000"),
	{}
};

GROUP(supplies, scenarios);
