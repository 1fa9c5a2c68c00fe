// SPDX-License-Identifier: GPL-2.0
/* Tells the user what was made of a capture, where a look at the waveform might say otherwise. */

#include <sys/param.h>

#include "capture.h"
#include "output.h"

void note_probe(const struct probe *probe)
{
	const char *name = signal_names[probe->signal];

	if (probe->track->glitches)
		note("look at the first one, and shorten the probe's ground lead if it is not real",
		     "%s has %llu short pulses that were taken for noise, the first at %.3f ms", name,
		     probe->track->glitches, probe->track->first_glitch / MS);

	if (probe->analogue && !probe->track->initial && !probe->track->count &&
	    probe->signal != SIG_VIDEO && probe->signal != SIG_LINK)
		note("if it was on, check the probe and the attenuation that the instrument is set to",
		     "%s reaches only %.2f V on %s, so it is taken to be off", name, probe->most,
		     probe->channel);

	if (probe->signal == SIG_VIDEO && probe->track == &probe->levels && !probe->doubt)
		note("if it is a lane, probe one that the instrument can follow",
		     "video does not toggle, so it is taken to run while %s is high", probe->channel);
}

void state_assumptions(const struct capture *capture)
{
	const struct probe *vdd = &capture->probes[SIG_VDD], *vled = &capture->probes[SIG_VLED];
	const struct probe *video = &capture->probes[SIG_VIDEO], *pwm = &capture->probes[SIG_PWM];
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
	if (pwm->track && !pwm->doubt && !pwm->pwm.fastest.count && pwm->step > ALIASING)
		remark("PWM is taken to be steady, though these samples could hide a carrier.");
	if (capture->panel->lanes && video->track && video->track != &video->levels)
		remark("Video is taken to start with the lane, though link training comes first.");
}
