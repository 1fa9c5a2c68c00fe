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
struct knobs {
	u32 rise_us;		/* how long the rails really take */
	u32 fall_us;
	u32 hpd_us;		/* from VDD being switched on */
	u32 hpd_misses;		/* power cycles in which HPD stays low */
	u32 ddc_needs_vdd;	/* LVDS: pin 4 hangs off VDD */
	u32 ddc_misses;		/* EDID reads that get no answer */
	u32 hpd_asks;			/* how often the host was asked for it */
	u32 link_us;		/* host: from prepare to video */
	u32 stop_us;		/* host: from the end of video to unprepare */
	u32 host_pm;		/* the host suspends and shuts down */
	u32 host_pm_outside;	/* before any device suspends, and after all resume */
	u32 fbdev;		/* the host starts fbdev, and so fbcon */
	u32 pwm_idles_high;
	u32 pwm_write_only;		/* its driver cannot read it back */
	u32 pwm_tick_ns;
	u32 pwm_latches;	/* a new duty starts a whole period later */
	u32 gpio_forgets;	/* a line that is freed drops */
	u32 rail_unknown;	/* a test rail cannot tell its state before it is switched */
	u32 fail_at;		/* the nth hardware call from now fails */
	u32 fail_run;		/* and so do this many in a row */
	u32 failed;		/* how many have */
	u32 sleep_ms;		/* how long a suspend lasts */
	u32 kexec;		/* the reset follows the last device's shutdown */
};

extern struct knobs knobs;
extern struct device_node *board_node;

#define BOARD_MATCH(part) \
	((const struct of_device_id[]){ { .compatible = "test,auo-156-" part }, {} })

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
void pwm_init(void);

/* bridges.c */
extern struct platform_driver bridge_bus_driver;
extern struct debugfs_blob_wrapper bridge_registers;
void bridge_power(bool on);

extern struct platform_driver gpio_driver;
extern struct platform_driver regulator_driver;

#endif
