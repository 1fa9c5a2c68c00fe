// SPDX-License-Identifier: GPL-2.0
/*
 * The light. VLED, PWM and enable rise in that order and fall in reverse. The
 * last of them that the board wires is the gate: the light is on while it is.
 */

#include <linux/backlight.h>
#include <linux/bitops.h>

#include "brightness.h"
#include "delay.h"
#include "light.h"
#include "signals.h"

#define AUO_156_DEFAULT_LEVEL	(AUO_156_MAX_LEVEL * 4 / 5)

struct auo_156_light {
	struct auo_156_seq *seq;
	struct auo_156_signals sig;
	unsigned int level;	/* the brightness that user space wants, 0 for none */
	ktime_t next_step;	/* of a way down that is not finished, or KTIME_MAX */
	bool asleep;		/* the PWM controller is about to suspend, or has */
};

/* A pin settles as it switches; only VLED ramps. */
static const struct {
	enum auo_156_edge on, up, off, down;
} auo_156_edges[AUO_156_NUM_SIGNALS] = {
	{ AUO_156_VLED_ON, AUO_156_VLED_UP, AUO_156_VLED_OFF, AUO_156_VLED_DOWN },
	{ AUO_156_PWM_ON, AUO_156_PWM_ON, AUO_156_PWM_OFF, AUO_156_PWM_OFF },
	{ AUO_156_ENABLE_ON, AUO_156_ENABLE_ON, AUO_156_ENABLE_OFF, AUO_156_ENABLE_OFF },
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
	unsigned int max;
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

	max = light->sig.pwm ? AUO_156_MAX_LEVEL : 1;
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
	int level = sig->pwm ? auo_156_pwm_found_level(sig->pwm) : 1;
	int ret = auo_156_signals_take_over(sig, light->seq);

	if (ret < 0)
		return ret;

	/* A pin that cannot be read is known only once it has been switched off. */
	if (ret)
		return auo_156_light_off(light) ?: AUO_156_FOUND_PINS;

	/* Its regulator's probe may have raised VLED a moment ago. */
	if (sig->on == BIT(AUO_156_VLED))
		auo_156_seq_count_from(light->seq, AUO_156_VLED_UP, ktime_get_boottime());

	if (has_vdd && sig->on && auo_156_light_is_on(light) && level > 0)
		light->level = level;
	if (sig->on & ~BIT(AUO_156_VLED))
		return AUO_156_FOUND_PINS;

	return sig->on ? AUO_156_FOUND_VLED : AUO_156_FOUND_NOTHING;
}

/* For a panel that is not the model named: see auo_156_pwm_tighten(). */
void auo_156_light_tighten(struct auo_156_light *light, const struct auo_156_link *link)
{
	if (light->sig.pwm)
		auo_156_pwm_tighten(light->sig.pwm, link);
}

/* Returns 0 where user space has nothing to control through this driver. */
unsigned int auo_156_light_max_level(const struct auo_156_light *light)
{
	return light->sig.pwm ? AUO_156_MAX_LEVEL : light->sig.wired && !light->sig.foreign;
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
static void auo_156_light_skip(struct auo_156_seq *seq, enum auo_156_edge edge,
			       enum auo_156_edge settled)
{
	ktime_t when = max(auo_156_seq_earliest(seq, edge), seq->last[settled]);

	auo_156_seq_count_from(seq, edge, when);
	auo_156_seq_count_from(seq, settled, when);
}

static u64 auo_156_light_latency_ns(const struct auo_156_light *light, enum auo_156_signal signal)
{
	return signal == AUO_156_PWM && light->sig.pwm ? auo_156_pwm_latency_ns(light->sig.pwm) : 0;
}

static u32 auo_156_light_ramp_us(const struct auo_156_light *light, enum auo_156_edge settled)
{
	return light->sig.vled.always_on ? 0 : auo_156_seq_rule(light->seq, settled)->max_us;
}

static int auo_156_light_raise(struct auo_156_light *light, enum auo_156_signal signal,
			       unsigned int level)
{
	enum auo_156_edge edge = auo_156_edges[signal].on;
	bool gate = signal == auo_156_light_gate(light);
	struct auo_156_seq *seq = light->seq;
	ktime_t start, now;
	int ret;

	auo_156_seq_sleep(seq, edge, seq->last[auo_156_edges[signal].down]);
	auo_156_seq_wait(seq, edge);
	if (gate)
		auo_156_seq_wait(seq, AUO_156_LIGHT_ON);

	start = ktime_get_boottime();
	ret = auo_156_signals_set(&light->sig, signal, level);
	if (ret)
		return ret;
	now = ktime_get_boottime();

	if (signal == AUO_156_VLED) {
		/* The regulator core has waited for a rise that is declared. */
		if (!light->sig.vled.rise_us)
			now = ktime_add_us(now, auo_156_light_ramp_us(light, AUO_156_VLED_UP));
		auo_156_seq_record(seq, AUO_156_VLED_ON, start);
		auo_156_seq_record(seq, AUO_156_VLED_UP, now);
	} else {
		auo_156_seq_record(seq, edge, now);
		auo_156_seq_count_from(seq, edge, now + auo_156_light_latency_ns(light, signal));
	}

	if (gate)
		auo_156_seq_record(seq, AUO_156_LIGHT_ON, start);

	return 0;
}

static int auo_156_light_lower(struct auo_156_light *light, enum auo_156_signal signal)
{
	u64 latency_ns = auo_156_light_latency_ns(light, signal);
	enum auo_156_edge edge = auo_156_edges[signal].off;
	struct auo_156_seq *seq = light->seq;
	unsigned int tries = AUO_156_TRIES;
	ktime_t now;
	int ret;

	auo_156_seq_sleep(seq, edge, seq->last[auo_156_edges[signal].up]);
	auo_156_seq_wait(seq, edge);
	do {
		ret = auo_156_signals_set(&light->sig, signal, 0);
	} while (ret && --tries);
	if (ret)
		return ret;

	now = ktime_get_boottime();
	auo_156_seq_record(seq, edge, now);
	/* If this was the first change, the period before it was the bootloader's. */
	latency_ns = max(latency_ns, auo_156_light_latency_ns(light, signal));
	auo_156_seq_count_from(seq, edge, now + latency_ns);
	if (signal == AUO_156_VLED) {
		now = ktime_add_us(now, auo_156_light_ramp_us(light, AUO_156_VLED_DOWN));
		auo_156_seq_record(seq, AUO_156_VLED_DOWN, now);
	}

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
		enum auo_156_edge off = auo_156_edges[signal].off;
		enum auo_156_edge down = auo_156_edges[signal].down;

		if (!(light->sig.on & BIT(signal))) {
			auo_156_light_skip(seq, off, down);
		} else if (!lit && !ret && auo_156_seq_earliest(seq, off) > limit) {
			light->next_step = auo_156_seq_earliest(seq, off);
			break;
		} else if (auo_156_light_lower(light, signal)) {
			ret = -EIO;
		} else if (lit) {
			auo_156_seq_record(seq, AUO_156_LIGHT_OFF, seq->last[down]);
			lit = false;
		}
	}

	return ret;
}

ktime_t auo_156_light_next_step(const struct auo_156_light *light)
{
	return light->next_step;
}

int auo_156_light_off(struct auo_156_light *light)
{
	return auo_156_light_off_by(light, KTIME_MAX);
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

	if (!ret && sig->pwm)
		ret = auo_156_pwm_run(sig->pwm, sig->on & BIT(AUO_156_PWM) ? level : 0);
	if (auo_156_light_is_on(light))
		return ret;

	for (signal = fls(sig->on); !ret && signal <= auo_156_light_gate(light); signal++) {
		if (sig->wired & BIT(signal))
			ret = auo_156_light_raise(light, signal, level);
		else
			auo_156_light_skip(light->seq, auo_156_edges[signal].on,
					   auo_156_edges[signal].up);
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
	const struct auo_156_signals *sig = &light->sig;
	bool only_gate = auo_156_rail_live(&sig->vled) && !sig->enable_pin.gpio;

	if (sig->pwm && !(sig->on & BIT(AUO_156_PWM)))
		auo_156_pwm_idle(sig->pwm, !light->asleep && (has_vdd || only_gate));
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
