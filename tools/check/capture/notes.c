// SPDX-License-Identifier: GPL-2.0
/* Tells the user what was made of a capture, where a look at the waveform might say otherwise. */

#include <sys/param.h>

#include "capture.h"
#include "output.h"

/* The manual asks for samples this far apart. */
#define COARSE	(10 * US)

#define USE_THE_ORIGINAL \
	"use the instrument's own file: a spreadsheet saves only the digits that it shows"
#define CHECK_THE_PROBE \
	"if it was on, check the probe and the attenuation that the instrument is set to"

void note_clock(const struct clock *clock)
{
	if (clock->rounding > MAX(clock_step(clock), COARSE))
		note(USE_THE_ORIGINAL,
		     "the times are rounded to %.4g us, though the samples are closer",
		     clock->rounding / US);

	if (clock->assumed && clock->common_gap > MAX(clock->declared, COARSE))
		note("if that is the time between samples, say so with --rate",
		     "the file states no sample rate, and has all its edges on a grid of %.6g us",
		     clock->common_gap / US);
}

void note_probe(const struct probe *probe)
{
	const char *name = signal_names[probe->signal];

	if (probe->track->glitches)
		note("look at the first one, and shorten the probe's ground lead if it is not real",
		     "%s has %llu short pulses that were taken for noise, the first at %.3f ms",
		     name, probe->track->glitches, probe->track->first_glitch / MS);

	if (probe->analogue && !probe->track->initial && !probe->track->count &&
	    probe->signal != SIG_VIDEO && probe->signal != SIG_LINK)
		note(CHECK_THE_PROBE,
		     "%s reaches only %.2f V on %s, so it is taken to be off", name, probe->most,
		     probe->channel);

	if (probe->signal == SIG_VIDEO && probe->track == &probe->levels && !probe->doubt)
		note("if it is a lane, probe one that the instrument can follow",
		     "video does not toggle, so it is taken to run while %s is high",
		     probe->channel);
}

void state_assumptions(const struct capture *capture)
{
	const struct probe *vdd = &capture->probes[SIG_VDD], *vled = &capture->probes[SIG_VLED];
	const struct probe *video = &capture->probes[SIG_VIDEO];
	unsigned int cycles = vdd->track && vdd->track->initial;
	double step = 0;

	for (size_t i = 0; vdd->track && i < vdd->track->count; i++)
		cycles += vdd->track->changes[i].level;
	for (unsigned int i = 0; i < NUM_PROBES; i++)
		step = MAX(step, capture->probes[i].step);

	remark("%.6g s with %u power cycle%s; samples are taken to be %.4g us apart.",
	       (capture->end - capture->begin) / 1e9, cycles, cycles == 1 ? "" : "s", step / US);
	if ((vdd->track && !vdd->analogue) || (vled->track && !vled->analogue && !vled->tied))
		remark("Rails on logic channels are taken to rise and fall within %g ms (--ramp).",
		       capture->ramp / MS);
	if (may_hide_carrier(capture))
		remark("A breach at PWM may be false, as these samples could hide a carrier.");
	if (capture->panel->lanes && video->track && video->track != &video->levels)
		remark("Video is taken to start with the lane, though link training comes first.");
}
