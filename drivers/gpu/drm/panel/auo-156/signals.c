// SPDX-License-Identifier: GPL-2.0
/* The backlight's three signals, as the board wires them. light.c gives them their order. */

#include <linux/backlight.h>
#include <linux/bitops.h>

#include "signals.h"

static int auo_156_signals_get_foreign(struct auo_156_signals *sig, struct device *dev)
{
	static const char * const own[] = {
		"pwms", "backlight-pwm-gpios", "backlight-enable-gpios", "default-brightness",
	};
	struct device_node *np = of_parse_phandle(dev->of_node, "backlight", 0);
	bool disabled = np && !of_device_is_available(np);
	unsigned int i;

	of_node_put(np);

	/* An overlay cannot delete the property, but it can disable the old backlight. */
	if (disabled || !of_property_present(dev->of_node, "backlight"))
		return 0;

	for (i = 0; i < ARRAY_SIZE(own); i++)
		if (of_property_present(dev->of_node, own[i]))
			return dev_err_probe(dev, -EINVAL,
					     "backlight: cannot be combined with %s\n", own[i]);

	sig->foreign = devm_of_find_backlight(dev);
	if (IS_ERR(sig->foreign))
		return dev_err_probe(dev, PTR_ERR(sig->foreign), "backlight: no such device\n");

	return sig->foreign ? 0 : dev_err_probe(dev, -EINVAL, "backlight: not a phandle\n");
}

int auo_156_signals_init(struct auo_156_signals *sig, struct auo_156_seq *seq,
			 const struct auo_156_model *model)
{
	struct device *dev = seq->dev;
	bool has_pwm = of_property_present(dev->of_node, "pwms");
	int ret;

	if (has_pwm && of_property_present(dev->of_node, "backlight-pwm-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight-pwm-gpios: cannot be combined with pwms\n");

	sig->vled.min_step_us[0] = auo_156_seq_rule(seq, AUO_156_STEP_DOWN)->min_us;
	sig->vled.min_step_us[1] = auo_156_seq_rule(seq, AUO_156_STEP_UP)->min_us;
	ret = auo_156_rail_init(&sig->vled, dev, "vled", &model->vled_uv,
				auo_156_seq_rule(seq, AUO_156_VLED_UP)) ?:
	      auo_156_signals_get_foreign(sig, dev) ?:
	      (has_pwm ? auo_156_pwm_init(&sig->pwm, dev, &model->dimming) :
			 auo_156_pin_init(&sig->pwm_pin, dev, "backlight-pwm", GPIOD_ASIS)) ?:
	      auo_156_pin_init(&sig->enable_pin, dev, "backlight-enable", GPIOD_ASIS);
	if (ret)
		return ret;

	__assign_bit(AUO_156_VLED, &sig->wired, sig->vled.supply);
	__assign_bit(AUO_156_PWM, &sig->wired, sig->pwm.device || sig->pwm_pin.gpio);
	__assign_bit(AUO_156_ENABLE, &sig->wired, sig->enable_pin.gpio || sig->foreign);
	if (sig->vled.slew || sig->vled.step_us[0] || sig->vled.step_us[1])
		seq->visible |= BIT(AUO_156_STEP) | BIT(AUO_156_STEP_UP) | BIT(AUO_156_STEP_DOWN);

	return 0;
}

/*
 * Takes hold of every signal as the bootloader left it, and sets @on to match.
 * Returns 0, an error, or 1 if @on has a pin that only may be on.
 */
int auo_156_signals_take_over(struct auo_156_signals *sig, struct auo_156_seq *seq)
{
	bool driven = sig->enable_pin.gpio && !gpiod_get_direction(sig->enable_pin.gpio);
	int pwm, enable, ret = 0;

	pwm = sig->pwm.device ? auo_156_pwm_found_level(&sig->pwm) :
				auo_156_pin_take_over(&sig->pwm_pin, true);
	enable = sig->foreign ? !backlight_is_blank(sig->foreign) :
				auo_156_pin_take_over(&sig->enable_pin, true);
	if (enable < 0 && enable != -ENODATA)
		return enable;

	/*
	 * Many PWM controllers cannot be read back. If the bootloader drove the
	 * enable pin high, it also started the PWM. Otherwise make sure of a stop.
	 */
	if (pwm == -ENODATA && driven && enable > 0 && sig->pwm.device) {
		pwm = 1;
	} else if (pwm == -ENODATA && enable >= 0 && sig->pwm.device) {
		pwm = auo_156_pwm_run(&sig->pwm, 0);
		auo_156_seq_count_from(seq, AUO_156_PWM_OFF, auo_156_now());
	}
	if (pwm < 0 && pwm != -ENODATA)
		return pwm;

	sig->on = (pwm ? BIT(AUO_156_PWM) : 0) | (enable ? BIT(AUO_156_ENABLE) : 0);

	/* A supply that is always on is no sign that anybody began the sequence. */
	if (sig->vled.supply && auo_156_rail_live(&sig->vled) &&
	    (sig->on || !sig->vled.always_on || sig->wired == BIT(AUO_156_VLED)))
		ret = auo_156_signals_set(sig, AUO_156_VLED, 1);

	return ret ?: pwm == -ENODATA || enable == -ENODATA;
}

static int auo_156_signals_set_foreign(struct auo_156_signals *sig, bool on)
{
	int ret = on ? backlight_enable(sig->foreign) : backlight_disable(sig->foreign);

	if (ret) {
		dev_err(sig->vled.dev, "backlight: cannot switch it: %pe\n", ERR_PTR(ret));
		/* It is marked unblanked now, and a brightness write would light it. */
		if (on)
			backlight_disable(sig->foreign);
	}

	return ret;
}

/* Level 0 is off. Only a real PWM tells the other levels apart. */
int auo_156_signals_set(struct auo_156_signals *sig, enum auo_156_signal signal,
			unsigned int level)
{
	int ret;

	if (signal == AUO_156_VLED)
		ret = level ? auo_156_rail_enable(&sig->vled) : auo_156_rail_disable(&sig->vled);
	else if (signal == AUO_156_PWM && sig->pwm.device)
		ret = auo_156_pwm_run(&sig->pwm, level);
	else if (signal == AUO_156_PWM)
		ret = auo_156_pin_set(&sig->pwm_pin, level);
	else if (sig->foreign)
		ret = auo_156_signals_set_foreign(sig, level);
	else
		ret = auo_156_pin_set(&sig->enable_pin, level);

	/* Starting a PWM can take several writes, so a failure may leave it running. */
	if (!ret || (level && signal == AUO_156_PWM))
		__assign_bit(signal, &sig->on, level);

	return ret;
}

void auo_156_signals_show(const struct auo_156_signals *sig, struct seq_file *s)
{
	auo_156_rail_show(&sig->vled, s);
	auo_156_pwm_show(&sig->pwm, s);
	auo_156_pin_show(&sig->pwm_pin, s);
	auo_156_pin_show(&sig->enable_pin, s);
}
