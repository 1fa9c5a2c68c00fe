// SPDX-License-Identifier: GPL-2.0
/* The panel's life: what the host asks, and what the system needs. */

#include <linux/device.h>
#include <linux/module.h>

#include "auo-156.h"

#define AUO_156_HPD_TRIES	3

static struct auo_156 *to_auo_156(struct drm_panel *panel)
{
	return container_of(panel, struct auo_156, base);
}

/* Not every host asks for modes, so host.c's pin is not enough. */
static void auo_156_set_prepared(struct auo_156 *p, bool prepared)
{
	if (prepared && !p->prepared)
		__module_get(THIS_MODULE);
	else if (!prepared && p->prepared)
		module_put(THIS_MODULE);
	p->prepared = prepared;
}

/* Returns with the light off and video free to stop. */
static void auo_156_darken(struct auo_156 *p)
{
	lockdep_assert_held(&p->lock);

	auo_156_light_sync(p);
	if (p->power.on)
		auo_156_seq_wait(&p->seq, AUO_156_VIDEO_OFF);
}

static void auo_156_end_video(struct auo_156 *p)
{
	p->video = false;
	p->adopted = false;
	auo_156_darken(p);
	auo_156_seq_mark(&p->seq, AUO_156_VIDEO_OFF, ktime_get_boottime());
}

/* For when no host will say that video has stopped. */
void auo_156_force_off(struct auo_156 *p)
{
	bool video = p->video || p->adopted;

	p->adopted = false;
	auo_156_darken(p);
	if (video && p->power.on)
		auo_156_seq_assume(&p->seq, AUO_156_VIDEO_OFF, ktime_get_boottime());
	auo_156_power_off(p);
}

static int auo_156_power_for_video(struct auo_156 *p)
{
	int ret = auo_156_power_on(p, AUO_156_HPD_TRIES);

	if (ret == -ETIMEDOUT && p->power.hpd_missed)
		dev_err(p->base.dev, "HPD never rose in %u power cycles: is the panel fitted?\n",
			AUO_156_HPD_TRIES);
	if (!ret)
		auo_156_seq_mark(&p->seq, AUO_156_LINK, ktime_get_boottime());

	return ret;
}

static int auo_156_start_video(struct auo_156 *p)
{
	p->video = true;
	p->power.had_video = true;
	auo_156_seq_mark(&p->seq, AUO_156_VIDEO_ON, ktime_get_boottime());

	return auo_156_light_sync(p);
}

static int auo_156_prepare(struct drm_panel *panel)
{
	struct auo_156 *p = to_auo_156(panel);
	int ret = -ESHUTDOWN;

	mutex_lock(&p->lock);

	/* No host disables an output that it never enabled. */
	if (p->adopted)
		auo_156_end_video(p);

	if (!p->halted)
		ret = auo_156_power_for_video(p);
	if (!ret)
		auo_156_set_prepared(p, true);

	mutex_unlock(&p->lock);

	return ret;
}

static int auo_156_enable(struct drm_panel *panel)
{
	struct auo_156 *p = to_auo_156(panel);
	int ret;

	mutex_lock(&p->lock);

	if (p->halted) {
		ret = -ESHUTDOWN;
	} else if (!p->prepared || !p->power.on) {
		dev_err(panel->dev, "enabled without being prepared: staying dark\n");
		ret = -EIO;
	} else if (p->video) {
		ret = 0;
	} else {
		ret = auo_156_start_video(p);
		/* After an error the core skips disable, so do now what it would. */
		if (ret) {
			p->video = false;
			auo_156_darken(p);
			/* Video runs on until an unprepare that may be far off. */
			auo_156_seq_assume(&p->seq, AUO_156_VIDEO_OFF, ktime_get_boottime());
			p->power.had_video = false;
		}
	}

	mutex_unlock(&p->lock);

	return ret;
}

/* This and unprepare never fail: the core would skip the next enable or prepare. */
static int auo_156_disable(struct drm_panel *panel)
{
	struct auo_156 *p = to_auo_156(panel);

	mutex_lock(&p->lock);
	if (p->video)
		auo_156_end_video(p);
	mutex_unlock(&p->lock);

	return 0;
}

static int auo_156_unprepare(struct drm_panel *panel)
{
	struct auo_156 *p = to_auo_156(panel);
	ktime_t now = ktime_get_boottime();

	mutex_lock(&p->lock);
	if (!p->prepared)
		goto unlock;

	/* The host skipped disable. Video has gone, so waiting would only add to the harm. */
	if (p->video) {
		p->video = false;
		auo_156_clear_core_enabled(panel);
		auo_156_light_sync(p);
		auo_156_seq_mark(&p->seq, AUO_156_VIDEO_OFF, now);
	}

	auo_156_seq_extend(&p->seq, AUO_156_VIDEO_OFF, now);
	auo_156_light_sync(p);
	auo_156_power_linger(p, p->power.on ? p->model->link->linger_ms : 0);

	/* After kexec, nothing else would. */
	if (p->halted)
		auo_156_power_wait_off_time(p);
	auo_156_set_prepared(p, false);

unlock:
	mutex_unlock(&p->lock);

	return 0;
}

static int auo_156_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct auo_156 *p = to_auo_156(panel);
	bool host_first;
	int count = 0;

	if (READ_ONCE(p->halted))
		return 0;
	host_first = auo_156_host_attach(panel->dev, connector->dev);

	mutex_lock(&p->lock);
	if (!p->halted) {
		p->host_first = host_first;
		auo_156_edid_fetch(p);
		count = auo_156_modes_add(p, connector);
	}
	mutex_unlock(&p->lock);

	return count;
}

static enum drm_panel_orientation auo_156_get_orientation(struct drm_panel *panel)
{
	return to_auo_156(panel)->orientation;
}

const struct drm_panel_funcs auo_156_panel_funcs = {
	.prepare = auo_156_prepare,
	.enable = auo_156_enable,
	.disable = auo_156_disable,
	.unprepare = auo_156_unprepare,
	.get_modes = auo_156_get_modes,
	.get_orientation = auo_156_get_orientation,
};

/* With @wait_for_host, a host whose turn is still to come cuts VDD by its unprepare. */
void auo_156_halt(struct auo_156 *p, bool wait_for_host)
{
	mutex_lock(&p->lock);

	WRITE_ONCE(p->halted, true);
	if (wait_for_host && p->prepared && !p->host_first) {
		auo_156_darken(p);
	} else {
		auo_156_force_off(p);
		auo_156_power_wait_off_time(p);
	}

	mutex_unlock(&p->lock);
}

/* A host may hold on to the panel after its driver has gone. Its calls then do nothing. */
void auo_156_release(struct auo_156 *p)
{
	auo_156_halt(p, false);

	mutex_lock(&p->lock);
	p->video = false;
	auo_156_set_prepared(p, false);
	mutex_unlock(&p->lock);

	cancel_work_sync(&p->power.work);
}

/* The light goes here, while the PWM and any GPIO expander still work. */
static int auo_156_suspend(struct device *dev)
{
	struct auo_156 *p = dev_get_drvdata(dev);

	mutex_lock(&p->lock);

	p->suspended = true;
	if (p->prepared)
		auo_156_darken(p);
	else
		auo_156_force_off(p);
	auo_156_light_park(p, p->power.on);

	mutex_unlock(&p->lock);

	return 0;
}

static int auo_156_suspend_late(struct device *dev)
{
	struct auo_156 *p = dev_get_drvdata(dev);

	mutex_lock(&p->lock);

	auo_156_force_off(p);
	/* Even a rail that is always on may be cut while the system sleeps. */
	p->power.steady = false;

	mutex_unlock(&p->lock);

	return 0;
}

/* The kernel that read the hibernation image may have cut VDD a moment ago. */
static int auo_156_restore_early(struct device *dev)
{
	struct auo_156 *p = dev_get_drvdata(dev);

	mutex_lock(&p->lock);
	auo_156_power_found_off(p, true);
	mutex_unlock(&p->lock);

	return 0;
}

static int auo_156_resume(struct device *dev)
{
	struct auo_156 *p = dev_get_drvdata(dev);

	mutex_lock(&p->lock);

	p->suspended = false;
	auo_156_light_park(p, p->power.on ||
			   (!p->power.load_switch && auo_156_rail_live(&p->power.rail)));

	/* A host that never suspended expects the panel to be as it left it. */
	if (p->prepared && !p->power.on && !auo_156_power_for_video(p) && p->video)
		auo_156_start_video(p);
	else
		auo_156_light_sync(p);

	mutex_unlock(&p->lock);

	return 0;
}

const struct dev_pm_ops auo_156_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auo_156_suspend, auo_156_resume)
	.suspend_late = auo_156_suspend_late,
	.freeze_late = auo_156_suspend_late,
	.poweroff_late = auo_156_suspend_late,
	.restore_early = auo_156_restore_early,
};
