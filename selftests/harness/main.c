// SPDX-License-Identifier: GPL-2.0
/*
 * auo_156_test [--boots | --boards] [PATTERN [BOOT]]
 *
 * Runs the cases whose names match PATTERN, a shell pattern. On the build
 * machine, --boots lists the VM boots that they need, and --boards the virtual
 * boards that one BOOT needs.
 */

#include <fnmatch.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest.h"
#include "harness.h"

#define MAX_CASES	2048
#define CASES_PER_BOOT	60
#define ENDLESS_WEIGHT	6
#define HANG_SECONDS	1500

struct test_case {
	const struct scenario *scenario;
	const struct panel *panel;
	char name[320], wiring[240];
	int boot;
};

static struct test_case cases[MAX_CASES];
static bool open_boots[MAX_CASES];
static int num_cases, num_boots;
static const char *pattern;

static void replace(char *text, char from, char to)
{
	for (; *text; text++)
		if (*text == from)
			*text = to;
}

static void spell_out(char *wiring, const struct panel *panel, const char *words)
{
	bool aux = panel->lanes && !kernel_lacks("DP_AUX_BUS");
	char copy[220];

	wiring += sprintf(wiring, "%s", panel->name);
	replace(wiring - strlen(panel->name), '.', '_');

	if (snprintf(copy, sizeof(copy), "%s", words ?: "") >= (int)sizeof(copy))
		ksft_exit_fail_msg("too many words: %s\n", words);
	for (const char *word = strtok(copy, " \t"); word; word = strtok(NULL, " \t")) {
		if (!strcmp(word, "HPD"))
			word = panel->lanes ? "HPD_GPIO" : NULL;
		else if (!strcmp(word, "EDID"))
			word = aux ? "AUX" : "DDC";
		else if (!strcmp(word, "HOSTED"))
			word = aux ? "AUX" : "CHILD";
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

static void give_a_boot(struct test_case *c)
{
	static int shared_boot, room;

	if (c->scenario->flags & SOLO) {
		c->boot = num_boots++;
	} else if (c->scenario->flags & LAST) {
		c->boot = close_a_boot();
	} else {
		if (room <= 0) {
			shared_boot = num_boots++;
			room = CASES_PER_BOOT;
		}
		room -= c->scenario->flags & ENDLESS ? ENDLESS_WEIGHT : 1;
		c->boot = shared_boot;
		open_boots[shared_boot] = true;
	}
}

static void add_case(const char *group, const struct scenario *scenario,
		     const struct panel *panel, const char *words)
{
	struct test_case *c = &cases[num_cases];

	if (num_cases == MAX_CASES)
		ksft_exit_fail_msg("too many cases\n");

	*c = (struct test_case){ scenario, panel };
	spell_out(c->wiring, panel, words);
	snprintf(c->name, sizeof(c->name), scenario->arg ? "%s.%s.%s:%d" : "%s.%s.%s", group,
		 scenario->name, c->wiring, scenario->arg);
	replace(c->name, ' ', ',');
	if (fnmatch(pattern, c->name, FNM_EXTMATCH))
		return;

	give_a_boot(c);
	num_cases++;
}

/* A line is a model and its words, and may end in a comment. */
static void add_each_wiring(const char *group, const struct scenario *scenario)
{
	FILE *file = getenv("WIRINGS") ? fopen(getenv("WIRINGS"), "r") : NULL;
	char line[512], words[sizeof(line) + 64], model[32];
	const struct panel *panel;
	int length;

	if (getenv("WIRINGS") && !file)
		ksft_exit_fail_msg("cannot read %s\n", getenv("WIRINGS"));

	while (file && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "#\n")] = '\0';
		if (sscanf(line, "%31s%n", model, &length) != 1)
			continue;

		replace(model, '_', '.');
		panel = find_panel(model);
		if (!panel)
			ksft_exit_fail_msg("%s is no model\n", model);
		snprintf(words, sizeof(words), "%s %s", line + length, scenario->wiring);
		if (scenario->models & BIT(panel - panels))
			add_case(group, scenario, panel, words);
	}
	if (file)
		fclose(file);
}

static void add_scenario(const char *group, const struct scenario *scenario)
{
	if (scenario->flags & EACH_WIRING) {
		add_each_wiring(group, scenario);
		return;
	}

	for (int model = 0; model < NUM_PANELS; model++)
		if (models_of(scenario) & BIT(model))
			add_case(group, scenario, &panels[model], scenario->wiring);
}

static void add_cases(unsigned int kind)
{
	for (const struct group *group = groups; group < groups + num_groups; group++)
		for (const struct scenario *s = group->scenarios; s->name; s++)
			if ((s->flags & (ENDLESS | LAST)) == kind)
				add_scenario(group->name, s);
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
	else if (WEXITSTATUS(status) == KSFT_SKIP && read(skip_pipe[0], reason, 127) > 0)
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

	pattern = argc > 1 ? argv[1] : "!(demo.*|bench.*)";

	/* The slowest come first, so that the boots of a run end together. */
	add_cases(ENDLESS);
	add_cases(0);
	add_cases(LAST);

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
		if (!exists(BOARD_DIR) || pipe(skip_pipe))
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
