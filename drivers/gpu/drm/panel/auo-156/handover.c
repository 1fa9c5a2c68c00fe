// SPDX-License-Identifier: GPL-2.0
/* Takes the panel over in whatever state the bootloader left it. */

#include <linux/backlight.h>
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/pwm.h>

#include "auo-156.h"
#include "brightness.h"

static int auo_156_take_over_pin(struct auo_156 *p, struct gpio_desc *gpio,
				 enum auo_156_stage stage)
{
	int ret;

	if (!gpio)
		return 0;

	ret = gpiod_get_value_cansleep(gpio);
	if (ret >= 0) {
		__assign_bit(stage, &p->backlight.on, ret);
		ret = gpiod_direction_output(gpio, ret);
	}
	if (ret)
		return dev_err_probe(p->base.dev, ret, "backlight-%s-gpios: cannot drive it\n",
				     stage == AUO_156_STAGE_PWM ? "pwm" : "enable");

	return 0;
}

/* The level that the PWM is running at, or 0. */
static unsigned int auo_156_running_level(const struct auo_156_backlight *bl)
{
	struct pwm_state state;
	struct pwm_args args;
	u32 period;

	pwm_get_state(bl->pwm, &state);
	pwm_get_args(bl->pwm, &args);
	if (!state.enabled || !state.period)
		return 0;

	if (state.polarity != args.polarity)
		state.duty_cycle = state.period - state.duty_cycle;
	if (!state.duty_cycle)
		return 0;

	period = auo_156_period(&bl->dimming, args.period);

	return auo_156_level(&bl->dimming, period,
			     mul_u64_u64_div_u64(state.duty_cycle, period, state.period));
}

/*
 * Many controllers cannot be read back. An enable pin that was @driven high
 * vouches for a running PWM; otherwise make sure that it has stopped.
 */
static int auo_156_take_over_unread_pwm(struct auo_156 *p, bool driven)
{
	struct auo_156_backlight *bl = &p->backlight;
	int ret;

	if (driven && (bl->on & BIT(AUO_156_STAGE_ENABLE))) {
		bl->on |= BIT(AUO_156_STAGE_PWM);
		return 0;
	}

	ret = auo_156_apply_pwm(p, 0, true);
	auo_156_seq_assume(&p->seq, AUO_156_PWM_OFF, ktime_get_boottime());

	return ret;
}

/* Takes hold of every signal as it is, with no edge. */
static int auo_156_backlight_take_over(struct auo_156 *p)
{
	struct auo_156_backlight *bl = &p->backlight;
	bool driven = bl->enable_gpio && !gpiod_get_direction(bl->enable_gpio);
	unsigned int level = bl->pwm ? auo_156_running_level(bl) : 1;
	int ret;

	lockdep_assert_held(&p->lock);

	if (bl->pwm && level)
		bl->on |= BIT(AUO_156_STAGE_PWM);
	if (bl->foreign && !backlight_is_blank(bl->foreign))
		bl->on |= BIT(AUO_156_STAGE_ENABLE);

	ret = auo_156_take_over_pin(p, bl->pwm_gpio, AUO_156_STAGE_PWM);
	if (!ret)
		ret = auo_156_take_over_pin(p, bl->enable_gpio, AUO_156_STAGE_ENABLE);
	if (!ret && bl->pwm && !pwm_get_period(bl->pwm))
		ret = auo_156_take_over_unread_pwm(p, driven);

	/* A supply that is always on is no sign that anybody began the sequence. */
	if (!ret && auo_156_rail_live(&bl->rail) &&
	    (bl->on || !bl->rail.always_on || auo_156_gate(bl) == AUO_156_STAGE_VLED)) {
		ret = auo_156_rail_enable(&bl->rail);
		__assign_bit(AUO_156_STAGE_VLED, &bl->on, !ret);
	}

	if (p->power.on && bl->on && bl->on == bl->wired && level)
		bl->level = level;

	return ret;
}

/* Adopts a panel that the bootloader lit, and takes anything less than that down. */
int auo_156_take_over(struct auo_156 *p)
{
	const struct auo_156_backlight *bl = &p->backlight;
	unsigned int tries = AUO_156_OFF_TRIES;
	bool pins;
	int ret;

	lockdep_assert_held(&p->lock);

	/* With half the signals in hand, there is no orderly way down. */
	do {
		ret = auo_156_power_take_over(p) ?: auo_156_backlight_take_over(p);
	} while (ret && --tries);
	if (ret)
		return ret;

	/* A rail can be raised by regulator-boot-on, but a pin only by the bootloader. */
	pins = bl->on > BIT(AUO_156_STAGE_VLED);

	if (p->power.on && bl->on == bl->wired) {
		p->adopted = true;
		p->power.had_video = true;
		p->power.ready = pins;
	} else if (p->power.on) {
		p->adopted = bl->on;
		auo_156_force_off(p);
	} else {
		auo_156_light_sync(p);
		auo_156_light_park(p, false);
		auo_156_power_found_off(p, pins);
	}

	return 0;
}
