// SPDX-License-Identifier: GPL-2.0
/* A live run: blanks and wakes the panel, and judges what the kernel did. */

#include <errno.h>
#include <signal.h>
#include <string.h>

#include "check.h"
#include "kms.h"

#define OFF_TIMEOUT_MS	2000
#define POLL_MS		10

static struct target target;
static struct recording recording;
static sigset_t stop_signals;

/* Signals stay blocked, so that nothing ends the program before it has tidied up. */
static int stop_signal(double wait_ms)
{
	const struct timespec wait = { .tv_nsec = wait_ms * NS_PER_MS };
	static int caught;

	if (caught <= 0)
		caught = sigtimedwait(&stop_signals, NULL, &wait);

	return caught > 0 ? caught : 0;
}

static int give_up(const char *what, int error)
{
	return cannot("cannot %s: %s", what, strerror(-error));
}

static int set_awake(struct kms *kms, bool awake)
{
	int ret = kms_wake(kms, awake);

	if (ret == -EACCES)
		return give_up("take the display (stop the compositor, or go to a text console)",
			       ret);
	if (ret)
		return give_up(awake ? "wake the display" : "blank the display", ret);

	read_status(&target);
	if (!awake)
		return 0;

	ret = diagnose(&target);
	if (!ret && !field_is(target.status, "state", "lit"))
		ret = cause("dmesg has the panel's or the host's error",
			    "the host did not enable the panel");

	return ret;
}

static int record_cycle(struct kms *kms)
{
	int ret = set_awake(kms, true);

	if (ret)
		return ret;

	ret = ftrace_start(&recording);
	if (ret)
		return give_up("trace (is tracefs mounted?)", ret);

	ret = set_awake(kms, false);

	/* Waking the moment VDD is off puts the off time to the test. */
	for (int ms = 0; !ret && ms < OFF_TIMEOUT_MS && !stop_signal(POLL_MS); ms += POLL_MS)
		if (!read_status(&target) || field_is(target.status, "state", "off"))
			break;

	if (ret || stop_signal(0))
		return ret;

	ret = set_awake(kms, true);
	if (ret)
		return ret;

	ret = ftrace_collect(&recording, &target);

	return ret ? give_up("read the trace", ret) : 0;
}

static int record(void)
{
	bool was_awake;
	struct kms kms;
	int ret;

	ret = kms_open(&kms, target.panel->lanes ? KMS_EDP : KMS_LVDS);
	if (ret)
		return give_up("find the panel's connector in /dev/dri", ret);
	was_awake = kms.has_mode && kms.awake;

	ret = record_cycle(&kms);

	ftrace_stop(&recording);
	kms_wake(&kms, was_awake);
	kms_close(&kms);

	return ret;
}

static int judge_recording(void)
{
	static struct judge judge;

	judge_init(&judge, target.panel, recording.wired);
	judge.ramps_assumed = true;
	for (size_t i = 0; i < recording.count; i++)
		judge_edge(&judge, &recording.edges[i]);

	remark("Rails are taken to rise as declared, else in 10 ms, and to fall in 10 ms.");
	remark("Video is taken to start and end with the host's calls to the driver.");

	return present(&judge, recording.edges, recording.count);
}

int check_live(const struct options *options)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	int ret;

	sigemptyset(&stop_signals);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&stop_signals, signals[i]);
	sigprocmask(SIG_BLOCK, &stop_signals, NULL);

	snprintf(target.device, sizeof(target.device), "%s", options->panel ?: "");
	ret = find_target(&target);
	if (!ret) {
		outcome.panel = target.panel;
		/* A panel that missed HPD may have been fitted since, so try it again. */
		if (options->no_blank || field_is(target.status, "modes", "unasked"))
			ret = diagnose(&target);
		if (!ret && !options->no_blank)
			ret = record();
		print_notes(&target);
	}

	if (stop_signal(0))
		return 128 + stop_signal(0);

	return ret || options->no_blank ? ret : judge_recording();
}
