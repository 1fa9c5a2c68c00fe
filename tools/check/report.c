// SPDX-License-Identifier: GPL-2.0
/* The verdicts, for people and for KTAP parsers. */

#include <string.h>

#include "judge.h"

/* Why a rule has no verdict, or NULL if it has one. */
const char *why_unjudged(const struct judge *judge, const struct verdict *verdict)
{
	const struct limit *limit = &verdict->limit;

	if (*verdict->doubt && !verdict->broken)
		return verdict->doubt;
	if (verdict->count || verdict->broken)
		return NULL;
	if (!judge->ramps_assumed)
		return verdict->applies ? "did not occur" : "not on a pin of this board";
	if (verdict->applies && !(limit->to.settled && limit->from.signal == limit->to.signal))
		return "did not occur";

	return "software cannot see it";
}

bool is_estimate(const struct judge *judge, const struct limit *limit)
{
	return judge->ramps_assumed &&
	       (limit->from.signal == SIG_VIDEO || limit->to.signal == SIG_VIDEO);
}

/* The measurement that came closest to a limit, or went furthest past it. */
static double worst_ms(const struct verdict *verdict)
{
	const struct limit *limit = &verdict->limit;

	return limit->max_ms == NO_LIMIT || verdict->least_ms < limit->min_ms ?
	       verdict->least_ms : verdict->most_ms;
}

static void print_ms(FILE *out, bool known, const char *format, double ms)
{
	if (known)
		fprintf(out, format, ms);
	else
		fprintf(out, " %9s", "-");
}

/* The limits and the worst measurement of a check that has a unit of its own. */
static void print_range(FILE *out, const struct verdict *verdict)
{
	double min = verdict->limit.min_ms, max = verdict->limit.max_ms;
	bool high = max != NO_LIMIT && max - verdict->highest < verdict->lowest - min;
	double values[] = { min, max, high ? verdict->highest : verdict->lowest };

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		if (values[i] == NO_LIMIT)
			fprintf(out, " %9s", "-");
		else
			fprintf(out, " %*.5g %s", 8 - (int)strlen(verdict->unit), values[i],
				verdict->unit);
	}
}

void report_table(FILE *out, const struct judge *judge)
{
	fprintf(out, "%-7s %-24s %9s %9s %9s  %s\n", "rule", judge->panel->name, "min ms",
		"max ms", "measured", "verdict");

	for (unsigned int i = 0; i < judge->num_verdicts; i++) {
		const struct verdict *verdict = &judge->verdicts[i];
		const struct limit *limit = &verdict->limit;
		bool timed = i < judge->num_limits;

		if (!timed && why_unjudged(judge, verdict) && !*verdict->doubt)
			continue;

		fprintf(out, "%-7s %-24s", limit->name, limit->what);
		if (verdict->unit) {
			print_range(out, verdict);
		} else {
			print_ms(out, timed, " %9g", limit->min_ms);
			print_ms(out, timed && limit->max_ms != NO_LIMIT, " %9g", limit->max_ms);
			print_ms(out, timed && verdict->count, " %9.2f", worst_ms(verdict));
		}

		if (why_unjudged(judge, verdict))
			fprintf(out, "  (%s%s)\n", *verdict->doubt ? "not judged: " : "",
				why_unjudged(judge, verdict));
		else
			fprintf(out, "  %s%s%s\n", verdict->broken ? "BROKEN " : "ok", verdict->why,
				is_estimate(judge, limit) ? " (estimate)" : "");
	}
}

void report_ktap(FILE *out, const struct judge *judge)
{
	fprintf(out, "1..%u\n", judge->num_verdicts);

	for (unsigned int i = 0; i < judge->num_verdicts; i++) {
		const struct verdict *verdict = &judge->verdicts[i];
		const char *reason = why_unjudged(judge, verdict);

		if (verdict->broken)
			fprintf(out, "# %s\n", verdict->why);
		else if (!reason && i < judge->num_limits)
			fprintf(out, "# %s: %.2f ms\n", verdict->limit.name, worst_ms(verdict));

		fprintf(out, "%sok %u %s %s%s%s\n", verdict->broken ? "not " : "", i + 1,
			verdict->limit.name, verdict->limit.what, reason ? " # SKIP " : "",
			reason ?: "");
	}
}
