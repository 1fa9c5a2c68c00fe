/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUO_156_H
#define AUO_156_H

#include <linux/bitops.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

#include "models.h"
#include "rail.h"
#include "sequence.h"

struct drm_dp_aux;
struct gpio_desc;
struct i2c_adapter;
struct pwm_device;

/* Switching off is the one thing that cannot be left for the next call. */
#define AUO_156_OFF_TRIES	3

#define AUO_156_EDID_BLOCKS	4

enum auo_156_hpd {
	AUO_156_HPD_NONE,
	AUO_156_HPD_TIMED,
	AUO_156_HPD_HOST,
	AUO_156_HPD_GPIO,
};

/**
 * struct auo_156_power - VDD and HPD
 * @rail: the supply
 * @load_switch: between the supply and the panel, or NULL
 * @hpd_gpio: or NULL
 * @hpd: how the driver learns that the panel is ready
 * @on: the driver is holding VDD up
 * @steady: VDD has not dropped since the driver saw it rise
 * @ready: and the panel has raised HPD since
 * @hpd_missed: the latest wait for HPD timed out
 * @had_video: there was video since @on was set
 * @off_at: when the linger ends, or KTIME_MAX
 * @timer: fires then; jiffies are too coarse for LVDS
 * @work: switches off for @timer
 */
struct auo_156_power {
	struct auo_156_rail rail;
	struct gpio_desc *load_switch;
	struct gpio_desc *hpd_gpio;
	enum auo_156_hpd hpd;
	bool on;
	bool steady;
	bool ready;
	bool hpd_missed;
	bool had_video;
	ktime_t off_at;
	struct hrtimer timer;
	struct work_struct work;
};

/* The backlight's signals, in the order in which they rise. */
enum auo_156_stage {
	AUO_156_STAGE_VLED,
	AUO_156_STAGE_PWM,
	AUO_156_STAGE_ENABLE,
	AUO_156_NUM_STAGES
};

/**
 * struct auo_156_backlight - VLED, PWM and enable
 * @rail: VLED
 * @pwm: or NULL
 * @pwm_gpio: in place of @pwm, or NULL
 * @enable_gpio: or NULL
 * @foreign: somebody else's backlight, which stands for the enable pin
 * @own: our class device, or NULL
 * @dimming: the PWM limits in force
 * @wired: the stages that the driver controls; the last is the light's gate
 * @on: those of them that are on
 * @level: the brightness that user space wants, 0 for none
 */
struct auo_156_backlight {
	struct auo_156_rail rail;
	struct pwm_device *pwm;
	struct gpio_desc *pwm_gpio;
	struct gpio_desc *enable_gpio;
	struct backlight_device *foreign;
	struct backlight_device *own;
	struct auo_156_dimming dimming;
	unsigned long wired;
	unsigned long on;
	unsigned int level;
};

enum auo_156_identity {
	AUO_156_EDID_UNREAD,
	AUO_156_EDID_UNREADABLE,
	AUO_156_EDID_CORRUPT,
	AUO_156_EDID_THIS_MODEL,
	AUO_156_EDID_NAMELESS,
	AUO_156_EDID_OTHER_PANEL,
};

/**
 * struct auo_156_edid - what the panel says of itself
 * @ddc: where to ask, or NULL
 * @identity: what came of it
 * @power_ups: how often VDD was raised just to ask
 * @corrupt_reads: how often the answer was garbage
 * @id: vendor and product code
 * @name: the longest text in it
 * @blocks: how much of @data is valid
 * @data: the EDID
 */
struct auo_156_edid {
	struct i2c_adapter *ddc;
	enum auo_156_identity identity;
	unsigned int power_ups;
	unsigned int corrupt_reads;
	char id[8];
	char name[14];
	unsigned int blocks;
	u8 data[AUO_156_EDID_BLOCKS][EDID_LENGTH];
};

/**
 * struct auo_156 - one panel
 * @base: what hosts see
 * @model: what the devicetree says it is
 * @aux: the AUX channel, if the panel sits on that bus
 * @orientation: from the devicetree
 * @timing: from the devicetree; no clock if there is none
 * @lock: protects all that follows, and is held through every wait
 * @seq: the rules and the edges
 * @power: VDD and HPD
 * @backlight: VLED, PWM and enable
 * @edid: the EDID
 * @mode_source: where the modes came from; NULL until a host asks
 * @host_first: the host suspends and shuts down before the panel
 * @adopted: lit by the bootloader, and no host has taken over
 * @prepared: between the host's prepare and unprepare; pins the module
 * @video: between the host's enable and disable
 * @suspended: between the driver's own suspend and resume
 * @halted: shutting down or unbinding; nothing comes on again
 */
struct auo_156 {
	struct drm_panel base;
	const struct auo_156_model *model;
	struct drm_dp_aux *aux;
	enum drm_panel_orientation orientation;
	struct drm_display_mode timing;

	struct mutex lock; /* see above */
	struct auo_156_seq seq;
	struct auo_156_power power;
	struct auo_156_backlight backlight;
	struct auo_156_edid edid;
	const char *mode_source;
	bool host_first;
	bool adopted;
	bool prepared;
	bool video;
	bool suspended;
	bool halted;
};

static inline bool auo_156_is_edp(const struct auo_156 *p)
{
	return p->model->link->connector_type == DRM_MODE_CONNECTOR_eDP;
}

static inline bool auo_156_stopping(const struct auo_156 *p)
{
	return p->suspended || p->halted;
}

static inline int auo_156_gate(const struct auo_156_backlight *bl)
{
	return fls(bl->wired) - 1;
}

#ifndef auo_156_clear_core_enabled
static inline void auo_156_clear_core_enabled(struct drm_panel *panel)
{
	panel->enabled = false;
}
#endif

/* backlight.c */
int auo_156_backlight_init(struct auo_156 *p);
int auo_156_backlight_register(struct auo_156 *p);

/* debugfs.c */
#ifdef CONFIG_DEBUG_FS
void auo_156_debugfs_init(void);
void auo_156_debugfs_exit(void);
int auo_156_debugfs_add(struct auo_156 *p);
#else
static inline void auo_156_debugfs_init(void) { }
static inline void auo_156_debugfs_exit(void) { }
static inline int auo_156_debugfs_add(struct auo_156 *p) { return 0; }
#endif

/* edid.c */
int auo_156_edid_init(struct auo_156 *p);
void auo_156_edid_fetch(struct auo_156 *p);

/* handover.c */
int auo_156_take_over(struct auo_156 *p);

/* host.c */
bool auo_156_host_attach(struct device *dev, struct drm_device *drm);

/* light.c */
int auo_156_apply_pwm(const struct auo_156 *p, unsigned int level, bool enabled);
int auo_156_light_sync(struct auo_156 *p);
void auo_156_light_park(struct auo_156 *p, bool vdd);

/* modes.c */
bool auo_156_mode_valid(const struct auo_156_model *model, const struct drm_display_mode *mode);
int auo_156_modes_init(struct auo_156 *p);
int auo_156_modes_add(struct auo_156 *p, struct drm_connector *connector);

/* panel.c */
extern const struct drm_panel_funcs auo_156_panel_funcs;
extern const struct dev_pm_ops auo_156_pm_ops;
void auo_156_force_off(struct auo_156 *p);
void auo_156_halt(struct auo_156 *p, bool wait_for_host);
void auo_156_release(struct auo_156 *p);

/* power.c */
int auo_156_power_init(struct auo_156 *p);
int auo_156_power_take_over(struct auo_156 *p);
void auo_156_power_found_off(struct auo_156 *p, bool just_now);
int auo_156_power_on(struct auo_156 *p, unsigned int tries);
void auo_156_power_linger(struct auo_156 *p, unsigned int ms);
void auo_156_power_off(struct auo_156 *p);
void auo_156_power_wait_off_time(struct auo_156 *p);

#endif
