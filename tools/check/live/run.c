// SPDX-License-Identifier: GPL-2.0
/* A live run: blanks and wakes the panel, and judges what the kernel did. */

#include <errno.h>
#include <signal.h>
#include <string.h>

#include "live.h"

#define OFF_TIMEOUT_MS	2000
#define ON_TIMEOUT_MS	500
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

	/* Under a host that does not say when video starts, the light comes by a timer. */
	for (int ms = 0; ms < ON_TIMEOUT_MS && field_is(target.status, "state", "prepared");
	     ms += POLL_MS) {
		sleep_ms(POLL_MS);
		read_status(&target);
	}

	ret = diagnose(&target);
	if (!ret && !field_is(target.status, "state", "lit"))
		ret = cause("dmesg has the panel's or the host's error",
			    "the host did not enable the panel");

	return ret;
}

static int record_cycle(struct kms *kms)
{
	int ret = set_awake(kms, true) ?: explain_mode(&target, kms);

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

static int open_display(struct kms *kms)
{
	return kms_open(kms, target.panel->lanes ? KMS_EDP : KMS_LVDS);
}

static int record(void)
{
	bool was_awake;
	struct kms kms;
	int ret;

	ret = open_display(&kms);
	if (ret)
		return give_up("find the panel's connector in /dev/dri", ret);
	was_awake = kms.has_mode && kms.awake;

	ret = record_cycle(&kms);

	ftrace_stop(&recording);
	kms_wake(&kms, was_awake);
	kms_close(&kms);

	return ret;
}

/* Under a compositor too, which keeps the display. */
static int look(void)
{
	int ret = diagnose(&target);
	struct kms kms;

	if (ret || !host_sends_video(&target) || open_display(&kms))
		return ret;

	kms_drop_master(&kms);
	ret = explain_mode(&target, &kms);
	kms_close(&kms);

	return ret;
}

static int judge_recording(void)
{
	static struct judge judge;
	struct verdict *frequency;

	judge_init(&judge, target.panel, recording.wired);
	judge.ramps_assumed = true;
	for (size_t i = 0; i < recording.count; i++)
		judge_edge(&judge, &recording.edges[i]);

	frequency = &judge.verdicts[judge.num_limits + CHECK_FREQUENCY];
	if (period_is_a_scale(&target, judge.levels[SIG_PWM].time))
		*frequency = (struct verdict){
			.limit = frequency->limit, .doubt = "the controller picks its own",
		};

	blame_backlight(&target, &judge);
	remark("Rails are taken to rise as declared, else in 10 ms, and to fall in 10 ms.");
	remark("Video is taken to start and end with the host's calls to the driver.");

	return present(&judge, recording.edges, recording.count);
}

static int examine(const struct options *options)
{
	int ret = find_target(&target);

	outcome.panel = target.panel;
	if (!ret) {
		/* A panel that missed HPD may have been fitted since, so try it again. */
		if (options->no_blank || field_is(target.status, "modes", "unasked"))
			ret = look();
		if (!ret && !options->no_blank)
			ret = record();

		note_status(&target);
		note_backlight(&target);
		if (target.node)
			note_rivals(&target);
	}

	if (target.node) {
		note_fallback(&target);
		note_properties(&target);
	}

	return ret || options->no_blank || stop_signal(0) ? ret : judge_recording();
}

int check_live(const struct options *options)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };

	sigemptyset(&stop_signals);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&stop_signals, signals[i]);
	sigprocmask(SIG_BLOCK, &stop_signals, NULL);

	snprintf(target.device, sizeof(target.device), "%s", options->panel ?: "");
	outcome.status = examine(options);
	if (stop_signal(0))
		return 128 + stop_signal(0);

	if (options->report && write_report(&target, options->report))
		return EXIT_CANNOT;
	if (options->report)
		fprintf(stderr, "wrote %s\n", options->report);

	return outcome.status;
}
