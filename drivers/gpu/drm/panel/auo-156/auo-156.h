/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_AUO_156_H
#define AUO_156_AUO_156_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>

#include "modes.h"
#include "sequence.h"

/* These are bits, so that a row of the table in state.c can name several. */
enum auo_156_state {
	AUO_156_OFF		= BIT(0),	/* VDD is off */
	AUO_156_LINGERING	= BIT(1),	/* VDD is on, in case a host soon wants it */
	AUO_156_PREPARED	= BIT(2),	/* VDD is on for a host, which has no video yet */
	AUO_156_DARK		= BIT(3),	/* there is video, but no light */
	AUO_156_LIT		= BIT(4),	/* there is video and light */
	AUO_156_ADOPTED		= BIT(5),	/* the video is still the bootloader's */
	AUO_156_SUSPENDED	= BIT(6),	/* no light until resume */
	AUO_156_HALTED		= BIT(7),	/* nothing comes on again */
};

enum auo_156_event {
	AUO_156_EV_PROBE,
	AUO_156_EV_READ,	/* the EDID is needed */
	AUO_156_EV_PREPARE,
	AUO_156_EV_ENABLE,
	AUO_156_EV_LEVEL,	/* the brightness has changed */
	AUO_156_EV_DISABLE,
	AUO_156_EV_UNPREPARE,
	AUO_156_EV_TIMEOUT,
	AUO_156_EV_SUSPEND,	/* the suppliers still work */
	AUO_156_EV_SLEEP,	/* every host has had its turn to suspend */
	AUO_156_EV_RESTORE,	/* a hibernation image has been read */
	AUO_156_EV_RESUME,
	AUO_156_EV_SHUTDOWN,	/* the host may still have its turn */
	AUO_156_EV_RESET,	/* nobody has another turn */
};

/* What the host has asked for. It outlasts a suspend, so that resume can restore it. */
enum auo_156_request {
	AUO_156_WANTS_POWER	= BIT(0),	/* from prepare to unprepare */
	AUO_156_WANTS_VIDEO	= BIT(1),	/* from enable, which may come first, to disable */
};

struct auo_156 {
	struct drm_panel base;
	const struct auo_156_model *model;
	unsigned int quirks;		/* of the host */

	struct mutex lock;		/* covers what follows, and every wait */
	enum auo_156_state state;	/* only state.c writes this and @request */
	unsigned int request;
	bool host_first;		/* the host suspends and shuts down before the panel */
	ktime_t deadline;		/* of the next timeout, or KTIME_MAX */
	struct hrtimer timer;		/* jiffies are too coarse for LVDS */
	struct work_struct work;

	struct auo_156_seq seq;
	struct auo_156_modes modes;
	struct auo_156_vdd *vdd;
	struct auo_156_hpd *hpd;
	struct auo_156_light *light;
	struct auo_156_edid *edid;
};

int auo_156_state_start(struct auo_156 *p);
int auo_156_handle(struct auo_156 *p, enum auo_156_event event);

/* The entry points, which driver.c registers. */
extern const struct drm_panel_funcs auo_156_panel_funcs;
int auo_156_backlight_register(struct auo_156 *p);
int auo_156_debugfs_add(struct auo_156 *p, struct dentry *root);

#endif
