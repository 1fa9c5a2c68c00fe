// SPDX-License-Identifier: GPL-2.0
/* Holds a capture against the rules that have no T number. */

#include <limits.h>
#include <sys/param.h>

#include "capture.h"

/* Boards run backlights at up to this, which must not alias into the legal range. */
#define FASTEST_HZ	50000
/* Every model takes this much for a low. */
#define LOW_VOLTS	0.5
/* No file states its instrument's error. Eight bits allow no less than this. */
#define ACCURACY	0.01

/* Takes a value that is known to within @error. */
static void within(struct verdict *verdict, double ns, double value, double error,
		   struct span range, const char *unit)
{
	verdict->lowest = verdict->count ? MIN(verdict->lowest, value) : value;
	verdict->highest = verdict->count ? MAX(verdict->highest, value) : value;
	verdict->unit = unit;
	verdict->limit.min_ms = MAX(verdict->limit.min_ms, range.lo);
	verdict->limit.max_ms = range.hi == NEVER ? NO_LIMIT : range.hi;
	verdict->count++;

	if (value + error < range.lo)
		judge_breach(verdict, ns, "%.5g %s is under %g", value, unit, range.lo);
	else if (value - error > range.hi)
		judge_breach(verdict, ns, "%.5g %s is over %g", value, unit, range.hi);
	else if (value - error < range.lo || value + error > range.hi)
		doubt(verdict, "at %.3f ms: %.5g to %.5g %s, too close for these samples", ns / MS,
		      value - error, value + error, unit);
}

static void within_volts(struct verdict *verdict, double ns, double volts, double error,
			 struct span range)
{
	within(verdict, ns, volts, error + ACCURACY * volts, range, "V");
}

static void within_extremes(struct verdict *verdict, const struct extremes *volts, double error,
			    struct span range)
{
	within_volts(verdict, volts->least_at, volts->least, error, range);
	if (volts->most > volts->least)
		within_volts(verdict, volts->most_at, volts->most, error, range);
}

/* The time for which a track has a level, after its first @count edges: surely, and at most. */
static bool stay(const struct capture *capture, const struct track *track, size_t count,
		 bool ramps_too, struct span *surely, struct span *maybe)
{
	const struct span begin = { capture->begin, capture->begin };
	const struct span end = { capture->end, capture->end };
	const struct change *from = count ? &track->changes[count - 1] : NULL;
	const struct change *to = count < track->count ? &track->changes[count] : NULL;
	struct span first = from ? from->start : begin;
	struct span last = !to ? end : ramps_too ? to->end : to->start;

	*surely = (struct span){ first.hi, last.lo };
	*maybe = (struct span){ first.lo, last.hi };

	return from ? from->level : track->initial;
}

static bool overlap(struct span a, struct span b)
{
	return MAX(a.lo, b.lo) < MIN(a.hi, b.hi);
}

/* VDD counts as off from the start of its fall to the end of its rise. */
static void judge_input(const struct capture *capture, struct verdict *verdict, unsigned int signal,
			const struct track *input)
{
	const struct track *vdd = capture->probes[SIG_VDD].track;
	size_t i = 0, j = 0;

	while (i <= vdd->count && j <= input->count) {
		struct span off, maybe_off, high, maybe_high;
		bool vdd_on = stay(capture, vdd, i, true, &off, &maybe_off);
		bool input_on = stay(capture, input, j, false, &high, &maybe_high);

		verdict->count += !vdd_on;
		if (!vdd_on && input_on && overlap(off, high))
			judge_breach(verdict, MAX(off.lo, high.lo), "%s is on while VDD is off",
				     signal_names[signal]);
		else if (!vdd_on && input_on && overlap(maybe_off, maybe_high))
			doubt(verdict, "at %.3f ms: %s is too close to an edge of VDD",
			      MAX(maybe_off.lo, maybe_high.lo) / MS, signal_names[signal]);

		if (vdd_on || (input_on && maybe_off.hi < maybe_high.hi))
			i++;
		else
			j++;
	}
}

static void judge_inputs(const struct capture *capture, struct verdict *verdict)
{
	const struct probe *video = &capture->probes[SIG_VIDEO];

	if (lacks(capture, verdict, SIG_VDD))
		return;

	for (unsigned int signal = SIG_VIDEO; signal <= SIG_ENABLE; signal++)
		if (!capture->probes[signal].tied && !lacks(capture, verdict, signal))
			judge_input(capture, verdict, signal, capture->probes[signal].track);

	for (unsigned int signal = SIG_PWM; signal <= SIG_ENABLE; signal++) {
		const struct extremes *lows = &capture->probes[signal].pin.lows;

		if (lows->most > LOW_VOLTS)
			doubt(verdict, "at %.3f ms: %s rests at %.2f V, which may not count as low",
			      lows->most_at / MS, signal_names[signal], lows->most);
	}

	doubt_pwm_low(capture, verdict);

	/* A lane can also rest high. */
	if (video->track && video->track != &video->levels && !video->analogue)
		judge_input(capture, verdict, SIG_VIDEO, &video->levels);
}

/* Its count of periods is exact, and its length is known to one sample. */
static void judge_run(struct verdict *verdict, const struct run *run, double step,
		      struct span range)
{
	double hz = 1e9 / run_period(run);

	if (run->count)
		within(verdict, run->start, hz, hz * step / run->length, range, "Hz");
}

static bool is_unsteady(const struct pwm *pwm)
{
	return pwm->periods > 8 && pwm->steady_periods < pwm->periods / 2;
}

static void judge_frequency(const struct capture *capture, struct verdict *verdict)
{
	const struct probe *probe = &capture->probes[SIG_PWM];
	const struct pwm *pwm = &probe->pwm;
	struct span range = { capture->panel->min_hz, capture->panel->max_hz };
	double rate = 1e9 / probe->step;

	/* Too few samples make a carrier look slower than it is, never faster. */
	if (probe->track && !probe->tied)
		judge_run(verdict, &pwm->fastest, probe->step, (struct span){ 0, range.hi });
	verdict->limit.min_ms = range.lo;
	if (lacks(capture, verdict, SIG_PWM))
		return;

	if (is_unsteady(pwm))
		doubt(verdict, "the carrier has no steady period");
	else if (rate >= 2 * range.hi)
		judge_run(verdict, &pwm->slowest, probe->step, range);

	if (verdict->count && rate <= FASTEST_HZ + range.hi)
		doubt(verdict, "needs over %g samples a second", FASTEST_HZ + range.hi);
}

static void judge_duty(const struct capture *capture, struct verdict *verdict)
{
	const struct probe *probe = &capture->probes[SIG_PWM];
	const struct panel *panel = capture->panel;

	if (lacks(capture, verdict, SIG_PWM))
		return;

	for (int slow = 0; slow < 2; slow++) {
		const struct run *run = &probe->pwm.dimmest[slow];
		struct span range = { slow ? panel->min_duty_below_1khz : panel->min_duty, NEVER };

		if (run->count)
			within(verdict, run->start, 100 * run->narrowest / run_period(run),
			       100 * probe->step / run_period(run), range, "%");
	}

	if (is_unsteady(&probe->pwm))
		doubt(verdict, "the carrier has no steady period");
}

static bool lacks_analogue(const struct capture *capture, struct verdict *verdict,
			   unsigned int signal)
{
	const struct probe *probe = &capture->probes[signal];

	if (probe->track && !probe->analogue)
		doubt(verdict, "needs an analogue channel for %s", signal_names[signal]);
	else if (!probe->track)
		lacks(capture, verdict, signal);

	return !probe->analogue;
}

static void judge_rail(const struct capture *capture, struct verdict *verdict, unsigned int signal,
		       unsigned int min_mv, unsigned int max_mv)
{
	const struct rail *rail = &capture->probes[signal].rail;
	struct span range = { min_mv / 1e3, max_mv / 1e3 };
	double noise;

	if (lacks_analogue(capture, verdict, signal) || !rail->steady.seen)
		return;

	/* The mean of a plateau is good to far less than the noise. */
	noise = rail_noise(rail);
	within_extremes(verdict, &rail->steady, noise / 16 + rail->filter.resolution / 2, range);

	if (rail->moments.most - noise > MAX(range.hi, rail->steady.most))
		within_volts(verdict, rail->moments.most_at, rail->moments.most, noise, range);
	if (rail->dips.seen && rail->dips.least + noise < MIN(range.lo, rail->steady.least))
		within_volts(verdict, rail->dips.least_at, rail->dips.least, noise, range);
}

static void judge_highs(const struct capture *capture, struct verdict *verdict)
{
	const struct range *mv = &capture->panel->high_mv;
	struct span range = { mv->min / 1e3, mv->max == UINT_MAX ? NEVER : mv->max / 1e3 };

	for (unsigned int signal = SIG_PWM; signal <= SIG_ENABLE; signal++) {
		const struct extremes *highs = &capture->probes[signal].pin.highs;

		if (capture->probes[signal].tied || lacks_analogue(capture, verdict, signal))
			continue;

		if (highs->seen)
			within_extremes(verdict, highs, 0, range);
		else
			doubt(verdict, "%s is never high for three samples", signal_names[signal]);
	}
}

static struct verdict *add_check(struct judge *judge, const char *name, const char *what)
{
	struct verdict *verdict = &judge->verdicts[judge->num_verdicts++];

	*verdict = (struct verdict){ .limit = { .name = name, .what = what }, .applies = true };

	return verdict;
}

void judge_ranges(const struct capture *capture, struct judge *judge)
{
	struct verdict *checks = &judge->verdicts[judge->num_limits];
	const struct panel *panel = capture->panel;

	judge_inputs(capture, &checks[CHECK_INPUTS]);
	judge_duty(capture, &checks[CHECK_DUTY]);
	judge_frequency(capture, &checks[CHECK_FREQUENCY]);
	judge_rail(capture, &checks[CHECK_VLED], SIG_VLED, panel->min_vled_mv, panel->max_vled_mv);

	/* The last two checks need the running kernel. Two on voltages take their place. */
	judge->num_verdicts = judge->num_limits + CHECK_IDLE;
	judge_rail(capture, add_check(judge, "vdd", "VDD voltage in range"), SIG_VDD,
		   panel->min_vdd_mv, panel->max_vdd_mv);
	judge_highs(capture, add_check(judge, "high", "PWM, enable high level"));

	for (unsigned int i = judge->num_limits; i < judge->num_verdicts; i++)
		if (!judge->verdicts[i].count)
			doubt(&judge->verdicts[i], "not in the capture");
}
