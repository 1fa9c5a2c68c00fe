// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight: VLED, PWM and enable rise in that order and fall in reverse,
 * whether the host or user space asks.
 */

#include <linux/backlight.h>
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include "auo-156.h"
#include "brightness.h"

#define AUO_156_DEFAULT_LEVEL	(AUO_156_MAX_LEVEL * 4 / 5)

/* A pin settles as it switches; only VLED ramps. */
static const struct {
	enum auo_156_edge on, up, off, down;
} auo_156_stage_edges[AUO_156_NUM_STAGES] = {
	{ AUO_156_VLED_ON, AUO_156_VLED_UP, AUO_156_VLED_OFF, AUO_156_VLED_DOWN },
	{ AUO_156_PWM_ON, AUO_156_PWM_ON, AUO_156_PWM_OFF, AUO_156_PWM_OFF },
	{ AUO_156_ENABLE_ON, AUO_156_ENABLE_ON, AUO_156_ENABLE_OFF, AUO_156_ENABLE_OFF },
};

static int auo_156_gate(const struct auo_156_backlight *bl)
{
	return fls(bl->wired) - 1;
}

static unsigned int auo_156_max_level(const struct auo_156_backlight *bl)
{
	return bl->pwm ? AUO_156_MAX_LEVEL : 1;
}

static int auo_156_apply_pwm(const struct auo_156 *p, unsigned int level, bool enabled)
{
	const struct auo_156_backlight *bl = &p->backlight;
	struct pwm_state state;
	int ret;

	pwm_init_state(bl->pwm, &state);
	state.period = auo_156_period(&bl->dimming, state.period);
	state.duty_cycle = auo_156_duty(&bl->dimming, state.period, level);
	state.enabled = enabled;

	ret = pwm_apply_might_sleep(bl->pwm, &state);
	if (ret)
		dev_err(p->base.dev, "pwms: cannot apply a waveform: %pe\n", ERR_PTR(ret));

	return ret;
}

/*
 * Some controllers idle high when disabled, so an unused PWM runs at duty 0
 * while the panel has VDD or the pin alone keeps it dark. Others refuse to
 * suspend while they run.
 */
void auo_156_backlight_park(struct auo_156 *p, bool vdd)
{
	const struct auo_156_backlight *bl = &p->backlight;
	bool vled = !bl->rail.supply || auo_156_rail_live(&bl->rail);
	bool hold = !p->suspended && (vdd || (vled && !bl->enable_gpio));
	unsigned int tries = AUO_156_OFF_TRIES;

	lockdep_assert_held(&p->lock);

	if (!bl->pwm || (bl->on & BIT(AUO_156_STAGE_PWM)) || pwm_is_enabled(bl->pwm) == hold)
		return;

	while (auo_156_apply_pwm(p, 0, hold) && --tries)
		;
}

static int auo_156_set_pin(const struct auo_156 *p, struct gpio_desc *gpio, bool on)
{
	int ret = gpiod_set_value_cansleep(gpio, on);

	if (ret)
		dev_err(p->base.dev, "backlight-%s-gpios: cannot set it: %pe\n",
			gpio == p->backlight.pwm_gpio ? "pwm" : "enable", ERR_PTR(ret));

	return ret;
}

static int auo_156_set_foreign(const struct auo_156 *p, bool on)
{
	struct backlight_device *foreign = p->backlight.foreign;
	int ret = on ? backlight_enable(foreign) : backlight_disable(foreign);

	if (ret) {
		dev_err(p->base.dev, "backlight: cannot switch it: %pe\n", ERR_PTR(ret));
		/* It is marked unblanked now, and a brightness write would light it. */
		if (on)
			backlight_disable(foreign);
	}

	return ret;
}

static int auo_156_set_stage(struct auo_156 *p, enum auo_156_stage stage, bool on)
{
	struct auo_156_backlight *bl = &p->backlight;
	int ret;

	if (stage == AUO_156_STAGE_VLED)
		ret = on ? auo_156_rail_enable(&bl->rail) : auo_156_rail_disable(&bl->rail);
	else if (stage == AUO_156_STAGE_PWM && bl->pwm)
		ret = auo_156_apply_pwm(p, on ? bl->level : 0, true);
	else if (stage == AUO_156_STAGE_PWM)
		ret = auo_156_set_pin(p, bl->pwm_gpio, on);
	else if (bl->foreign)
		ret = auo_156_set_foreign(p, on);
	else
		ret = auo_156_set_pin(p, bl->enable_gpio, on);

	if (!ret)
		__assign_bit(stage, &bl->on, on);

	return ret;
}

/*
 * A signal that the driver does not control passes at the earliest moment the
 * rules allow, so the signals around it keep the waits on both of its sides.
 */
static void auo_156_skip_stage(struct auo_156_seq *seq, enum auo_156_edge edge,
			       enum auo_156_edge settled)
{
	ktime_t when = max(auo_156_seq_earliest(seq, edge), seq->late[settled]);

	auo_156_seq_assume(seq, edge, when);
	auo_156_seq_assume(seq, settled, when);
}

static int auo_156_raise_stage(struct auo_156 *p, enum auo_156_stage stage)
{
	enum auo_156_edge edge = auo_156_stage_edges[stage].on;
	struct auo_156_backlight *bl = &p->backlight;
	bool gate = stage == auo_156_gate(bl);
	struct auo_156_seq *seq = &p->seq;
	ktime_t start, now;
	int ret;

	auo_156_seq_sleep(seq, edge, seq->late[auo_156_stage_edges[stage].down]);
	auo_156_seq_wait(seq, edge);
	if (gate)
		auo_156_seq_wait(seq, AUO_156_LIGHT_ON);

	start = ktime_get_boottime();
	ret = auo_156_set_stage(p, stage, true);
	if (ret)
		return ret;
	now = ktime_get_boottime();

	if (stage == AUO_156_STAGE_VLED) {
		if (!bl->rail.rise_us)
			now = ktime_add_us(now, auo_156_seq_rule(seq, AUO_156_VLED_UP)->max_us);
		auo_156_seq_mark(seq, AUO_156_VLED_ON, start);
		auo_156_seq_mark(seq, AUO_156_VLED_UP, now);
	} else {
		auo_156_seq_mark(seq, edge, now);
	}

	if (gate)
		auo_156_seq_mark(seq, AUO_156_LIGHT_ON, start);

	return 0;
}

static int auo_156_lower_stage(struct auo_156 *p, enum auo_156_stage stage)
{
	enum auo_156_edge edge = auo_156_stage_edges[stage].off;
	unsigned int tries = AUO_156_OFF_TRIES;
	struct auo_156_seq *seq = &p->seq;
	ktime_t when;
	int ret;

	auo_156_seq_sleep(seq, edge, seq->late[auo_156_stage_edges[stage].up]);
	auo_156_seq_wait(seq, edge);
	do {
		ret = auo_156_set_stage(p, stage, false);
	} while (ret && --tries);
	if (ret)
		return ret;

	when = ktime_get_boottime();
	auo_156_seq_mark(seq, edge, when);
	if (stage == AUO_156_STAGE_VLED) {
		when = ktime_add_us(when, auo_156_seq_rule(seq, AUO_156_VLED_DOWN)->max_us);
		auo_156_seq_mark(seq, AUO_156_VLED_DOWN, when);
	}

	return 0;
}

/* Carries on past a signal that is stuck: any other will do to end the light. */
static int auo_156_light_off(struct auo_156 *p)
{
	const struct auo_156_backlight *bl = &p->backlight;
	int stage = fls(bl->on);
	bool lit = stage > auo_156_gate(bl);
	int ret = 0;

	while (stage--) {
		enum auo_156_edge down = auo_156_stage_edges[stage].down;

		if (!(bl->on & BIT(stage))) {
			auo_156_skip_stage(&p->seq, auo_156_stage_edges[stage].off, down);
		} else if (auo_156_lower_stage(p, stage)) {
			ret = -EIO;
		} else if (lit) {
			auo_156_seq_mark(&p->seq, AUO_156_LIGHT_OFF, p->seq.late[down]);
			lit = false;
		}
	}

	return ret;
}

static int auo_156_light_on(struct auo_156 *p)
{
	struct auo_156_backlight *bl = &p->backlight;
	int stage, ret;

	if (bl->on == bl->wired)
		return bl->pwm ? auo_156_apply_pwm(p, bl->level, true) : 0;

	/* Whatever an earlier failure left on is out of order now. */
	ret = auo_156_light_off(p);
	if (!ret && bl->pwm)
		ret = auo_156_apply_pwm(p, 0, true);

	for (stage = 0; !ret && stage <= auo_156_gate(bl); stage++) {
		if (bl->wired & BIT(stage))
			ret = auo_156_raise_stage(p, stage);
		else
			auo_156_skip_stage(&p->seq, auo_156_stage_edges[stage].on,
					   auo_156_stage_edges[stage].up);
	}

	if (ret)
		auo_156_light_off(p);

	return ret;
}

/* Brings the light into line with the panel's state and the brightness. */
int auo_156_backlight_sync(struct auo_156 *p)
{
	lockdep_assert_held(&p->lock);

	if ((p->video || p->adopted) && p->power.on && !auo_156_stopping(p) && p->backlight.level)
		return auo_156_light_on(p);

	return auo_156_light_off(p);
}

static int auo_156_update_status(struct backlight_device *bd)
{
	struct auo_156 *p = bl_get_data(bd);
	int ret;

	mutex_lock(&p->lock);
	p->backlight.level = backlight_get_brightness(bd);
	ret = auo_156_backlight_sync(p);
	mutex_unlock(&p->lock);

	return ret;
}

/* If fbdev blanked us, the next KMS client would start in the dark. */
static bool auo_156_controls_device(struct backlight_device *bd, struct device *display)
{
	return false;
}

static const struct backlight_ops auo_156_backlight_ops = {
	.update_status = auo_156_update_status,
	.controls_device = auo_156_controls_device,
};

/* Not drm_panel.backlight: the core would switch that one outside the sequence. */
int auo_156_backlight_register(struct auo_156 *p)
{
	struct auo_156_backlight *bl = &p->backlight;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = auo_156_max_level(bl),
		.brightness = bl->level,
	};
	struct device *dev = p->base.dev;
	struct backlight_device *bd;

	if (!bl->wired || bl->foreign)
		return 0;

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, p,
					    &auo_156_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");
	bl->own = bd;

	return 0;
}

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

/* Takes hold of every signal as it is, with no edge. */
int auo_156_backlight_take_over(struct auo_156 *p)
{
	struct auo_156_backlight *bl = &p->backlight;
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

	/* A supply that is always on is no sign that anybody began the sequence. */
	if (!ret && auo_156_rail_live(&bl->rail) &&
	    (bl->on || !bl->rail.always_on || auo_156_gate(bl) == AUO_156_STAGE_VLED))
		ret = auo_156_set_stage(p, AUO_156_STAGE_VLED, true);

	if (p->power.on && bl->on && bl->on == bl->wired)
		bl->level = level;

	return ret;
}

static int auo_156_backlight_check_node(struct device *dev)
{
	static const char * const own[] = {
		"pwms", "backlight-pwm-gpios", "backlight-enable-gpios", "default-brightness",
	};
	const struct device_node *np = dev->of_node;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(own); i++)
		if (of_property_present(np, "backlight") && of_property_present(np, own[i]))
			return dev_err_probe(dev, -EINVAL,
					     "backlight: cannot be combined with %s\n", own[i]);

	if (of_property_present(np, "pwms") && of_property_present(np, "backlight-pwm-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight-pwm-gpios: cannot be combined with pwms\n");

	return 0;
}

static int auo_156_backlight_get_signals(struct auo_156_backlight *bl, struct device *dev)
{
	bl->foreign = devm_of_find_backlight(dev);
	if (IS_ERR(bl->foreign))
		return dev_err_probe(dev, PTR_ERR(bl->foreign), "backlight: no such device\n");
	if (!bl->foreign && of_property_present(dev->of_node, "backlight"))
		return dev_err_probe(dev, -EINVAL, "backlight: not a phandle\n");

	if (of_property_present(dev->of_node, "pwms")) {
		bl->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(bl->pwm))
			return dev_err_probe(dev, PTR_ERR(bl->pwm), "pwms: no PWM\n");
	}

	bl->pwm_gpio = devm_gpiod_get_optional(dev, "backlight-pwm", GPIOD_ASIS);
	if (IS_ERR(bl->pwm_gpio))
		return dev_err_probe(dev, PTR_ERR(bl->pwm_gpio), "backlight-pwm-gpios: no GPIO\n");

	bl->enable_gpio = devm_gpiod_get_optional(dev, "backlight-enable", GPIOD_ASIS);
	if (IS_ERR(bl->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(bl->enable_gpio),
				     "backlight-enable-gpios: no GPIO\n");

	return 0;
}

static int auo_156_backlight_read_settings(struct auo_156_backlight *bl, struct device *dev)
{
	unsigned int max = auo_156_max_level(bl);
	struct pwm_args args;

	bl->level = min_t(unsigned int, max, AUO_156_DEFAULT_LEVEL);
	if (of_property_present(dev->of_node, "default-brightness") &&
	    of_property_read_u32(dev->of_node, "default-brightness", &bl->level))
		return dev_err_probe(dev, -EINVAL, "default-brightness: not a number\n");
	if (bl->level > max) {
		dev_warn(dev, "default-brightness: %u is above the maximum, using %u\n",
			 bl->level, max);
		bl->level = max;
	}

	if (!bl->pwm)
		return 0;

	pwm_get_args(bl->pwm, &args);
	if (args.period && !auo_156_period_valid(&bl->dimming, args.period))
		dev_warn(dev, "pwms: a period of %llu ns is outside %u to %u Hz, using %u ns\n",
			 args.period, bl->dimming.hz.min, bl->dimming.hz.max,
			 auo_156_period(&bl->dimming, args.period));

	return 0;
}

int auo_156_backlight_init(struct auo_156 *p)
{
	struct auo_156_backlight *bl = &p->backlight;
	struct auo_156_seq *seq = &p->seq;
	struct device *dev = p->base.dev;
	int ret;

	bl->dimming = p->model->dimming;
	bl->rail.min_step_us[0] = auo_156_seq_rule(seq, AUO_156_STEP_DOWN)->min_us;
	bl->rail.min_step_us[1] = auo_156_seq_rule(seq, AUO_156_STEP_UP)->min_us;

	ret = auo_156_backlight_check_node(dev);
	if (!ret)
		ret = auo_156_rail_init(&bl->rail, dev, "vled", &p->model->vled_uv,
					auo_156_seq_rule(seq, AUO_156_VLED_UP));
	if (!ret)
		ret = auo_156_backlight_get_signals(bl, dev);
	if (ret)
		return ret;

	__assign_bit(AUO_156_STAGE_VLED, &bl->wired, bl->rail.supply);
	__assign_bit(AUO_156_STAGE_PWM, &bl->wired, bl->pwm || bl->pwm_gpio);
	__assign_bit(AUO_156_STAGE_ENABLE, &bl->wired, bl->enable_gpio || bl->foreign);

	if (bl->rail.supply && !bl->rail.always_on)
		seq->visible |= BIT(AUO_156_VLED_ON) | BIT(AUO_156_VLED_UP) |
				BIT(AUO_156_VLED_OFF) | BIT(AUO_156_VLED_DOWN);
	if (bl->wired & BIT(AUO_156_STAGE_PWM))
		seq->visible |= BIT(AUO_156_PWM_ON) | BIT(AUO_156_PWM_OFF);
	if (bl->wired & BIT(AUO_156_STAGE_ENABLE))
		seq->visible |= BIT(AUO_156_ENABLE_ON) | BIT(AUO_156_ENABLE_OFF);
	if (bl->wired > BIT(AUO_156_STAGE_VLED) || (seq->visible & BIT(AUO_156_VLED_ON)))
		seq->visible |= BIT(AUO_156_LIGHT_ON) | BIT(AUO_156_LIGHT_OFF);
	if (bl->rail.slew || bl->rail.step_us[0] || bl->rail.step_us[1])
		seq->visible |= BIT(AUO_156_STEP) | BIT(AUO_156_STEP_UP) | BIT(AUO_156_STEP_DOWN);

	return auo_156_backlight_read_settings(bl, dev);
}
