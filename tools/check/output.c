// SPDX-License-Identifier: GPL-2.0
/* Collects what a run finds, and prints it when the run ends. */

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output.h"

struct outcome outcome;

static enum format chosen;
static const char *svg_path, *vcd_path;

void output_begin(enum format format, const char *svg, const char *vcd)
{
	chosen = format;
	svg_path = svg;
	vcd_path = vcd;
}

static __printf(3, 0) const char *add(enum kind kind, const char *next, const char *format,
				      va_list args)
{
	struct finding *finding;
	char text[sizeof(finding->text)];

	/* The latest matters most: it is what ended the run. */
	outcome.count -= outcome.count == ARRAY_SIZE(outcome.findings);
	finding = &outcome.findings[outcome.count++];

	vsnprintf(text, sizeof(text), format, args);
	finding->kind = kind;
	copy_text(finding->text, sizeof(finding->text), text);
	copy_text(finding->next, sizeof(finding->next), next);

	return finding->text;
}

/* Why the panel is dark. Returns the exit status for that. */
int cause(const char *next, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(CAUSE, next, format, args);
	va_end(args);

	return EXIT_DARK;
}

/* Something to change that does not stop the check. */
void note(const char *next, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(NOTE, next, format, args);
	va_end(args);
}

/* What the verdicts assume. */
void remark(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(REMARK, "", format, args);
	va_end(args);
}

/* Why the check could not be made. Returns the exit status for that. */
int cannot(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "%s\n", add(ERROR, "", format, args));
	va_end(args);

	return EXIT_CANNOT;
}

FILE *create_file(const char *path)
{
	FILE *file = fopen(path, "w");

	if (!file)
		cannot("cannot write %s: %s", path, strerror(errno));

	return file;
}

/* Leaves no half-written file. Returns 0 or an exit status. */
int close_file(FILE *file, const char *path)
{
	bool failed = ferror(file);
	struct stat stat;

	if (!fclose(file) && !failed)
		return 0;

	cannot("cannot write %s: %s", path, strerror(errno));
	if (!lstat(path, &stat) && S_ISREG(stat.st_mode))
		unlink(path);

	return EXIT_CANNOT;
}

static int save(const char *path, typeof(write_svg) writer, const struct edge *edges, size_t count)
{
	FILE *file = path ? create_file(path) : NULL;

	if (!file)
		return path ? EXIT_CANNOT : 0;

	writer(file, outcome.judge, edges, count);

	return close_file(file, path);
}

/* Takes the verdicts, which must last until the end, and returns their exit status. */
int present(const struct judge *judge, const struct edge *edges, size_t count)
{
	unsigned int judged = 0, broken = 0;

	outcome.judge = judge;
	outcome.panel = judge->panel;
	if (save(svg_path, write_svg, edges, count) || save(vcd_path, write_vcd, edges, count))
		return EXIT_CANNOT;

	for (unsigned int i = 0; i < judge->num_verdicts; i++) {
		judged += !why_unjudged(judge, &judge->verdicts[i]);
		broken += !!judge->verdicts[i].broken;
	}
	if (!judged)
		return cannot("no rule could be judged");

	return broken ? EXIT_BROKEN : EXIT_HOLDS;
}

static void print_findings(FILE *out, const char *prefix, enum kind kind)
{
	for (unsigned int i = 0; i < outcome.count; i++) {
		const struct finding *finding = &outcome.findings[i];

		if (finding->kind == kind && kind >= REMARK)
			fprintf(out, "%s%s\n", prefix, finding->text);
		else if (finding->kind == kind)
			fprintf(out, "%s%s: %s\n%snext: %s\n", prefix,
				kind == CAUSE ? "cause" : "note", finding->text, prefix,
				finding->next);
	}
}

void print_outcome(FILE *out, enum format format)
{
	const char *prefix = format == AS_KTAP ? "# " : "";
	int status = outcome.status;

	if (format == AS_JSON) {
		print_json(out);
		return;
	}

	if (format == AS_KTAP)
		fputs("KTAP version 1\n", out);
	print_findings(out, prefix, CAUSE);
	print_findings(out, prefix, NOTE);

	if (outcome.judge)
		(format == AS_KTAP ? report_ktap : report_table)(out, outcome.judge);
	else if (format == AS_KTAP)
		fprintf(out, "1..1\n%sok 1 nothing keeps the panel dark%s\n",
			status == EXIT_DARK ? "not " : "",
			status == EXIT_CANNOT ? " # SKIP could not check" : "");
	else if (!status)
		fputs("Nothing that the driver knows of keeps the panel dark.\n", out);

	print_findings(out, prefix, REMARK);
	if (out != stdout)
		print_findings(out, prefix, ERROR);
}

void finish(int status)
{
	outcome.status = status;
	if (status != EXIT_USAGE && status < 128)
		print_outcome(stdout, chosen);

	if (fflush(stdout) || ferror(stdout))
		status = cannot("cannot write the result: %s", strerror(errno));

	exit(status);
}
