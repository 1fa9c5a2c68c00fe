/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_H
#define BOARD_H

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "edge.h"

struct drm_bridge;
struct drm_dp_aux_msg;

/* The GPIO chip's lines; board.dtso has the same numbers. */
enum line {
	LINE_VDD,
	LINE_SWITCH,
	LINE_VLED,
	LINE_ENABLE,
	LINE_PWM,
	LINE_HPD,
	LINE_BRIDGE,
	NUM_LINES
};

/* Each is a file in debugfs, and goes back to its default with every board. */
#define BOARD_KNOBS(KNOB) \
	KNOB(rise_us, 2000)		/* how long the rails really take */ \
	KNOB(fall_us, 10000) \
	KNOB(hpd_us, 80000)		/* from VDD being switched on */ \
	KNOB(hpd_misses, 0)		/* power cycles in which HPD stays low */ \
	KNOB(ddc_needs_vdd, 0)		/* LVDS: pin 4 hangs off VDD */ \
	KNOB(ddc_misses, 0)		/* EDID reads that get no answer */ \
	KNOB(link_us, 5000)		/* host: from prepare to video */ \
	KNOB(stop_us, 0)		/* host: from the end of video to unprepare */ \
	KNOB(host_pm, 1)		/* the host suspends and shuts down */ \
	KNOB(host_pm_outside, 0)	/* before any device suspends, and after all resume */ \
	KNOB(fbdev, 0)			/* the host starts fbdev, and so fbcon */ \
	KNOB(pwm_idles_high, 0) \
	KNOB(pwm_tick_ns, 1) \
	KNOB(fail_at, 0)		/* the nth hardware call from now fails */ \
	KNOB(fail_run, 1)		/* and so do this many in a row */ \
	KNOB(failed, 0)			/* how many have */ \
	KNOB(sleep_ms, 0)		/* how long a suspend lasts */ \
	KNOB(kexec, 0)			/* the reset follows the last device's shutdown */

#define KNOB_FIELD(name, value) u32 name;
struct knobs {
	BOARD_KNOBS(KNOB_FIELD)
};

extern struct knobs knobs;
extern struct device_node *board_node;

#define BOARD_PART(part) \
	.name = "auo-156-test-" part, \
	.of_match_table = (const struct of_device_id[]){ { .compatible = "test,auo-156-" part }, {} }

static inline bool board_has(const char *feature)
{
	return of_property_read_bool(board_node, feature);
}

/* connector.c */
extern const struct file_operations edges_fops;
void connector_reset(void);
void connector_record(enum signal signal, u32 level, u32 time, u32 value);
void connector_set_line(enum line line, bool level);
bool connector_get_line(enum line line);
void connector_set_pwm(u32 period_ns, u32 duty_ns, bool floating);
void connector_set_vled(u32 uv);
void connector_set_video(bool on);
bool connector_start_link(void);
bool connector_vdd(void);
void connector_boot(const char *signals);
void connector_init(void);
void connector_exit(void);

/* control.c */
bool board_fault(void);

/* sink.c */
extern const struct file_operations edid_fops;
extern struct platform_driver ddc_driver;
void sink_reset(void);
int board_add_i2c(struct device *dev, int (*transfer)(struct i2c_adapter *, struct i2c_msg *, int));
ssize_t sink_aux_transfer(struct drm_dp_aux_msg *msg);

/* host.c */
extern struct platform_driver host_driver;
void host_add_debugfs(struct dentry *dir);
int host_command(const char *command);

/* kms.c */
struct drm_device *kms_create(struct device *dev, struct drm_bridge *bridge, bool drives_panel);
void kms_start_video(void);
void kms_stop_video(void);

/* pwm.c */
extern struct platform_driver pwm_driver;
void pwm_reset(void);
void pwm_boot(void);

/* bridges.c */
extern struct platform_driver bridge_bus_driver;
extern struct debugfs_blob_wrapper bridge_registers;
void bridge_power(bool on);

extern struct platform_driver gpio_driver;
extern struct platform_driver regulator_driver;

#endif
