// SPDX-License-Identifier: GPL-2.0
/*
 * auo_156_test [--boots | --boards] [PATTERN [BOOT]]
 *
 * Runs the cases whose names match PATTERN, a shell pattern. On the build
 * machine, --boots lists the VM boots that they need, and --boards the virtual
 * boards that one BOOT needs.
 */

#include <fnmatch.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest.h"
#include "scenario.h"

#define MAX_CASES	2048
#define CASES_PER_BOOT	60
#define HANG_SECONDS	1500

struct test_case {
	const struct scenario *scenario;
	const struct panel *panel;
	char name[256], wiring[200];
	int boot;
};

static struct test_case cases[MAX_CASES];
static bool open_boots[MAX_CASES];
static int num_cases, num_boots;
static int reason_pipe[2];

void fail(const char *format, ...)
{
	va_list args;

	printf("# ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	exit(KSFT_FAIL);
}

void skip(const char *reason)
{
	exit(write(reason_pipe[1], reason, strlen(reason)) > 0 ? KSFT_SKIP : KSFT_FAIL);
}

void check_at(bool holds, const char *what, const char *file, int line)
{
	if (!holds)
		fail("%s:%d: not true: %s", file, line, what);
}

void check_range_at(double value, double least, double most, const char *what, const char *file,
		    int line)
{
	if (value < least || value > most)
		fail("%s:%d: %s is %.9g, not %.9g to %.9g", file, line, what, value, least, most);
}

static void replace(char *text, char from, char to)
{
	for (; *text; text++)
		if (*text == from)
			*text = to;
}

static void spell_out(char *wiring, const struct panel *panel, const char *words)
{
	char copy[200];

	wiring += sprintf(wiring, "%s", panel->name);
	replace(wiring - strlen(panel->name), '.', '_');

	snprintf(copy, sizeof(copy), "%s", words ?: "");
	for (const char *word = strtok(copy, " "); word; word = strtok(NULL, " ")) {
		if (!strcmp(word, "HPD"))
			word = panel->lanes ? "HPD_GPIO" : NULL;
		else if (!strcmp(word, "EDID"))
			word = panel->lanes ? "AUX" : "DDC";
		else if (!strcmp(word, "HOSTED"))
			word = panel->lanes ? "AUX" : "CHILD";
		if (word)
			wiring += sprintf(wiring, " %s", word);
	}
}

/* A boot takes seconds, so a reset goes at the end of one that is there anyway. */
static int close_a_boot(void)
{
	for (int boot = num_boots; boot--;) {
		if (open_boots[boot]) {
			open_boots[boot] = false;
			return boot;
		}
	}

	return num_boots++;
}

/* With FEW_MODELS in the environment, one model of each link type, and one for a reset. */
static unsigned int models_of(const struct scenario *scenario)
{
	unsigned int edp = scenario->models & EDP;

	if (!getenv("FEW_MODELS"))
		return scenario->models;

	edp = edp & BIT(HAN) ?: edp & -edp;

	return scenario->flags & LAST ? edp : edp | (scenario->models & ~EDP);
}

static void add_group(const char *group, const struct scenario *scenario, const char *pattern,
		      int per_boot)
{
	static int shared_boot, room;

	for (; scenario->name; scenario++) {
		for (int model = 0; model < NUM_PANELS && num_cases < MAX_CASES; model++) {
			struct test_case *c = &cases[num_cases];

			if (!(models_of(scenario) & BIT(model)))
				continue;

			*c = (struct test_case){ scenario, &panels[model] };
			spell_out(c->wiring, c->panel, scenario->wiring);
			snprintf(c->name, sizeof(c->name),
				 scenario->arg ? "%s.%s.%s:%d" : "%s.%s.%s", group,
				 scenario->name, c->wiring, scenario->arg);
			replace(c->name, ' ', ',');
			if (fnmatch(pattern, c->name, FNM_EXTMATCH))
				continue;

			if (scenario->flags & SOLO) {
				c->boot = num_boots++;
			} else if (scenario->flags & LAST) {
				c->boot = close_a_boot();
			} else {
				if (!room--) {
					shared_boot = num_boots++;
					room = per_boot - 1;
				}
				c->boot = shared_boot;
				open_boots[shared_boot] = true;
			}
			num_cases++;
		}
	}
}

/* The slowest come first, so that the boots of a run end together, and the resets last. */
static void add_cases(const char *pattern)
{
	add_group("random", random_scenarios(), pattern, 10);
#define ADD(group) add_group(#group, group##_scenarios, pattern, CASES_PER_BOOT)
	ADD(edid);
	ADD(faults);
	ADD(debug);
	ADD(sequence);
	ADD(light);
	ADD(probe);
	ADD(tool);
	ADD(hosts);
	ADD(supplies);
	ADD(handover);
	ADD(bridges);
	ADD(reporting);
	ADD(checker);
	ADD(demo);
	ADD(bench);
	ADD(system);
}

static void run_case(const struct test_case *c)
{
	bool has_board = !(c->scenario->flags & NO_BOARD);
	char reason[128] = "";
	int status;

	if (!fork()) {
		rig.panel = c->panel;
		rig.edp = c->panel->lanes;
		rig.wiring = c->wiring;
		rig.arg = c->scenario->arg;
		if (has_board)
			rig_begin();
		c->scenario->run();
		if (has_board)
			rig_end();
		exit(KSFT_PASS);
	}

	/* A case that hangs in the kernel cannot be killed, so this ends the boot. */
	alarm(c->scenario->flags & ENDLESS ? 0 : HANG_SECONDS);
	wait(&status);

	/* After a reset has begun there is nothing left to unplug. */
	if (!(c->scenario->flags & LAST))
		try_board("select nothing");

	if (log_has_splat() || !WIFEXITED(status))
		ksft_test_result_fail("%s\n", c->name);
	else if (WEXITSTATUS(status) == KSFT_SKIP && read(reason_pipe[0], reason, 127) > 0)
		ksft_test_result_code(KSFT_SKIP, c->name, "%s", reason);
	else
		ksft_test_result(WEXITSTATUS(status) == KSFT_PASS, "%s\n", c->name);
}

static bool first_on_its_board(int index)
{
	for (int i = 0; i < index; i++)
		if (!strcmp(cases[i].wiring, cases[index].wiring))
			return false;

	return true;
}

int main(int argc, char **argv)
{
	const char *option = argc > 1 && argv[1][0] == '-' ? (argc--, *++argv) : "";
	int kept = 0;

	add_cases(argc > 1 ? argv[1] : "!(demo.*|bench.*)");
	if (num_cases == MAX_CASES)
		ksft_exit_fail_msg("too many cases\n");

	for (int i = 0; i < num_cases; i++)
		if (argc < 3 || !strcmp(argv[2], "all") || cases[i].boot == atoi(argv[2]))
			cases[kept++] = cases[i];

	if (!strcmp(option, "--boots")) {
		for (int boot = 0; boot < num_boots; boot++)
			printf("%d\n", boot);
	} else if (!strcmp(option, "--boards")) {
		for (int i = 0; i < kept; i++)
			if (first_on_its_board(i))
				puts(cases[i].wiring);
	} else {
		ksft_print_header();
		if (!exists(BOARD_DIR) || pipe(reason_pipe))
			ksft_exit_fail_msg("auo-156-board is not loaded: run make test\n");
		ksft_set_plan(kept);
		log_open();
		for (int i = 0; i < kept; i++)
			run_case(&cases[i]);
		ksft_print_cnts();
		return ksft_get_fail_cnt() ? KSFT_FAIL : KSFT_PASS;
	}

	return !kept;
}
