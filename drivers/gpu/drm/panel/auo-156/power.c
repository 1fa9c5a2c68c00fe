// SPDX-License-Identifier: GPL-2.0
/* VDD: its rise, HPD, the linger after video, and the off time. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include <drm/display/drm_dp_helper.h>

#include "auo-156.h"

/* Panels have been seen to raise HPD after 280 ms. */
#define AUO_156_HPD_GRACE_US	150000
#define AUO_156_HPD_POLL_US	400
#define AUO_156_RETRY_OFF_MS	100

static void auo_156_tell_aux(const struct auo_156 *p, bool powered)
{
	if (IS_REACHABLE(CONFIG_DRM_DISPLAY_HELPER) &&
	    IS_ENABLED(CONFIG_DRM_DISPLAY_DP_HELPER) && p->aux)
		drm_dp_dpcd_set_powered(p->aux, powered);
}

static ktime_t auo_156_end_of_fall(const struct auo_156 *p, ktime_t off)
{
	return ktime_add_us(off, auo_156_seq_rule(&p->seq, AUO_156_VDD_DOWN)->max_us);
}

static void auo_156_vdd_fell(struct auo_156 *p, ktime_t when)
{
	auo_156_seq_mark(&p->seq, AUO_156_VDD_DOWN, auo_156_end_of_fall(p, when));
	p->power.steady = false;
}

/* A shared supply falls when its last user lets go, which may be long after us. */
static ktime_t auo_156_collect_fall(struct auo_156 *p)
{
	ktime_t when = auo_156_rail_collect_fall(&p->power.rail);

	return p->power.load_switch ? 0 : when;
}

void auo_156_power_wait_off_time(struct auo_156 *p)
{
	ktime_t fell = auo_156_collect_fall(p);

	lockdep_assert_held(&p->lock);

	do {
		if (fell)
			auo_156_vdd_fell(p, fell);
		auo_156_seq_wait(&p->seq, AUO_156_VDD_ON);
		fell = auo_156_collect_fall(p);
	} while (fell);
}

static int auo_156_set_switch(const struct auo_156 *p, bool on)
{
	int ret = gpiod_set_value_cansleep(p->power.load_switch, on);

	if (ret)
		dev_err(p->base.dev, "enable-gpios: cannot set it: %pe\n", ERR_PTR(ret));

	return ret;
}

static void auo_156_cancel_linger(struct auo_156_power *power)
{
	/* Work that is already queued finds that it is not due. */
	power->off_at = KTIME_MAX;
	hrtimer_cancel(&power->timer);
}

static void auo_156_off_at(struct auo_156_power *power, ktime_t when)
{
	power->off_at = when;
	hrtimer_start(&power->timer, when, HRTIMER_MODE_ABS);
}

static int auo_156_vdd_on(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	u32 rise_us = power->rail.rise_us;
	ktime_t up;
	int ret;

	auo_156_power_wait_off_time(p);
	auo_156_light_park(p, true);

	ret = auo_156_rail_enable(&power->rail);
	if (!ret)
		ret = auo_156_set_switch(p, true);
	if (ret)
		return ret;

	power->on = true;
	if (!power->steady) {
		up = ktime_get_boottime();
		/* What the supply declares says nothing of a switch behind it. */
		if (!rise_us || power->load_switch) {
			rise_us = auo_156_seq_rule(&p->seq, AUO_156_VDD_UP)->max_us;
			up = ktime_add_us(up, rise_us);
		}

		auo_156_seq_mark(&p->seq, AUO_156_VDD_ON,
				 max(ktime_sub_us(up, rise_us),
				     auo_156_seq_earliest(&p->seq, AUO_156_VDD_ON)));
		auo_156_seq_mark(&p->seq, AUO_156_VDD_UP, up);
		auo_156_seq_sleep(&p->seq, AUO_156_VDD_UP, up);
		power->steady = true;
		power->ready = false;
	}
	auo_156_tell_aux(p, true);

	return 0;
}

void auo_156_power_off(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	unsigned int tries = AUO_156_OFF_TRIES;
	ktime_t fell = 0;
	int ret;

	lockdep_assert_held(&p->lock);

	auo_156_cancel_linger(power);
	auo_156_seq_sleep(&p->seq, AUO_156_VDD_OFF, p->seq.late[AUO_156_VLED_DOWN]);
	auo_156_seq_wait(&p->seq, AUO_156_VDD_OFF);
	auo_156_tell_aux(p, false);

	do {
		ret = 0;
		if (power->load_switch && power->rail.held && !fell) {
			ret = auo_156_set_switch(p, false);
			if (!ret)
				fell = ktime_get_boottime();
		}
		/* If the switch is stuck, the supply is the last resort. */
		if (!ret || tries == 1)
			ret = auo_156_rail_disable(&power->rail);
	} while (ret && --tries);

	if (ret && power->on && !p->halted)
		auo_156_off_at(power, ktime_add_ms(ktime_get_boottime(), AUO_156_RETRY_OFF_MS));

	if (!fell)
		fell = auo_156_rail_collect_fall(&power->rail);
	if (fell && power->steady) {
		auo_156_seq_mark(&p->seq, AUO_156_VDD_OFF, fell);
		auo_156_vdd_fell(p, fell);
	} else if (fell && !power->load_switch) {
		auo_156_vdd_fell(p, fell);
	}

	power->on = false;
	power->had_video = false;
	auo_156_light_park(p, auo_156_rail_live(&power->rail) &&
			   (power->steady || !power->load_switch));
}

static int auo_156_poll_hpd(const struct auo_156 *p, u32 timeout_us)
{
	ktime_t end = ktime_add_us(ktime_get_boottime(), timeout_us);
	int ret;

	if (p->power.hpd == AUO_156_HPD_HOST)
		return p->aux->wait_hpd_asserted(p->aux, timeout_us);

	while (!(ret = gpiod_get_value_cansleep(p->power.hpd_gpio))) {
		if (ktime_after(ktime_get_boottime(), end))
			return -ETIMEDOUT;
		usleep_range(AUO_156_HPD_POLL_US, AUO_156_HPD_POLL_US + 50);
	}

	return min(ret, 0);
}

static int auo_156_wait_hpd(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	ktime_t due = auo_156_seq_latest(&p->seq, AUO_156_HPD);
	ktime_t when;
	int ret;

	if (power->ready || power->hpd == AUO_156_HPD_NONE)
		return 0;

	if (power->hpd == AUO_156_HPD_TIMED) {
		auo_156_seq_sleep(&p->seq, AUO_156_HPD, due);
		power->ready = true;
		return 0;
	}

	/* Ask for T3 alone first: some hosts cannot see HPD and sleep the timeout out. */
	ret = auo_156_poll_hpd(p, auo_156_seq_rule(&p->seq, AUO_156_HPD)->max_us);
	when = min(ktime_get_boottime(), due);
	if (ret == -ETIMEDOUT) {
		ret = auo_156_poll_hpd(p, AUO_156_HPD_GRACE_US);
		when = ktime_get_boottime();
	}

	power->hpd_missed = ret == -ETIMEDOUT;
	if (ret) {
		if (!power->hpd_missed)
			dev_err(p->base.dev, "cannot read HPD: %pe\n", ERR_PTR(ret));
		return ret;
	}

	auo_156_seq_mark(&p->seq, AUO_156_HPD, when);
	power->ready = true;

	return 0;
}

/*
 * Returns with VDD up and the panel ready, or with VDD off. A panel that does
 * not raise HPD gets up to @tries power cycles before -ETIMEDOUT.
 */
int auo_156_power_on(struct auo_156 *p, unsigned int tries)
{
	int ret;

	lockdep_assert_held(&p->lock);

	auo_156_cancel_linger(&p->power);

	do {
		ret = p->power.on ? 0 : auo_156_vdd_on(p);
		if (!ret)
			ret = auo_156_wait_hpd(p);
		if (ret)
			auo_156_power_off(p);
	} while (ret == -ETIMEDOUT && p->power.hpd_missed && --tries);

	return ret;
}

/* Leaves VDD up for @ms, or for as much of that as the rules allow. */
void auo_156_power_linger(struct auo_156 *p, unsigned int ms)
{
	ktime_t now = ktime_get_boottime();
	ktime_t until = ktime_add_ms(now, ms);
	ktime_t limit = auo_156_seq_latest(&p->seq, AUO_156_VDD_OFF);
	u32 max_us = auo_156_seq_rule(&p->seq, AUO_156_VDD_OFF)->max_us;

	lockdep_assert_held(&p->lock);

	/* A fifth of the maximum is for the scheduler. */
	if (p->power.had_video)
		until = min(until, ktime_sub_us(limit, max_us / 5));
	else if (!p->model->link->idle_ms)
		until = now;

	if (auo_156_stopping(p) || until <= now)
		auo_156_power_off(p);
	else
		auo_156_off_at(&p->power, until);
}

static void auo_156_linger_work(struct work_struct *work)
{
	struct auo_156 *p = container_of(work, struct auo_156, power.work);

	mutex_lock(&p->lock);
	if (ktime_get_boottime() >= p->power.off_at)
		auo_156_power_off(p);
	mutex_unlock(&p->lock);
}

static enum hrtimer_restart auo_156_linger_timer(struct hrtimer *timer)
{
	queue_work(system_highpri_wq, &container_of(timer, struct auo_156_power, timer)->work);

	return HRTIMER_NORESTART;
}

/* Takes hold of VDD as it is, with no edge. */
int auo_156_power_take_over(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	bool on = auo_156_rail_live(&power->rail);
	int ret;

	lockdep_assert_held(&p->lock);

	if (power->load_switch) {
		ret = gpiod_get_value_cansleep(power->load_switch);
		if (ret >= 0) {
			on = on && ret;
			ret = gpiod_direction_output(power->load_switch, on);
		}
		if (ret)
			return dev_err_probe(p->base.dev, ret, "enable-gpios: cannot drive it\n");
	}

	if (on) {
		ret = auo_156_rail_enable(&power->rail);
		if (ret)
			return ret;

		power->on = true;
		power->steady = true;
		auo_156_seq_assume(&p->seq, AUO_156_VDD_UP, ktime_get_boottime());
	}
	auo_156_tell_aux(p, on);

	/* MediaTek's host learns the link's capabilities nowhere else. */
	if (on && power->hpd == AUO_156_HPD_HOST)
		auo_156_poll_hpd(p, auo_156_seq_rule(&p->seq, AUO_156_HPD)->max_us);

	return 0;
}

/*
 * VDD may have been cut a moment ago by its regulator's probe, so the off time
 * starts now, unless the regulator core is already counting a long enough one.
 */
void auo_156_power_found_off(struct auo_156 *p, bool just_now)
{
	ktime_t now = ktime_get_boottime();
	ktime_t down = auo_156_end_of_fall(p, now);
	s64 off_us = ktime_us_delta(down, now) + auo_156_seq_rule(&p->seq, AUO_156_VDD_ON)->min_us;

	lockdep_assert_held(&p->lock);

	if (just_now || p->power.load_switch || p->power.rail.off_on_us < off_us)
		auo_156_seq_assume(&p->seq, AUO_156_VDD_DOWN, down);
}

static int auo_156_hpd_init(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	struct device *dev = p->base.dev;
	bool gpio = of_property_present(dev->of_node, "hpd-gpios");
	bool absent = of_property_present(dev->of_node, "no-hpd");

	if (!auo_156_is_edp(p)) {
		if (gpio || absent)
			return dev_err_probe(dev, -EINVAL, "%s: an LVDS panel has no HPD\n",
					     gpio ? "hpd-gpios" : "no-hpd");
		return 0;
	}

	if (gpio && absent)
		return dev_err_probe(dev, -EINVAL, "no-hpd: contradicts hpd-gpios\n");

	power->hpd_gpio = devm_gpiod_get_optional(dev, "hpd", GPIOD_IN);
	if (IS_ERR(power->hpd_gpio))
		return dev_err_probe(dev, PTR_ERR(power->hpd_gpio), "hpd-gpios: no GPIO\n");

	if (power->hpd_gpio)
		power->hpd = AUO_156_HPD_GPIO;
	else if (!absent && p->aux && p->aux->wait_hpd_asserted)
		power->hpd = AUO_156_HPD_HOST;
	else
		power->hpd = AUO_156_HPD_TIMED;

	if (power->hpd != AUO_156_HPD_TIMED)
		p->seq.visible |= BIT(AUO_156_HPD) | BIT(AUO_156_LINK);

	return 0;
}

int auo_156_power_init(struct auo_156 *p)
{
	struct auo_156_power *power = &p->power;
	struct device *dev = p->base.dev;
	int ret;

	power->off_at = KTIME_MAX;
	hrtimer_setup(&power->timer, auo_156_linger_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&power->work, auo_156_linger_work);

	ret = auo_156_rail_init(&power->rail, dev, "power", &p->model->vdd_uv,
				auo_156_seq_rule(&p->seq, AUO_156_VDD_UP));
	if (ret)
		return ret;
	if (!power->rail.supply)
		return dev_err_probe(dev, -EINVAL, "power-supply: missing, and VDD is required\n");

	power->load_switch = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(power->load_switch))
		return dev_err_probe(dev, PTR_ERR(power->load_switch), "enable-gpios: no GPIO\n");

	if (power->load_switch || !power->rail.always_on)
		p->seq.visible |= BIT(AUO_156_VDD_ON) | BIT(AUO_156_VDD_UP) |
				  BIT(AUO_156_VDD_OFF) | BIT(AUO_156_VDD_DOWN);

	return auo_156_hpd_init(p);
}
