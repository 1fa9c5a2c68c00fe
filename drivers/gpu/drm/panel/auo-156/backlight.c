// SPDX-License-Identifier: GPL-2.0
/* The backlight as the devicetree describes it, and as user space sees it. */

#include <linux/backlight.h>
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include "auo-156.h"
#include "brightness.h"

#define AUO_156_DEFAULT_LEVEL	(AUO_156_MAX_LEVEL * 4 / 5)

static unsigned int auo_156_max_level(const struct auo_156_backlight *bl)
{
	return bl->pwm ? AUO_156_MAX_LEVEL : 1;
}

static int auo_156_update_status(struct backlight_device *bd)
{
	struct auo_156 *p = bl_get_data(bd);
	int ret;

	mutex_lock(&p->lock);
	p->backlight.level = backlight_get_brightness(bd);
	ret = auo_156_light_sync(p);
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
