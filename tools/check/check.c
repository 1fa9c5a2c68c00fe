// SPDX-License-Identifier: GPL-2.0
/* auo-156-check: blanks and wakes the panel, and judges what the kernel did. */

#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "kms.h"
#include "util.h"

#define OFF_TIMEOUT_MS	2000
#define POLL_MS		10

static const char usage[] =
	"Usage: auo-156-check [OPTION]...\n"
	"Blank and wake an AUO 15.6-inch panel and hold its power sequence against the\n"
	"datasheet, or say why it is dark. Needs root, and no compositor on the panel.\n"
	"\n"
	"  -n, --no-blank     only look for what keeps the panel dark; no waveform\n"
	"  -p, --panel NAME   a directory in " PANELS_DIR "\n"
	"  -k, --ktap         print KTAP in place of the table\n"
	"      --svg FILE     write a timing diagram\n"
	"      --vcd FILE     write the edges for a waveform viewer\n"
	"  -h, --help         print this\n"
	"\n"
	"Exit status: 0 no fault found, 1 a rule is broken, 2 wrong usage, 3 the panel is\n"
	"dark and the cause was printed, 4 could not check, 128+N ended by signal N.\n";

static struct {
	bool no_blank, ktap;
	const char *svg, *vcd;
} options;

static struct target target = { .prefix = "" };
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
	fprintf(stderr, "cannot %s: %s\n", what, strerror(-error));

	return EXIT_CANNOT;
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
	if (!ret && !field_is(target.status, "state", "lit")) {
		printf("%scause: the host did not enable the panel\n", target.prefix);
		printf("%snext: dmesg has the panel's or the host's error\n", target.prefix);
		ret = EXIT_DARK;
	}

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

static int save(const char *path, const struct judge *judge, typeof(write_svg) writer)
{
	FILE *file = path ? fopen(path, "w") : NULL;

	if (file)
		writer(file, judge, recording.edges, recording.count);
	if (path && (!file || fclose(file))) {
		fprintf(stderr, "cannot write %s: %s\n", path, strerror(errno));
		return EXIT_CANNOT;
	}

	return 0;
}

static int report(void)
{
	struct judge judge;
	char broken[256];

	judge_init(&judge, target.panel, recording.wired);
	judge.ramps_assumed = true;
	for (size_t i = 0; i < recording.count; i++)
		judge_edge(&judge, &recording.edges[i]);

	(options.ktap ? report_ktap : report_table)(stdout, &judge);
	printf("%sRails are taken to rise as declared, else in 10 ms, and to fall in 10 ms.\n",
	       target.prefix);
	printf("%sVideo is taken to start and end with the host's calls to the driver.\n",
	       target.prefix);

	if (save(options.svg, &judge, write_svg) || save(options.vcd, &judge, write_vcd))
		return EXIT_CANNOT;

	return judge_broken(&judge, broken, sizeof(broken)) ? EXIT_BROKEN : EXIT_HOLDS;
}

static void parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "no-blank", no_argument, NULL, 'n' },
		{ "panel", required_argument, NULL, 'p' },
		{ "ktap", no_argument, NULL, 'k' },
		{ "svg", required_argument, NULL, 'S' },
		{ "vcd", required_argument, NULL, 'V' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int option;

	while ((option = getopt_long(argc, argv, "np:kh", known, NULL)) != -1 && option != '?') {
		options.no_blank |= option == 'n';
		options.ktap |= option == 'k';
		if (option == 'p')
			snprintf(target.device, sizeof(target.device), "%s", optarg);
		if (option == 'S')
			options.svg = optarg;
		if (option == 'V')
			options.vcd = optarg;
		if (option == 'h')
			exit(fputs(usage, stdout) < 0);
	}

	if (option == '?' || optind < argc || (options.no_blank && (options.svg || options.vcd))) {
		fputs(usage, stderr);
		exit(EXIT_USAGE);
	}
}

int main(int argc, char **argv)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	int ret;

	parse_options(argc, argv);

	sigemptyset(&stop_signals);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&stop_signals, signals[i]);
	sigprocmask(SIG_BLOCK, &stop_signals, NULL);

	if (options.ktap) {
		puts("KTAP version 1");
		target.prefix = "# ";
	}

	ret = find_target(&target);
	if (!ret) {
		/* A panel that missed HPD may have been fitted since, so try it again. */
		if (options.no_blank || field_is(target.status, "modes", "unasked"))
			ret = diagnose(&target);
		if (!ret && !options.no_blank)
			ret = record();
		print_notes(&target);
	}

	if (stop_signal(0))
		return 128 + stop_signal(0);
	if (!ret && !options.no_blank)
		return report();

	if (options.ktap)
		printf("1..1\n%sok 1 nothing keeps the panel dark%s\n",
		       ret == EXIT_DARK ? "not " : "",
		       ret == EXIT_CANNOT ? " # SKIP could not check" : "");
	else if (!ret)
		puts("Nothing that the driver knows of keeps the panel dark.");

	return ret;
}
