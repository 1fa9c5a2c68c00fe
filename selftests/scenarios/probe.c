// SPDX-License-Identifier: GPL-2.0
/* Binding: what the host is told, bad devicetrees, late suppliers, and unloading. */

#include <errno.h>
#include <linux/media-bus-format.h>

#include "harness.h"

static void describes_itself(void)
{
	const struct panel *panel = rig.panel;
	char info[128], wanted[128];

	bring_up();
	check_preferred(&panel->timing);
	CHECK_EQ(rig.kms.width_mm, 344);
	CHECK_EQ(rig.kms.height_mm, 194);
	CHECK_EQ(rig.kms.num_modes, panel->second_khz ? 2 : 1);
	if (panel->second_khz) {
		CHECK_EQ(rig.kms.modes[1].clock, panel->second_khz);
		CHECK_EQ(rig.kms.modes[1].htotal, panel->second_htotal);
		CHECK_EQ(rig.kms.modes[1].vtotal, rig.kms.modes[0].vtotal);
	}

	/* On LVDS, DE is active high (0x2) and data is sampled on the falling edge (0x4). */
	snprintf(wanted, sizeof(wanted), "bpc=6 format=0x%x flags=0x%x orientation=%d\n",
		 rig.edp ? 0 : MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		 rig.edp ? 0 : 0x6, rig.arg - 1);
	read_file(info, sizeof(info), BOARD_DIR "/display_info");
	if (strcmp(info, wanted))
		fail("the host was told %s", info);
}

static void panel_timing(void)
{
	const struct timing timing = { rig.arg, { 1920, 40, 60, 80 }, { 1080, 4, 6, 20 } };

	bring_up();
	check_preferred(&timing);
	CHECK_EQ(rig.kms.num_modes, 1);
	CHECK_EQ(messages("panel-timing: 1920x1080 in 2100x1110"), rig.arg > 147000);
	CHECK(field_is(driver_status(), "modes", "panel-timing"));
	cycle();
}

static const char * const mistakes[] = {
	"auo,backlight-on-delay-ms: not a number up to",
	"backlight: cannot be combined with pwms",
	"backlight: cannot be combined with backlight-pwm-gpios",
	"backlight-pwm-gpios: cannot be combined with pwms",
	"hpd-gpios: an LVDS panel has no HPD",
	"no-hpd: an LVDS panel has no HPD",
	"no-hpd: contradicts hpd-gpios",
	"compatible: B156RW01 is LVDS",
	"rotation: not 0, 90, 180 or 270",
	"panel-timing: incomplete",
	"panel-timing: no clock",
	"power-supply: 5000000 uV is above",
	"vled-supply: 19000000 uV is above",
	"ddc-i2c-bus: not a phandle",
	"pwms: no PWM",
	"default-brightness: not a number",
	"hpd-absent-delay-ms: not a number",
};

static void refuses(void)
{
	plug_suppliers(NULL);
	plug_panel();
	rest();

	CHECK(!bound());
	CHECK_EQ(messages(mistakes[rig.arg]), 1);
	messages("failed with error");	/* the driver core's */
	CHECK(all_off());
	CHECK_EQ(rig.count, 1);	/* the start of the recording */
}

static const struct {
	const char *part, *reason;
} suppliers[] = {
	{ "vdd", "power-supply: no regulator" },
	{ "vled", "vled-supply: no regulator" },
	{ "pwm", "pwms: no PWM" },
	{ "gpio", "-gpios: no GPIO" },
	{ "ddc", "ddc-i2c-bus: no adapter" },
	{ "backlight", "backlight: no such device" },
};

static void supplier_late(void)
{
	char deferred[4096];

	/* Only a node's first device is held back by the core; later ones ask the driver. */
	bring_up();
	rig_restart();

	plug_suppliers(suppliers[rig.arg].part);
	plug_panel();
	sleep_ms(5000);
	CHECK(!bound());
	read_file(deferred, sizeof(deferred), DEBUGFS "/devices_deferred");
	if (!strstr(deferred, suppliers[rig.arg].reason))
		fail("devices_deferred: %s", deferred);
	CHECK_EQ(edges_of(SIG_VDD, true), 0);

	board("plug %s", suppliers[rig.arg].part);
	wait_bound();
	attach_host();
	cycle();
}

static void autoloads(void)
{
	unload("panel_auo_156");
	CHECK(!exists("/sys/module/panel_auo_156"));
	bring_up();
	cycle();
}

/* Adds the devices to a driver that is loaded, and says how long that held the caller up. */
static double probe_ms(void)
{
	long long start = now_ns();

	board("plug host");
	board("plug panel");

	return (now_ns() - start) / 1e6;
}

static void start_again(void)
{
	bring_up();
	rig_restart();
}

static void no_panel_fitted(void)
{
	start_again();
	knob("hpd_misses", 1000);
	plug_suppliers(NULL);
	sleep_ms(600);
	CHECK_SPEED(probe_ms(), 200, 360);
	CHECK(bound());
	CHECK(all_off());
}

/* AUX hosts end their own probe inside ours, and may load modules from there. */
static void synchronous_on_aux(void)
{
	char output[256];

	unload("panel_auo_156");
	CHECK_EQ(run_program(output, sizeof(output), "modprobe panel-auo-156 async_probe=1"), 0);
	knob("host_finishes", 1);
	knob("finished_async", 2);
	plug_suppliers(NULL);

	/* The off time is left for later, except where the host needs an answer now. */
	CHECK_SPEED(probe_ms(), has("MEDIATEK") ? 590 : 0, has("MEDIATEK") ? 620 : 10);
	CHECK(bound());
	CHECK_EQ(knob_value("finished_async"), 0);
	CHECK_EQ(knob_value("hpd_asks"), has("MEDIATEK"));

	attach_host();
	CHECK(field_is(driver_status(), "modes", "edid"));
	cycle();
}

static void reload(void)
{
	plug_suppliers(NULL);
	plug_panel();
	for (int i = 0; i < 2; i++) {
		wait_bound();
		host_on();
		CHECK(lit());
		host_off();
		CHECK_EQ(unload("panel_auo_156"), 0);
		CHECK(all_off());
		load_driver();
	}
	wait_bound();
	host_on();
	host_off();
	CHECK_EQ(verdict(rule("T12", "T13"))->count, 2);
}

static void pinned_by_the_host(void)
{
	const char *bus = has("AUX") ? "dp-aux" : "platform";

	bring_up();
	wake();
	CHECK_EQ(unload("panel_auo_156"), -EWOULDBLOCK);
	CHECK(exists("/sys/bus/%s/drivers/panel-auo-156/%s", bus, rig.device));
	CHECK(write_file(rig.device, "/sys/bus/%s/drivers/panel-auo-156/unbind", bus));
	change_mode();
	CHECK(lit());

	kms_close(&rig.kms);
	board("host detach");
	CHECK_EQ(unload("panel_auo_156"), 0);
}

/* A bridge that reads the EDID itself never asks the panel for modes. */
static void pinned_while_prepared(void)
{
	plug_suppliers(NULL);
	plug_panel();
	wait_bound();
	host_on();
	CHECK_EQ(unload("panel_auo_156"), -EWOULDBLOCK);
	host_off();
	CHECK_EQ(unload("panel_auo_156"), 0);
}

static void removed_under_its_host(void)
{
	if (!kernel_is_at_least(7, 3))
		skip("this kernel's hosts keep no reference on their panel");

	bring_up();
	wake();
	board("unplug panel");
	board("unplug pwm");
	CHECK(all_off());
	expect_video_left_running();

	forget_edges();
	blank();
	wake();
	CHECK_EQ(kms_probe(&rig.kms), 0);
	CHECK(rig.kms.modes[0].hdisplay != rig.panel->timing.h[0]);
	CHECK(all_off());
	messages("Skipping ");
}

/* Before 6.8, Qualcomm's host gives up on a panel that is not there once it has been added. */
static void ready_for_qualcomm(void)
{
	start_again();
	plug_suppliers(NULL);
	board("plug host");
	CHECK(bound());
}

static const struct scenario scenarios[] = {
	SCENARIO(describes_itself, ALL, FULL),
	SCENARIO(describes_itself, BOTH, FULL " ROTATION=180", 2),
	SCENARIO(describes_itself, BIT(HAN), FULL " ROTATION=90", 4),
	SCENARIO(panel_timing, BIT(HAN), FULL " EDID TIMING=140000000", 140000),
	SCENARIO(panel_timing, BIT(HAN), FULL " TIMING=150000000", 150000),
	SCENARIO(refuses, BOTH, FULL " ON_DELAY=4294968", 0),
	SCENARIO(refuses, BIT(HAN), "FOREIGN PWM", 1),
	SCENARIO(refuses, BIT(HAN), "FOREIGN PWM_GPIO", 2),
	SCENARIO(refuses, BIT(HAN), "PWM PWM_GPIO", 3),
	SCENARIO(refuses, BIT(RW), "HPD_GPIO", 4),
	SCENARIO(refuses, BIT(RW), "NO_HPD", 5),
	SCENARIO(refuses, BIT(HAN), "HPD NO_HPD", 6),
	SCENARIO(refuses, BIT(RW), "AUX", 7),
	SCENARIO(refuses, BIT(HAN), "ROTATION=45", 8),
	SCENARIO(refuses, BIT(HAN), "TIMING=140000000 BAD_TIMING", 9),
	SCENARIO(refuses, BIT(HAN), "TIMING=0", 10),
	SCENARIO(refuses, BOTH, FULL " VDD_UV=5000000", 11),
	SCENARIO(refuses, BIT(GHAT), FULL " VLED_UV=19000000", 12),
	SCENARIO(refuses, BIT(RW), "EMPTY_DDC", 13),
	SCENARIO(refuses, BIT(RW), "EMPTY_PWMS", 14),
	SCENARIO(refuses, BIT(RW), "PWM LEVEL=", 15),
	SCENARIO(refuses, BIT(HAN), "NO_HPD HPD_ABSENT=", 16),
	SCENARIO(supplier_late, BOTH, FULL " DDC TEST_RAILS", 0),
	SCENARIO(supplier_late, BOTH, FULL " DDC TEST_RAILS", 1),
	SCENARIO(supplier_late, BOTH, FULL " DDC TEST_RAILS", 2),
	SCENARIO(supplier_late, BOTH, FULL " DDC TEST_RAILS", 3),
	SCENARIO(supplier_late, BOTH, FULL " DDC TEST_RAILS", 4),
	SCENARIO(supplier_late, BIT(HAN), "HPD VLED FOREIGN", 5),
	SCENARIO(autoloads, ALL, FULL),
	SCENARIO(autoloads, EDP, FULL " AUX"),
	SCENARIO(no_panel_fitted, BIT(HAN), FULL " AUX"),
	SCENARIO(synchronous_on_aux, BIT(HAN), FULL " AUX HOST_HPD UNDECLARED"),
	SCENARIO(synchronous_on_aux, BIT(HAN), FULL " AUX HOST_HPD UNDECLARED MEDIATEK"),
	SCENARIO(reload, BOTH, FULL " UNDECLARED"),
	SCENARIO(reload, BOTH, FULL),
	SCENARIO(pinned_by_the_host, BOTH, FULL),
	SCENARIO(pinned_by_the_host, BIT(HAN), FULL " AUX"),
	SCENARIO(pinned_while_prepared, BIT(HAN), FULL),
	SCENARIO(removed_under_its_host, BIT(HAN), FULL),
	SCENARIO(ready_for_qualcomm, BIT(HAN), FULL " AUX QCOM"),
	{}
};

GROUP(probe, scenarios);
