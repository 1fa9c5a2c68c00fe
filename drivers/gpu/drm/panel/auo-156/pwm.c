// SPDX-License-Identifier: GPL-2.0
/* The backlight's PWM controller, driven by brightness level. */

#include <linux/math64.h>
#include <linux/pwm.h>

#include "brightness.h"
#include "pin.h"
#include "pwm.h"

struct auo_156_pwm {
	struct device *dev;
	struct pwm_device *device;
	struct pwm_args args;		/* what the devicetree asks for */
	struct auo_156_dimming dimming;	/* the limits in force */
};

/* Returns NULL if the devicetree names no PWM. */
struct auo_156_pwm *auo_156_pwm_get(struct device *dev, const struct auo_156_dimming *dimming)
{
	struct auo_156_pwm *pwm;

	if (!of_property_present(dev->of_node, "pwms"))
		return NULL;

	pwm = devm_kzalloc(dev, sizeof(*pwm), GFP_KERNEL);
	if (!pwm)
		return ERR_PTR(-ENOMEM);

	pwm->dev = dev;
	pwm->dimming = *dimming;
	pwm->device = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm->device))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(pwm->device), "pwms: no PWM\n"));

	pwm_get_args(pwm->device, &pwm->args);
	if (pwm->args.period && !auo_156_period_valid(dimming, pwm->args.period))
		dev_warn(dev, "pwms: a period of %llu ns is outside %u to %u Hz, using %u ns\n",
			 pwm->args.period, dimming->hz.min, dimming->hz.max,
			 auo_156_period(dimming, pwm->args.period));

	return pwm;
}

/* Narrows the limits to what every model of @link accepts. */
void auo_156_pwm_tighten(struct auo_156_pwm *pwm, const struct auo_156_link *link)
{
	struct auo_156_dimming *dimming = &pwm->dimming;
	const struct of_device_id *id;

	for (id = auo_156_of_match; id->data; id++) {
		const struct auo_156_model *other = id->data;

		if (other->link != link)
			continue;

		dimming->hz.min = max(dimming->hz.min, other->dimming.hz.min);
		dimming->hz.max = min(dimming->hz.max, other->dimming.hz.max);
		dimming->min_percent = max(dimming->min_percent, other->dimming.min_percent);
		dimming->slow_percent = max(dimming->slow_percent, other->dimming.slow_percent);
	}
}

/* The level that the bootloader left, 0 for none, or -ENODATA if the controller cannot tell. */
int auo_156_pwm_found_level(const struct auo_156_pwm *pwm)
{
	u32 period = auo_156_period(&pwm->dimming, pwm->args.period);
	struct pwm_state state;

	pwm_get_state(pwm->device, &state);
	if (!state.period)
		return -ENODATA;

	if (state.polarity != pwm->args.polarity)
		state.duty_cycle = state.period - state.duty_cycle;
	if (!state.enabled || !state.duty_cycle)
		return 0;

	return auo_156_level(&pwm->dimming, period,
			     mul_u64_u64_div_u64(state.duty_cycle, period, state.period));
}

static int auo_156_pwm_apply(struct auo_156_pwm *pwm, unsigned int level, bool enabled)
{
	struct pwm_state state;
	int ret;

	pwm_init_state(pwm->device, &state);
	state.period = auo_156_period(&pwm->dimming, state.period);
	state.duty_cycle = auo_156_duty(&pwm->dimming, state.period, level);
	state.enabled = enabled;

	ret = pwm_apply_might_sleep(pwm->device, &state);
	if (ret)
		dev_err(pwm->dev, "pwms: cannot apply a waveform: %pe\n", ERR_PTR(ret));

	return ret;
}

/* At level 0 the controller keeps running, and so holds the pin low. */
int auo_156_pwm_run(struct auo_156_pwm *pwm, unsigned int level)
{
	return auo_156_pwm_apply(pwm, level, true);
}

/* Leaves a PWM that is at level 0 either running or stopped. */
void auo_156_pwm_idle(struct auo_156_pwm *pwm, bool running)
{
	unsigned int tries = AUO_156_TRIES;

	while (pwm_is_enabled(pwm->device) != running && tries--)
		if (!auo_156_pwm_apply(pwm, 0, running))
			break;
}

/* A controller finishes its period first, so a new duty may start that much later. */
u64 auo_156_pwm_latency_ns(const struct auo_156_pwm *pwm)
{
	return pwm_get_period(pwm->device);
}

void auo_156_pwm_show(const struct auo_156_pwm *pwm, struct seq_file *s)
{
	seq_printf(s, "pwms: period_ns=%llu duty_ns=%llu\n", pwm_get_period(pwm->device),
		   pwm_get_duty_cycle(pwm->device));
}
