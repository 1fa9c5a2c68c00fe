// SPDX-License-Identifier: GPL-2.0
/*
 * The light. VLED, PWM and enable rise in that order and fall in reverse. The
 * last of them that the board wires is the gate: the light is on while it is.
 */

#include <linux/backlight.h>
#include <linux/bitops.h>

#include "brightness.h"
#include "light.h"
#include "signals.h"
#include "util.h"

#define AUO_156_DEFAULT_LEVEL	(AUO_156_MAX_LEVEL * 4 / 5)

struct auo_156_light {
	struct auo_156_seq *seq;
	struct auo_156_signals sig;
	unsigned int level;	/* the brightness that user space wants, 0 for none */
	ktime_t next_step;	/* of a way down that is not finished, or KTIME_MAX */
	bool asleep;		/* the PWM controller is about to suspend, or has */
};

/* The edges by which each signal falls, and those by which it rises. Only VLED ramps. */
static const struct auo_156_move {
	enum auo_156_edge start, end;
} auo_156_moves[AUO_156_NUM_SIGNALS][2] = {
	{ { AUO_156_VLED_OFF, AUO_156_VLED_DOWN }, { AUO_156_VLED_ON, AUO_156_VLED_UP } },
	{ { AUO_156_PWM_OFF, AUO_156_PWM_OFF }, { AUO_156_PWM_ON, AUO_156_PWM_ON } },
	{ { AUO_156_ENABLE_OFF, AUO_156_ENABLE_OFF }, { AUO_156_ENABLE_ON, AUO_156_ENABLE_ON } },
};

int auo_156_light_init(struct auo_156_light **part, struct auo_156_seq *seq,
		       const struct auo_156_model *model)
{
	/* For hosts whose first or last frames are junk. These only ever lengthen a wait. */
	struct auo_156_rule delays[] = {
		{ .from = AUO_156_VIDEO_ON, .to = AUO_156_LIGHT_ON },
		{ .from = AUO_156_LIGHT_OFF, .to = AUO_156_VIDEO_OFF },
	};
	struct device *dev = seq->dev;
	struct auo_156_light *light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	unsigned int max, signal;
	int ret;

	if (!light)
		return -ENOMEM;

	*part = light;
	ret = auo_156_read_delay(dev, "auo,backlight-on-delay-ms", &delays[0].min_us) ?:
	      auo_156_read_delay(dev, "auo,backlight-off-delay-ms", &delays[1].min_us) ?:
	      auo_156_signals_init(&light->sig, seq, model);
	if (ret)
		return ret;
	auo_156_seq_require(seq, delays, ARRAY_SIZE(delays));

	/* The engine measures only the edges that this wiring lets the driver make. */
	for_each_set_bit(signal, &light->sig.wired, AUO_156_NUM_SIGNALS) {
		const struct auo_156_move *move = auo_156_moves[signal];

		if (signal != AUO_156_VLED || !light->sig.vled.always_on)
			seq->visible |= BIT(move[0].start) | BIT(move[0].end) | BIT(move[1].start) |
					BIT(move[1].end) | BIT(AUO_156_LIGHT_ON) |
					BIT(AUO_156_LIGHT_OFF);
	}

	max = light->sig.pwm.device ? AUO_156_MAX_LEVEL : 1;
	light->seq = seq;
	light->next_step = KTIME_MAX;
	light->level = min_t(unsigned int, max, AUO_156_DEFAULT_LEVEL);
	if (of_property_present(dev->of_node, "default-brightness") &&
	    of_property_read_u32(dev->of_node, "default-brightness", &light->level))
		return dev_err_probe(dev, -EINVAL, "default-brightness: not a number\n");
	if (light->level > max) {
		dev_warn(dev, "default-brightness: %u is above the maximum, using %u\n",
			 light->level, max);
		light->level = max;
	}

	return 0;
}

/* Returns an enum auo_156_found, or an error. A lit panel keeps its brightness. */
int auo_156_light_take_over(struct auo_156_light *light, bool has_vdd)
{
	struct auo_156_signals *sig = &light->sig;
	int level = sig->pwm.device ? auo_156_pwm_found_level(&sig->pwm) : 1;
	int ret = auo_156_signals_take_over(sig, light->seq);

	if (ret < 0)
		return ret;

	/* A pin that cannot be read is known only once it has been switched off. */
	if (ret)
		return auo_156_light_off(light) ?: AUO_156_FOUND_PINS;

	/* Its regulator's probe may have raised VLED a moment ago. */
	if (sig->on == BIT(AUO_156_VLED))
		auo_156_seq_count_from(light->seq, AUO_156_VLED_UP, auo_156_now());

	if (has_vdd && sig->on && auo_156_light_is_on(light) && level > 0)
		light->level = level;
	if (sig->on & ~BIT(AUO_156_VLED))
		return AUO_156_FOUND_PINS;

	return sig->on ? AUO_156_FOUND_VLED : AUO_156_FOUND_NOTHING;
}

/* For a panel that is not the model named: see auo_156_pwm_tighten(). */
void auo_156_light_tighten(struct auo_156_light *light, const struct auo_156_link *link)
{
	auo_156_pwm_tighten(&light->sig.pwm, link);
}

/* Returns 0 where user space has nothing to control through this driver. */
unsigned int auo_156_light_max_level(const struct auo_156_light *light)
{
	return light->sig.pwm.device ? AUO_156_MAX_LEVEL : light->sig.wired && !light->sig.foreign;
}

unsigned int auo_156_light_level(const struct auo_156_light *light)
{
	return light->level;
}

/* The next auo_156_light_on() shows it. This alone may be called without the lock. */
void auo_156_light_set_level(struct auo_156_light *light, unsigned int level)
{
	WRITE_ONCE(light->level, level);
}

bool auo_156_light_is_on(const struct auo_156_light *light)
{
	return light->sig.on == light->sig.wired;
}

static int auo_156_light_gate(const struct auo_156_light *light)
{
	return fls(light->sig.wired) - 1;
}

/*
 * A signal that the driver does not switch passes at the earliest moment that
 * the rules allow, so its neighbours keep the waits on both of its sides.
 */
static void auo_156_light_skip(struct auo_156_seq *seq, const struct auo_156_move *move)
{
	ktime_t when = max(auo_156_seq_earliest(seq, move->start), seq->last[move->end]);

	auo_156_seq_count_from(seq, move->start, when);
	auo_156_seq_count_from(seq, move->end, when);
}

/* How long a signal that has been switched may still take to reach the edge @end. */
static u64 auo_156_light_lag_ns(const struct auo_156_light *light, enum auo_156_edge end)
{
	const struct auo_156_signals *sig = &light->sig;

	if (end == AUO_156_PWM_ON || end == AUO_156_PWM_OFF)
		return sig->pwm.device ? auo_156_pwm_latency_ns(&sig->pwm) : 0;

	/* The regulator core has waited for a rise that is declared. */
	if (sig->vled.always_on || (end == AUO_156_VLED_UP && sig->vled.rise_us))
		return 0;

	return auo_156_seq_rule(light->seq, end)->max_us * NSEC_PER_USEC;
}

/* Raises a signal to @level, or lowers it for 0, as soon as the rules allow. */
static int auo_156_light_switch(struct auo_156_light *light, int signal, unsigned int level)
{
	const struct auo_156_move *move = &auo_156_moves[signal][!!level];
	bool lights = level && signal == auo_156_light_gate(light);
	u64 lag_ns = auo_156_light_lag_ns(light, move->end);
	struct auo_156_seq *seq = light->seq;
	ktime_t before, after;
	int ret;

	auo_156_seq_sleep(seq, move->start, seq->last[auo_156_moves[signal][!level].end]);
	auo_156_seq_wait(seq, move->start);
	if (lights)
		auo_156_seq_wait(seq, AUO_156_LIGHT_ON);

	before = auo_156_now();
	ret = auo_156_signals_set(&light->sig, signal, level);
	if (ret)
		return ret;
	after = auo_156_now();

	/* The PWM's period may have been the bootloader's until now. */
	lag_ns = max(lag_ns, auo_156_light_lag_ns(light, move->end));
	auo_156_seq_record(seq, move->start, move->start == AUO_156_VLED_ON ? before : after);
	if (signal == AUO_156_VLED)
		auo_156_seq_record(seq, move->end, after + lag_ns);
	else
		auo_156_seq_count_from(seq, move->end, after + lag_ns);
	if (lights)
		auo_156_seq_record(seq, AUO_156_LIGHT_ON, before);

	return 0;
}

/*
 * Ends the light, and then lowers the signals behind the gate that may fall by
 * @limit. The rest wait for another call, at auo_156_light_next_step(). This
 * carries on past a signal that is stuck, since any other also ends the light.
 */
int auo_156_light_off_by(struct auo_156_light *light, ktime_t limit)
{
	struct auo_156_seq *seq = light->seq;
	int signal = fls(light->sig.on);
	bool lit = signal > auo_156_light_gate(light);
	int ret = 0;

	light->next_step = KTIME_MAX;
	while (signal--) {
		const struct auo_156_move *fall = &auo_156_moves[signal][0];

		if (!(light->sig.on & BIT(signal))) {
			auo_156_light_skip(seq, fall);
		} else if (!lit && !ret && auo_156_seq_earliest(seq, fall->start) > limit) {
			light->next_step = auo_156_seq_earliest(seq, fall->start);
			break;
		} else if (auo_156_insist(auo_156_light_switch(light, signal, 0))) {
			ret = -EIO;
		} else if (lit) {
			auo_156_seq_record(seq, AUO_156_LIGHT_OFF, seq->last[fall->end]);
			lit = false;
		}
	}

	return ret;
}

ktime_t auo_156_light_next_step(const struct auo_156_light *light)
{
	return light->next_step;
}

/*
 * A VLED that is always on rose with VDD at the latest, so the next signal need not
 * wait for it again. That signal takes over VLED's own wait for video.
 */
static void auo_156_light_vled_is_up(struct auo_156_seq *seq)
{
	u32 rise_us = auo_156_seq_rule(seq, AUO_156_VLED_UP)->max_us;

	auo_156_seq_wait(seq, AUO_156_VLED_ON);
	auo_156_seq_count_from(seq, AUO_156_VLED_UP,
			       ktime_add_us(seq->last[AUO_156_VDD_UP], rise_us));
}

/* Shows the level that was set, which may be 0. The caller makes sure of video. */
int auo_156_light_on(struct auo_156_light *light)
{
	struct auo_156_signals *sig = &light->sig;
	unsigned int level = READ_ONCE(light->level);
	int signal, ret = 0;

	if (!level)
		return auo_156_light_off(light);

	/* A way down turns round where it is. What a failure left on is out of order. */
	if (!auo_156_light_is_on(light) &&
	    (light->next_step == KTIME_MAX || sig->on != (sig->wired & (BIT(fls(sig->on)) - 1))))
		ret = auo_156_light_off(light);
	light->next_step = KTIME_MAX;

	if (!ret && sig->pwm.device)
		ret = auo_156_pwm_run(&sig->pwm, sig->on & BIT(AUO_156_PWM) ? level : 0);
	if (auo_156_light_is_on(light))
		return ret;

	for (signal = fls(sig->on); !ret && signal <= auo_156_light_gate(light); signal++) {
		if (sig->wired & BIT(signal))
			ret = auo_156_light_switch(light, signal, level);
		else
			auo_156_light_skip(light->seq, &auo_156_moves[signal][1]);

		if (signal == AUO_156_VLED && sig->vled.always_on)
			auo_156_light_vled_is_up(light->seq);
	}

	if (ret)
		auo_156_light_off(light);

	return ret;
}

void auo_156_light_set_asleep(struct auo_156_light *light, bool asleep)
{
	light->asleep = asleep;
}

/*
 * Some PWM controllers drive the pin high when they stop. So an unused PWM runs
 * at duty 0 while the panel has VDD, and while nothing else keeps the light off.
 * It always stops for suspend, which other controllers refuse while they run.
 */
void auo_156_light_park(struct auo_156_light *light, bool has_vdd)
{
	struct auo_156_signals *sig = &light->sig;
	bool only_gate = auo_156_rail_live(&sig->vled) && !sig->enable_pin.gpio;

	if (sig->pwm.device && !(sig->on & BIT(AUO_156_PWM)))
		auo_156_pwm_idle(&sig->pwm, !light->asleep && (has_vdd || only_gate));
}

void auo_156_light_show(const struct auo_156_light *light, struct seq_file *s)
{
	if (light->sig.foreign)
		seq_printf(s, "backlight: foreign %s\n", dev_name(&light->sig.foreign->dev));
	else if (light->sig.wired)
		seq_printf(s, "backlight: own %s\nbrightness: %u\n", dev_name(light->seq->dev),
			   READ_ONCE(light->level));
	else
		seq_puts(s, "backlight: none\n");
	auo_156_signals_show(&light->sig, s);
}
