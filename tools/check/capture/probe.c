// SPDX-License-Identifier: GPL-2.0
/* Hands a channel's samples to whatever finds the edges of its kind of signal. */

#include <sys/param.h>

#include "probe.h"

/* A pin's thresholds lie below any high that the panels ask for, so that a weak high shows. */
#define PIN_LOW_VOLTS	0.9
#define PIN_HIGH_VOLTS	1.4
/* A lane rests below this, and any logic high is above it. */
#define MARKER_VOLTS	1.6
#define VDD_ON_VOLTS	1.5
#define VLED_ON_VOLTS	3.5

/* A slow ramp can keep a logic input chattering with pauses this long. */
#define CHATTER		MS
/* A shorter low on HPD is DisplayPort's interrupt. */
#define HPD_PULSE	(2 * MS)
/* No model allows a narrower PWM pulse. */
#define NARROWEST	(2.5 * US)

static bool is_lane(const struct probe *probe)
{
	return probe->signal == SIG_VIDEO || probe->signal == SIG_LINK;
}

static void end_burst(struct probe *probe)
{
	if (probe->burst.count)
		track_burst(&probe->levels, &probe->burst,
			    probe->signal == SIG_HPD ? HPD_PULSE : GLITCH);
	probe->burst.count = 0;
}

/* A channel may have a sample in only some of the rows. */
static double step_so_far(const struct probe *probe)
{
	double step = clock_step_so_far(probe->clock);

	return probe->silence && !probe_holds(probe) ? MAX(step, probe->silence) : step;
}

static void toggle(struct probe *probe, double before, double now)
{
	double step = step_so_far(probe);

	probe->high = !probe->high;
	if (probe->signal == SIG_PWM) {
		pwm_toggle(&probe->pwm, probe->high, before, now, step);
		return;
	}

	if (now - probe->burst.last > (probe->signal == SIG_HPD ? HPD_PULSE : CHATTER))
		end_burst(probe);
	burst_add(&probe->burst, probe->high, before, now);

	if (is_lane(probe) && !probe->analogue) {
		probe->lane.step = step;
		lane_toggle(&probe->lane, before, now);
	}
}

static void begin(struct probe *probe)
{
	double value = probe->first_value;

	probe->high = probe->analogue ? value > PIN_HIGH_VOLTS : value;
	probe->burst.count = 0;
	track_clear(&probe->levels);
	probe->levels.initial = probe->high;
	pwm_begin(&probe->pwm, probe->high, probe->begin);
	lane_begin(&probe->lane, value, probe->begin);
	if (probe->analogue && is_rail(probe->signal))
		rail_begin(&probe->rail, probe->signal == SIG_VDD ? VDD_ON_VOLTS : VLED_ON_VOLTS,
			   value, probe->begin);
}

static void pin_sample(struct probe *probe, double volts, double before, double now)
{
	bool high = volts > (probe->high ? PIN_LOW_VOLTS : PIN_HIGH_VOLTS);

	/* A sample next to an edge may be on its slope. */
	if ((probe->was_high || probe->clock->changes_only) && probe->high && high)
		pin_high(&probe->pin, probe->value, now);
	pin_rest(&probe->pin, high, volts, now);
	probe->was_high = probe->high;

	if (high != probe->high)
		toggle(probe, before, now);
	if (is_lane(probe)) {
		probe->lane.step = step_so_far(probe);
		lane_sample(&probe->lane, volts, before, now);
	}
}

static void take(struct probe *probe, double value, double now)
{
	/* Rows with the same time came after the last row that had another. */
	double before = probe->clock->changes_only ? probe->now :
						     MIN(probe->now, probe->clock->before);

	probe->most = MAX(probe->most, value);
	if (probe->analogue && is_rail(probe->signal))
		rail_sample(&probe->rail, value, before, now);
	else if (probe->analogue)
		pin_sample(probe, value, before, now);
	else if (probe->high != !!value)
		toggle(probe, before, now);

	probe->value = value;
	probe->now = now;
}

/* Where only changes are listed, fills in enough samples for a plateau to show. */
static void hold(struct probe *probe, double until)
{
	if (!probe->analogue || !probe->clock->changes_only)
		return;

	for (int i = 0; i < 20 && probe->now + MS < until; i++)
		take(probe, probe->value, probe->now + MS);
	if (probe->now < until)
		take(probe, probe->value, until);
}

/* A channel counts as logic until it shows something other than 0 and 1. */
void probe_sample(struct probe *probe, double value)
{
	struct clock *clock = probe->clock;

	if (!probe->begun) {
		probe->begun = true;
		probe->begin = clock->now;
		probe->first_value = value;
		probe->value = value;
		probe->now = clock->now;
		begin(probe);
	}

	if (!probe->analogue && value != 0 && value != 1) {
		probe->analogue = true;
		clock->analogue = true;
		begin(probe);
	}

	if (probe->now < clock->before && clock->now - probe->now > probe->silence) {
		probe->silence = clock->now - probe->now;
		probe->silent_from = probe->now;
	}

	hold(probe, clock->now - clock->declared);
	take(probe, value, clock->now);
}

void probe_stop(struct probe *probe)
{
	if (probe->begun && !probe->stopped) {
		probe->stopped = true;
		probe->end = probe->clock->now;
	}
}

/* Whether a value is known to last until the next one, or the end of the file. */
bool probe_holds(const struct probe *probe)
{
	return probe->clock->changes_only || !clock_is_dense(probe->clock);
}

/* A logic input switches somewhere on a rail's ramp. */
static void allow_for_ramps(struct track *track, double ramp)
{
	for (size_t i = 0; i < track->count; i++) {
		track->changes[i].start.lo -= ramp;
		track->changes[i].end.hi += ramp;
	}
}

static void end_pwm(struct probe *probe)
{
	struct pwm *pwm = &probe->pwm;
	bool never_on, thin;

	pwm_end(pwm, probe->end);
	probe->track = &pwm->track;
	never_on = !pwm->track.count && !pwm->track.initial;
	thin = pwm->narrowest < 1.05 * probe->step || 4 * pwm->thin_pulses > pwm->all_pulses;

	if (pwm->erratic)
		probe->doubt = "PWM is neither steady nor a carrier";
	else if (probe->step > NARROWEST && (never_on || thin))
		probe->doubt = "PWM pulses can slip between the samples";
}

/* A signal that never toggles is taken for a marker, which is high during video. */
static void end_lane(struct probe *probe)
{
	struct track *toggling = lane_end(&probe->lane, probe->analogue, probe->end);

	if (toggling) {
		track_resolve(&probe->levels, probe->clock, probe->analogue);
		probe->track = toggling;
	} else if (!probe->levels.count) {
		probe->doubt = "the lane is never seen to start or stop";
	} else if (probe->analogue && probe->pin.highs.least < MARKER_VOLTS) {
		probe->doubt = "the lane's swing is lost in the noise";
	}
}

/* @ramp is the longest that a rail on a logic channel may take to rise or fall. */
void probe_end(struct probe *probe, double file_end, double ramp)
{
	const struct clock *clock = probe->clock;

	if (!probe_holds(probe))
		probe->end = probe->now;
	else if (!probe->stopped)
		probe->end = file_end;

	hold(probe, probe->end);
	end_burst(probe);
	pin_end(&probe->pin);
	probe->step = MAX(clock_step(clock), clock->rounding);
	if (!probe_holds(probe))
		probe->step = MAX(probe->step, probe->silence);
	probe->track = &probe->levels;

	if (probe->analogue && is_rail(probe->signal)) {
		rail_end(&probe->rail, probe->end);
		track_resolve(&probe->rail.steps, clock, true);
		probe->track = &probe->rail.track;
	} else if (probe->signal == SIG_PWM) {
		end_pwm(probe);
	} else if (is_lane(probe)) {
		end_lane(probe);
	}

	track_resolve(probe->track, clock, probe->analogue);
	if (!probe->analogue && is_rail(probe->signal))
		allow_for_ramps(probe->track, ramp);
}
