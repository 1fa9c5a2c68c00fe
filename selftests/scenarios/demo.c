// SPDX-License-Identifier: GPL-2.0
/* make demo: one panel, real clients, and the result for people to look at. */

#include "harness.h"

static void light_and_blank(void)
{
	knob("fbdev", 1);
	plug_suppliers(NULL);
	sleep_ms(1000);
	plug_panel();
	wait_bound();
	printf("# | modprobe found panel-auo-156 by its modalias\n");

	attach_host();
	for (int ms = 0; !lit(); ms += 10) {
		CHECK(ms < 5000);
		sleep_ms(10);
	}
	printf("# | fbcon lit the panel\n");
	sleep_ms(300);

	modetest_blank();
	CHECK(!lit());
	printf("# | modetest blanked it\n");
	while ((rig.judge.wired & BIT(SIG_VDD)) && is_on(SIG_VDD))
		sleep_ms(10);

	modetest_set_mode();
	printf("# | modetest set a mode and lit it again\n");
	modetest_blank();
	rest();

	collect();
	puts("<<< table");
	report_table(stdout, &rig.judge);
	puts(">>>\n<<< svg");
	write_svg(stdout, &rig.judge, rig.edges, rig.count);
	puts(">>>\n<<< vcd");
	write_vcd(stdout, &rig.judge, rig.edges, rig.count);
	puts(">>>");
}

static void on_a_board(void)
{
	start_as_the_board();
	light_and_blank();
	excuse_the_devicetree();
}

static const struct scenario scenarios[] = {
	SCENARIO(light_and_blank, ALL, FULL),
	SCENARIO(on_a_board, ALL, "", 0, EACH_WIRING),
	{}
};

GROUP(demo, scenarios);
