// SPDX-License-Identifier: GPL-2.0
/* Turns a PWM carrier into one signal that is on or off, with a frequency and a duty. */

#include <sys/param.h>

#include "pwm.h"

#define RINGING		(2 * US)
/* More transitions than these in one burst are a fast carrier, not ringing. */
#define MAX_RINGS	32
/* A little over the longest period that any model allows. */
#define LEGAL_GAP	(11 * MS)
/* Carriers are recognised down to 10 Hz. */
#define SLOW_GAP	(100 * MS)
#define MIN_RUN		3

static double width(const struct pulse *pulse)
{
	return pulse->fall - pulse->rise;
}

static double ringing(const struct pwm *pwm)
{
	return MAX(RINGING, 1.5 * pwm->step);
}

static void end_run(struct pwm *pwm)
{
	const struct run run = pwm->run;
	struct run *dimmest;
	double period;

	pwm->run = (struct run){};
	pwm->periods += run.count;
	if (run.count < MIN_RUN)
		return;

	period = run_period(&run);
	dimmest = &pwm->dimmest[period > 1.001 * MS];
	pwm->period = period;
	pwm->steady_periods += run.count;
	pwm->narrowest = MIN(pwm->narrowest, run.narrowest);

	if (!pwm->fastest.count || period < run_period(&pwm->fastest))
		pwm->fastest = run;
	if (!pwm->slowest.count || period > run_period(&pwm->slowest))
		pwm->slowest = run;
	if (!dimmest->count || run.narrowest * run_period(dimmest) < dimmest->narrowest * period)
		*dimmest = run;
}

/* A stretch's first and last pulses may be cut short, so their widths do not count. */
static void add_period(struct pwm *pwm, double period)
{
	struct run *run = &pwm->run;

	if (run->count && __builtin_fabs(period - run_period(run)) > 1.5 * pwm->step + period / 50)
		end_run(pwm);

	if (run->count)
		run->narrowest = MIN(run->narrowest, width(&pwm->last));
	else
		*run = (struct run){ .start = pwm->last.rise, .narrowest = NEVER };
	run->count++;
	run->length += period;
	if (run->count >= MIN_RUN)
		pwm->period = run_period(run);
}

/* A carrier stops somewhere between its last pulse and the one that did not come. */
static void end_stretch(struct pwm *pwm, bool stops)
{
	const struct pulse *first = &pwm->first, *last = &pwm->last;
	struct track *track = &pwm->track;
	double period, beat;

	end_run(pwm);
	period = pwm->period ?: pwm->longest;
	/* What looks like the carrier may be its beat with the samples, which shows late. */
	beat = pwm->step > ALIASING ? period : 0;

	if (!pwm->period && pwm->widest <= GLITCH && stops) {
		track_glitch(track, first->rise);
	} else {
		if (!track->count && first->rise - pwm->begin <= pwm->period)
			track->initial = true;
		else
			track_edge(track, true, first->before_rise - beat, first->rise - beat,
				   first->rise);
		if (stops)
			track_edge(track, false, last->before_fall, last->fall,
				   MAX(last->fall, last->rise + period));
		pwm->erratic |= pwm->bridged && !pwm->period;
	}

	pwm->pulses = 0;
	pwm->period = 0;
	pwm->widest = 0;
	pwm->longest = 0;
	pwm->bridged = false;
}

static double longest_gap(const struct pwm *pwm)
{
	if (pwm->period)
		return MAX(3 * pwm->period, LEGAL_GAP);

	return pwm->widest > SLOW_GAP || pwm->widest <= GLITCH ? LEGAL_GAP : SLOW_GAP;
}

static void accept_pulse(struct pwm *pwm, const struct pulse *pulse)
{
	double gap = pulse->rise - pwm->last.fall;

	if (pwm->pulses && gap > longest_gap(pwm))
		end_stretch(pwm, true);

	if (pwm->pulses++) {
		pwm->bridged |= gap > LEGAL_GAP;
		pwm->longest = MAX(pwm->longest, pulse->rise - pwm->last.rise);
		add_period(pwm, pulse->rise - pwm->last.rise);
	} else {
		pwm->first = *pulse;
	}
	pwm->all_pulses++;
	pwm->thin_pulses += pulse->ragged || width(pulse) < 1.5 * pwm->step;
	pwm->last = *pulse;
	pwm->widest = MAX(pwm->widest, width(pulse));
}

static bool alike(const struct pulse *narrow, const struct pulse *other)
{
	return __builtin_fabs(narrow->rise - other->rise) < LEGAL_GAP &&
	       width(other) <= 4 * width(narrow);
}

/* A narrow pulse is noise unless one beside it is narrow too. */
static void release(struct pwm *pwm, const struct pulse *next)
{
	const struct pulse *held = &pwm->held;

	if (!pwm->has_held)
		return;

	pwm->has_held = false;
	if (width(held) > MIN(ringing(pwm), GLITCH) || (next && alike(held, next)) ||
	    (pwm->pulses && alike(held, &pwm->last)))
		accept_pulse(pwm, held);
	else
		track_glitch(&pwm->track, held->rise);
}

static void set_level(struct pwm *pwm, bool level, double before, double now)
{
	pwm->high = level;
	if (level)
		pwm->rising = (struct pulse){ .before_rise = before, .rise = now };
	pwm->rising.ragged |= pwm->burst.count > 2;
	if (level)
		return;

	pwm->rising.before_fall = before;
	pwm->rising.fall = now;
	release(pwm, &pwm->rising);
	pwm->held = pwm->rising;
	pwm->has_held = true;
}

static void end_burst(struct pwm *pwm)
{
	const struct burst *burst = &pwm->burst;
	double length = burst->last - burst->first;

	if (burst->count > MAX_RINGS && length > GLITCH) {
		struct run fast = { burst->count / 2, burst->first, length, 0 };

		if (!pwm->fastest.count || run_period(&fast) < run_period(&pwm->fastest))
			pwm->fastest = fast;
		pwm->narrowest = 0;
		if (!burst->from)
			set_level(pwm, true, burst->before, burst->first);
		if (!burst->to)
			set_level(pwm, false, burst->before_last, burst->last);
	} else if (burst->count) {
		set_level(pwm, !burst->from, burst->before, burst->first);
		if (burst->to == burst->from)
			set_level(pwm, burst->to, burst->before_last, burst->last);
	}
	pwm->burst.count = 0;
}

void pwm_begin(struct pwm *pwm, bool level, double now)
{
	track_clear(&pwm->track);
	*pwm = (struct pwm){ .begin = now, .narrowest = NEVER };
	if (level)
		set_level(pwm, true, now, now);
}

void pwm_toggle(struct pwm *pwm, bool level, double before, double now, double step)
{
	pwm->step = step;
	if (now - pwm->burst.last > ringing(pwm))
		end_burst(pwm);
	burst_add(&pwm->burst, level, before, now);
}

void pwm_end(struct pwm *pwm, double now)
{
	end_burst(pwm);
	if (pwm->high) {
		pwm->rising.fall = now;
		release(pwm, &pwm->rising);
		accept_pulse(pwm, &pwm->rising);
	}
	release(pwm, NULL);

	if (pwm->pulses)
		end_stretch(pwm, !pwm->high && now - pwm->last.fall >= 2 * pwm->period);
}
