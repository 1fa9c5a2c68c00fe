// SPDX-License-Identifier: GPL-2.0
/* auo-156-check, as a user runs it. */

#include "check.h"
#include "harness.h"

static char output[16384];

static void tool(const char *arguments, int exit_code, const char *says)
{
	int ret = run_program(output, sizeof(output), "auo-156-check %s", arguments);

	if (ret != exit_code || !strstr(output, says)) {
		for (char *line = strtok(output, "\n"); line; line = strtok(NULL, "\n"))
			printf("# > %s\n", line);
		fail("it exited with %d, not with %d and \"%s\"", ret, exit_code, says);
	}
	if (exit_code == EXIT_DARK)
		CHECK(strstr(output, "next: "));
}

static void check_tracing_is_untouched(void)
{
	char text[256];

	run_program(text, sizeof(text), "cd /sys/kernel/tracing; ls instances; cat set_event");
	CHECK(!text[0]);
}

static void bring_up_unattended(void)
{
	bring_up();
	kms_close(&rig.kms);
}

/* The tool's last blank puts the display back as it was, and is not the one that it timed. */
static void judge_until_last_blank(struct judge *judge)
{
	double end_ms = edge_ms(judge_gate(&rig.judge), false);

	judge_init(judge, rig.panel, rig.judge.wired);
	for (const struct edge *edge = rig.edges; edge->ns / 1e6 < end_ms; edge++)
		judge_edge(judge, edge);
}

static void agrees_with_the_board(void)
{
	unsigned int compared = 0;
	struct judge at_board;

	if (has("SWITCH"))
		knob("rise_us", 10000);
	bring_up_unattended();
	tool("--ktap", EXIT_HOLDS, "software cannot see it");
	CHECK(!strncmp(output, "KTAP version 1\n", 15));
	CHECK(!strstr(output, "not ok"));
	CHECK(!lit());
	check_tracing_is_untouched();

	judge_until_last_blank(&at_board);
	for (char *line = strtok(output, "\n"); line; line = strtok(NULL, "\n")) {
		char name[8];
		double ms;

		if (sscanf(line, "# %7[T0-9]: %lf ms", name, &ms) == 2) {
			const struct verdict *seen = judge_verdict(&at_board, name);

			CHECK(seen && seen->count);
			CHECK_RANGE(ms - seen->last_ms, -0.6, 0.6);
			compared++;
		}
	}
	CHECK_EQ(compared, rig.arg);
}

static void restores_the_console(void)
{
	knob("fbdev", 1);
	bring_up();
	sleep_ms(1500);
	forget_edges();
	tool("--svg /tmp/a.svg --vcd /tmp/a.vcd", EXIT_HOLDS, "video to light");
	CHECK_EQ(edges_of(SIG_VDD, false), 1);
	CHECK(lit());

	read_file(output, sizeof(output), "/tmp/a.svg");
	CHECK(strstr(output, ">T8 50.") && strstr(output, "</svg>"));
	read_file(output, sizeof(output), "/tmp/a.vcd");
	CHECK(strstr(output, "$var wire 1 g Enable $end") && strstr(output, "\n0g\n"));

	tool("--svg /nowhere/a.svg", EXIT_CANNOT, "cannot write /nowhere/a.svg");
}

/* The signal arrives while the panel is blanked. */
static void interrupted(void)
{
	knob("fbdev", 1);
	bring_up();
	sleep_ms(1500);
	tool("& while grep -q 'state: lit' " PANELS_DIR "/*/status; do usleep 5000; done; "
	     "kill $!; wait $!", 128 + 15, "");
	CHECK(edges_of(SIG_ENABLE, false));
	CHECK(lit());
	check_tracing_is_untouched();
}

static void finds_a_broken_rule(void)
{
	knob(rig.edp ? "hpd_us" : "link_us", rig.edp ? 280000 : 70000);
	bring_up_unattended();
	tool("", EXIT_BROKEN, "BROKEN");
	CHECK_EQ(take_complaints(), 1);
	expect_broken(rule("T3", "T2"));
}

static void usage(void)
{
	bring_up();
	tool("--help", EXIT_HOLDS, "Exit status");
	tool("--nonsense", EXIT_USAGE, "Usage");
	tool("--panel other", EXIT_CANNOT, "no panel other");
	tool("--panel auo-panel -n", EXIT_HOLDS, "Nothing");
	wake();
	tool("", EXIT_CANNOT, "stop the compositor");
	CHECK(lit());
	check_tracing_is_untouched();
}

static void no_node(void)
{
	plug_suppliers(NULL);
	tool("", EXIT_DARK, "no enabled node");
	tool("--ktap", EXIT_DARK, "1..1\nnot ok 1");
}

static void not_loaded(void)
{
	plug_suppliers(NULL);
	unload("panel_auo_156");
	board("plug panel");
	tool("", EXIT_DARK, "is not loaded");
}

static void no_device(void)
{
	bring_up_unattended();
	board("unplug host");
	tool("", EXIT_DARK, "has no device");
}

static void deferred(void)
{
	plug_suppliers("vled");
	plug_panel();
	sleep_ms(100);
	tool("", EXIT_DARK, "probe is deferred");
	CHECK(strstr(output, "vled"));
}

static void refused(void)
{
	plug_suppliers(NULL);
	plug_panel();
	sleep_ms(100);
	tool("", EXIT_DARK, "the driver refused auo-panel");
	CHECK(take_complaints());
}

static void no_host(void)
{
	plug_suppliers(NULL);
	plug_panel();
	wait_bound();
	tool("", EXIT_DARK, "no host has attached");
}

static void no_hpd(void)
{
	knob("hpd_misses", 1000);
	bring_up_unattended();
	tool("", EXIT_DARK, "HPD never rose");
	CHECK(take_complaints());
	knob("hpd_misses", 0);
	tool("", EXIT_HOLDS, "ok");
}

static void brightness_zero(void)
{
	bring_up_unattended();
	brightness(0);
	tool("", EXIT_DARK, has("FOREIGN") ? "someone else, auo-backlight, and is off" :
					     "brightness is 0 in /sys/class/backlight/auo-panel");
}

static void vdd_fails(void)
{
	bring_up_unattended();
	rest();
	knob("fail_run", 1000);
	knob("fail_at", 1);
	tool("", EXIT_DARK, "the host did not enable the panel");
	CHECK(messages("power-supply: cannot switch on"));
	CHECK(take_complaints());
}

static void signal_fails(void)
{
	bring_up();
	wake();
	brightness(0);
	knob("fail_at", 1);
	CHECK(try_backlight("brightness", 100));
	tool("-n", EXIT_DARK, "a backlight signal could not be switched on");
	CHECK(take_complaints());
}

static void foreign_backlight(void)
{
	bring_up_unattended();
	tool("", EXIT_HOLDS, "note: the backlight is run by someone else, auo-backlight");
}

static void other_edid(void)
{
	struct edid_spec edid = own_edid();

	edid.name = "N156BGA-EA2";
	give_edid(&edid);
	bring_up_unattended();
	tool("-n", EXIT_HOLDS, "the EDID is another panel's: N156BGA-EA2, not B156HAN02.4");
	CHECK_EQ(messages("found N156BGA-EA2"), 1);
}

static const struct scenario scenarios[] = {
	SCENARIO(agrees_with_the_board, EDP, FULL, 9),
	SCENARIO(agrees_with_the_board, BIT(RW), FULL, 9),
	SCENARIO(agrees_with_the_board, BIT(HAN), "PWM_GPIO ENABLE ACTIVE_LOW SWITCH EDID", 6),
	SCENARIO(restores_the_console, BIT(XTN), FULL),
	SCENARIO(interrupted, BIT(XTN), FULL),
	SCENARIO(finds_a_broken_rule, BOTH, FULL),
	SCENARIO(usage, BIT(HAN), FULL),
	SCENARIO(no_node, BIT(RW), "STOCK VLED PWM ENABLE", 0, SOLO),
	SCENARIO(not_loaded, BIT(HAN), FULL),
	SCENARIO(no_device, BIT(HAN), FULL " AUX"),
	SCENARIO(deferred, BIT(HAN), FULL),
	SCENARIO(refused, BIT(HAN), "ROTATION=45"),
	SCENARIO(no_host, BOTH, FULL),
	SCENARIO(no_hpd, BIT(HAN), FULL),
	SCENARIO(brightness_zero, BIT(HAN), FULL),
	SCENARIO(brightness_zero, BIT(HAN), "HPD VLED FOREIGN"),
	SCENARIO(vdd_fails, BIT(HAN), FULL " TEST_RAILS"),
	SCENARIO(signal_fails, BIT(HAN), FULL),
	SCENARIO(foreign_backlight, BIT(HAN), "HPD VLED FOREIGN"),
	SCENARIO(other_edid, BIT(HAN), FULL " EDID"),
	{}
};

GROUP(tool, scenarios);
