// SPDX-License-Identifier: GPL-2.0
/*
 * The light: VLED, PWM and enable rise in that order and fall in reverse,
 * whether the host or user space asks.
 */

#include <linux/backlight.h>
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

#include "auo-156.h"
#include "brightness.h"

/* A pin settles as it switches; only VLED ramps. */
static const struct {
	enum auo_156_edge on, up, off, down;
} auo_156_stage_edges[AUO_156_NUM_STAGES] = {
	{ AUO_156_VLED_ON, AUO_156_VLED_UP, AUO_156_VLED_OFF, AUO_156_VLED_DOWN },
	{ AUO_156_PWM_ON, AUO_156_PWM_ON, AUO_156_PWM_OFF, AUO_156_PWM_OFF },
	{ AUO_156_ENABLE_ON, AUO_156_ENABLE_ON, AUO_156_ENABLE_OFF, AUO_156_ENABLE_OFF },
};

int auo_156_apply_pwm(const struct auo_156 *p, unsigned int level, bool enabled)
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
void auo_156_light_park(struct auo_156 *p, bool vdd)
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

/* A controller finishes its period first, so a new duty may start that much later. */
static u64 auo_156_latency_ns(const struct auo_156_backlight *bl, enum auo_156_stage stage)
{
	return stage == AUO_156_STAGE_PWM && bl->pwm ? pwm_get_period(bl->pwm) : 0;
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
		auo_156_seq_extend(seq, edge, ktime_add_ns(now, auo_156_latency_ns(bl, stage)));
	}

	if (gate)
		auo_156_seq_mark(seq, AUO_156_LIGHT_ON, start);

	return 0;
}

static int auo_156_lower_stage(struct auo_156 *p, enum auo_156_stage stage)
{
	enum auo_156_edge edge = auo_156_stage_edges[stage].off;
	u64 latency_ns = auo_156_latency_ns(&p->backlight, stage);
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
	/* The period was the bootloader's, or could not be read, if this is the first change. */
	latency_ns = max(latency_ns, auo_156_latency_ns(&p->backlight, stage));
	auo_156_seq_extend(seq, edge, ktime_add_ns(when, latency_ns));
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
int auo_156_light_sync(struct auo_156 *p)
{
	lockdep_assert_held(&p->lock);

	if ((p->video || p->adopted) && p->power.on && !auo_156_stopping(p) && p->backlight.level)
		return auo_156_light_on(p);

	return auo_156_light_off(p);
}
