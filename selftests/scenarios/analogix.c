// SPDX-License-Identifier: GPL-2.0
/* The kernel's own analogix_dp core as the host, as on Rockchip's boards, and what it programs. */

#include <unistd.h>

#include "harness.h"

/* As dts/rockpro64.dtsi: HPD is not connected. */
#define ROCKPRO64	"ANALOGIX FORCE_HPD NO_HPD VLED PWM ENABLE"

/* HPD goes to the controller alone, and the backlight has a node of its own. */
#define CHROMEBOOK	"ANALOGIX HOST_HPD FOREIGN VDD_BOOT"

#define ON_AUX		"ANALOGIX AUX VLED PWM ENABLE"

enum {
	REG_VIDEO = 0x20,
	REG_COLOUR = 0x24,
	REG_SYNC = 0x44,
	REG_LINK_RATE = 0x680,
	REG_LANES = 0x684,
};

static unsigned int reg(unsigned int offset)
{
	static unsigned int regs[1025];

	CHECK_EQ(read_file((char *)regs, sizeof(regs), DEBUGFS "/auo-156-analogix/registers"),
		 4096);

	return regs[offset / sizeof(*regs)];
}

/* The controller takes the timing from its input, so only the polarities are programmed. */
static void check_registers(unsigned int bpc)
{
	CHECK(reg(REG_VIDEO) & 0x80);
	CHECK_EQ(reg(REG_LINK_RATE) * 270, 2700);
	CHECK_EQ(reg(REG_LANES), rig.panel->lanes);
	/* RGB in the full range, at this depth. */
	CHECK_EQ(reg(REG_COLOUR), (bpc - 6) / 2 << 4);
	CHECK_EQ(reg(REG_SYNC) & 1, !rig.panel->timing.hsync_high);
	CHECK_EQ(reg(REG_SYNC) >> 1 & 1, !rig.panel->timing.vsync_high);
}

/* The core that has an AUX bus calls the panel through a bridge; older ones call it themselves. */
static bool new_core(void)
{
	return kernel_is_at_least(6, 16);
}

static void bring_up_analogix(void)
{
	char output[256];

	if (has("AUX") && !new_core())
		skip("this kernel's Analogix core has no AUX bus");
	if (has("AUX"))
		rig.device = "aux-auo-analogix";

	CHECK_EQ(run_program(output, sizeof(output), "modprobe auo-156-analogix"), 0);
	if (has("VDD_BOOT"))
		left_on("vdd");
	bring_up();
}

/* Older cores disable a panel before they enable it, and DRM warns of that in the panel's name. */
static void take_down(void)
{
	kms_close(&rig.kms);
	board("host detach");
	if (!new_core())
		messages("Skipping ");
}

static void everyday_use(void)
{
	struct edid_spec edid = own_edid();

	edid.bpc = rig.arg ?: 6;
	give_edid(&edid);
	bring_up_analogix();
	CHECK(field_is(driver_status(), "modes", has("AUX") ? "edid" : "datasheet"));
	check_preferred(&rig.panel->timing);

	/* Whatever probe began, the first picture carries on from it. */
	wake();
	CHECK(lit());
	check_registers(edid.bpc);
	CHECK_EQ(edges_of(SIG_VDD, true), 1);

	forget_edges();
	change_mode();
	CHECK(lit());
	blank();
	CHECK(!lit());
	wake();
	CHECK(lit());
	check_registers(edid.bpc);
	CHECK_EQ(edges_of(SIG_VIDEO, true), 2);
	CHECK_EQ(edges_of(SIG_VDD, false), 0);

	suspend();
	CHECK(lit());
	check_registers(edid.bpc);
	CHECK_EQ(edges_of(SIG_VDD, false), 1);

	blank();
	rest();
	CHECK(all_off());
	forget_edges();
	suspend();
	CHECK_EQ(edges_of(SIG_VDD, true), 0);
	cycle();
	CHECK_EQ(edges_of(SIG_VDD, true), 1);
	take_down();
}

/* A panel may take all of T3. Until then it must be left alone, whatever HPD is said to be. */
static void slow_panel(void)
{
	bool hpd = false;

	knob("hpd_us", 199000);
	bring_up_analogix();
	rest();
	cycle();

	for (size_t i = 0; i < rig.count; i++) {
		if (rig.edges[i].signal == SIG_HPD)
			hpd = rig.edges[i].level;
		CHECK(hpd || rig.edges[i].signal != SIG_AUX);
	}
	CHECK_EQ(edges_of(SIG_LINK, true), 1);
	CHECK(field_is(driver_status(), "modes", has("AUX") ? "edid" : "datasheet"));
	take_down();
}

/*
 * The core in Rockchip's own kernels reads HPD just once, and takes the colour depth from a
 * bus format. suites/rockchip builds the driver as for those, and leaves a file to say so.
 */
static void tells_the_cores_apart(void)
{
	bool vendor = !access("/rockchip", F_OK);
	char info[128];
	double ms;

	bring_up_analogix();
	rest();
	wake();
	CHECK(lit());

	ms = edge_ms(SIG_LINK, true) - edge_ms(SIG_VDD, true);
	CHECK_RANGE(ms, vendor ? 200 : 80, vendor ? 205 : 85);
	read_file(info, sizeof(info), BOARD_DIR "/display_info");
	CHECK(strstr(info, vendor ? "bpc=6 format=0x1015 " : "bpc=6 format=0x0 "));
	take_down();
}

/* Some replacement panels offer YCbCr. That would change the colour space, or the depth. */
static void panel_offers_ycbcr(void)
{
	struct edid_spec edid = own_edid();

	edid.ycbcr = true;
	give_edid(&edid);
	bring_up_analogix();
	wake();
	check_registers(edid.bpc);
	take_down();
}

/* Only the core's own waits come on top of the datasheet's. */
static void wake_time(void)
{
	/* It looks for HPD for this long before it forces it, and video's start undoes that. */
	double force_ms = has("FORCE_HPD") ? 111 : 0;
	double ready_ms = has("HOST_HPD") ? knob_value("hpd_us") / 1000.0 : 202;
	/* It watches the video for 10 ms, and pwm-backlight's sleep of 10 ms may take 20. */
	double light_ms = 10 + (new_core() ? force_ms : 0) + 50 + (has("FOREIGN") ? 20 : 0);

	bring_up_analogix();
	rest();
	wake();

	CHECK_SPEED(edge_ms(SIG_LINK, true) - edge_ms(SIG_VDD, true), 0, ready_ms + force_ms + 3);
	CHECK_RANGE(edge_ms(SIG_ENABLE, true) - edge_ms(SIG_VIDEO, true), 50, light_ms + 3);
	take_down();
}

/*
 * The controller is reset when it is first used, which is at bind from 6.12 on.
 * The bootloader's video ends there without notice, so the light must not stay on.
 */
static void lit_by_the_bootloader(void)
{
	bool reset_early = kernel_is_at_least(6, 12);

	left_on("vdd video vled pwm enable");
	bring_up_analogix();
	CHECK_EQ(is_on(SIG_VIDEO), !reset_early);
	CHECK(!is_on(SIG_ENABLE));
	/* On AUX the reset comes before the panel's probe, so nothing can end the light in time. */
	if (has("AUX"))
		expect_broken("T9");

	wake();
	CHECK(lit());
	CHECK_EQ(edges_of(SIG_VDD, false), 0);
	take_down();
}

/* An older core gives up before it enables the panel, and then never unprepares it. */
static void training_fails(void)
{
	if (new_core())
		skip("this kernel enables the panel even though training has failed");

	bring_up_analogix();
	knob("link_fails", 1);
	wake();
	blank();
	suspend();
	CHECK_EQ(edges_of(SIG_VIDEO, true), 0);
	CHECK_EQ(edges_of(SIG_ENABLE, true), 0);

	knob("link_fails", 0);
	cycle();
	take_down();
}

static const struct scenario scenarios[] = {
	SCENARIO(everyday_use, BIT(HAN) | BIT(XTN), ROCKPRO64),
	SCENARIO(everyday_use, BIT(HAN) | BIT(HAT), CHROMEBOOK),
	SCENARIO(everyday_use, BIT(HAN), "ANALOGIX HOST_HPD PWM EC_PWM ENABLE VDD_BOOT"),
	SCENARIO(everyday_use, EDP, ON_AUX " HOST_HPD"),
	SCENARIO(everyday_use, BIT(HAN), ON_AUX " HOST_HPD", 8),
	SCENARIO(everyday_use, BIT(HAN), ON_AUX " FORCE_HPD"),
	SCENARIO(slow_panel, BIT(HAN), ROCKPRO64),
	SCENARIO(slow_panel, BIT(HAN), CHROMEBOOK),
	SCENARIO(slow_panel, BIT(HAN), ON_AUX " HOST_HPD"),
	SCENARIO(slow_panel, BIT(HAN), ON_AUX " FORCE_HPD"),
	SCENARIO(tells_the_cores_apart, BIT(HAN), CHROMEBOOK),
	SCENARIO(panel_offers_ycbcr, BIT(HAN), ON_AUX " HOST_HPD"),
	SCENARIO(panel_offers_ycbcr, BIT(HAN), CHROMEBOOK " DDC"),
	SCENARIO(wake_time, BIT(HAN), ROCKPRO64),
	SCENARIO(wake_time, BIT(HAN), CHROMEBOOK),
	SCENARIO(wake_time, BIT(HAN), ON_AUX " HOST_HPD"),
	SCENARIO(lit_by_the_bootloader, BIT(HAN), ROCKPRO64 " VDD_BOOT VLED_BOOT"),
	SCENARIO(lit_by_the_bootloader, BIT(HAN), ON_AUX " HOST_HPD VDD_BOOT VLED_BOOT"),
	SCENARIO(training_fails, BIT(HAN), ROCKPRO64),
	{}
};

GROUP(analogix, scenarios);
