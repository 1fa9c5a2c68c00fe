// SPDX-License-Identifier: GPL-2.0
/* What each transition does to the parts. state.c decides which one runs. */

#include "actions.h"
#include "host.h"
#include "hpd.h"
#include "light.h"
#include "util.h"
#include "vdd.h"

#define AUO_156_RETRY_OFF_MS	100

/*
 * How long video may take under a host that does not say when it starts.
 * anx6345 sleeps for up to 117 ms, and spends some 43 more on I2C.
 */
#define AUO_156_UNTOLD_VIDEO_MS	165

void auo_156_park(struct auo_156 *p)
{
	auo_156_light_park(p->light, auo_156_vdd_is_present(p->vdd));
}

/* Returns with every backlight signal off and video free to stop. */
static void auo_156_darken(struct auo_156 *p)
{
	auo_156_light_off(p->light);
	auo_156_seq_wait(&p->seq, AUO_156_VIDEO_OFF);
}

/* Takes everything down in order. If video still runs, no host is going to stop it. */
int auo_156_power_off(struct auo_156 *p)
{
	bool was_on = auo_156_vdd_is_on(p->vdd);

	auo_156_light_off(p->light);
	if (auo_156_has_video(p)) {
		auo_156_darken(p);
		auo_156_seq_count_from(&p->seq, AUO_156_VIDEO_OFF, auo_156_now());
	}

	p->deadline = KTIME_MAX;
	if (auo_156_vdd_off(p->vdd) && was_on)
		p->deadline = ktime_add_ms(auo_156_now(), AUO_156_RETRY_OFF_MS);
	auo_156_seq_abandon(&p->seq, AUO_156_VIDEO_OFF);
	auo_156_park(p);

	return 0;
}

/* Returns with VDD on and the panel ready, or with VDD off. -ENOLINK means no HPD. */
static int auo_156_power_on(struct auo_156 *p)
{
	int ret = 0;

	p->deadline = KTIME_MAX;
	if (!auo_156_vdd_is_on(p->vdd)) {
		auo_156_vdd_wait_off_time(p->vdd);
		auo_156_light_park(p->light, true);
		ret = auo_156_vdd_on(p->vdd);
	}

	ret = ret ?: auo_156_hpd_wait(p->hpd);
	if (ret)
		auo_156_power_off(p);

	return ret;
}

/* Leaves VDD on for @ms, or for as much of that as the rules allow. */
int auo_156_power_off_in(struct auo_156 *p, unsigned int ms)
{
	u32 max_us = auo_156_seq_rule(&p->seq, AUO_156_VDD_OFF)->max_us;
	ktime_t limit = auo_156_seq_latest(&p->seq, AUO_156_VDD_OFF);
	ktime_t now = auo_156_now();

	/* No limit means that there was no video, and an LVDS panel may not wait for it. */
	if (limit == KTIME_MAX && !p->model->link->idle_ms)
		return auo_156_power_off(p);

	/* A fifth of the maximum is left for the scheduler. */
	p->deadline = min(ktime_add_ms(now, ms), ktime_sub_us(limit, max_us / 5));

	return p->deadline > now ? 0 : auo_156_power_off(p);
}

/* Reads the EDID of a panel that is off. */
static int auo_156_peek(struct auo_156 *p)
{
	/* On LVDS the EDID has a supply pin of its own, so it may answer without VDD. */
	int ret = auo_156_is_edp(p->model) ? -EIO : auo_156_edid_read(p->edid);

	if (ret && auo_156_edid_ask_for_power(p->edid) && !auo_156_power_on(p)) {
		ret = auo_156_edid_read(p->edid);
		auo_156_power_off_in(p, p->model->link->idle_ms);
	}

	return ret;
}

/* A panel that is not the model named gets what satisfies every model of its link type. */
int auo_156_read(struct auo_156 *p)
{
	int ret;

	if (!auo_156_edid_is_wanted(p->edid))
		return 0;

	ret = p->state == AUO_156_OFF ? auo_156_peek(p) :
					auo_156_hpd_wait(p->hpd) ?: auo_156_edid_read(p->edid);
	auo_156_edid_conclude(p->edid, ret);
	if (ret || auo_156_edid_is_this_model(p->edid))
		return 0;

	auo_156_seq_require(&p->seq, p->model->link->rules, p->model->link->num_rules);
	auo_156_light_tighten(p->light, p->model->link);

	return p->state == AUO_156_LIT ? auo_156_light_on(p->light) : 0;
}

/* The host will start video with no further call, so a timeout stands in for enable. */
static void auo_156_expect_video(struct auo_156 *p)
{
	p->deadline = ktime_add_ms(auo_156_now(), AUO_156_UNTOLD_VIDEO_MS);
	/* That time is only a bound, which must not count against a maximum. */
	auo_156_seq_abandon(&p->seq, AUO_156_VDD_UP);
}

int auo_156_prepare(struct auo_156 *p)
{
	unsigned int tries = AUO_156_TRIES;
	int ret;

	do {
		ret = auo_156_power_on(p);
	} while (ret == -ENOLINK && --tries);

	if (ret == -ENOLINK)
		dev_err(p->base.dev, "HPD never rose in %u power cycles: is the panel fitted?\n",
			AUO_156_TRIES);
	if (ret)
		return ret;

	auo_156_seq_record(&p->seq, AUO_156_LINK, auo_156_now());
	/* Video without power means that enable came first. */
	if (p->request == AUO_156_WANTS_VIDEO)
		auo_156_expect_video(p);

	return 0;
}

/* This is no error, since the core would then drop the disable that goes with this enable. */
int auo_156_not_prepared(struct auo_156 *p)
{
	if (!(p->quirks & AUO_156_ENABLES_EARLY))
		dev_warn(p->base.dev, "enabled without being prepared: dark until it is\n");

	return 0;
}

int auo_156_refuse(struct auo_156 *p)
{
	return -ESHUTDOWN;
}

int auo_156_note_video(struct auo_156 *p)
{
	if (!auo_156_vdd_is_on(p->vdd))
		return auo_156_not_prepared(p);

	auo_156_seq_abandon(&p->seq, AUO_156_VIDEO_OFF);
	if (!auo_156_has_video(p))
		auo_156_seq_record(&p->seq, AUO_156_VIDEO_ON, auo_156_now());

	return 0;
}

/* A light that fails is no error either, for the same reason. */
int auo_156_start_video(struct auo_156 *p)
{
	p->deadline = KTIME_MAX;

	/* A panel may misreport its link, and shows black without one, so it lights anyway. */
	if (auo_156_hpd_wait_link(p->hpd))
		dev_info(p->base.dev, "the host has enabled the panel, but the link is not trained\n");

	auo_156_note_video(p);
	auo_156_light_on(p->light);

	return 0;
}

int auo_156_enable(struct auo_156 *p)
{
	if (!(p->quirks & AUO_156_ENABLES_EARLY))
		return auo_156_start_video(p);

	auo_156_expect_video(p);

	return 0;
}

int auo_156_show_level(struct auo_156 *p)
{
	return auo_156_light_on(p->light);
}

/* Returns with the light off and video free to stop. */
int auo_156_end_video(struct auo_156 *p)
{
	p->deadline = KTIME_MAX;
	if (!auo_156_has_video(p))
		return 0;

	/* eDP's video waits only for the gate, and the timer lowers the signals behind it. */
	if (auo_156_is_edp(p->model)) {
		auo_156_light_off_by(p->light, 0);
		auo_156_light_off_by(p->light, auo_156_seq_earliest(&p->seq, AUO_156_VIDEO_OFF));
		auo_156_seq_wait(&p->seq, AUO_156_VIDEO_OFF);
	} else {
		auo_156_darken(p);
	}
	auo_156_seq_record(&p->seq, AUO_156_VIDEO_OFF, auo_156_now());

	return 0;
}

/* Video has stopped by now. If the host skipped disable, waiting would only add to the harm. */
static void auo_156_video_is_gone(struct auo_156 *p)
{
	ktime_t now = auo_156_now();

	if (auo_156_has_video(p)) {
		auo_156_light_off(p->light);
		auo_156_seq_record(&p->seq, AUO_156_VIDEO_OFF, now);
	}
	auo_156_seq_count_from(&p->seq, AUO_156_VIDEO_OFF, now);
}

int auo_156_linger(struct auo_156 *p)
{
	auo_156_video_is_gone(p);

	return auo_156_power_off_in(p, p->model->link->linger_ms);
}

/* The host's unprepare, when the system is going down and there is no time to linger. */
int auo_156_cut(struct auo_156 *p)
{
	if (!(p->request & AUO_156_WANTS_POWER))
		return 0;

	auo_156_video_is_gone(p);

	return p->state == AUO_156_HALTED ? auo_156_reset(p) : auo_156_power_off(p);
}

/* The light goes now, while the PWM and any GPIO expander work. VDD waits for the host. */
int auo_156_suspend(struct auo_156 *p)
{
	auo_156_light_set_asleep(p->light, true);
	if (p->request & AUO_156_WANTS_POWER)
		auo_156_darken(p);
	else
		auo_156_power_off(p);
	auo_156_park(p);

	return 0;
}

int auo_156_sleep(struct auo_156 *p)
{
	auo_156_power_off(p);
	auo_156_vdd_may_drop(p->vdd);

	return 0;
}

/* The kernel that read the hibernation image may have cut VDD a moment ago. */
int auo_156_restore(struct auo_156 *p)
{
	auo_156_vdd_found_off(p->vdd, true);

	return 0;
}

/* Gives the host what it last asked for, whether it resumed first or never suspended. */
int auo_156_resume(struct auo_156 *p)
{
	auo_156_light_set_asleep(p->light, false);
	auo_156_park(p);

	if ((p->request & AUO_156_WANTS_POWER) && !auo_156_prepare(p) &&
	    (p->request & AUO_156_WANTS_VIDEO))
		auo_156_start_video(p);

	return 0;
}

/* A host whose turn is still to come stops its video first, and its unprepare cuts VDD. */
int auo_156_shut_down(struct auo_156 *p)
{
	if (!(p->request & AUO_156_WANTS_POWER) || p->host_first)
		return auo_156_reset(p);

	auo_156_darken(p);

	return 0;
}

/* Whatever runs next, a bootloader or another kernel, may raise VDD at once. */
int auo_156_reset(struct auo_156 *p)
{
	auo_156_power_off(p);
	auo_156_vdd_wait_off_time(p->vdd);

	return 0;
}
